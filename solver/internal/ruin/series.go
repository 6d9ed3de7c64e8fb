package ruin

import (
	"math/rand/v2"
	"time"

	"gritplan/solver/internal/model"
)

// A cooled is the outcome of an anneal, with the plan and the fines that it ended on.
type cooled struct {
	model.Outcome
	latest model.Plan
	fines  []fine
}

// A series is some anneals that share the budget and the progress of one job.
type series struct {
	Job
	began time.Time
	rng   *rand.Rand
	best  model.Outcome
}

func newSeries(job Job) series {
	return series{Job: job, began: time.Now(), rng: rand.New(rand.NewPCG(job.Budget.Seed, 1<<32))}
}

func (s *series) spent() float64 { return s.Budget.Spent(s.began, s.best.Iterations) }

// next is the job with the next share of the budget, a seed of its own, and another start.
func (s *series) next(share float64, start model.Plan, heat float64) Job {
	job := s.Job
	job.Start, job.heat, job.Budget, job.Report = start, heat, s.Budget.Share(share), s.reporter(share)
	job.Budget.Seed = s.rng.Uint64()
	return job
}

// with is the series' outcome once a further search is counted in.
func (s *series) with(found model.Outcome) model.Outcome {
	if found.Iterations += s.best.Iterations; s.best.Plan != nil && !found.Score.Beats(s.best.Score) {
		found.Plan, found.Score = s.best.Plan, s.best.Score
	}
	return found
}

// reporter passes on the progress of a search that takes the next share of the budget.
func (s *series) reporter(share float64) func(model.Outcome) {
	if s.Report == nil {
		return nil
	}
	from := s.spent()
	return func(found model.Outcome) {
		found.Done = min(1, from+share*found.Done)
		s.Report(s.with(found))
	}
}
