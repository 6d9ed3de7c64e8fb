// Package ruin searches by ruin and recreate with annealing: Christiaens and Vanden Berghe's string
// removals, mixed with moves that splice routes, over all nights at once.
//
// The search runs in spells. For each, the routes are cut afresh into groups that threads improve
// apart, so that their gains add up. Threads beyond the groups run rival chains.
//
// A budget that is ample for the problem goes on breeding a small population of such plans first. A large problem with
// long routes is annealed in layers instead.
package ruin

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"gritplan/internal/work"
	"gritplan/solver/internal/model"
)

// Patience is the share of its budget after which a search that has met no feasible plan gives up.
const Patience = 0.8

// A Job is one search.
type Job struct {
	Model  *model.Model
	Shape  *model.Shape
	Budget model.Budget
	// Start may be nil, or lack tasks.
	Start model.Plan
	// Sketches are parts of plans, from which a population may grow its founders.
	Sketches []model.Plan
	// Warm says that Start is good, and is to be refined and not melted.
	Warm bool
	// FirstFeasible stops the search as soon as a plan meets the limits.
	FirstFeasible bool
	// Most, unless 0, is the most trucks that may go out. Start must keep to it, with every pinned task.
	Most int
	// Tolerant says that a plan is of use even if it breaks limits, so the search never gives up.
	Tolerant bool
	// Report, if set, is called with the first plan and after each spell.
	Report func(model.Outcome)

	// heat, unless 0, multiplies the first temperature, and fines, if set, are those to begin with.
	heat  float64
	fines []fine
}

// large says that a problem has too many tasks for their distances to stay in the processor's cache.
func large(m *model.Model) bool { return len(m.Tasks) > 1000 }

// sprawls says that it has many trucks too, and does best with a cool anneal in groups.
func sprawls(m *model.Model) bool { return large(m) && len(m.Trucks) > ampleRoutes }

// A chain is one plan being annealed.
type chain struct {
	plan  model.Plan
	fines []fine
	// record is plan with each group's best feasible routes of the last spell in place of its last ones.
	record model.Plan
}

func newChain(plan model.Plan, fines []fine) *chain {
	return &chain{slices.Clone(plan), slices.Clone(fines), slices.Clone(plan)}
}

type search struct {
	Job
	began   time.Time
	rng     *rand.Rand
	gauge   *model.Gauge
	workers []*state
	chains  []*chain
	best    model.Outcome
}

// Search returns the best plan found within the budget or before ctx ends. If none meets the
// limits, that is the one that breaks them least. The model must have a truck if it has a task.
func Search(ctx context.Context, job Job) model.Outcome {
	if job.breeds() {
		return breed(ctx, job)
	}
	return cool(ctx, job)
}

// run cools the plan, once.
func (s *search) run(ctx context.Context) cooled {
	for s.report(); s.best.Done < 1 && ctx.Err() == nil && len(s.Model.Tasks) > 0; s.report() {
		if feasible := s.best.Score.Excess == 0; feasible && s.FirstFeasible || !feasible && s.best.Done > Patience && !s.Tolerant {
			break
		}
		s.runSpell()
	}
	return cooled{s.best, s.chains[0].record, s.chains[0].fines}
}

func newSearch(job Job) *search {
	s := &search{Job: job, began: time.Now(), rng: rand.New(rand.NewPCG(job.Budget.Seed, 0)), gauge: job.Model.NewGauge()}
	for i := range job.Budget.Threads {
		s.workers = append(s.workers, newState(job.Model, job.Budget.Seed, uint64(i+1)))
	}
	s.begin()
	return s
}

// begin completes the start, with fines high enough to keep the limits where that is easy.
func (s *search) begin() {
	m, w := s.Model, s.workers[0]
	plan := make(model.Plan, len(m.Trucks))
	copy(plan, s.Start)
	open, _ := s.fleet(plan)
	w.load(plan, open, nil, s.Shape, slices.Repeat([]fine{typicalFine(m, greatestFine)}, len(plan)))
	w.complete()
	for _, r := range open {
		plan[r] = w.ways(nil, r)
	}
	s.best = model.Outcome{Plan: plan, Score: s.gauge.Score(plan, s.Shape)}
	if s.fines == nil {
		s.fines = slices.Repeat([]fine{typicalFine(m, firstFine)}, len(plan))
	}
	s.chains = []*chain{newChain(plan, s.fines)}
}

func (s *search) report() {
	if s.Report != nil {
		s.Report(s.best)
	}
}

// regroup cuts the work afresh, with as many chains as it takes to give every thread a group.
func (s *search) regroup() (groups []group) {
	first := s.chains[0]
	n := groupCount(s.Model, first.plan, len(s.workers))
	chains := max(1, len(s.workers)/n)
	for len(s.chains) < chains {
		s.chains = append(s.chains, newChain(first.plan, first.fines))
	}
	s.chains = s.chains[:chains]
	for _, c := range s.chains {
		groups = append(groups, s.divide(c, n)...)
	}
	return groups
}

func (s *search) runSpell() {
	groups := s.regroup()
	sp, length := s.nextSpell()
	iterations := make([]int, len(s.workers))
	work.Each(len(s.workers), len(s.workers), func(i int) {
		var mine []group
		for j := i; j < len(groups); j += len(s.workers) {
			mine = append(mine, groups[j])
		}
		iterations[i] = s.workers[i].improve(mine, s.Shape, sp, length)
	})
	for _, n := range iterations {
		s.best.Iterations += n
	}
	s.takeStock()
}

// improve shares a spell among groups by their size, and writes the results to their chains.
func (s *state) improve(groups []group, shape *model.Shape, sp spell, length time.Duration) (iterations int) {
	tasks := 1
	for _, g := range groups {
		tasks += g.tasks
	}
	sp.deadline = time.Now()
	for _, g := range groups {
		share := float64(g.tasks) / float64(tasks)
		sp.deadline = sp.deadline.Add(time.Duration(share * float64(length)))
		part := sp
		part.iterations = int(math.Ceil(share * float64(sp.iterations)))
		s.load(g.chain.plan, g.routes, g.reserve, shape, g.chain.fines)
		iterations += s.anneal(part)
		s.handBack(g.chain, sp)
	}
	return iterations
}

// handBack writes the thread's routes to their chain. If it can, it hands back feasible ones:
// among many groups some would always be over a limit, and the whole plan never feasible.
func (s *state) handBack(c *chain, sp spell) {
	if !s.latest.found() {
		s.adaptFines(1, 3*finePace, sp.ceiling)
	}
	for _, r := range slices.Concat(s.own, s.reserve) {
		switch {
		case s.latest.found():
			c.plan[r], c.record[r] = slices.Clone(s.latest.routes[r]), slices.Clone(s.best.routes[r])
		case s.best.found():
			c.plan[r] = slices.Clone(s.best.routes[r])
			c.record[r] = c.plan[r]
		default:
			c.plan[r] = s.ways(nil, r)
			c.record[r] = c.plan[r]
		}
	}
}
