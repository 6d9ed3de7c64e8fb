package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"gritplan/solver/carp"
	"gritplan/solver/internal/model"
	"gritplan/solver/internal/resplit"
	"gritplan/solver/internal/ruin"
)

// A Split is a way of sharing one order of the remaining tasks among the trucks.
type Split string

// The splits.
const (
	// OptimalSplit, the default, gives way to the greedy one if it runs out of time or memory.
	OptimalSplit Split = "optimal"
	GreedySplit  Split = "greedy"
	// DistanceSplit cuts at random, and is only a baseline.
	DistanceSplit Split = "distance"
)

// Replanned is a plan for the rest of a night. Its costs include every truck's return.
type Replanned struct {
	Plan carp.Plan
	Cost int64
	// Split is the one that was used, and SplitCost what its routes cost before the search.
	Split     Split
	SplitCost int64
	// Late says that the plan breaks the time limit or a deadline, as no plan was found that keeps them.
	Late bool
}

const (
	// splitShare is the most of the time that the optimal split may take.
	splitShare = 0.2
	// trialShare is the part of the search that each of two first plans gets to prove itself.
	trialShare = 0.15
)

// Replan plans the all-cold night of a problem in which some trucks are underway. The options'
// Start is what is left of the old plan: its routes, end to end and with any other tasks put in,
// are split among the trucks and then improved by search. The options' Time bounds it all,
// except that half is left for those two however long the distances take. Their Progress plans
// are for p.Resumed. Locks are ignored.
func Replan(ctx context.Context, p *carp.Problem, underway []carp.Underway, split Split, o Options) (Replanned, error) {
	began := time.Now()
	if split = cmp.Or(split, OptimalSplit); !slices.Contains([]Split{OptimalSplit, GreedySplit, DistanceSplit}, split) {
		return Replanned{}, fmt.Errorf("there is no split called %q. Choose %s, %s or %s", split, OptimalSplit, GreedySplit, DistanceSplit)
	}
	r, err := resume(ctx, p, underway, o)
	if err != nil {
		return Replanned{}, err
	}
	job := r.job(r.model())
	if len(job.Model.Tasks) == 0 {
		return Replanned{Plan: carp.Plan{Routes: make([]carp.Route, len(p.Trucks))}, Split: split}, nil
	}
	patched := ruin.Search(ctx, ruin.Job{Model: job.Model, Shape: job.Shape, Start: job.Start, Budget: model.Budget{Threads: 1, Iterations: 1, Seed: o.Seed}})
	r.began = time.Now().Add(-min(time.Since(began), r.Time/2))
	graph := resplit.New(job.Model, len(p.Tasks), slices.Concat(patched.Plan...))
	cut, split := r.split(ctx, graph, split)
	job.Start, job.Warm = graph.Plan(cut), split == OptimalSplit
	found := r.improve(ctx, job, patched)
	result, late, err := r.settle(ctx, job.Model, found)
	if limit, is := errors.AsType[*InfeasibleError](err); is {
		limit.Plan, limit.Breaches = withoutBeginnings(limit.Plan, p), nil
		limit.Tasks = slices.DeleteFunc(limit.Tasks, func(task int) bool { return task >= len(p.Tasks) })
	}
	if err != nil {
		return Replanned{}, err
	}
	cost := carp.NewEvaluator(r.problem).Cost(result.Plan, nil)
	return Replanned{withoutBeginnings(result.Plan, p), cost, split, cut.Cost, late}, nil
}

// resume sets up a run on the resumed problem.
func resume(ctx context.Context, p *carp.Problem, underway []carp.Underway, o Options) (*run, error) {
	o.Best = nil
	o, err := o.complete(p)
	if err = cmp.Or(err, validate(p), validateUnderway(p, underway)); err != nil {
		return nil, err
	}
	resumed := p.Resumed(underway)
	for i := range resumed.Trucks {
		resumed.Trucks[i].Locked = nil
	}
	start := cmp.Or(o.Start, &carp.Plan{}).Resumed(p, underway)
	o.Start = &start
	s, err := New(ctx, resumed, o.Threads)
	if err != nil {
		return nil, err
	}
	return s.newRun(resumed, model.Scope{}, o)
}

