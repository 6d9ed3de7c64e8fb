package solver

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gritplan/solver/carp"
	"gritplan/solver/internal/sample"
)

// underway scatters a problem's first trucks over its graph, with some of their salt spent.
func underway(p *carp.Problem, out int, seed uint64) (trucks []carp.Underway) {
	rng := rand.New(rand.NewPCG(seed, 7))
	for i := range out {
		p.Trucks[i].Start = carp.Node(rng.IntN(p.Graph.Nodes))
		trucks = append(trucks, carp.Underway{Truck: i, Salt: rng.Int32N(p.Trucks[i].Capacity + 1)})
	}
	return trucks
}

func TestReplanKeepsToEachTrucksSaltAndBringsAllHome(t *testing.T) {
	for seed := range uint64(36) {
		features := []sample.Feature{0, sample.Barns, sample.Barns | sample.TimeLimit | sample.Deadlines, sample.Fleet}[seed%4]
		p := sample.Problem(seed, 25, 4, features)
		if len(p.Barns) == 0 {
			p.Trucks = slices.Concat(p.Trucks, p.Trucks, p.Trucks)
		}
		out, split := underway(p, 4, seed), []Split{OptimalSplit, GreedySplit, DistanceSplit}[seed%3]
		got, err := Replan(t.Context(), p, out, split, Options{Iterations: 500, Threads: 1, Seed: seed})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		e, plan := carp.NewEvaluator(p.Resumed(out)), got.Plan.Resumed(p, out)
		breaches := e.Check(plan)
		grave := slices.ContainsFunc(breaches, func(b carp.Breach) bool { return b.Kind != carp.Overtime && b.Kind != carp.Late })
		if grave || got.Late != (len(breaches) > 0) || got.Cost != e.Cost(plan, nil) || got.Split != split {
			t.Fatalf("seed %d: %+v costs %d and breaks %v", seed, got, e.Cost(plan, nil), breaches)
		}
		if features == 0 && got.Cost > got.SplitCost {
			t.Errorf("seed %d: the search made %d of a split of %d", seed, got.Cost, got.SplitCost)
		}
	}
}

// lane is 1-2-3-4 with the depot at 1. One truck can serve all of it.
const lane = "CAPACITY : 9\nDEPOT : 1\n(1,2) cost 1 demand 3\n(2,3) cost 2 demand 3\n(3,4) cost 4 demand 3\n"

func interrupted(t *testing.T, what Interruption) (*Instance, []carp.Underway, error) {
	t.Helper()
	in, err := ReadCARPLIB(strings.NewReader(lane), "lane")
	if err != nil {
		t.Fatal(err)
	}
	rest, out, _, err := in.Interrupt(carp.Plan{Routes: []carp.Route{nil, {{Task: 0}, {Task: 1}, {Task: 2}}}}, what)
	return rest, out, err
}

func TestInterruptedBenchmarkCostsWhatIsLeft(t *testing.T) {
	// After a cost of 2 the truck finishes 2-3, and has salt for just the last edge.
	for name, c := range map[string]struct {
		what Interruption
		want int64
	}{
		"carry on":      {Interruption{After: 2}, 4 + 7},
		"not yet begun": {Interruption{}, 14},
		"only the way":  {Interruption{After: 7}, 7},
		"all home":      {Interruption{After: 99}, 0},
		"breakdown":     {Interruption{After: 2, Breakdowns: []int{1}}, 14},
		"more salt":     {Interruption{After: 2, MoreSalt: 0.5}, 3 + 14},
		"closed":        {Interruption{After: 2, Closed: [][2]int{{4, 3}}}, 3},
		"slow":          {Interruption{After: 2, Slow: [][2]int{{1, 2}}, SlowFactor: 5}, 4 + 11},
		"cold again":    {Interruption{After: 2, Cold: [][2]int{{1, 2}}}, 11 + 2},
	} {
		rest, out, err := interrupted(t, c.what)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := Replan(t.Context(), rest.Problem, out, "", Options{Iterations: 200, Threads: 1}); err != nil || got.Cost != c.want {
			t.Errorf("%s: got %d, %v; want %d", name, got.Cost, err, c.want)
		}
	}
}

func TestReplanExplainsWhatCannotBeDone(t *testing.T) {
	if _, _, err := interrupted(t, Interruption{Breakdowns: []int{2}, Closed: [][2]int{{1, 4}}}); err == nil ||
		!strings.Contains(err.Error(), "no route 2") || !strings.Contains(err.Error(), "vertices 1 and 4") {
		t.Errorf("got %v", err)
	}
	rest, out, _ := interrupted(t, Interruption{After: 2, Closed: [][2]int{{1, 2}}})
	o := Options{Iterations: 200, Threads: 1}
	_, err := Replan(t.Context(), rest.Problem, out, "", o)
	if limit, is := errors.AsType[*InfeasibleError](err); !is || limit.Limit != carp.NoPath {
		t.Errorf("a truck that is cut off gave %v", err)
	}
	if _, err := Replan(t.Context(), rest.Problem, out, "best", o); err == nil {
		t.Error("an unknown split was accepted")
	}
	if _, err := Replan(t.Context(), rest.Problem, []carp.Underway{{Salt: 10}}, "", o); err == nil {
		t.Error("a truck carries more than it holds")
	}
}

func TestPolicyAdvisesARoadOrAReload(t *testing.T) {
	rest, out, _ := interrupted(t, Interruption{After: 1})
	for _, c := range []struct {
		formula string
		salt    int32
		want    carp.Stop
	}{{"", 6, carp.Stop{}}, {"-CFH", 6, carp.Stop{Task: 1, Way: 1}}, {"", 2, carp.Stop{Task: carp.Reload}}} {
		out[0].Salt = c.salt
		if plan, err := (Policy{Formula: c.formula}).Advise(t.Context(), rest.Problem, out, 1); err != nil || !slices.Equal(plan.Routes[0], carp.Route{c.want}) {
			t.Errorf("%+v: got %v, %v", c, plan, err)
		}
	}
}

func TestStressTestScoresAPolicyBesideAPlan(t *testing.T) {
	rest, _, _ := interrupted(t, Interruption{})
	plan := carp.Plan{Routes: []carp.Route{{{Task: 0}}, {{Task: 1}, {Task: 2}}}}
	spreads, err := StressTest{Samples: 2, Policy: &Policy{}}.Run(t.Context(), rest.Problem, []carp.Plan{plan})
	if err != nil || len(spreads) != 2 || spreads[0].Costs[1] != 16 || spreads[1].Costs[1] != 14 {
		t.Errorf("got %+v, %v", spreads, err)
	}
}
