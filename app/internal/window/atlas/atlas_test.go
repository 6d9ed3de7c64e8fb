package atlas

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"gritplan/app/internal/study"
	"gritplan/app/internal/window/desk"
	"gritplan/app/internal/window/look"
	"gritplan/geo"
	"gritplan/mapview/scene"
)

// grid gives a place in the test town, whose streets are one apart.
func grid(x, y float64) orb.Point { return orb.Point{-3 + x*0.003, 52 + y*0.002} }

// town is a grid of five rows and five columns, with a dead end to the east. All but Column 2 are salted.
// On its one night, the west is cold.
func town() study.Study {
	s := study.New()
	s.Roads = study.Roads{Source: "town.geojson", Fields: []string{"surface"}}
	add := func(name string, salt geo.Answer, line ...orb.Point) {
		s.Roads.List = append(s.Roads.List, geo.Road{Name: name, Salt: salt, Line: line, Values: []string{"cobbles"}})
	}
	survey := study.Survey{Role: study.Train, Survey: geo.Survey{Nights: []geo.Readings{{Night: "frosty"}}}}
	for i := range 5 {
		for j := range 4 {
			x, y, salt := float64(j), float64(i), geo.Yes
			add(fmt.Sprint("Row ", i), salt, grid(x, y), grid(x+1, y))
			if i == 2 {
				salt = geo.No
			}
			add(fmt.Sprint("Column ", i), salt, grid(y, x), grid(y, x+1))
			survey.Points = append(survey.Points, grid(x+0.5, y))
			survey.Nights[0].Celsius = append(survey.Nights[0].Celsius, float32(j)-1.5)
		}
	}
	add("Lôn Fach", geo.Yes, grid(4, 2), grid(5, 2))
	s.Surveys, s.Fleet.Trucks = []study.Survey{survey}, []study.Trucks{{Count: 2, CapacityKg: 300}}
	s.Search.Iterations, s.Search.Threads = 500, 1
	return s.WithDepot(0, grid(0, 0))
}

// A user works the atlas through Fyne's test driver.
type user struct {
	*testing.T
	*Atlas
	on *pane
}

func newUser(t *testing.T) *user {
	t.Helper()
	test.NewTempApp(t).Settings().SetTheme(look.Theme(look.Light))
	window := test.NewTempWindow(t, nil)
	d := desk.NewForTest(window)
	d.OnFail = func(err error) { t.Errorf("the user is shown an error: %v", err) }
	a := New(d)
	t.Cleanup(a.Close)
	window.SetContent(a.Content())
	window.Canvas().SetOnTypedKey(a.TypedKey)
	window.Resize(fyne.NewSize(1100, 700))
	d.Open(town(), "")
	d.Wait()
	return &user{t, a, a.panes[0]}
}

func (u *user) plan() {
	u.desk.StartPlanning(false)
	u.desk.Wait()
	if u.desk.Refusal() != nil {
		u.Fatal(u.desk.Refusal())
	}
}

func (u *user) event(x, y float64) fyne.PointEvent {
	at := u.on.view.Camera().Project(grid(x, y))
	return fyne.PointEvent{Position: fyne.NewPos(float32(at.X), float32(at.Y))}
}

func (u *user) onCanvas(x, y float64) fyne.Position {
	inset, _ := u.desk.Window.Canvas().InteractiveArea()
	return fyne.CurrentApp().Driver().AbsolutePositionForObject(u.on.view).Add(inset).Add(u.event(x, y).Position)
}

// hurriedClick does not wait for the map to catch up.
func (u *user) hurriedClick(x, y float64) { test.TapCanvas(u.desk.Window.Canvas(), u.onCanvas(x, y)) }

func (u *user) click(x, y float64) {
	u.hurriedClick(x, y)
	u.desk.Wait()
}

func (u *user) hoverOver(x, y float64) { test.MoveMouse(u.desk.Window.Canvas(), u.onCanvas(x, y)) }

func (u *user) box(x0, y0, x1, y1 float64) {
	u.on.view.MouseDown(&desktop.MouseEvent{PointEvent: u.event(x0, y0), Modifier: fyne.KeyModifierShift})
	u.on.view.Dragged(&fyne.DragEvent{PointEvent: u.event(x1, y1), Dragged: fyne.NewDelta(50, 50)})
	u.on.view.DragEnd()
	u.desk.Wait()
}

