package panel

import (
	"cmp"
	"errors"
	"reflect"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"gritplan/app/internal/duty"
	"gritplan/app/internal/intake"
	"gritplan/app/internal/study"
	"gritplan/app/internal/window/desk"
	"gritplan/app/internal/window/look"
	"gritplan/internal/work"
	"gritplan/mapview/scene"
)

// tonight is the duty officer's step. Nothing in it edits the study: issuing the sheets only adds to the log.
type tonight struct {
	*form
	// inForce is the adopted plan's view, made for the desk's view of basis.
	basis, inForce *study.View

	// path and options read file, from which forecast is picked. Typed figures have no file.
	path     string
	options  intake.Options
	file     *intake.TemperatureFile
	forecast *duty.Forecast
	orders   duty.Orders
	note     string
	// workable is the last orders that could be carried out.
	workable duty.Orders

	// decision follows the forecast and the orders, unless problem says why not. asked counts the changes to them, and answered is the count at the decision.
	decision        *duty.Decision
	roads           *scene.Roads
	problem         error
	asked, answered int
	deciding        bool
	// issuing says that the sheets are wanted as soon as the decision is ready.
	issuing bool
	// issued is the decision that has gone to the log, and entry its entry once that is made.
	issued  *duty.Decision
	entry   *study.Entry
	closing bool
}

func newTonight(h Host) *Panel {
	t := &tonight{form: newForm(h)}
	h.Subscribe(desk.Opened, func(desk.Change) {
		*t = tonight{form: t.form, asked: t.asked + 1, deciding: t.deciding}
		t.update()
	})
	t.on(func() {
		if t.adopted() && t.Settled() && t.View() != nil && t.View() != t.basis {
			t.basis, t.inForce = t.View(), nil
			t.decide()
		}
	})
	note := look.NewEntry("Note for the log", func(text string) {
		t.note, t.issued = text, nil
		t.update()
	})
	note.PlaceHolder = "Your note for the log"
	t.on(func() { note.Settle(t.note) })
	issue := look.Primary("Issue and print", theme.DocumentPrintIcon(), t.issue)
	t.on(func() { look.Enable(issue, t.decision != nil && t.problem == nil) })
	decided := func() bool { return t.forecast != nil }
	main := t.board()
	p := t.panel("Tonight", look.TonightIcon, t.need, t.when(t.adopted, look.Column(12,
		t.live(look.Caption(""), func() string {
			if !t.adopted() {
				return ""
			}
			return t.Study().Adoption.Plan.Caption()
		}),
		t.region(func() any { return [...]any{t.forecast, t.file, t.inForce != nil} }, t.source),
		t.region(func() any { return [...]any{t.decision, t.problem, t.issued} }, t.verdict),
		t.when(decided, look.Column(8, note, t.length(), look.Sized(0, 36, issue))),
		t.region(func() any { return t.decision }, t.offers),
		t.when(decided, look.Column(0, look.Line(), t.overrides())),
		t.log())))
	p.Main, p.Print = main, t.issue
	p.Receive = func(paths []string) bool {
		if t.adopted() {
			t.read(paths[0], intake.Options{})
		}
		return t.adopted()
	}
	return p
}

func (t *tonight) adopted() bool { return t.Study().Adoption != nil }

func (t *tonight) need() Need {
	switch {
	case t.adopted():
		return Need{}
	case Printable(t.Desk):
		return Need{Words: "Adopt a plan for the season. Each night's forecast then becomes sheets here.", Action: "Adopt a plan…", Do: t.askToAdopt}
	}
	return Need{Words: "There are no routes yet.", Action: "Go to Plan", Do: func() { t.Turn(Plan) }}
}

// order changes the overrides.
func (t *tonight) order(change func(*duty.Orders)) {
	change(&t.orders)
	t.decide()
	t.update()
}

