package model

import (
	"math"
	"slices"
	"testing"

	"gritplan/solver/carp"
	"gritplan/solver/internal/sample"
	"gritplan/solver/internal/table"
)

func build(t *testing.T, p *carp.Problem, scope Scope) *Model {
	t.Helper()
	tables, err := table.Build(t.Context(), p, 1)
	if err != nil {
		t.Fatal(err)
	}
	return New(p, tables, scope)
}

func TestNeighboursAreTheNearestInEitherDirection(t *testing.T) {
	m := build(t, sample.Problem(1, 150, 3, 0), Scope{})
	for a := range int32(len(m.Tasks)) {
		apart := func(b int32) int32 { return min(m.Apart(a, b), m.Apart(b, a)) }
		var want, got []int32
		for b := range int32(len(m.Tasks)) {
			if b != a {
				want = append(want, apart(b))
			}
		}
		slices.Sort(want)
		for _, b := range m.Near(a) {
			got = append(got, apart(b))
		}
		distinct := slices.Compact(slices.Sorted(slices.Values(m.Near(a))))
		if !slices.Equal(got, want[:neighbours]) || len(distinct) != neighbours {
			t.Fatalf("task %d: neighbours %v lie at %v, want %v", a, m.Near(a), got, want[:neighbours])
		}
	}
}

func TestNeighboursOnDemandAreAWholeListThatBeginsWithTheNearest(t *testing.T) {
	p := sample.Problem(1, 150, 3, 0)
	p.Graph.Nodes++
	island := carp.Node(p.Graph.Nodes - 1)
	p.Tasks[0].Ways = []carp.Way{{From: island, To: island}}
	tables, err := table.BuildOnDemand(t.Context(), p, 1)
	if err != nil {
		t.Fatal(err)
	}
	full, m := build(t, p, Scope{}), New(p, tables, Scope{})
	for a := range int32(len(m.Tasks)) {
		apart := func(b int32) int32 { return min(full.Apart(a, b), full.Apart(b, a)) }
		near := m.Near(a)
		distinct := slices.Compact(slices.Sorted(slices.Values(near)))
		if len(distinct) != neighbours || slices.Contains(near, a) || apart(near[0]) != apart(full.Near(a)[0]) {
			t.Fatalf("task %d: neighbours %v, and by a full table %v", a, near, full.Near(a))
		}
	}
}

func TestANightWeighsTheInverseOfItsBestCost(t *testing.T) {
	p := sample.Problem(1, 2, 1, 0)
	p.Nights = []carp.Night{{Demand: []int32{1, 0}}}
	m := build(t, p, Scope{Best: []int64{100, 400}})
	allCold, mild := float64(m.Weight(1)), float64(m.Weight(2))
	// One task is cold on both nights and the other on one; their mean weight is the unit.
	if math.Abs(mild/allCold-4) > 0.001 || math.Abs(allCold+mild/2-Unit) > 1 {
		t.Errorf("the weights are %v and %v", allCold, mild)
	}
}

func TestReloadsAreTheCheapestThatFit(t *testing.T) {
	for seed := range uint64(30) {
		p := sample.Problem(seed, 8, 1, sample.Barns)
		p.Barns = p.Barns[:1]
		m, e := build(t, p, Scope{}), carp.NewEvaluator(p)
		var route Route
		for _, task := range m.Tasks {
			route = append(route, task.First)
		}
		least := int64(math.MaxInt64)
		for reloads := range 1 << len(route) {
			var stops carp.Route
			for i, task := range m.Tasks {
				if reloads>>i&1 == 1 {
					stops = append(stops, carp.Stop{Task: carp.Reload})
				}
				stops = append(stops, carp.Stop{Task: task.ID})
			}
			if plan := (carp.Plan{Routes: []carp.Route{stops}}); len(e.Check(plan)) == 0 {
				least = min(least, e.Cost(plan, nil))
			}
		}
		if got := m.NewGauge().Measure(0, route); got.Cost != least || got.Overload != 0 {
			t.Errorf("seed %d: got %+v, and the least cost is %d", seed, got, least)
		}
	}
}