func validateUnderway(p *carp.Problem, underway []carp.Underway) error {
	seen := map[int]bool{}
	for _, u := range underway {
		if u.Truck < 0 || u.Truck >= len(p.Trucks) || seen[u.Truck] || u.Salt < 0 || u.Salt > p.Trucks[u.Truck].Capacity {
			return fmt.Errorf("truck %d does not exist, is underway twice, or carries less than nothing or more than it holds", u.Truck)
		}
		seen[u.Truck] = true
	}
	return nil
}

// split also says which split was made.
func (r *run) split(ctx context.Context, graph *resplit.Graph, split Split) (resplit.Split, Split) {
	switch split {
	case GreedySplit:
		return graph.Greedy(), split
	case DistanceSplit:
		return graph.Distance(rand.New(rand.NewPCG(r.Seed, 0))), split
	}
	if r.Iterations == 0 {
		var stop func()
		ctx, stop = context.WithTimeout(ctx, time.Duration(splitShare*float64(r.Time)))
		defer stop()
	}
	cut, optimal := graph.Optimal(ctx)
	if !optimal {
		split = GreedySplit
	}
	return cut, split
}

// improve searches from the job's start, and ends no worse than the patched old plan. A split
// looks only at cost, so where the Shape matters too, both plans get a short trial first.
func (r *run) improve(ctx context.Context, job ruin.Job, patched model.Outcome) model.Outcome {
	better := func(a, b model.Outcome) model.Outcome {
		if b.Score.Beats(a.Score) {
			return b
		}
		return a
	}
	if r.problem.Shape != (carp.Shape{}) {
		trial := trialShare * max(0, 1-r.done())
		fromSplit := r.search(ctx, job, r.done()+trial)
		job.Start, job.Warm = patched.Plan, true
		patched = better(r.search(ctx, job, r.done()+trial), fromSplit)
		job.Start = patched.Plan
	}
	return better(r.search(ctx, job, 1), patched)
}

// settle accepts a late plan, since the roads must be salted anyway. If the search has overloaded
// a truck to save time, it looks again with no regard to time.
func (r *run) settle(ctx context.Context, m *model.Model, found model.Outcome) (result Result, late bool, err error) {
	result.Plan = m.NewGauge().Export(found.Plan)
	breaches := r.check(result.Plan)
	untimely := func(b carp.Breach) bool { return b.Kind == carp.Overtime || b.Kind == carp.Late }
	if !slices.ContainsFunc(breaches, func(b carp.Breach) bool { return !untimely(b) }) {
		return result, len(breaches) > 0, nil
	}
	eased := *r
	eased.problem, eased.Start = r.eased(), &result.Plan
	eased.problem.Limit.Max = 0
	for i := range eased.problem.Tasks {
		eased.problem.Tasks[i].Deadline = 0
	}
	job := eased.job(eased.model())
	if err := eased.refute(ctx, job); err != nil {
		return Result{}, false, err
	}
	result, err = eased.finish(ctx, job.Model, eased.search(ctx, job, 1))
	return result, slices.ContainsFunc(r.check(result.Plan), untimely), err
}

// withoutBeginnings takes the stops for the trucks' work so far out of a plan of the resumed problem.
func withoutBeginnings(plan carp.Plan, p *carp.Problem) carp.Plan {
	routes := make([]carp.Route, len(plan.Routes))
	for i, route := range plan.Routes {
		routes[i] = slices.DeleteFunc(slices.Clone(route), func(s carp.Stop) bool { return int(s.Task) >= len(p.Tasks) })
	}
	return carp.Plan{Routes: routes}
}
