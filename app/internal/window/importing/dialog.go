package importing

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"gritplan/app/internal/intake"
	"gritplan/app/internal/study"
	"gritplan/app/internal/window/desk"
	"gritplan/app/internal/window/look"
	"gritplan/app/internal/wording"
	"gritplan/geo"
	"gritplan/internal/cure"
)

const (
	width      = 860
	bodyHeight = 520
	scrollBar  = 4
)

type dialog struct {
	desk *desk.Desk
	batch
	// start is the options to begin with. forecast, if set, is given them in place of an import.
	start    intake.Options
	forecast func(intake.Options)
	// options and uses have an entry for each file.
	options []intake.Options
	uses    []use
	// asked are the one-way values that have been put to the user, answered or not.
	asked []string
	// classing says that the classes are on show.
	classing bool

	readings []*reading
	// reads counts the readings begun, so that only the last is shown.
	reads int
	// shown is the file whose preview and fields are in sight.
	shown int

	frame  *look.Dialog
	body   *fyne.Container
	accept *widget.Button
}

// show opens the dialog for a batch, and calls next when it is done with.
func (g *dialog) show(waiting int, next func()) {
	d, o := g.desk, g.start
	g.body = look.Column(12, look.Body("Reading…").In(look.Muted))
	o.Near, o.Names = d.Study().Roads.Bound(), slices.Concat(o.Names, d.Study().Names())
	o.Roads = d.Study().Roads.List
	o.Fields, o.OneWayValues, o.ClassValues = maps.Collect(maps.All(o.Fields)), map[string]geo.Flow{}, map[string]geo.Class{}
	for _, path := range g.paths {
		g.options = append(g.options, o)
		g.uses = append(g.uses, likelyUse(d.Study(), path))
	}
	g.uses[0].add = g.more
	g.accept = look.Primary("Import", nil, func() {
		g.frame.Close()
		g.apply()
		next()
	})
	buttons := []*widget.Button{look.Button("Cancel", nil, func() { g.frame.Close() }), g.accept}
	if waiting > 0 {
		buttons = slices.Insert(buttons, 1, look.Button("Skip", nil, func() {
			g.frame.Close()
			next()
		}))
	}
	height := min(bodyHeight, max(240, d.Window.Canvas().Size().Height-170))
	g.frame = look.NewDialog(d.Window, map[bool]string{true: "Import", false: "Tonight's forecast"}[g.forecast == nil], width, look.Sized(0, height, look.Scroller(width, look.Row(0, g.body, look.Wide(scrollBar, look.Gap())))), buttons...)
	g.reread()
}

// correct changes how the shown file is read, and with it those that have the same fields and read as
// well or as badly. So one answer serves a winter of logs, and leaves alone a file that raised no doubt.
func (g *dialog) correct(change func(*intake.Options)) {
	shown := g.readings[g.shown]
	for i, r := range g.readings {
		if slices.Equal(r.preview.Fields, shown.preview.Fields) && (r.err == nil) == (shown.err == nil) {
			o := &g.options[i]
			// A reading may be under way.
			o.Fields, o.OneWayValues, o.ClassValues = maps.Clone(o.Fields), maps.Clone(o.OneWayValues), maps.Clone(o.ClassValues)
			change(o)
		}
	}
	g.reread()
}

func (g *dialog) reread() {
	g.reads++
	g.accept.Disable()
	options, kind, reads, units := slices.Clone(g.options), g.kind, g.reads, g.desk.Units()
	old := g.desk.Study()
	for i := range options {
		options[i].Offsets = g.uses[i].role == study.Map && g.forecast == nil
	}
	g.desk.Go("Reading "+g.subject(), func() func() {
		readings := make([]*reading, len(g.paths))
		for i, path := range g.paths {
			readings[i] = read(path, kind, options[i], units)
		}
		if r := readings[0]; kind == intake.RoadKind && r.err == nil && len(old.Roads.List) > 0 {
			replaced, _ := r.into(old, use{})
			r.changes, _ = study.RoadChanges(old, replaced) // roads that make no network are reported once they are in
		}
		return func() {
			if reads == g.reads {
				g.readings = readings
				if failed := slices.IndexFunc(readings, func(r *reading) bool { return r.err != nil }); failed >= 0 {
					g.shown = failed
				}
				g.rebuild()
			}
		}
	})
}

func (g *dialog) subject() string {
	if len(g.paths) > 1 {
		return fmt.Sprint(len(g.paths), " files")
	}
	return filepath.Base(g.paths[0])
}

func (g *dialog) good() int {
	return len(slices.DeleteFunc(slices.Clone(g.readings), func(r *reading) bool { return r.err != nil }))
}

