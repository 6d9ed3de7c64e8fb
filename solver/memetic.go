package solver

import (
	"context"

	"gritplan/solver/internal/memetic"
	"gritplan/solver/internal/model"
)

// breed solves by the memetic algorithm. Ruin and recreate finds each night's best plan for it
// and, should it meet no feasible plan in half the time, a first one.
func (r *run) breed(ctx context.Context) (Result, error) {
	const nightsShare, patience = 0.25, 0.5
	r.scope.Best = r.Best
	job := r.job(r.model())
	if err := r.refute(ctx, job); err != nil {
		return Result{}, err
	}
	m := job.Model
	var seeds []model.Plan
	if r.Start != nil {
		seeds = append(seeds, m.Import(*r.Start))
	}
	if len(r.problem.Nights) > 0 {
		if best := r.estimateBest(ctx, nightsShare); r.Best == nil {
			r.scope.Best = best
		}
		for _, plan := range r.alone {
			seeds = append(seeds, m.Import(plan))
		}
	}
	evolve := func(patience float64) model.Outcome {
		found := memetic.Search(ctx, memetic.Job{
			Model: m, Budget: r.budgetUntil(1), Best: r.scope.Best, Seeds: seeds,
			Interval: memetic.Interval, Patience: patience, Report: r.reporter(m, 1),
		})
		r.iterations += found.Iterations
		return found
	}
	found := evolve(patience)
	if found.Score.Excess > 0 && ctx.Err() == nil {
		job.Start, job.Warm, job.FirstFeasible = found.Plan, false, true
		if found = r.search(ctx, job, 1); found.Score.Excess == 0 {
			seeds = []model.Plan{found.Plan}
			found = evolve(0)
		}
	}
	return r.finish(ctx, m, found)
}
