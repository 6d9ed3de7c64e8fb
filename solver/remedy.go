package solver

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"gritplan/solver/carp"
	"gritplan/solver/internal/model"
	"gritplan/solver/internal/ruin"
	"gritplan/solver/internal/table"
)

// explain finds which limit binds and what would do, by easing one limit at a time and searching briefly.
func (r *run) explain(ctx context.Context, e *InfeasibleError) error {
	broken := func(kind carp.Kind) bool {
		return slices.ContainsFunc(e.Breaches, func(b carp.Breach) bool { return b.Kind == kind })
	}
	if e.Limit == 0 {
		e.Limit = r.bindingRule(ctx, e.Plan)
	}
	for _, kind := range []carp.Kind{carp.Overload, carp.Overtime, carp.Late} {
		if !broken(kind) && e.Limit != kind || broken(carp.NoPath) || broken(carp.Barred) {
			continue
		}
		enough := r.leastThatDoes(ctx, kind, e.Plan)
		if enough > 0 && e.Limit == 0 {
			e.Limit = kind
		}
		if kind == carp.Overload {
			e.Capacity = enough
		} else if (kind == carp.Late) == (e.Limit == carp.Late) {
			e.Time = enough
		}
	}
	if e.Limit == 0 {
		e.Limit = e.Breaches[0].Kind
	}
	if e.proven == nil || !e.proven.single {
		e.Trucks = r.fleetThatDoes(ctx, e.Plan)
	}
	if e.Tasks == nil {
		e.Tasks = e.culprits(r.problem)
	}
	return e
}

// probeBudget is small enough for a dozen probes to fit in what a failed search leaves.
func (r *run) probeBudget() model.Budget {
	const share = (1 - ruin.Patience) / 12
	budget := r.budget().Share(share)
	budget.Time = min(max(budget.Time, 10*time.Millisecond), 500*time.Millisecond)
	if budget.Iterations > 0 {
		budget.Iterations = min(max(budget.Iterations, 2000), 100_000)
	}
	return budget
}

// eased is a copy of the problem on the all-cold night, for changing.
func (r *run) eased() *carp.Problem {
	p, _ := forNight(r.problem, nil)
	return p
}

// probe looks briefly for a feasible plan of an eased problem.
func (r *run) probe(ctx context.Context, p *carp.Problem, tables *table.Set, start carp.Plan) (carp.Plan, bool) {
	scope := model.Scope{Tasks: r.scope.Tasks}
	if r.scope.Trucks != nil {
		scope.Trucks = slices.Concat(r.scope.Trucks, slices.Repeat([]bool{true}, len(p.Trucks)-len(r.scope.Trucks)))
	}
	m := model.New(p, tables, scope)
	if ctx.Err() != nil || boundsOn(m) != nil {
		return start, false
	}
	found := ruin.Search(ctx, ruin.Job{Model: m, Shape: m.NewShape(), Start: m.Import(start), Budget: r.probeBudget(), FirstFeasible: true})
	eased := run{problem: p, scope: scope}
	return m.NewGauge().Export(found.Plan), found.Score.Excess == 0 && eased.lockBound() == nil
}

// bindingRule says whether dropping the pins, or the bans on large trucks, would be enough; 0 if not.
func (r *run) bindingRule(ctx context.Context, start carp.Plan) carp.Kind {
	if p := r.eased(); slices.ContainsFunc(p.Tasks, func(t carp.Task) bool { return t.Pin > 0 }) && !r.tolerant {
		for i := range p.Tasks {
			p.Tasks[i].Pin = 0
		}
		if _, ok := r.probe(ctx, p, r.tables, start); ok {
			return carp.WrongTruck
		}
	}
	if p := r.eased(); r.tables.Large != r.tables.Small {
		for i := range p.Trucks {
			p.Trucks[i].Large = false
		}
		if _, ok := r.probe(ctx, p, r.tables, start); ok {
			return carp.Barred
		}
	}
	return 0
}

// raised is the problem with every limit of one kind raised to at least a level.
func (r *run) raised(kind carp.Kind, level int32) *carp.Problem {
	p := r.eased()
	if kind == carp.Overtime {
		p.Limit.Max = max(p.Limit.Max, level)
	}
	for i, t := range p.Trucks {
		if kind == carp.Overload {
			p.Trucks[i].Capacity = max(t.Capacity, level)
		}
	}
	for i, t := range p.Tasks {
		if kind == carp.Late && t.Deadline > 0 {
			p.Tasks[i].Deadline = max(t.Deadline, level)
		}
	}
	return p
}

// levels gives a level of one limit that does not do, and the level at which a plan would keep it.
func (r *run) levels(kind carp.Kind, plan carp.Plan) (broken, enough int64) {
	broken = math.MaxInt32
	for _, t := range r.problem.Trucks {
		if kind == carp.Overload {
			broken = min(broken, int64(t.Capacity))
		}
	}
	for _, b := range r.check(plan) {
		if b.Kind != kind {
			continue
		}
		var limit int32
		switch kind {
		case carp.Overload:
			limit = r.problem.Trucks[b.Truck].Capacity
		case carp.Late:
			limit = r.problem.Tasks[b.Task].Deadline
		default:
			limit = r.problem.Limit.Max
		}
		broken, enough = min(broken, int64(limit)), max(enough, int64(limit)+b.Excess)
	}
	return broken, min(enough, math.MaxInt32)
}

// leastThatDoes bisects for the level of one limit at which a plan exists; 0 if it finds none.
func (r *run) leastThatDoes(ctx context.Context, kind carp.Kind, start carp.Plan) int64 {
	low, high := r.levels(kind, start)
	plan, ok := r.probe(ctx, r.raised(kind, int32(high)), r.tables, start)
	if !ok {
		if plan, ok = r.probe(ctx, r.raised(kind, math.MaxInt32), r.tables, start); !ok {
			return 0
		}
		if low, high = r.levels(kind, plan); high == 0 {
			return 0
		}
	}
	for step := 0; step < 7 && high-low > max(1, high/100); step++ {
		middle := (low + high) / 2
		// Even a probe that fails leaves a better start for the next.
		if plan, ok = r.probe(ctx, r.raised(kind, int32(middle)), r.tables, plan); ok {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}

// fleetThatDoes adds copies of the trucks, largest first, until a plan exists; 0 if it finds none.
func (r *run) fleetThatDoes(ctx context.Context, start carp.Plan) int {
	originals := make([]int, len(r.problem.Trucks))
	for i := range originals {
		originals[i] = i
	}
	slices.SortStableFunc(originals, func(a, b int) int {
		return cmp.Compare(r.problem.Trucks[b].Capacity, r.problem.Trucks[a].Capacity)
	})
	does := func(extra int) bool {
		p, tables := r.eased(), *r.tables
		tables.Trucks = slices.Clone(tables.Trucks)
		for i := range extra {
			original := originals[i%len(originals)]
			truck := p.Trucks[original]
			truck.Locked = nil
			p.Trucks, tables.Trucks = append(p.Trucks, truck), append(tables.Trucks, tables.Trucks[original])
		}
		// A fresh start packs the trucks better than one made for far fewer.
		from := start
		if extra > 1 {
			from = carp.Plan{}
		}
		_, ok := r.probe(ctx, p, &tables, from)
		return ok
	}
	low, high := 0, 1
	for ; !does(high); low, high = high, 2*high {
		if high > min(len(r.problem.Tasks), 256) {
			return 0
		}
	}
	for high-low > 1 {
		if middle := (low + high) / 2; does(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return len(originals) + high
}
