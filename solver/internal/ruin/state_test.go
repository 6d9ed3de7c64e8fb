package ruin

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gritplan/internal/fixture"
	"gritplan/solver/carp"
	"gritplan/solver/internal/model"
	"gritplan/solver/internal/sample"
	"gritplan/solver/internal/table"
)

// started gives a state that holds a first plan for the whole of a problem.
func started(p *carp.Problem, seed uint64, onDemand bool) *state {
	build := table.BuildFull
	if onDemand {
		build = table.BuildOnDemand
	}
	tables, err := build(context.Background(), p, 1)
	if err != nil {
		panic(err)
	}
	m := model.New(p, tables, model.Scope{})
	s := newSearch(Job{Model: m, Shape: m.NewShape(), Budget: model.Budget{Threads: 1, Seed: seed}})
	c, w := s.chains[0], s.workers[0]
	w.load(c.plan, w.own, nil, s.Shape, c.fines)
	return w
}

func (s *state) plan() model.Plan {
	plan := make(model.Plan, len(s.routes))
	for r := range plan {
		plan[r] = s.ways(nil, int32(r))
	}
	return plan
}

func drawState(t *rapid.T) *state {
	seed := rapid.Uint64().Draw(t, "seed")
	features := sample.Feature(rapid.UintRange(0, uint(sample.All)).Draw(t, "features"))
	return started(sample.Problem(seed, rapid.IntRange(2, 40).Draw(t, "tasks"), rapid.IntRange(1, 5).Draw(t, "trucks"), features), seed, rapid.Bool().Draw(t, "on demand"))
}

var lukewarm = spell{temperature: 5 * model.Unit, keeping: 0.3, ceiling: greatestFine, iterations: 2 * beat}

func TestRunningTotalsEqualFreshOnes(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		s := drawState(t)
		for range 4 {
			s.anneal(lukewarm)
			var price int64
			for r, ways := range s.plan() {
				kept, fresh := s.routes[r], s.measure(int32(r), ways)
				// The nights on which a truck goes out are kept only where they are used.
				kept.Cold = fresh.Cold
				if kept != fresh {
					t.Fatalf("route %d: kept %+v, afresh %+v", r, kept, fresh)
				}
				price += fresh.price
			}
			if price != s.price {
				t.Fatalf("the price is %d, and the routes' sum %d", s.price, price)
			}
		}
	})
}

func TestSearchAgreesWithTheEvaluator(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		s := drawState(t)
		s.anneal(lukewarm)
		p, plan := s.m.Problem, s.gauge.Export(s.plan())
		e := carp.NewEvaluator(p)
		breaches := e.Check(plan)
		for r, truck := range s.m.Trucks {
			rt, route := &s.routes[r], plan.Routes[truck.ID]
			if clean := !slices.ContainsFunc(breaches, func(b carp.Breach) bool { return b.Truck == truck.ID }); clean != s.feasible(rt) {
				t.Fatalf("route %d: the search has %+v, the evaluator %v", r, rt, breaches)
			}
			if rt.Cost >= table.Far {
				continue
			}
			travel, bit, drivable := s.m.Weight(1)*e.Drive(truck.ID, route, nil).Cost, 1, true
			for _, night := range p.Nights {
				if slices.ContainsFunc(s.m.Tasks, func(task model.Task) bool { return night.Demand[task.ID] > 0 }) {
					trip := e.Drive(truck.ID, route, night.Demand)
					travel, bit, drivable = travel+s.m.Weight(1<<bit)*trip.Cost, bit+1, drivable && !trip.Broken
				}
			}
			if drivable && travel != rt.Travel {
				t.Fatalf("route %d: the search's weighted travel is %d, the evaluator's %d", r, rt.Travel, travel)
			}
		}
		for _, b := range breaches {
			if b.Kind == carp.Unserved || b.Kind == carp.Repeated || b.Kind == carp.WrongTruck || b.Kind == carp.Unlocked {
				t.Fatalf("the search broke a rule that it must always keep: %+v", b)
			}
		}
	})
}

func TestRejectedMoveLeavesNoTrace(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		s := drawState(t)
		stops, routes := slices.Clone(s.stops), slices.Clone(s.routes)
		if s.ruinAndRecreate(math.MinInt64 / 4) {
			t.Fatal("a move was kept that cannot have gained so much")
		}
		if !slices.Equal(stops, s.stops) || !slices.Equal(routes, s.routes) {
			t.Fatal("undo did not restore the state")
		}
	})
}

func TestAnnealingDoesNotAllocate(t *testing.T) {
	for i, features := range []sample.Feature{0, 0, sample.Nights | sample.TimeLimit, sample.All, sample.All} {
		s := started(sample.Problem(1, 40, 4, features), 1, i%2 == 1)
		for range 50 { // lets the buffers reach their full size
			s.anneal(lukewarm)
		}
		if n := testing.AllocsPerRun(20, func() { s.anneal(lukewarm) }); n > 0 {
			t.Errorf("features %b: %v allocations a spell", features, n)
		}
	}
}

func BenchmarkIteration(b *testing.B) {
	for name, features := range map[string]sample.Feature{"plain": 0, "nights": sample.Nights, "everything": sample.All} {
		b.Run(name, func(b *testing.B) {
			s, sp := started(sample.Problem(1, 400, 10, features), 1, false), lukewarm
			sp.iterations = b.N
			b.ResetTimer()
			s.anneal(sp)
		})
	}
}
