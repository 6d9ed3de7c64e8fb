package planning

import (
	"cmp"
	"context"
	"errors"

	"gritplan/app/internal/study"
	"gritplan/solver"
)

// The conventional plan has a search of its own, the same whatever the user's seed, budget and cores, so that it holds still.
const (
	baselineSeed, baselineThreads = 1, 2
	mostBaselineIterations        = 1_000_000
)

// BaselineEffort is that search's iterations for each task: a conventional plan made in haste would flatter the saving. Only tests lower it.
var BaselineEffort = 400

// baselinePlanner has the conventional plan's search, and reports its progress as one stage of this planner's.
func (p *planner) baselinePlanner(stage string) *planner {
	b := &planner{View: p.View, districts: true, search: study.Search{Seed: baselineSeed, Threads: baselineThreads, Time: afterStop, Afresh: true}}
	b.progress = func(so study.Progress) {
		if so.Stage != measuringStage {
			so = study.Progress{Stage: stage, Done: min(1, p.done+baselineShare*so.Done)}
		}
		p.progress(so)
	}
	return b
}

func (p *planner) setEffort() {
	p.search.Iterations = min(BaselineEffort*(1+len(p.merged.Problem.Tasks)), mostBaselineIterations)
}

// readyBaseline gives the function that makes the conventional plan, or keeps the old one if nothing that it depends on has changed.
// The districts' distances are measured at once, so that they owe nothing to the robust plan, which then shares them.
func (p *planner) readyBaseline(ctx context.Context) (draw func() (*study.Plan, error), err error) {
	inputs := p.BaselineInputs()
	if old := p.Study.Conventional; old != nil && old.Inputs == inputs {
		return func() (*study.Plan, error) { return old, nil }, nil
	}
	b, search := p.baselinePlanner("Following the council's routes"), (*planner).followRoutes
	if len(p.Study.Council.Traces) == 0 {
		b, search = p.baselinePlanner("Drawing the districts"), (*planner).drawDistricts
		b.solver = p.solver
		if err := b.muster(ctx, b.offer(0)); err != nil {
			return nil, err
		}
		b.setEffort()
		p.solver = b.solver
	}
	return func() (*study.Plan, error) {
		defer func() { p.done += baselineShare }()
		b.solver = cmp.Or(b.solver, p.solver)
		plan, err := search(b, ctx)
		if ctx.Err() == nil {
			if plan != nil {
				plan.Inputs = inputs
			}
			return plan, err
		}
		// The comparison is still wanted, but a plan made in haste is not kept for next time.
		b.search.Iterations, b.hurried, b.done = 0, true, 0
		return search(b, context.WithoutCancel(ctx))
	}, nil
}

func (p *planner) drawDistricts(ctx context.Context) (*study.Plan, error) {
	start, err := p.sizeFleet(ctx)
	var result solver.Result
	if err == nil {
		o := p.stage("", 0.9)
		if start != nil {
			o.Start = new(p.merged.Plan(start))
		}
		result, err = p.solver.Districts(ctx, o)
	}
	// Districts that break a limit are still a fair baseline, and Faults reports it.
	if limit, is := errors.AsType[*solver.InfeasibleError](err); is {
		result.Plan, err = limit.Plan, nil
	}
	if err != nil {
		return nil, err
	}
	plan := p.record(p.merged.Order(result.Plan), nil)
	plan.Districts = true
	return plan, nil
}
