package window

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"gritplan/app/internal/study"
	"gritplan/app/internal/window/autosave"
	"gritplan/app/internal/window/desk"
	"gritplan/app/internal/window/look"
	"gritplan/geo"
)

// corner gives a place in the test town, whose streets are one apart: about 210 m.
func corner(x, y float64) orb.Point { return orb.Point{-3 + x*0.003, 52 + y*0.002} }

// town has three avenues running east and three streets running north, all salted: 12 roads, and
// about 150 kg of salt. The west is cold on the night called mild, and all of it on the one called hard.
func town() study.Study {
	s := study.New()
	s.Name, s.Roads = "Town", study.Roads{Source: "town.geojson", Fields: []string{"kind"}}
	survey := study.Survey{Source: "nights.csv", Role: study.Train, Survey: geo.Survey{Nights: []geo.Readings{{Night: "hard"}, {Night: "mild"}}}}
	add := func(kind string, number int, from, to orb.Point) {
		road := geo.Road{Name: fmt.Sprint(kind, " ", number), Width: 6, Salt: geo.Yes, Line: orb.LineString{from, to}, Values: []string{kind}}
		middle := road.Line.Bound().Center()
		s.Roads.List, survey.Points = append(s.Roads.List, road), append(survey.Points, middle)
		survey.Nights[0].Celsius = append(survey.Nights[0].Celsius, -4)
		survey.Nights[1].Celsius = append(survey.Nights[1].Celsius, float32(1000*(middle[0]-corner(0.25, 0)[0])))
	}
	for i := range 6 {
		across, along := float64(i/2), float64(i%2)
		add("Avenue", i/2, corner(along, across), corner(along+1, across))
		add("Street", i/2, corner(across, along), corner(across, along+1))
	}
	s.Surveys, s.Fleet.Trucks = []study.Survey{survey}, []study.Trucks{{Count: 2, CapacityKg: 90}}
	s.Search.Iterations, s.Search.Threads = 400, 1
	return s.WithDepot(0, corner(0, 0))
}

// A user works the window through Fyne's test driver, by the words that she sees.
type user struct {
	*testing.T
	*shell
	folder string
}

func newUser(t *testing.T) *user { return newUserIn(t, t.TempDir()) }

func newUserIn(t *testing.T, folder string) *user {
	t.Helper()
	a := test.NewTempApp(t)
	a.Preferences().SetString("folder", folder)
	keeper := autosave.New(filepath.Join(folder, ".autosave"))
	u := &user{t, newShell(a, desk.NewForTest(a.NewWindow("")), keeper), folder}
	t.Cleanup(func() {
		u.StopPlanning()
		u.Wait()
		u.atlas.Close()
		keeper.Close()
	})
	return u
}

func inTown(t *testing.T) *user {
	u := newUser(t)
	u.put(town(), "")
	u.Wait()
	return u
}

func planned(t *testing.T) *user {
	u := inTown(t)
	u.press("Plan routes")
	return u
}

func (u *user) file(name, content string) string {
	path := filepath.Join(u.folder, name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		u.Fatal(err)
	}
	return path
}

// walk visits all that is visible, with the nearest item that it is part of.
func walk(o fyne.CanvasObject, item *look.Item, visit func(fyne.CanvasObject, *look.Item)) {
	if !o.Visible() {
		return
	}
	if i, is := o.(*look.Item); is {
		item = i
	}
	visit(o, item)
	var children []fyne.CanvasObject
	switch o := o.(type) {
	case *fyne.Container:
		children = o.Objects
	case *look.Text, *look.Entry, *look.Choice, *widget.Button, *look.Check:
	case fyne.Widget:
		children = test.WidgetRenderer(o).Objects()
	}
	for _, child := range children {
		walk(child, item, visit)
	}
}

// look visits the dialog on top or, with none, the window.
func (u *user) look(visit func(fyne.CanvasObject, *look.Item)) {
	root := u.Window.Canvas().Overlays().Top()
	if root == nil {
		root = u.Window.Content()
	}
	walk(root, nil, visit)
}

