package panel

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"gritplan/app/internal/study"
	"gritplan/app/internal/window/look"
)

// A selector is the dialog that chooses the salting network by attribute.
type selector struct {
	*form
	field  string
	ticked map[string]bool
	// tallies are all the field's values, and listed those that the filter lets through.
	tallies, listed []study.Tally

	filter *look.Entry
	values *widget.List
	sketch *look.Drawing
	total  *look.Text
	accept *widget.Button
}

func (f *form) askSelection() {
	roads := f.Study().Roads
	if len(roads.Fields) == 0 {
		look.Ask(f.Window, "Roads to salt", roads.Source+" has no attributes to choose by. Pick the roads on the map.", look.Answer{Label: "OK"})
		return
	}
	s := &selector{form: f, total: look.Caption("").Clipped()}
	var dialog *look.Dialog
	choose := func(selection *study.Selection) {
		dialog.Close()
		f.change("Choose the roads to salt", func(s *study.Study) { s.Selection = selection })
	}
	s.accept = look.Primary("Salt these", nil, func() { choose(&study.Selection{Field: s.field, Values: slices.Sorted(maps.Keys(s.ticked))}) })
	s.accept.Disable()
	buttons := []*widget.Button{look.Button("Cancel", nil, func() { dialog.Close() }), s.accept}
	start := study.Selection{Field: likelyField(roads)}
	if old := f.Study().Selection; old != nil {
		start = *old
		buttons = slices.Insert(buttons, 0, look.Button("Clear the choice", nil, func() { choose(nil) }))
	}
	dialog = look.NewDialog(f.Window, "Roads to salt", 800, s.content(start.Field), buttons...)
	s.tally(start)
}

func (s *selector) content(start string) fyne.CanvasObject {
	fields := slices.SortedFunc(slices.Values(s.Study().Roads.Fields), func(a, b string) int { return cmp.Compare(strings.ToLower(a), strings.ToLower(b)) })
	field := look.NewChoice("Field", func(i int) { s.tally(study.Selection{Field: fields[i]}) }).Offer(fields, slices.Index(fields, start))
	s.filter = look.NewEntry("Find a value", nil)
	s.filter.PlaceHolder, s.filter.OnChanged = "Find a value", func(string) { s.relist() }
	s.values = widget.NewList(func() int { return len(s.listed) }, func() fyne.CanvasObject {
		return container.NewBorder(nil, nil, nil, look.Pad(6, 0, widget.NewLabel("")), look.NewCheck("", nil))
	}, s.fill)
	s.values.HideSeparators = true
	s.values.OnSelected = s.values.Unselect
	s.sketch = look.NewSketch(1.6, s.lines)
	tickAll := func(on bool) func() {
		return func() {
			s.tick(on, s.listed...)
			s.values.Refresh()
		}
	}
	choices := look.Column(8, look.Labelled("Choose by the field", 230, field),
		look.Row(0, s.filter, look.Link("Tick all", tickAll(true)), look.Link("None", tickAll(false))), look.Sized(0, 290, s.values))
	return look.Column(8, look.Even(choices, look.Filled(look.Well, look.Sized(0, 364, s.sketch))), s.total)
}

// likelyField is one that sorts the roads into a few groups, by preference with a telling name.
func likelyField(roads study.Roads) string {
	grouping := slices.DeleteFunc(slices.Clone(roads.Fields), func(field string) bool { return !groups(roads, slices.Index(roads.Fields, field)) })
	for _, word := range []string{"salt", "grit", "snow", "priority", "highway", "function", "class", "hierarchy", "major", "type", ""} {
		if i := slices.IndexFunc(grouping, func(field string) bool { return strings.Contains(strings.ToLower(field), word) }); i >= 0 {
			return grouping[i]
		}
	}
	return roads.Fields[0]
}

// groups reports whether a column has more than one value, and yet not many.
func groups(roads study.Roads, column int) bool {
	const many = 40
	values := map[string]bool{}
	for i := 0; i < len(roads.List) && len(values) < many; i++ {
		if road := &roads.List[i]; column < len(road.Values) {
			values[road.Values[column]] = true
		}
	}
	return len(values) > 1 && len(values) < many
}

func valueName(value string) string { return cmp.Or(value, "(empty)") }

func (s *selector) tally(selection study.Selection) {
	s.field, s.ticked = selection.Field, map[string]bool{}
	for _, value := range selection.Values {
		s.ticked[value] = true
	}
	s.accept.Disable()
	roads := s.Study().Roads
	s.Go("", func() func() {
		tallies := roads.Tally(selection.Field)
		return func() {
			if s.field == selection.Field {
				s.tallies = tallies
				s.filter.SetText("")
				s.relist()
				s.sum()
			}
		}
	})
}

func (s *selector) relist() {
	wanted := strings.ToLower(strings.TrimSpace(s.filter.Text))
	s.listed = slices.DeleteFunc(slices.Clone(s.tallies), func(t study.Tally) bool { return !strings.Contains(strings.ToLower(t.Value), wanted) })
	s.values.ScrollToTop()
	s.values.Refresh()
}

func (s *selector) fill(i widget.ListItemID, o fyne.CanvasObject) {
	tally, parts := s.listed[i], o.(*fyne.Container).Objects
	box := parts[0].(*look.Check)
	box.Text, box.Checked = fmt.Sprintf("%.36s", valueName(tally.Value)), s.ticked[tally.Value]
	box.OnChanged = func(on bool) { s.tick(on, tally) }
	box.Refresh()
	parts[1].(*fyne.Container).Objects[0].(*widget.Label).SetText(s.Units().Distance(tally.Metres))
}

func (s *selector) tick(on bool, tallies ...study.Tally) {
	for _, tally := range tallies {
		if delete(s.ticked, tally.Value); on {
			s.ticked[tally.Value] = true
		}
	}
	s.sum()
}

func (s *selector) sum() {
	metres := 0.0
	for _, tally := range s.tallies {
		if s.ticked[tally.Value] {
			metres += tally.Metres
		}
	}
	words := s.Units().Distance(metres) + " chosen. Roads added or taken out on the map stay so."
	if metres == 0 {
		words = "Tick the values of the roads to salt."
	}
	s.total.Set(words)
	s.sketch.Refresh()
	look.Enable(s.accept, metres > 0)
}

func (s *selector) lines() (others, chosen []orb.LineString) {
	roads := s.Study().Roads
	column := slices.Index(roads.Fields, s.field)
	for i := range roads.List {
		if road := &roads.List[i]; column >= 0 && column < len(road.Values) && s.ticked[road.Values[column]] {
			chosen = append(chosen, road.Line)
		} else {
			others = append(others, road.Line)
		}
	}
	return others, chosen
}
