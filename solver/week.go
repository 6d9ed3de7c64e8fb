package solver

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"gritplan/solver/carp"
	"gritplan/solver/internal/periodic"
)

// The ways of planning a week, besides Ruin. That runs Periodic briefly, and then ruins and
// recreates days and routes together.
const (
	// Insertion is the best insertion heuristic of Lacomme, Prins and Ramdane-Chérif.
	Insertion Method = "bih"
	// Daily keeps the days that Insertion chooses, and runs their genetic algorithm on each.
	Daily Method = "dga"
	// Periodic runs the genetic algorithm on days and routes together.
	Periodic Method = "pga"
	// Improved follows Periodic with the genetic algorithm on each day.
	Improved Method = "iga"
)

// WeekMethods lists the methods that Week takes, the default first.
func WeekMethods() []Method { return []Method{Ruin, Improved, Periodic, Daily, Insertion} }

// A WeekResult is the best week found.
type WeekResult struct {
	// Days has each day's routes, none of them empty.
	Days []carp.Plan
	// Trucks is the most routes on any day.
	Trucks int
	Cost   int64
}

// Week chooses each task's days and each day's routes. Of the options, Start and Best play no part,
// and Progress is told only Done, Cost and Feasible. If a fixed fleet proves too small, the result is
// the week with the fewest trucks, and the error an *InfeasibleError that gives their number.
func (s *Solver) Week(ctx context.Context, week carp.Week, o Options) (WeekResult, error) {
	method := o.Method
	if method != "" && !slices.Contains(WeekMethods(), method) {
		return WeekResult{}, fmt.Errorf("there is no method %q for a week: choose from %s", method, strings.Trim(fmt.Sprint(WeekMethods()), "[]"))
	}
	o.Method, o.Start, o.Best = "", nil, nil
	o, err := o.complete(s.problem)
	if err = errors.Join(err, validateWeek(s.problem, week)); err != nil {
		return WeekResult{}, err
	}
	tables, err := s.tables.InFull(ctx, o.Threads)
	if err != nil {
		return WeekResult{}, err
	}
	w := weekRun{Options: o, began: time.Now(), fleet: week.Trucks}
	p, misfit := periodic.New(s.problem, tables, week)
	if misfit != nil {
		return WeekResult{}, &InfeasibleError{Limit: misfit.Limit, Tasks: misfit.Tasks}
	}
	plan := w.plan(ctx, p, method)
	result := WeekResult{p.Export(plan), plan.Trucks, plan.Cost}
	if !w.fits(plan) {
		return result, &InfeasibleError{Limit: carp.Overload, Trucks: plan.Trucks}
	}
	return result, nil
}

type weekRun struct {
	Options
	began, reported time.Time
	fleet           int
}

func (w *weekRun) fits(plan *periodic.Plan) bool { return w.fleet == 0 || plan.Trucks <= w.fleet }

func (w *weekRun) plan(ctx context.Context, p *periodic.Problem, method Method) *periodic.Plan {
	switch method {
	case Insertion:
		return p.Insert()
	case Daily:
		start := p.Insert()
		return p.EvolveDays(ctx, start, w.stage(0, 1))
	case Periodic:
		return p.Evolve(ctx, w.stage(0, 1))
	case Improved:
		start := p.Evolve(ctx, w.stage(0, 0.8))
		return p.EvolveDays(ctx, start, w.stage(0.8, 1))
	}
	plan := p.Evolve(ctx, w.stage(0, 0.1))
	plan = p.Rework(ctx, plan, w.stage(0.1, 0.85))
	return p.Polish(ctx, plan, w.stage(0.85, 1))
}

// stage is the part of the budget between two shares of it.
func (w *weekRun) stage(from, until float64) periodic.Job {
	if w.Iterations == 0 {
		from = min(until, float64(time.Since(w.began))/float64(w.Time))
	}
	return periodic.Job{Budget: w.budget().Share(until - from), Report: func(done float64, best *periodic.Plan) {
		if w.Progress != nil && time.Since(w.reported) >= reportEvery {
			w.reported = time.Now()
			w.Progress(Progress{Done: min(1, from+done*(until-from)), Cost: float64(best.Cost), Feasible: w.fits(best)})
		}
	}}
}

func validateWeek(p *carp.Problem, week carp.Week) error {
	switch {
	case week.Length < 1 || week.Length > carp.MostDays:
		return fmt.Errorf("a week has from 1 to %d days, not %d", carp.MostDays, week.Length)
	case week.Trucks < 0 || len(p.Trucks) == 0:
		return errors.New("a week needs a truck, and its fleet cannot be negative")
	case len(week.Combinations) != len(p.Tasks):
		return fmt.Errorf("day combinations were given for %d tasks, and the problem has %d", len(week.Combinations), len(p.Tasks))
	}
	for task, all := range week.Combinations {
		if len(all) == 0 || slices.ContainsFunc(all, func(days carp.Days) bool {
			return days == 0 || days>>week.Length != 0 || days.Count() != all[0].Count()
		}) {
			return fmt.Errorf("task %d needs day combinations that are all of one size and lie within the %d days", task, week.Length)
		}
	}
	return nil
}
