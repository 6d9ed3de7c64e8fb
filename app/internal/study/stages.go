package study

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"gritplan/geo"
	"gritplan/solver"
	"gritplan/solver/carp"
)

// robust searches with all of the budget that is left, less a share for later stages.
func (p *planner) robust(ctx context.Context, start geo.Order, later float64) (geo.Order, error) {
	const name = "Planning the robust routes"
	if p.search.Iterations <= 0 {
		p.done = max(p.done, min(1-later, float64(time.Since(p.began))/float64(p.search.Time)))
	}
	from, share := p.done, max(0.02, 1-later-p.done)
	o := p.stage(name, share)
	o.Method, o.WorstNight = p.search.Method, p.search.WorstNight
	if start != nil {
		plan := p.merged.Plan(start)
		o.Start, o.Rough = &plan, p.rough
	}
	links, merged := p.links, p.merged
	o.Progress = func(so solver.Progress) {
		p.progress(Progress{
			Stage: name, Done: from + share*so.Done, Km: geo.Metres(so.Cost) / 1000, Feasible: so.Feasible,
			Shift: func(night *Night) *Shift { return p.drive(links, merged.Order(so.Plan), night) },
		})
	}
	result, err := p.solver.Solve(ctx, o)
	if err != nil {
		return nil, err
	}
	return p.renumbered(p.merged.Order(result.Plan)), nil
}

// conventional gives the council's routes in driving order or, with none, districts.
// Those fall back on the given order, if any, where the limits are hard to meet.
func (p *planner) conventional(ctx context.Context, fallback geo.Order) (geo.Order, error) {
	traces := p.Study.Council.Traces
	if len(traces) == 0 {
		ctx, o := lastly(ctx, p.stage("Drawing the districts", p.conventionalShare()))
		if fallback != nil {
			o.Start = new(p.merged.Plan(fallback))
		}
		result, err := p.solver.Districts(ctx, o)
		// Districts that break a limit are still a fair baseline, and Faults reports it.
		if limit, is := errors.AsType[*solver.InfeasibleError](err); is && len(limit.Plan.Routes) > 0 {
			result.Plan, err = limit.Plan, nil
		}
		return p.renumbered(p.merged.Order(result.Plan)), err
	}
	ctx, o := lastly(ctx, p.stage("Following the council's routes", p.conventionalShare()))
	fleet := p.View.fleet(len(traces))
	order := p.councilOrder(p.model(fleet))
	if !slices.ContainsFunc(traces, func(trace geo.Trace) bool { return !trace.Ordered }) {
		return order, nil
	}
	// Tasks must not be merged across two of the council's routes.
	fleet.Familiar = order
	merged := p.model(fleet).Merged(p.taskLength())
	began := time.Now()
	s, err := solver.New(context.WithoutCancel(ctx), merged.Problem, p.search.Threads)
	if err != nil {
		return nil, err
	}
	o.Time = max(o.Time/2, o.Time-time.Since(began))
	result, err := s.Reorder(ctx, merged.Plan(order), o)
	if err != nil {
		return nil, err
	}
	for i, visits := range merged.Order(result.Plan)[:len(traces)] {
		if !traces[i].Ordered {
			order[i] = visits
		}
	}
	return order, nil
}

// bests plans each night alone, starting from the robust plan.
func (p *planner) bests(ctx context.Context, robust geo.Order) []Best {
	const name = "Planning each night alone, for comparison"
	ctx, o := lastly(ctx, p.stage(name, bestShare))
	threads := min(len(p.Nights), cores(p.search.Threads))
	turns := math.Ceil(float64(len(p.Nights)) / float64(threads))
	o.Time = max(time.Millisecond, scaled(o.Time, 1/turns))
	if o.Iterations > 0 {
		o.Iterations = max(1, o.Iterations/len(p.Nights))
	}
	start := p.merged.Plan(robust)
	o.Start, o.Threads, o.Progress = &start, 1, nil

	alone := p.fleet
	alone.Run = carp.Skip
	links := p.model(alone)
	bests := make([]Best, len(p.Nights))
	inParallel(len(p.Nights), threads, func(i int) {
		order := robust
		if result, err := p.solver.Tonight(ctx, p.merged.Demand(p.Nights[i].Night), o); err == nil {
			order = p.merged.Order(result.Plan)
		}
		shift := p.drive(links, order, p.Nights[i])
		bests[i] = Best{p.Nights[i].Name, shift.Km, shift.Cost}
	})
	return bests
}
