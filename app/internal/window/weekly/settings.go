package weekly

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"fyne.io/fyne/v2"

	"gritplan/app/internal/study"
	"gritplan/app/internal/window/look"
	"gritplan/solver"
	"gritplan/solver/carp"
)

// settings is the form for the horizon, the demand, the trucks and the search.
type settings struct {
	*tool
	content fyne.CanvasObject
	// updates bring the controls up to date with a week.
	updates []func(study.Week)
}

var methodNames = map[solver.Method]string{
	solver.Ruin: "Ruin and recreate", solver.Improved: "Genetic, then by day", solver.Periodic: "Genetic",
	solver.Daily: "Day by day", solver.Insertion: "Best insertion",
}

func newSettings(t *tool) *settings {
	s := &settings{tool: t}
	worked := s.rebuilt(func(w study.Week) fyne.CanvasObject {
		return dayToggles(w.Days, 1<<w.Days-1, w.WorkedDays(), func(days carp.Days) { s.change("Days worked", func(w *study.Week) { w.Worked = days }) })
	})
	rate := s.number("Rate, g/m²", "", func(w study.Week) float64 { return w.Rate }, func(w *study.Week, rate float64) { w.Rate = rate })
	s.content = look.Column(8,
		s.number("Days in the horizon", "", func(w study.Week) float64 { return float64(w.Days) }, func(w *study.Week, days float64) { w.Days = int(days) }),
		s.either("Horizon", "Repeats", "Happens once", func(w *study.Week) *bool { return &w.Open }),
		look.Caption("Days worked"), worked, look.Line(),
		rate, s.either("Demand", "At each visit", "Builds up daily", func(w *study.Week) *bool { return &w.BuildsUp }), look.Line(),
		s.kind(),
		s.number("Number of trucks", "fewest", func(w study.Week) float64 { return float64(w.Trucks) }, func(w *study.Week, n float64) { w.Trucks = int(n) }),
		s.number("Longest round, hours", "any", func(w study.Week) float64 { return w.MaxTime.Hours() },
			func(w *study.Week, hours float64) { w.MaxTime = time.Duration(hours * float64(time.Hour)) }),
		look.Line(), s.method(), look.Caption("The search takes the time that is set for planning routes."))
	return s
}

func (s *settings) show() {
	for _, update := range s.updates {
		update(s.week())
	}
}

func (s *settings) change(label string, change func(*study.Week)) {
	week := s.week()
	change(&week)
	s.edit("Weekly rounds: "+strings.ToLower(label), week)
}

// rebuilt is a control that is made afresh for each week.
func (s *settings) rebuilt(build func(study.Week) fyne.CanvasObject) fyne.CanvasObject {
	holder := look.Column(0)
	s.updates = append(s.updates, func(w study.Week) { holder.Objects = []fyne.CanvasObject{build(w)} })
	return holder
}

func (s *settings) either(name, no, yes string, field func(*study.Week) *bool) fyne.CanvasObject {
	return s.rebuilt(func(w study.Week) fyne.CanvasObject {
		return look.Segments([]string{no, yes}, slices.Index([]bool{false, true}, *field(&w)), func(i int) {
			s.change(name, func(w *study.Week) { *field(w) = i == 1 })
		})
	})
}

// number shows 0 as blank, which is what it then means.
func (s *settings) number(name, blank string, get func(study.Week) float64, set func(*study.Week, float64)) fyne.CanvasObject {
	entry := look.NewEntry(name, func(typed string) {
		value, err := strconv.ParseFloat(cmp.Or(strings.ReplaceAll(strings.TrimSpace(typed), ",", "."), "0"), 64)
		if err != nil || math.IsNaN(value) || math.Abs(value) > 1e6 {
			s.show()
			s.Own.Fail(fmt.Errorf("%s: %q is not a number that can be used here", name, typed))
			return
		}
		s.change(name, func(w *study.Week) { set(w, value) })
	})
	entry.PlaceHolder = blank
	s.updates = append(s.updates, func(w study.Week) {
		text := ""
		if value := get(w); value != 0 {
			text = strconv.FormatFloat(value, 'g', 4, 64)
		}
		entry.Settle(text)
	})
	return look.Labelled(name, 84, entry)
}

func (s *settings) kind() fyne.CanvasObject {
	choice := look.NewChoice("Kind of truck", func(i int) { s.change("Kind of truck", func(w *study.Week) { w.Kind = i }) })
	s.updates = append(s.updates, func(w study.Week) {
		var names []string
		fleet := s.Main.Study().Fleet
		for _, kind := range fleet.Trucks {
			name := fmt.Sprintf("%s of %g t", cmp.Or(kind.Name, "Trucks"), kind.CapacityKg/1000)
			if kind.Depot < len(fleet.Depots) {
				name += " from " + fleet.Depots[kind.Depot].Name
			}
			names = append(names, name)
		}
		choice.Offer(names, max(0, min(w.Kind, len(names)-1)))
	})
	return choice
}

func (s *settings) method() fyne.CanvasObject {
	methods := solver.WeekMethods()
	var names []string
	for _, method := range methods {
		names = append(names, methodNames[method])
	}
	choice := look.NewChoice("Method", func(i int) { s.change("Method", func(w *study.Week) { w.Method = methods[i] }) })
	s.updates = append(s.updates, func(w study.Week) { choice.Offer(names, max(0, slices.Index(methods, w.Method))) })
	return look.Labelled("Method", 190, choice)
}