func (u *user) key(name fyne.KeyName) {
	u.Helper()
	u.expect(u.desk.Window.Canvas().Focused() == nil, "a %T would swallow the key", u.desk.Window.Canvas().Focused())
	u.desk.Window.Canvas().OnTypedKey()(&fyne.KeyEvent{Name: name})
	u.desk.Wait()
}

func (u *user) undo() {
	u.desk.Undo()
	u.desk.Wait()
}

func (u *user) press(o fyne.Tappable) {
	test.TapAt(o, fyne.NewPos(12, 12))
	u.desk.Wait()
}

// take picks a tool from the toolbar, or from its menu.
func (u *user) take(tool *Tool) {
	if button := u.toolbar.buttons[tool]; button != nil {
		u.press(button)
		return
	}
	u.choose(u.moreItems(), tool.Name)
}

func (u *user) choose(items []*fyne.MenuItem, label string) {
	items[slices.IndexFunc(items, func(item *fyne.MenuItem) bool { return strings.HasPrefix(item.Label, label) })].Action()
	u.desk.Wait()
}

func all[T any](in fyne.CanvasObject) (found []T) {
	for _, o := range test.LaidOutObjects(in) {
		if t, is := o.(T); is {
			found = append(found, t)
		}
	}
	return found
}

func option[T any](u *user) T { return all[T](u.toolbar.options)[0] }

func (u *user) cardText() string {
	var words []string
	for _, text := range all[*look.Text](u.card) {
		words = append(words, text.Words())
	}
	return strings.Join(words, "\n")
}

func (u *user) linkAt(x, y float64) int {
	u.Helper()
	spot, found := u.network().Nearest(grid(x, y), 5)
	if !found {
		u.Fatalf("there is no road at %g,%g", x, y)
	}
	return spot.Link
}

func (u *user) link(x, y float64) geo.Link { return u.network().Links[u.linkAt(x, y)] }

func (u *user) tag() string {
	_, marks := u.on.view.Overlay()
	if i := slices.IndexFunc(marks, func(m scene.Mark) bool { return m.Kind == scene.Tag }); i >= 0 {
		return marks[i].Text
	}
	return ""
}

func (u *user) expect(holds bool, otherwise string, args ...any) {
	u.Helper()
	if !holds {
		u.Errorf(otherwise, args...)
	}
}

func TestHoverShowsWhatAClickWouldPick(t *testing.T) {
	u := newUser(t)
	u.take(CloseRoad)
	u.hoverOver(1.5, 3.02)
	highlights, _ := u.on.view.Overlay()
	u.expect(len(highlights) == 1 && highlights[0].Lines[0].Equal(u.link(1.5, 3).Line) && u.tag() == "Close", "%v, %q", highlights, u.tag())
	u.expect(strings.HasPrefix(u.legend.coordinates.Words(), "52.0060"), "the pointer is at %s", u.legend.coordinates.Words())
	u.hoverOver(1.5, 3.5)
	highlights, _ = u.on.view.Overlay()
	u.expect(len(highlights) == 0, "between roads, %v is highlighted", highlights)
}

func TestClickingARoadTellsOfItsReadingsSaltAndRoute(t *testing.T) {
	u := newUser(t)
	u.plan()
	u.desk.SetNight("frosty")
	u.click(0.5, 3)
	// 206 m × 5.5 m × 10 g/m² is 11.3 kg.
	for _, want := range []string{"Row 3", "−1.5 °C", "11.3 kg", "cobbles"} {
		u.expect(strings.Contains(u.cardText(), want), "the card lacks %q:\n%s", want, u.cardText())
	}
	serving := u.desk.Shift(study.Robust).Serving(u.linkAt(0.5, 3))
	u.press(all[*widget.Button](u.card.rows)[0])
	u.expect(u.desk.Route() == serving.Truck, "route %d is chosen, want %d", u.desk.Route(), serving.Truck)
	for _, route := range u.on.view.Scene().Routes {
		u.expect(route.Faint == (route.Number != serving.Number()), "route %d: faint is %v", route.Number, route.Faint)
	}
	u.key(fyne.KeyEscape)
	u.expect(u.desk.Route() == desk.NoRoute, "Escape left the route isolated")
}