// decide brings the decision up to date, one at a time.
func (t *tonight) decide() {
	t.asked++
	if t.deciding || !t.adopted() {
		return
	}
	t.deciding = true
	s, v, roads, forecast, orders, asked := t.Study(), t.inForce, t.roads, t.forecast, t.orders, t.asked
	t.Go("Working out tonight's routes", func() func() {
		var d *duty.Decision
		err := work.Guard(func() (err error) {
			if v == nil {
				if v, err = s.ViewInForce(); err != nil {
					return err
				}
			}
			shown := v
			if forecast != nil {
				if d, err = duty.Decide(v, study.Robust, *forecast, orders); err == nil {
					shown = d.View
				}
			}
			if roads == nil || roads.Network() != shown.Network {
				roads = scene.NewRoads(shown.Network)
			}
			_, unready := v.Shift(study.Robust, v.AllCold())
			return cmp.Or(err, unready)
		})
		return func() {
			t.deciding = false
			if asked != t.asked {
				t.decide()
				return
			}
			t.inForce, t.decision, t.roads, t.problem, t.answered = v, d, roads, err, asked
			if err == nil {
				t.workable = orders
			}
			t.update()
			if t.issuing {
				t.issuing = false
				t.issue()
			}
		}
	})
}

// issue records the night in the study's file and prints it. The sheets are printed even if the file cannot be written.
func (t *tonight) issue() {
	t.Window.Canvas().Unfocus() // the note may be half typed
	if t.answered != t.asked {
		t.issuing = true
		return
	}
	d, path := t.decision, t.Path()
	if d == nil {
		t.Say("Choose a forecast first")
		return
	}
	if t.issued == d {
		if t.entry != nil {
			t.reprint(*t.entry)
		}
		return
	}
	t.issued, t.entry = d, nil
	id, note := t.Study().Log.ID, t.note
	t.Go("Adding to the log", func() func() {
		log, err := d.Issue(time.Now(), note)
		if err != nil {
			return func() {
				t.issued = nil
				t.Fail(err)
			}
		}
		entry, unsaved := log.Entries[0], errors.New("the study has no file yet")
		if path != "" {
			log, unsaved = log.Record(path)
		}
		return func() {
			if t.Study().Log.ID != id {
				return // another study is open
			}
			if t.issued == d {
				t.entry = &entry
			}
			t.Record(log)
			t.reprint(entry)
			if unsaved != nil {
				t.MarkUnsaved()
				look.Ask(t.Window, "Save the study to keep the log", "The sheets are being printed, but tonight's entry is not in a file yet. "+look.Sentence(unsaved.Error()), look.Answer{Label: "OK"})
			}
		}
	})
}

// verdict is the decision in a sentence, and all that is amiss with it.
func (t *tonight) verdict() fyne.CanvasObject {
	if t.problem != nil {
		parts := look.Column(6, look.Banner(look.Fault, look.Sentence(t.problem.Error())))
		if !reflect.DeepEqual(t.orders, t.workable) {
			parts.Add(look.Left(look.Button("Take back the last override", nil, func() { t.order(func(o *duty.Orders) { *o = t.workable }) })))
		}
		return parts
	}
	d := t.decision
	if d == nil {
		return nil
	}
	parts := look.Column(6, look.Card(look.AccentTint, look.Strong(d.Verdict())))
	if e := d.Night.Estimate; e != nil {
		parts.Add(t.fold("Estimated", func() string { return "margin " + e.Margin }, look.Caption(strings.Join(e.Notes, " "))))
	}
	for _, caution := range d.Cautions(time.Now(), t.Units()) {
		parts.Add(look.Banner(look.Caution, caution))
	}
	if t.issued == d && t.Path() == "" {
		parts.Add(look.Banner(look.Caution, "Issued, and in the log. This study has no file yet: save it, or the log will be lost."))
	} else if t.issued == d {
		parts.Add(look.Banner(look.Good, "Issued, and in the log."))
	}
	return parts
}
