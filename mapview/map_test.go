package mapview

import (
	"image"
	"math"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"github.com/paulmach/orb"

	"gritplan/mapview/scene"
)

var (
	county = orb.Bound{Min: orb.Point{-3.1, 51.5}, Max: orb.Point{-2.9, 51.6}}
	depot  = orb.Point{-3.02, 51.56}
)

func twoMaps(t *testing.T) (left, right *Map) {
	t.Helper()
	test.NewTempApp(t)
	viewpoint := new(Viewpoint)
	left, right = New(viewpoint), New(viewpoint)
	for _, m := range []*Map{left, right} {
		m.Resize(fyne.NewSize(400, 300))
		m.SetScene(scene.Scene{Marks: []scene.Mark{{Kind: scene.Depot, At: depot}}, Hide: scene.Furniture})
		t.Cleanup(m.Settle)
	}
	viewpoint.Fit(county)
	return left, right
}

func at(x, y float32) fyne.PointEvent { return fyne.PointEvent{Position: fyne.NewPos(x, y)} }

func drag(m *Map, keys fyne.KeyModifier, x, y, dx, dy float32) {
	m.MouseDown(&desktop.MouseEvent{PointEvent: at(x, y), Button: desktop.MouseButtonPrimary, Modifier: keys})
	m.Dragged(&fyne.DragEvent{PointEvent: at(x+dx, y+dy), Dragged: fyne.NewDelta(dx, dy)})
	m.DragEnd()
}

func near(a, b scene.XY, within float64) bool { return math.Hypot(a.X-b.X, a.Y-b.Y) <= within }

func TestTwoMapsMoveTogether(t *testing.T) {
	left, right := twoMaps(t)
	before := right.Camera().Project(depot)
	drag(left, 0, 100, 100, 30, -20)
	left.TypedKey(&fyne.KeyEvent{Name: fyne.KeyLeft})
	if after := right.Camera().Project(depot); !near(after, scene.XY{X: before.X + 30 + keyStep, Y: before.Y - 20}, 0.01) {
		t.Errorf("the depot went from %v to %v", before, after)
	}
}

func TestTheWheelZoomsAtThePointerByABoundedStep(t *testing.T) {
	left, right := twoMaps(t)
	before := left.Camera()
	left.Scrolled(&fyne.ScrollEvent{PointEvent: at(50, 60), Scrolled: fyne.NewDelta(0, 5000)})
	after, pointer := right.Camera(), scene.XY{X: 50, Y: 60}
	if math.Abs(after.Zoom-before.Zoom-0.5) > 1e-9 || !near(after.Project(before.Unproject(pointer)), pointer, 0.01) {
		t.Errorf("the camera went from %v to %v", before, after)
	}
}

func TestAFittedMapStaysFittedWhenResized(t *testing.T) {
	m, _ := twoMaps(t)
	m.Resize(fyne.NewSize(200, 500))
	if seen := m.Camera().Bound(); !seen.Contains(county.Min) || !seen.Contains(county.Max) {
		t.Errorf("the map shows %v", seen)
	}
}

func TestShiftDragsABoxAndASlipIsAClick(t *testing.T) {
	m, _ := twoMaps(t)
	var box orb.Bound
	var taps []Pointer
	m.OnBox, m.OnTap = func(b orb.Bound) { box = b }, func(p Pointer) { taps = append(taps, p) }
	before := m.Camera()
	drag(m, fyne.KeyModifierShift, 200, 50, -100, 80)
	if m.Camera() != before || !near(before.Project(box.Min), scene.XY{X: 100, Y: 130}, 0.01) || len(taps) > 0 {
		t.Errorf("the box is %v, with %d taps", box, len(taps))
	}
	drag(m, 0, 200, 50, 2, 1)
	if len(taps) != 1 {
		t.Errorf("a slip of two points gave %d taps", len(taps))
	}
}

// darkest gives the middle of the dark pixels, which are the depot's.
func darkest(img image.Image) (middle scene.XY) {
	count := 0.0
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			if r, _, _, _ := img.At(x, y).RGBA(); r < 0xc000 {
				middle, count = scene.XY{X: middle.X + float64(x), Y: middle.Y + float64(y)}, count+1
			}
		}
	}
	return scene.XY{X: middle.X / count, Y: middle.Y / count}
}

func TestTheLastFrameFollowsTheCameraUntilTheNextIsDrawn(t *testing.T) {
	m, _ := twoMaps(t)
	m.compose(800, 600) // two pixels to the point
	m.Settle()
	drag(m, 0, 100, 100, 40, 25)
	m.ZoomAt(0.5, scene.XY{X: 120, Y: 90})
	want := m.Camera().Project(depot)
	for _, stage := range []string{"warped", "redrawn"} {
		if got := darkest(m.compose(800, 600)); !near(got, scene.XY{X: 2 * want.X, Y: 2 * want.Y}, 2) {
			t.Errorf("%s, the depot is at pixel %v, want twice %v", stage, got, want)
		}
		m.Settle()
	}
}
