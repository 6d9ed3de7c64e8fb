package ruin

import (
	"context"
	"slices"

	"gritplan/internal/work"
	"gritplan/solver/internal/model"
)

// An anneal divides the roads among the trucks early, and small moves cannot undo a bad division. So a budget that allows
// goes on many short anneals: founders from scratch, then children that take whole routes from two parents.
const (
	leastMembers, mostMembers = 4, 8
	// These are iterations for each task: the least budget that breeds, the least for a founder beyond leastMembers, and a child's.
	ample, founderEffort, childEffort = 900, 200, 100
	// Among many routes one bad division matters less, so breeding pays only on a greater budget.
	ampleForMany = 8000
	// The founders take one share of the budget, and a last anneal of the best plan another.
	foundingShare, lastShare = 0.45, 0.12
	// These shares of the usual heat leave something of a sketch, and most of a child or of the best plan.
	sketchHeat, bredHeat = 0.5, 0.25
	// kin is the difference within which two plans count as one, at the start.
	kin = 0.15
	// topSpeed is more iterations a second than a thread makes, and probeShare the part of a time budget that finds out how many it does.
	topSpeed, probeShare = 1e6, 0.01
)

// A population is bred within the budget of one job.
type population struct {
	series
	members []cooled
}

// founders is how many there is room for in so many iterations.
func (j Job) founders(iterations float64) int {
	each := iterations / float64(max(1, len(j.Model.Tasks)))
	if each < ample || each < ampleForMany && len(j.Model.Trucks) > ampleRoutes || sprawls(j.Model) || j.layers() {
		return 0
	}
	return min(mostMembers, max(leastMembers, int(foundingShare*each/founderEffort)))
}

// breeds leaves out a fitted shape, whose prices differ from plan to plan.
func (j Job) breeds() bool {
	most := float64(j.Budget.Iterations)
	if most == 0 {
		most = topSpeed * j.Budget.Time.Seconds() * float64(j.Budget.Threads)
	}
	return j.Most == 0 && !j.Warm && !j.FirstFeasible && !j.Shape.Fitted() && len(j.Model.Tasks) > 1 && j.founders(most) > 0
}

func breed(ctx context.Context, job Job) model.Outcome {
	p := &population{series: newSeries(job)}
	tasks, threads := float64(len(job.Model.Tasks)), job.Budget.Threads
	whole := float64(job.Budget.Iterations)
	if whole == 0 {
		p.raise(ctx, probeShare, slices.Repeat([]Job{{Start: job.Start}}, threads))
		whole = float64(p.best.Iterations) / p.spent()
	}
	heat := 1.0
	if size := job.founders(whole); size > 0 {
		size = (size + threads - 1) / threads * threads
		share := float64(threads) * foundingShare / float64(size)
		for len(p.members) < size && ctx.Err() == nil && (len(p.members) == 0 || p.best.Score.Excess == 0) {
			p.members = append(p.members, p.raise(ctx, share, p.founding())...)
		}
		// Limits that short anneals cannot meet need all that is left in one long one.
		if p.best.Score.Excess == 0 {
			share = min(0.1, float64(threads)*childEffort*tasks/whole)
			for p.spent()+share < 1-lastShare && ctx.Err() == nil {
				for _, child := range p.raise(ctx, share, p.mating()) {
					p.admit(child)
				}
			}
			heat = bredHeat
		}
	}
	last := p.next(1-p.spent(), p.best.Plan, heat)
	if last.Start == nil {
		last.Start = job.Start
	}
	return p.with(newSearch(last).run(ctx).Outcome)
}

// raise anneals a plan on each thread, for a share of the budget between them.
func (p *population) raise(ctx context.Context, share float64, jobs []Job) []cooled {
	for i := range jobs {
		j := &jobs[i]
		j.Model, j.Shape, j.Tolerant, j.Budget = p.Model, p.Shape, true, p.Budget.Share(share/float64(len(jobs)))
		j.Budget.Time, j.Budget.Threads, j.Budget.Seed = p.Budget.Share(share).Time, 1, p.rng.Uint64()
	}
	jobs[0].Report = p.reporter(share)
	raised := make([]cooled, len(jobs))
	work.Each(len(jobs), len(jobs), func(i int) {
		raised[i] = newSearch(jobs[i]).run(ctx)
	})
	for _, m := range raised {
		p.best = p.with(m.Outcome)
	}
	return raised
}

// founding gives a founder for each thread. Some have the caller's start, which may show how to meet the limits.
func (p *population) founding() []Job {
	jobs := make([]Job, p.Budget.Threads)
	for i := range jobs {
		switch n := len(p.members) + i; {
		case n > 0 && len(p.Sketches) > 0:
			jobs[i].Start, jobs[i].heat = p.Sketches[n%len(p.Sketches)], sketchHeat
		case n%2 == 0:
			jobs[i].Start = p.Start
		}
	}
	return jobs
}

func (p *population) mating() []Job {
	jobs := make([]Job, p.Budget.Threads)
	for i := range jobs {
		order := p.rng.Perm(len(p.members))
		if p.members[order[2]].Score.Beats(p.members[order[0]].Score) {
			order[0] = order[2]
		}
		mother, father := p.members[order[0]], p.members[order[1]]
		jobs[i] = Job{Start: cross(p.Model, mother.Plan, father.Plan, p.rng), heat: bredHeat, fines: mother.fines}
	}
	return jobs
}

// admit lets a child take the place of the member most like it, if they are close, and else of the worst.
// The circle of kin shrinks as the budget goes, so that the population settles only at the end.
func (p *population) admit(child cooled) {
	nearest, least, worst := 0, 1.0, 0
	for i, m := range p.members {
		if d := difference(p.Model, child.Plan, m.Plan); d < least {
			nearest, least = i, d
		}
		if p.members[worst].Score.Beats(m.Score) {
			worst = i
		}
	}
	if least <= kin*(1-p.spent()) {
		worst = nearest
	}
	if child.Score.Beats(p.members[worst].Score) {
		p.members[worst] = child
	}
}
