// Package planning finds the robust plan, the conventional plan to set beside it, and the best routes for one night alone.
package planning

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"gritplan/app/internal/study"
	"gritplan/geo"
	"gritplan/solver"
	"gritplan/solver/carp"
)

// afterStop is the most time that each later stage may take once the user has stopped the search.
const afterStop = time.Second

// lastly lets a stage that the comparison needs run briefly although the user has stopped the search.
func lastly(ctx context.Context, o solver.Options) (context.Context, solver.Options) {
	if ctx.Err() != nil {
		o.Iterations, o.Time = 0, min(o.Time, afterStop)
		return context.WithoutCancel(ctx), o
	}
	return ctx, o
}

// A planner holds one run of planning.
type planner struct {
	*study.View
	search   study.Search
	began    time.Time
	progress func(study.Progress)
	done     float64

	// districts says that the planner knows nothing of the nights, nor of the user's wishes for the robust plan.
	districts bool
	// hurried says that the user has stopped the search.
	hurried bool
	// unsettled says that the robust search had too little time for the size of the network.
	unsettled bool
	// baseline, if set, makes the conventional plan, once.
	baseline func() (*study.Plan, error)
	// familiar is the plan to keep close to, if any.
	familiar geo.Order

	lineup []study.Base
	fleet  geo.Fleet
	// rough says that the order to start from is not the user's old plan, and need not be kept close to.
	rough bool
	// links has a task for each link, and merged the longer tasks that solver searches over.
	links, merged *geo.Model
	solver        *solver.Solver
}

func newPlanner(v *study.View, search study.Search, progress func(study.Progress)) (*planner, error) {
	if progress == nil {
		progress = func(study.Progress) {}
	}
	return &planner{View: v, search: search, began: time.Now(), progress: progress}, search.Validate()
}

// Plan finds the robust plan, starting from the old one if there is one, and the conventional plan
// and each night's best to set beside it. Cancelling keeps the best so far. Progress may be nil.
// It gives the view of the planned study.
func Plan(ctx context.Context, v *study.View, progress func(study.Progress)) (*study.View, error) {
	return new(Distances).Plan(ctx, v, progress)
}

// Distances keeps what one run measured for the next, which uses it unless an edit has changed the roads or what they cost.
type Distances struct {
	last atomic.Pointer[solver.Solver]
}

// Plan is the package's Plan.
func (d *Distances) Plan(ctx context.Context, v *study.View, progress func(study.Progress)) (*study.View, error) {
	if err := v.Unready(); err != nil {
		return nil, err
	}
	search := v.Study.Search
	search.Time = v.Budget()
	p, err := newPlanner(v, search, progress)
	if err != nil {
		return nil, err
	}
	p.solver = d.last.Swap(nil)
	planned, err := p.plan(ctx)
	d.last.Store(p.solver)
	if limit, is := errors.AsType[*solver.InfeasibleError](err); is {
		if ctx.Err() != nil {
			return nil, fmt.Errorf("stopped before any plan met the limits: %w", ctx.Err())
		}
		return nil, explain(v, p.merged, v.AllCold(), limit)
	}
	return planned, err
}

func (p *planner) plan(ctx context.Context) (*study.View, error) {
	drawBaseline, err := p.readyBaseline(ctx)
	if err != nil {
		return nil, err
	}
	p.baseline = sync.OnceValues(drawBaseline)
	start, err := p.sizeFleet(ctx)
	if err != nil {
		return nil, err
	}
	if start == nil {
		start = p.firstPlan(ctx)
	}
	conventional, err := p.baseline()
	if err != nil {
		return nil, err
	}
	if p.fleet.Shape.Familiar > 0 {
		p.familiar = p.Order(conventional)
		if err := p.muster(context.WithoutCancel(ctx), p.lineup); err != nil {
			return nil, err
		}
	}
	rival := p.rival(p.Order(conventional))
	robust, err := p.robust(ctx, start, rival)
	if _, infeasible := errors.AsType[*solver.InfeasibleError](err); infeasible && rival != nil {
		robust, p.unsettled = rival, true
	} else if err != nil {
		return nil, err
	}
	robust = p.better(robust, rival)
	bests := p.bests(ctx, robust)
	plan := p.record(robust, p.Study.Robust)
	plan.LeastKm, plan.Unsettled = p.leastKm(ctx), p.unsettled
	planned := p.WithPlans(plan, conventional, bests)
	p.progress(study.Progress{Stage: "Done", Done: 1})
	return planned, nil
}

const measuringStage = "Measuring distances"

// muster states the problem for some trucks, and measures its distances unless those in hand will serve.
func (p *planner) muster(ctx context.Context, lineup []study.Base) (err error) {
	if p.merged == nil {
		p.progress(study.Progress{Stage: measuringStage, Done: p.done})
	}
	p.state(lineup)
	p.solver, err = p.solver.For(ctx, p.merged.Problem, p.search.Threads)
	return err
}

func (p *planner) state(lineup []study.Base) {
	p.lineup, p.fleet = lineup, p.Fleet(lineup)
	if p.districts {
		p.fleet.Run, p.fleet.Shape = carp.Skip, carp.Shape{}
		p.links = p.Model(p.fleet)
	} else {
		p.fleet.Familiar = p.familiar
		for i, route := range p.Study.Robust.RouteList() {
			if route.Locked && i < len(lineup) {
				p.fleet.Trucks[i].Locked = p.Order(p.Study.Robust)[i]
			}
		}
		p.links = p.Model(p.fleet, p.Nights(study.Train)...)
	}
	p.merged = p.links.Merged(p.TaskLength())
	for i := range p.merged.Problem.Tasks {
		if p.districts {
			p.merged.Problem.Tasks[i].Pin = 0
		}
	}
}

// stage gives the options for a part of the work that takes a share of the whole budget.
func (p *planner) stage(name string, share float64) solver.Options {
	from := p.done
	p.done = min(1, p.done+share)
	o := solver.Options{Seed: p.search.Seed, Threads: p.search.Threads, Time: max(time.Millisecond, scaled(p.search.Time, share))}
	if p.search.Iterations > 0 {
		o.Iterations = max(1, scaled(p.search.Iterations, share))
	}
	o.Progress = func(so solver.Progress) { p.progress(study.Progress{Stage: name, Done: min(1, from+share*so.Done)}) }
	p.progress(study.Progress{Stage: name, Done: from})
	return o
}

// left is the share of the budget that is not yet spent.
func (p *planner) left() float64 {
	if p.search.Iterations > 0 {
		return 1 - p.done
	}
	return 1 - float64(time.Since(p.began))/float64(p.search.Time)
}

func scaled[T int | time.Duration](budget T, share float64) T { return T(float64(budget) * share) }

// record writes an order down as a plan, numbered like the old one, whose locks it keeps. That may be nil.
func (p *planner) record(order geo.Order, old *study.Plan) *study.Plan {
	d := p.renumbered(draft{p.lineup, order})
	if !p.search.Afresh {
		d = p.numberedLike(p.Order(old), d)
	}
	plan := &study.Plan{Made: time.Now().Truncate(time.Second), Routes: p.Routes(d.order, old.RouteList())}
	for i, kind := range p.Study.Fleet.Lineup(len(order))[:len(order)] {
		plan.Routes[i].Depot = nil
		if kind.Shared {
			plan.Routes[i].Depot = &d.lineup[i].Depot
		}
	}
	return plan
}
