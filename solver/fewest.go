package solver

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gritplan/solver/carp"
	"gritplan/solver/internal/model"
	"gritplan/solver/internal/ruin"
)

// Fewest finds a robust plan that sends out as few trucks as it can.
func (s *Solver) Fewest(ctx context.Context, o Options) (Result, error) {
	r, err := s.newRun(s.problem, model.Scope{}, o)
	if err != nil {
		return Result{}, err
	}
	if err := r.shrinkFleet(ctx, 0.7); err != nil {
		return Result{}, err
	}
	return r.solve(ctx)
}

// shrinkFleet takes trucks away while a feasible plan can still be found, for at most a share of
// the budget. It leaves that plan as the run's start, and its trucks as the run's scope.
func (r *run) shrinkFleet(ctx context.Context, share float64) error {
	job := r.job(r.model())
	if err := r.refute(ctx, job); err != nil {
		return err
	}
	job.FirstFeasible = true
	first, err := r.finish(ctx, job.Model, r.search(ctx, job, 1))
	if err != nil {
		return err
	}
	allCold, _ := forNight(r.problem, nil)
	s := shrinker{run: r, m: model.New(allCold, r.tables, model.Scope{}), share: share, plan: first.Plan, tidy: job.Warm}
	s.shrink(ctx)
	r.Rough = r.Rough || r.Start == nil || !slices.Equal(working(s.plan), working(*r.Start))
	r.Start, r.scope.Trucks = &s.plan, working(s.plan)
	return nil
}

const (
	// These are parts of a shrinker's share: for one try with a truck fewer, and for shortening a plan.
	tryShare, tidyShare = 0.3, 0.15
	// A try is a near miss if less than this part of a route does not fit.
	nearMiss, mostMisses = 0.8, 3
)

// A shrinker looks for smaller fleets that can manage the all-cold night, within a share of a run's budget.
type shrinker struct {
	*run
	m     *model.Model
	share float64
	// plan is feasible, and tidy says that it has been shortened since it last lost a truck.
	plan carp.Plan
	tidy bool
}

func (s *shrinker) shrink(ctx context.Context) {
	// With any number of trucks each starts near its roads, so those that are left will be at the right depots.
	s.shorten(ctx, 0)
	for misses := 0; misses < mostMisses && s.done() < s.share && ctx.Err() == nil; {
		switch excess := s.dropOne(ctx); {
		case excess == 0:
		case excess*float64(s.trucksOut()) < nearMiss*float64(len(s.m.Tasks)):
			// Shorter routes may leave room for the rest.
			s.shorten(ctx, s.trucksOut())
			misses++
		default:
			misses = mostMisses
		}
	}
	s.shorten(ctx, s.trucksOut())
}

// shorten improves the plan with at most so many trucks, or with 0 any number, where that can change which are needed.
func (s *shrinker) shorten(ctx context.Context, most int) {
	if s.tidy || !s.m.Timed && !slices.ContainsFunc(s.m.Trucks, func(t model.Truck) bool { return t.Place != s.m.Trucks[0].Place }) {
		return
	}
	job := ruin.Job{Model: s.m, Shape: s.m.NewShape(), Start: s.m.Import(s.plan), Most: most}
	if found := s.search(ctx, job, min(1, s.done()+tidyShare*s.share)); found.Score.Excess == 0 {
		s.plan = s.m.NewGauge().Export(found.Plan)
	}
	s.tidy = true
}

// dropOne tries to do with a truck fewer. It gives about the number of tasks that did not fit: infinite if the salt cannot.
func (s *shrinker) dropOne(ctx context.Context) (excess float64) {
	excess = math.Inf(1)
	for _, fleet := range smallerFleets(s.problem, s.plan) {
		job := ruin.Job{Model: s.m, Shape: s.m.NewShape(), Start: s.m.Import(s.plan), FirstFeasible: true}
		lacking := shortfall(s.m)
		for i, t := range s.m.Trucks {
			if fleet[t.ID] {
				job.Most++
			} else {
				job.Start[i], lacking = nil, lacking+t.Capacity
			}
		}
		if job.Most == 0 || lacking > 0 && len(s.m.Barns) == 0 || s.done() >= s.share {
			continue
		}
		found := s.search(ctx, job, min(s.share, s.done()+tryShare*s.share))
		if excess = min(excess, found.Score.Excess); excess == 0 {
			s.plan, s.tidy = s.m.NewGauge().Export(found.Plan), false
			break
		}
	}
	return excess
}

// trucksOut leaves out the locked ones.
func (s *shrinker) trucksOut() (n int) {
	for _, t := range s.m.Trucks {
		n += min(1, len(s.plan.Routes[t.ID]))
	}
	return n
}

func working(plan carp.Plan) []bool {
	fleet := make([]bool, len(plan.Routes))
	for i, route := range plan.Routes {
		fleet[i] = len(route) > 0
	}
	return fleet
}

// smallerFleets proposes fleets with one truck fewer than a plan uses: its own without the one
// that has least to do, and the largest trucks there are. Pinned and locked trucks are in both.
func smallerFleets(p *carp.Problem, plan carp.Plan) [][]bool {
	needed := working(lockedPlan(p))
	for _, t := range p.Tasks {
		if t.Pin > 0 {
			needed[t.Pin-1] = true
		}
	}
	var optional []int
	keep := -1
	for i, route := range plan.Routes {
		if !needed[i] {
			optional, keep = append(optional, i), keep+min(len(route), 1)
		}
	}
	if keep < 0 {
		return nil
	}
	fleetBy := func(size func(truck int) int) []bool {
		slices.SortStableFunc(optional, func(a, b int) int { return cmp.Compare(size(b), size(a)) })
		fleet := slices.Clone(needed)
		for _, truck := range optional[:keep] {
			fleet[truck] = true
		}
		return fleet
	}
	// A country route has few tasks, and long ones.
	busiest := fleetBy(func(truck int) (salted int) {
		for _, stop := range plan.Routes[truck] {
			salted += 1 + int(p.WayOf(stop).Cost)
		}
		return salted
	})
	largest := fleetBy(func(truck int) int { return int(p.Trucks[truck].Capacity) })
	return slices.CompactFunc([][]bool{busiest, largest}, slices.Equal)
}
