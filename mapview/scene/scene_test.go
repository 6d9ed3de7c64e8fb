package scene

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/paulmach/orb"

	"gritplan/geo"
)

// A record is a surface that remembers what was drawn.
type record struct {
	strokes []stroke
	texts   []Text
}

type stroke struct {
	line  []XY
	width float64
	ink   color.NRGBA
}

func (r *record) Stroke(lines [][]XY, width float64, ink color.NRGBA) {
	for _, line := range lines {
		r.strokes = append(r.strokes, stroke{slices.Clone(line), width, ink})
	}
}
func (*record) Fill([]XY, color.NRGBA) {}
func (r *record) Text(t Text)          { r.texts = append(r.texts, t) }

func (r *record) inked(ink color.NRGBA) []stroke {
	return slices.DeleteFunc(slices.Clone(r.strokes), func(s stroke) bool { return s.ink != ink })
}

func recorded(s *Scene, camera Camera) *record {
	r := new(record)
	s.Draw(r, camera)
	return r
}

func corner(x, y int) orb.Point { return orb.Point{float64(x) * 0.001, float64(y) * 0.001} }

// townScene is a grid of 7 by 7 streets, 111 m apart. Every other block is drawn backwards.
func townScene(t *testing.T) (*Scene, Camera) {
	t.Helper()
	var roads []geo.Road
	for i := range 7 {
		for j := range 6 {
			a, b := j+j%2, j+1-j%2
			roads = append(roads,
				geo.Road{Name: fmt.Sprint("Row ", i), Class: geo.Tertiary, Line: orb.LineString{corner(a, i), corner(b, i)}},
				geo.Road{Name: fmt.Sprint("Column ", i), Class: geo.Residential, Line: orb.LineString{corner(i, a), corner(i, b)}})
		}
	}
	network, err := geo.Build(roads, nil, geo.Layout{})
	if err != nil {
		t.Fatal(err)
	}
	return &Scene{Roads: NewRoads(network), Hide: Furniture | Badges}, Fit(network.Bound, XY{600, 600}, 40)
}

func steps(s *Scene, saltKg float64, line ...orb.Point) (steps []geo.Step) {
	for _, arc := range s.Roads.network.Along(line) {
		steps = append(steps, geo.Step{Arc: arc, SaltKg: saltKg})
	}
	return steps
}

func TestRoutesThatShareARoadKeepToTheirOwnSides(t *testing.T) {
	s, camera := townScene(t)
	east := steps(s, 1, corner(0, 3), corner(6, 3))
	s.Routes = []Route{{Number: 1, Steps: east}, {Number: 2, Steps: east}, {Number: 3, Steps: steps(s, 1, corner(6, 3), corner(0, 3))}}
	r, road := recorded(s, camera), camera.Project(corner(3, 3)).Y
	var levels []float64
	for _, number := range []int{2, 1, 3} {
		drawn := r.inked(Light.Route(number))[0]
		b := boxOf(drawn.line)
		if b.max.Y-b.min.Y > 0.01 || b.max.X-b.min.X < 500 {
			t.Fatalf("route %d is not one straight line: %v", number, b)
		}
		if len(levels) > 0 && b.min.Y-levels[len(levels)-1] < drawn.width {
			t.Errorf("route %d overlaps the one above it", number)
		}
		levels = append(levels, b.min.Y)
	}
	if math.Abs(levels[1]-road) > 0.01 {
		t.Errorf("the middle route is at %g and the road at %g", levels[1], road)
	}
}

func TestSaltIsThickAndTravelThinOrDashed(t *testing.T) {
	s, camera := townScene(t)
	s.Routes = []Route{{Number: 1, Steps: append(steps(s, 0, corner(0, 0), corner(3, 0)), steps(s, 1, corner(3, 0), corner(3, 4))...)}}
	if drawn := recorded(s, camera).inked(Light.Route(1)); len(drawn) != 2 || drawn[1].width < 2.5*drawn[0].width {
		t.Errorf("on screen: %v", drawn)
	}
	s.Style = Paper
	r := recorded(s, camera)
	if salt, travel := r.inked(Paper.Route(1)), r.inked(mix(Paper.Route(1), Paper.Colours().Ink, 0.5)); len(salt) != 1 || len(travel) < 10 {
		t.Errorf("on paper, salt is %d lines and travel %d", len(salt), len(travel))
	}
}