func (g *dialog) rebuild() {
	r := g.readings[g.shown]
	for _, value := range r.unknownOneWay {
		if !slices.Contains(g.asked, value) {
			g.asked = append(g.asked, value)
		}
	}
	roadless := g.kind != intake.RoadKind && len(g.desk.Study().Roads.List) == 0
	g.body.Objects = look.Column(0, slices.Concat(
		[]fyne.CanvasObject{g.head(r), g.files()},
		[]fyne.CanvasObject{g.filter(r)},
		g.questions(r, roadless),
		[]fyne.CanvasObject{g.oneWays(), g.classes(r), g.settings(r), unused(r.preview.Receipt), table(r.preview)})...).Objects
	label := "Import " + g.kind.String()
	if g.kind == intake.RoadKind && len(g.desk.Study().Roads.List) > 0 {
		label = map[bool]string{false: "Replace the roads", true: "Add the roads"}[g.uses[0].add]
	} else if g.kind == intake.PlaceKind && g.uses[0].barns {
		label = "Import salt barns"
	}
	if g.forecast != nil {
		label = "Use this forecast"
	}
	if good := g.good(); good > 0 && good < len(g.paths) {
		label = fmt.Sprintf("Import %d of %d files", good, len(g.paths))
	}
	g.accept.SetText(label)
	look.Enable(g.accept, g.good() > 0 && !roadless)
	g.frame.Fit()
}

func (g *dialog) head(r *reading) fyne.CanvasObject {
	var about []string
	if p := r.preview; p.Format != "" {
		about = slices.DeleteFunc([]string{p.Format, wording.Count(p.Len, "record", "records"), p.CRS}, func(s string) bool { return s == "" })
	}
	summary := look.Body(r.summary).Clipped()
	if r.err != nil {
		summary = look.Body("Not read yet").In(look.Muted)
	}
	details := look.Column(3, look.Strong(r.name).Clipped(), summary, look.Caption(strings.Join(about, " · ")).Clipped())
	var choices fyne.CanvasObject = look.Caption("Planning uses the nights marked Plan on. Test only nights score the plans on weather that they have not seen. Map only surveys just teach the thermal map.")
	if g.forecast != nil {
		choices = nil
	} else if len(g.paths) == 1 {
		choices = look.Column(6, look.Left(look.Wide(610, look.Segments([]string{"Roads", "Depots", "Temperatures", "Rules", "Council's routes"}, slices.Index(kinds, g.kind), func(i int) {
			g.kind, g.asked = kinds[i], nil
			g.correct(func(o *intake.Options) { o.Fields, o.Closed = map[intake.Role]string{}, nil })
		}))), g.use())
	}
	return look.TopRow(0, look.Column(12, details, choices), thumbnail(r, g.desk.Study().Roads.List, g.kind))
}

// role chooses what a file's nights are for; it is nil for other kinds of file.
func (g *dialog) role(file int) fyne.CanvasObject {
	if g.kind != intake.TemperatureKind {
		return nil
	}
	return RoleSwitch(g.uses[file].role, func(role study.Role) {
		g.uses[file].role = role
		g.reread()
	})
}

// RoleSwitch chooses what some nights are for.
func RoleSwitch(now study.Role, chosen func(study.Role)) fyne.CanvasObject {
	roles := []study.Role{study.Train, study.Test, study.Map}
	return look.Wide(255, look.Segments([]string{"Plan on", "Test only", "Map only"}, slices.Index(roles, now), func(i int) { chosen(roles[i]) }))
}

func (g *dialog) files() fyne.CanvasObject {
	if len(g.paths) == 1 {
		return nil
	}
	all := func(role study.Role) func() {
		return func() {
			g.uses = slices.Repeat([]use{{role: role}}, len(g.uses))
			g.reread()
		}
	}
	list := look.Column(2, look.Row(0, look.Strong(g.subject()), look.Link("Plan on all", all(study.Train)), look.Link("Test on all", all(study.Test))))
	for i, r := range g.readings {
		note := look.Caption(r.summary)
		if r.err != nil {
			note = look.Caption("Cannot be read yet").In(look.Fault)
		} else if len(r.warnings) > 0 {
			note = look.Caption(r.summary + "; " + wording.Count(len(r.warnings), "warning", "warnings")).In(look.Caution)
		}
		item := look.NewItem(look.Pad(8, 2, look.Row(1, look.Wide(260, look.Body(r.name).Clipped()), note.Clipped(), g.role(i))), func() {
			g.shown = i
			g.rebuild()
		})
		if i == g.shown {
			item.Fill = look.AccentTint
		}
		list.Add(item)
	}
	return list
}

// imported gives a study with every file that could be read.
func (g *dialog) imported(s study.Study) (_ study.Study, warnings []cure.Note) {
	for i, r := range g.readings {
		if r.err == nil {
			var more []cure.Note
			s, more = r.into(s, g.uses[i])
			warnings = append(warnings, more...)
		}
	}
	return s, warnings
}

func (g *dialog) apply() {
	if g.forecast != nil {
		g.forecast(g.options[0])
		return
	}
	g.desk.Edit("Import "+g.subject(), func(s study.Study) study.Study {
		s, _ = g.imported(s) // the dialog has shown the warnings
		return s
	})
}