func TestPlansAreSideBySideOrOneAtFullWidth(t *testing.T) {
	u := newUser(t)
	left, right := u.panes[0], u.panes[1]
	u.expect(!right.content.Visible() && left.title.Words() == "Salting network", "before planning the title is %q", left.title.Words())
	u.plan()
	u.expect(right.title.Words() == "Districts" && len(right.view.Scene().Routes) == 2, "the right map is %q", right.title.Words())
	half := right.view.Size().Width
	u.press(right.widen)
	u.expect(!left.content.Visible() && right.view.Size().Width > 2*half, "the map is %g wide", right.view.Size().Width)
	u.press(right.widen)
	u.expect(left.content.Visible() && left.view.Camera() == right.view.Camera(), "the maps are not side by side again")
}

func TestRoutesShowWhileTheyArePlanned(t *testing.T) {
	u := newUser(t)
	u.desk.Adjust("Search longer", func(_ *study.Prices, search *study.Search) { search.Iterations = 1 << 30 })
	u.desk.StartPlanning(false)
	u.desk.WaitUntil(func() bool { return len(u.on.view.Scene().Routes) > 0 })
	u.expect(u.on.title.Words() == "Robust plan so far", "the title is %q", u.on.title.Words())
	u.desk.Open(town(), "")
	u.desk.Wait()
}

func TestSearchIgnoresCaseAndAccents(t *testing.T) {
	u := newUser(t)
	test.Type(u.toolbar.search, "LON f")
	u.expect(len(all[*widget.Button](u.card.rows)) == 1, "the card says:\n%s", u.cardText())
	u.toolbar.search.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	seen := u.on.view.Camera().Bound()
	u.expect(seen.Contains(grid(4.5, 2)) && !seen.Contains(grid(1, 2)) && len(u.spot) == 1, "the map shows %v", seen)
}

func TestLayersSwitch(t *testing.T) {
	u := newUser(t)
	u.desk.SetNight("frosty")
	u.desk.Wait()
	u.expect(u.on.view.Scene().Heat != nil, "before planning, a night's temperatures are not shown")
	u.choose(u.layerItems(), "Temperatures")
	u.choose(u.layerItems(), "Road names")
	u.choose(u.layerItems(), "Network check")
	s := u.on.view.Scene()
	u.expect(s.Heat == nil && s.Hide&scene.Names != 0, "the layers did not go off")
	// The columns have no readings.
	finding := u.desk.Report().Findings[0]
	u.expect(slices.ContainsFunc(s.Marks, func(m scene.Mark) bool { return m.Kind == scene.Finding && m.At == finding.At }), "no sign for %v", finding)
	u.click((finding.At[0]+3)/0.003, (finding.At[1]-52)/0.002)
	u.expect(strings.Contains(u.cardText(), finding.Done), "the card says:\n%s", u.cardText())
}

func TestTheMapFollowsTheTheme(t *testing.T) {
	u := newUser(t)
	fyne.CurrentApp().Settings().SetTheme(look.Theme(look.Dark))
	u.Content().Refresh()
	u.expect(u.on.view.Scene().Style == scene.Dark, "the map is still light")
}

func TestTheTruckDrivesTheChosenRoute(t *testing.T) {
	u := newUser(t)
	u.plan()
	u.on = u.panes[1]
	u.choose(u.routeItems(study.Conventional), "Route 2")
	u.expect(u.on.play.Visible() && !u.panes[0].play.Visible() && u.startDrive(), "the route cannot be played")
	route := u.desk.Shift(study.Conventional).Routes[1]
	u.driveTo((u.network().Links[route.Steps[0].Arc.Link()].Length + u.network().Links[route.Steps[1].Arc.Link()].Length/2) / route.Metres)
	_, marks := u.on.view.Overlay()
	u.expect(len(marks) == 1 && metresBetween(marks[0].At, u.network().Halfway(route.Steps[1].Arc.Link())) < 1, "the marks are %v", marks)
	u.press(u.on.play) // the test driver runs an animation to its end at once
	_, marks = u.on.view.Overlay()
	u.expect(len(marks) == 0, "the truck is still out")
}
