package panel

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"gritplan/app/internal/study"
	"gritplan/app/internal/window/atlas"
	"gritplan/app/internal/window/look"
	"gritplan/geo"
)

func (f *form) salting() fyne.CanvasObject {
	return headed("Roads to salt", nil, f.live(look.Caption(""), f.saltingNote),
		look.Even(look.Button("By attribute…", nil, f.askSelection), look.Button("On the map", nil, func() { f.Atlas.Use(atlas.Salting) })))
}

func (f *form) saltingNote() string {
	v := f.View()
	if v == nil {
		return ""
	}
	how := map[geo.Basis]string{
		geo.BySelection: "those picked on the map", geo.ByFile: "those that the road file marks",
		geo.ByPoints: "those that the temperatures were taken on", geo.AllRoads: "every road, until you choose",
	}[v.Basis]
	if selection := v.Study.Selection; selection != nil {
		how = fmt.Sprintf("those whose %s is %s", selection.Field, strings.Join(selection.Values[:min(6, len(selection.Values))], ", "))
		if len(selection.Values) > 6 {
			how += " and others"
		}
	}
	return f.Units().Distance(v.SaltingMetres()) + ": " + how + "."
}

// A selector is the dialog that chooses the salting network by attribute.
type selector struct {
	*form
	selection study.Selection
	tallies   []study.Tally
	values    *widget.List
	total     *look.Text
	accept    *widget.Button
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
	s.accept = look.Primary("Salt these", nil, func() { choose(&s.selection) })
	s.accept.Disable()
	s.values = widget.NewList(func() int { return len(s.tallies) }, func() fyne.CanvasObject {
		return container.NewBorder(nil, nil, nil, widget.NewLabel(""), look.NewCheck("", nil))
	}, s.fill)
	s.values.HideSeparators = true
	s.values.OnSelected = s.values.Unselect

	buttons := []*widget.Button{look.Button("Cancel", nil, func() { dialog.Close() }), s.accept}
	start := study.Selection{Field: likelyField(roads.Fields)}
	if old := f.Study().Selection; old != nil {
		start = study.Selection{Field: old.Field, Values: slices.Clone(old.Values)}
		buttons = slices.Insert(buttons, 0, look.Button("Clear the choice", nil, func() { choose(nil) }))
	}
	field := look.NewChoice("Field", func(i int) { s.tally(study.Selection{Field: roads.Fields[i]}) })
	dialog = look.NewDialog(f.Window, "Roads to salt", 420, look.Column(8,
		look.Labelled("Choose by the field", 230, field.Offer(roads.Fields, slices.Index(roads.Fields, start.Field))),
		look.Sized(0, 300, s.values), s.total), buttons...)
	s.tally(start)
}

func likelyField(fields []string) string {
	for _, word := range []string{"salt", "grit", "snow", "priority", "highway", "class", "function", "type"} {
		if i := slices.IndexFunc(fields, func(field string) bool { return strings.Contains(strings.ToLower(field), word) }); i >= 0 {
			return fields[i]
		}
	}
	return fields[0]
}

func (s *selector) tally(selection study.Selection) {
	s.selection = selection
	roads := s.Study().Roads
	s.Go("", func() func() {
		tallies := roads.Tally(selection.Field)
		return func() {
			if s.selection.Field == selection.Field {
				s.tallies = tallies
				s.values.Refresh()
				s.sum()
			}
		}
	})
}

func (s *selector) fill(i widget.ListItemID, o fyne.CanvasObject) {
	tally, parts := s.tallies[i], o.(*fyne.Container).Objects
	box := parts[0].(*look.Check)
	box.Text, box.Checked = fmt.Sprintf("%.44s", cmp.Or(tally.Value, "(empty)")), slices.Contains(s.selection.Values, tally.Value)
	box.OnChanged = func(on bool) {
		s.selection.Values = slices.DeleteFunc(s.selection.Values, func(value string) bool { return value == tally.Value })
		if on {
			s.selection.Values = append(s.selection.Values, tally.Value)
		}
		s.sum()
	}
	box.Refresh()
	parts[1].(*widget.Label).SetText(s.Units().Distance(tally.Metres))
}

func (s *selector) sum() {
	metres := 0.0
	for _, tally := range s.tallies {
		if slices.Contains(s.selection.Values, tally.Value) {
			metres += tally.Metres
		}
	}
	s.total.Set(s.Units().Distance(metres) + " chosen. Roads added or taken out on the map stay so.")
	look.Enable(s.accept, metres > 0)
}
