package ruin

import (
	"context"
	"math"

	"gritplan/solver/carp"
	"gritplan/solver/internal/model"
)

// On a long route, moves of a few tasks settle the streets long before they settle which truck has which neighbourhood.
// So such a plan is annealed in rounds: first with whole stretches of its routes as the tasks, and then task by task.
const (
	// longRoute is the mean number of tasks from which that pays.
	longRoute = 70
	// The coarsest layer has so many stretches a route, and the next two are finer by a factor.
	stretchesARoute, finer        = 10, 1.7
	leastStretches, mostStretches = 100, 1500
	// The first anneal takes one share of the budget and the last another. Each round gives half of its own to either layer.
	roughingShare, polishingShare = 0.07, 0.2
	// These are iterations for each task: a round's, and the least that is worth measuring stretches for.
	roundEffort, leastEffort = 50, 3
	// These shares of the usual heat move stretches, mend the joins between them, and polish the best plan.
	coarseHeat, mendingHeat, polishingHeat = 0.5, 0.3, 0.5
)

// layers says that a job is large, and that stretches can be priced exactly for it: they hide which roads are cold, and have no shape.
func (j Job) layers() bool {
	return large(j.Model) && !j.Warm && !j.Model.Nightly && !j.Shape.Fitted() && j.Model.Problem.Shape == carp.Shape{}
}

func (s *search) longRoutes() bool { return len(s.Model.Tasks) >= longRoute*working(s.best.Plan) }

// cool anneals one plan: in layers if its routes are long, and else once.
func cool(ctx context.Context, job Job) model.Outcome {
	s := newSearch(job)
	if !job.layers() || !s.longRoutes() {
		return s.run(ctx).Outcome
	}
	l := layers{series: newSeries(job), last: cooled{Outcome: s.best, latest: s.best.Plan}}
	l.Tolerant, l.best = true, s.best
	l.fine(ctx, roughingShare, s.best.Plan, 1)
	effort := (1 - roughingShare - polishingShare) * float64(l.best.Iterations) / l.spent() / float64(len(job.Model.Tasks))
	rounds := max(3, int(effort/roundEffort))
	for round := 0; round < rounds && effort >= leastEffort && !l.over(ctx); round++ {
		share := (1 - polishingShare - l.spent()) / float64(rounds-round)
		stretches := float64(max(leastStretches, stretchesARoute*working(l.best.Plan))) * math.Pow(finer, float64(round%3))
		l.fine(ctx, share/2, l.coarse(ctx, share/2, min(int(stretches), mostStretches)), mendingHeat)
	}
	// By now a search for a feasible plan has had its Patience.
	if !l.over(ctx) && (job.Tolerant || l.best.Score.Excess == 0 || effort < leastEffort) {
		l.fine(ctx, 1-l.spent(), l.start(), polishingHeat)
	}
	return l.best
}

// layers is a series in which each anneal has the fines that the last came to.
type layers struct {
	series
	last cooled
}

func (l *layers) over(ctx context.Context) bool {
	return ctx.Err() != nil || l.spent() >= 1 || l.FirstFeasible && l.best.Score.Excess == 0
}

// start is the best plan if that keeps the limits. Until then it is the latest, whose routes have had longest to shorten.
func (l *layers) start() model.Plan {
	if l.best.Score.Excess > 0 {
		return l.last.latest
	}
	return l.best.Plan
}

func (l *layers) fine(ctx context.Context, share float64, start model.Plan, heat float64) {
	job := l.next(share, start, heat)
	job.fines = l.last.fines
	l.last = newSearch(job).run(ctx)
	l.best = l.with(l.last.Outcome)
}

// coarse gives the plan that an anneal of stretches ends with. It may be worse than the start until its joins are mended.
func (l *layers) coarse(ctx context.Context, share float64, stretches int) model.Plan {
	c, err := l.Model.Coarsen(ctx, l.start(), stretches, l.Budget.Threads, l.rng)
	if err != nil {
		// The search has been stopped.
		return l.start()
	}
	job := l.next(share, c.Start, coarseHeat)
	job.Model, job.Shape, job.fines, job.FirstFeasible = c.Model, c.NewShape(), l.last.fines, false
	if report := job.Report; report != nil {
		job.Report = func(so model.Outcome) {
			so.Plan, so.Score = l.best.Plan, l.best.Score
			report(so)
		}
	}
	found := newSearch(job).run(ctx)
	l.best.Iterations, l.last.fines = l.best.Iterations+found.Iterations, found.fines
	return c.Refine(found.latest)
}
