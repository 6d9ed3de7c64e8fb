package solver

import (
	"context"
	"slices"
	"time"

	"gritplan/solver/carp"
	"gritplan/solver/internal/model"
	"gritplan/solver/internal/ruin"
	"gritplan/solver/internal/table"
)

const reportEvery = 100 * time.Millisecond

// A run is one call of the Solver: some searches that share a budget and a stream of progress.
type run struct {
	Options
	problem *carp.Problem
	tables  *table.Set
	scope   model.Scope
	// tolerant accepts a plan that breaks limits, so long as it can be driven.
	tolerant bool

	began, reported      time.Time
	iterations, searches int
	lockedCost           float64
	// alone holds the plans that estimateBest found for each night.
	alone []carp.Plan
}

func (s *Solver) newRun(p *carp.Problem, scope model.Scope, o Options) (*run, error) {
	o, err := o.complete(p)
	if err != nil {
		return nil, err
	}
	return &run{Options: o, problem: p, tables: s.tables, scope: scope, began: time.Now(), lockedCost: lockedCost(p)}, nil
}

func (r *run) model() *model.Model { return model.New(r.problem, r.tables, r.scope) }

// job sets up a search from the caller's start, if there is one.
func (r *run) job(m *model.Model) ruin.Job {
	job := ruin.Job{Model: m, Shape: m.NewShape(), Tolerant: r.tolerant}
	if r.Start != nil {
		job.Start = m.Import(*r.Start)
		kept := 0
		for _, route := range job.Start {
			kept += len(route)
		}
		job.Warm = !r.Rough && 2*kept > len(m.Tasks)
	}
	return job
}

// done is the share of the budget spent.
func (r *run) done() float64 {
	if r.Iterations > 0 {
		return float64(r.iterations) / float64(r.Iterations)
	}
	return float64(time.Since(r.began)) / float64(r.Time)
}

// budgetUntil is what may be spent before the given share of the whole is gone.
func (r *run) budgetUntil(share float64) model.Budget {
	r.searches++
	whole := r.budget()
	whole.Seed += uint64(r.searches) << 32
	return whole.Share(max(0, share-r.done()))
}

// search runs a job, with progress, until the given share of the budget is gone.
func (r *run) search(ctx context.Context, job ruin.Job, until float64) model.Outcome {
	job.Budget, job.Report = r.budgetUntil(until), r.reporter(job.Model, until)
	found := ruin.Search(ctx, job)
	r.iterations += found.Iterations
	return found
}

// reporter passes on the progress of a search that ends at the given share of the budget; nil if nobody listens.
func (r *run) reporter(m *model.Model, until float64) func(model.Outcome) {
	if r.Progress == nil {
		return nil
	}
	from, gauge := min(r.done(), 1), m.NewGauge()
	return func(best model.Outcome) {
		if time.Since(r.reported) < reportEvery {
			return
		}
		r.reported = time.Now()
		r.Progress(Progress{
			Done: from + best.Done*max(0, until-from), Plan: gauge.Export(best.Plan), Cost: gauge.MeanCost(best.Plan) + r.lockedCost,
			Feasible: best.Score.Excess == 0, Iterations: r.iterations + best.Iterations,
		})
	}
}

// finish turns the last search's outcome into a result or an error.
func (r *run) finish(ctx context.Context, m *model.Model, found model.Outcome) (Result, error) {
	gauge := m.NewGauge()
	result := Result{Plan: gauge.Export(found.Plan), Cost: gauge.MeanCost(found.Plan) + r.lockedCost, Iterations: r.iterations}
	if cost, ok := r.startWithReloads(); ok && (found.Score.Excess > 0 || cost < result.Cost && r.problem.Shape == carp.Shape{} && !r.WorstNight) {
		return Result{*r.Start, cost, r.iterations}, nil
	}
	if found.Score.Excess == 0 {
		return result, nil
	}
	breaches := r.check(result.Plan)
	if len(breaches) == 0 {
		return result, nil
	}
	if err := ctx.Err(); err != nil {
		return result, err
	}
	return result, r.explain(ctx, &InfeasibleError{Plan: result.Plan, Breaches: breaches})
}

// startWithReloads costs the caller's start if it is feasible and has barns to visit. The search
// places reloads in its own way, so only here can it be sure of doing no worse.
func (r *run) startWithReloads() (float64, bool) {
	if r.Start == nil || len(r.problem.Barns) == 0 || r.scope.Tasks != nil || r.scope.Trucks != nil || len(r.Start.Routes) != len(r.problem.Trucks) {
		return 0, false
	}
	return meanCost(r.problem, *r.Start), len(r.check(*r.Start)) == 0
}

// check lists the breaches that matter to this run.
func (r *run) check(plan carp.Plan) []carp.Breach {
	return slices.DeleteFunc(carp.NewEvaluator(r.problem).Check(plan), func(b carp.Breach) bool {
		return b.Kind == carp.Unserved && r.scope.Tasks != nil && !r.scope.Tasks[b.Task] || r.tolerant && b.Kind != carp.NoPath
	})
}

func meanCost(p *carp.Problem, plan carp.Plan) float64 {
	e := carp.NewEvaluator(p)
	sum := e.Cost(plan, nil)
	for _, night := range p.Nights {
		sum += e.Cost(plan, night.Demand)
	}
	return float64(sum) / float64(len(p.Nights)+1)
}

func lockedPlan(p *carp.Problem) carp.Plan {
	routes := make([]carp.Route, len(p.Trucks))
	for i, t := range p.Trucks {
		routes[i] = t.Locked
	}
	return carp.Plan{Routes: routes}
}

func lockedCost(p *carp.Problem) float64 { return meanCost(p, lockedPlan(p)) }
