package study

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"gritplan/geo"
	"gritplan/solver"
)

// afterStop is the most time that each later stage may take once the user has stopped the search.
const afterStop = time.Second

// A planner holds one run of planning.
type planner struct {
	*View
	search   Search
	began    time.Time
	progress func(Progress)
	done     float64

	fleet geo.Fleet
	// rough says that the order to start from is not the user's old plan, and need not be kept close to.
	rough bool
	// links has a task for each link, and merged the longer tasks that solver searches over.
	links, merged *geo.Model
	solver        *solver.Solver
}

func (v *View) newPlanner(search Search, progress func(Progress)) (*planner, error) {
	if progress == nil {
		progress = func(Progress) {}
	}
	return &planner{View: v, search: search, began: time.Now(), progress: progress}, search.Validate()
}

// Plan finds the robust plan, starting from the old one if there is one, and the conventional plan
// and each night's best to set beside it. Cancelling keeps the best so far. Progress may be nil.
// It gives the view of the planned study.
func (v *View) Plan(ctx context.Context, progress func(Progress)) (*View, error) {
	if v.unready != nil {
		return nil, v.unready
	}
	p, err := v.newPlanner(v.Study.Search, progress)
	if err != nil {
		return nil, err
	}
	planned, err := p.plan(ctx)
	if limit, is := errors.AsType[*solver.InfeasibleError](err); is {
		if ctx.Err() != nil {
			return nil, fmt.Errorf("stopped before any plan met the limits: %w", ctx.Err())
		}
		return nil, v.explain(p.merged, v.AllCold(), limit)
	}
	return planned, err
}

func (p *planner) plan(ctx context.Context) (*View, error) {
	start, err := p.sizeFleet(ctx)
	if err != nil {
		return nil, err
	}
	var conventional geo.Order
	later := bestShare + scoringShare
	if p.fleet.Shape.Familiar > 0 {
		if conventional, err = p.conventional(ctx, start); err != nil {
			return nil, err
		}
		p.fleet.Familiar = conventional
		if err := p.prepare(context.WithoutCancel(ctx)); err != nil {
			return nil, err
		}
	} else {
		later += p.conventionalShare()
	}
	robust, err := p.robust(ctx, start, later)
	if err != nil {
		return nil, err
	}
	if conventional == nil {
		if conventional, err = p.conventional(ctx, robust); err != nil {
			return nil, err
		}
	}
	return p.finish(robust, conventional, p.bests(ctx, robust)), nil
}

func (p *planner) prepare(ctx context.Context) (err error) {
	p.progress(Progress{Stage: "Measuring distances", Done: p.done})
	p.state()
	if p.solver != nil {
		// The tables can run to gigabytes: free the old before making the new.
		p.solver = nil
		runtime.GC()
	}
	p.solver, err = solver.New(ctx, p.merged.Problem, p.search.Threads)
	return err
}

// state states the problem for the present fleet.
func (p *planner) state() {
	p.links = p.model(p.fleet)
	p.merged = p.links.Merged(p.taskLength())
}

// stage gives the options for a part of the work that takes a share of the whole budget.
func (p *planner) stage(name string, share float64) solver.Options {
	from := p.done
	p.done = min(1, p.done+share)
	o := solver.Options{Seed: p.search.Seed, Threads: p.search.Threads, Time: max(time.Millisecond, scaled(p.search.Time, share))}
	if p.search.Iterations > 0 {
		o.Iterations = max(1, scaled(p.search.Iterations, share))
	}
	o.Progress = func(so solver.Progress) { p.progress(Progress{Stage: name, Done: min(1, from+share*so.Done)}) }
	p.progress(Progress{Stage: name, Done: from})
	return o
}

func scaled[T int | time.Duration](budget T, share float64) T { return T(float64(budget) * share) }

// lastly lets a stage that the comparison needs run briefly although the user has stopped the search.
func lastly(ctx context.Context, o solver.Options) (context.Context, solver.Options) {
	if ctx.Err() != nil {
		o.Iterations, o.Time = 0, min(o.Time, afterStop)
		return context.WithoutCancel(ctx), o
	}
	return ctx, o
}

func (p *planner) finish(robust, conventional geo.Order, bests []Best) *View {
	s, now := p.Study, time.Now().Truncate(time.Second)
	if !p.search.Afresh {
		robust = p.numberedLike(p.plans[Robust].order(), robust)
		if len(s.Council.Traces) == 0 {
			conventional = p.numberedLike(p.plans[Conventional].order(), conventional)
		}
	}
	named := make([]PlannedRoute, len(s.Council.Traces))
	for i, trace := range s.Council.Traces {
		named[i].Name = trace.Name
	}
	s.Robust = &Plan{Made: now, Inputs: p.inputs(), Routes: p.routes(robust, p.Study.Robust.routeList())}
	s.Conventional = &Plan{Made: now, Inputs: p.inputs(), Routes: p.routes(conventional, named), Districts: len(named) == 0 || s.Council.Districts}
	s.Best, s.Search.Afresh = bests, false
	if p.OutOfDate() {
		s.Robust.WasKm = p.Study.Robust.MeanKm
	}
	planned := p.with(s)
	s.Robust.MeanKm = planned.meanKm(Robust)
	p.progress(Progress{Stage: "Done", Done: 1})
	return planned
}