func (u *user) screen() string {
	var words []string
	u.look(func(o fyne.CanvasObject, _ *look.Item) {
		if text, is := o.(*look.Text); is {
			words = append(words, text.Words())
		}
	})
	return strings.Join(words, "\n")
}

func (u *user) sees(words ...string) {
	u.Helper()
	for _, w := range words {
		if !strings.Contains(u.screen(), w) {
			u.Fatalf("%q is not on the screen, which says:\n%s", w, u.screen())
		}
	}
}

func (u *user) doesNotSee(words string) {
	u.Helper()
	if strings.Contains(u.screen(), words) {
		u.Fatalf("%q is on the screen:\n%s", words, u.screen())
	}
}

// control finds the first thing to click or type in that goes by a name.
func (u *user) control(name string) (found fyne.CanvasObject) {
	u.Helper()
	u.look(func(o fyne.CanvasObject, item *look.Item) {
		called := ""
		switch c := o.(type) {
		case *widget.Button:
			called = c.Text
		case *look.Check:
			called = c.Text
		case *look.Entry:
			called = c.Name
		case *look.Choice:
			called = c.Name
		case *look.Text:
			if item != nil {
				called, o = c.Words(), item
			}
		}
		if called == name && found == nil {
			found = o
		}
	})
	if found == nil {
		u.Fatalf("there is no %q on the screen, which says:\n%s", name, u.screen())
	}
	return found
}

// hurry clicks, and does not wait for what follows.
func (u *user) hurry(name string) {
	u.Helper()
	test.TapAt(u.control(name).(fyne.Tappable), fyne.NewPos(12, 12))
}

func (u *user) press(names ...string) {
	u.Helper()
	for _, name := range names {
		u.hurry(name)
		u.Wait()
	}
}

// bin presses the first button in the side panel that deletes something.
func (u *user) bin() {
	var found *widget.Button
	u.look(func(o fyne.CanvasObject, _ *look.Item) {
		if b, is := o.(*widget.Button); is && found == nil && b.Icon != nil && strings.Contains(b.Icon.Name(), "delete") {
			found = b
		}
	})
	test.Tap(found)
	u.Wait()
}

func (u *user) begin(name, text string) *look.Entry {
	u.Helper()
	entry := u.control(name).(*look.Entry)
	u.Window.Canvas().Focus(entry)
	entry.SetText(text)
	return entry
}

func (u *user) enter(name, text string) {
	u.Helper()
	u.begin(name, text).TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	u.Wait()
}

func (u *user) choose(name, option string) {
	u.Helper()
	c := u.control(name).(*look.Choice)
	i := slices.IndexFunc(c.Options, func(o string) bool { return strings.HasPrefix(o, option) })
	if i < 0 {
		u.Fatalf("%s offers %q, and not %q", name, c.Options, option)
	}
	c.SetSelectedIndex(i)
	u.Wait()
}

// menu picks the entry, at any depth, whose label starts with some words.
func (u *user) menu(label string) {
	u.Helper()
	var items []*fyne.MenuItem
	for _, m := range u.Window.MainMenu().Items {
		items = append(items, m.Items...)
	}
	for i := 0; i < len(items); i++ {
		if item := items[i]; item.ChildMenu != nil {
			items = append(items, item.ChildMenu.Items...)
		} else if strings.HasPrefix(item.Label, label) {
			item.Action()
			u.Wait()
			return
		}
	}
	u.Fatalf("no menu has %q", label)
}

func (u *user) key(name fyne.KeyName) {
	u.Window.Canvas().OnTypedKey()(&fyne.KeyEvent{Name: name})
	u.Wait()
}

func same[T comparable](u *user, what string, got, want T) {
	u.Helper()
	if got != want {
		u.Fatalf("%s is %v; want %v", what, got, want)
	}
}