// letters gives points all along a text, through the middle of its capitals.
func letters(t Text) (points []XY) {
	for d := 2.0; d <= t.Width()-2; d++ {
		points = append(points, figure(t.At, heading(t.Angle), 1, XY{d, -t.Size * capHeight / 2})...)
	}
	return points
}

func checkApart(t *testing.T, texts []Text, frame box) {
	t.Helper()
	for i, a := range texts {
		if math.Abs(a.Angle) > math.Pi/2+1e-9 {
			t.Errorf("%q is upside down", a.Words)
		}
		for _, p := range letters(a) {
			if !frame.holds(p) {
				t.Fatalf("%q runs off the map", a.Words)
			}
			for _, b := range texts[:i] {
				if distanceToLine(p, letters(b)) < a.Size*0.8 {
					t.Fatalf("%q touches %q", a.Words, b.Words)
				}
			}
		}
	}
}

func TestNamesNeverCollide(t *testing.T) {
	s, camera := townScene(t)
	for _, levels := range []float64{-1.6, -1, 0, 1} {
		r := recorded(s, camera.Zoomed(levels, XY{250, 330}))
		if len(r.texts) < 6 {
			t.Errorf("%g levels in, only %d names are written", levels, len(r.texts))
		}
		checkApart(t, r.texts, box{XY{}, camera.Size})
	}
}

func TestEveryStepNumberIsWrittenOrReported(t *testing.T) {
	s, camera := townScene(t)
	s.Hide |= Names
	for i := range 60 {
		s.Marks = append(s.Marks, Mark{Kind: Step, At: corner(3, 3), Text: strconv.Itoa(i + 1)})
	}
	r := new(record)
	crowded := s.Draw(r, camera)
	if len(r.texts) < 8 || len(crowded) == 0 || len(r.texts)+len(crowded) != 60 {
		t.Errorf("%d written and %d crowded out, of 60", len(r.texts), len(crowded))
	}
	checkApart(t, r.texts, box{XY{}, camera.Size})
}

func TestTheTemperatureScaleTurnsAtTheThreshold(t *testing.T) {
	points := []orb.Point{corner(0, 0), corner(1, 0), corner(2, 0), corner(3, 0)}
	heat := NewHeat(points, []float32{1.09, 1.1, float32(math.NaN()), -40}, 1.1)
	var counts []int
	for _, band := range heat.bands {
		counts = append(counts, len(band))
	}
	// A reading at the threshold is not below it, so it is warm.
	if want := []int{1, 0, 0, 1, 1, 0, 0, 0}; !slices.Equal(counts, want) {
		t.Errorf("the bands hold %v, want %v", counts, want)
	}
}

func TestHidingEveryLayerLeavesOnlyMarks(t *testing.T) {
	s, camera := townScene(t)
	s.Routes = []Route{{Number: 1, Steps: steps(s, 1, corner(0, 3), corner(6, 3))}}
	s.Rules = []geo.Rule{{Kind: geo.Note, Line: orb.LineString{corner(0, 0), corner(1, 0)}}}
	s.Heat, s.Credit, s.Hide = NewHeat([]orb.Point{corner(1, 1)}, []float32{-1}, 0), "Somebody", AllLayers
	if r := recorded(s, camera); len(r.strokes)+len(r.texts) > 0 {
		t.Errorf("%d lines and %d texts are drawn", len(r.strokes), len(r.texts))
	}
	s.Marks = []Mark{{Kind: Tag, At: corner(2, 2), Text: "Here"}}
	if r := recorded(s, camera); len(r.texts) != 1 {
		t.Errorf("the tag gave %d texts", len(r.texts))
	}
}
