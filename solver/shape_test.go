package solver

import (
	"math"
	"slices"
	"testing"

	"gritplan/solver/carp"
)

// scatter sums, over the routes of a town, the blocks between each pair of a route's roads.
func scatter(p *carp.Problem, plan carp.Plan) (sum int) {
	side := int(math.Sqrt(float64(p.Graph.Nodes)))
	for _, route := range plan.Routes {
		for _, a := range route {
			for _, b := range route {
				u, v := int(p.Tasks[a.Task].Ways[0].From), int(p.Tasks[b.Task].Ways[0].From)
				sum += max(u/side-v/side, v/side-u/side) + max(u%side-v%side, v%side-u%side)
			}
		}
	}
	return sum
}

func TestCompactGathersEachRoutesRoads(t *testing.T) {
	p := town(8, 4, 300)
	free := scatter(p, mustSolve(t, p, brief).Plan)
	p.Shape.Compact = 1
	if compact := scatter(p, mustSolve(t, p, brief).Plan); compact*10 > free*9 {
		t.Errorf("scatter is %d with the option and %d without", compact, free)
	}
}

func TestEvenLevelsTheTimes(t *testing.T) {
	p := town(6, 3, 280) // 600 of salt: the shortest plan has two full loads and a small one
	spread := func() int64 {
		var times []int64
		for truck, route := range mustSolve(t, p, brief).Plan.Routes {
			trip := carp.NewEvaluator(p).Drive(truck, route, nil)
			times = append(times, trip.Time-trip.Home.Time)
		}
		return slices.Max(times) - slices.Min(times)
	}
	free := spread()
	p.Shape.Even = 1
	if even := spread(); even > 30 || even*2 > free {
		t.Errorf("times differ by %d with the option and %d without", even, free)
	}
}

func TestFamiliarKeepsRoadsWithTheirTrucks(t *testing.T) {
	p := town(6, 3, 220)
	for i := range p.Tasks {
		p.Tasks[i].Home = int32(1 + i/20)
	}
	moved := func() (n int) {
		for truck, route := range mustSolve(t, p, brief).Plan.Routes {
			for _, stop := range route {
				if int(p.Tasks[stop.Task].Home) != truck+1 {
					n++
				}
			}
		}
		return n
	}
	free := moved()
	p.Shape.Familiar = 1
	if kept := moved(); kept > 10 || kept*2 > free {
		t.Errorf("%d roads moved with the option and %d without", kept, free)
	}
}

func TestDistrictsAreFewEvenAndCompact(t *testing.T) {
	p := town(8, 7, 320) // 1,120 of salt fits four trucks
	r, err := mustNew(t, p).Districts(t.Context(), Options{Iterations: 10000, Threads: 1})
	mustBeSound(t, p, r, err)
	for _, route := range r.Plan.Routes {
		if n := len(route); n > 0 && (n < 25 || n > 31) {
			t.Errorf("a district has %d roads, and an even share is 28", n)
		}
	}
	shortest := mustSolve(t, p, brief)
	if trucksOut(r.Plan) != 4 || scatter(p, r.Plan) >= scatter(p, shortest.Plan) || r.Cost > 1.2*shortest.Cost {
		t.Errorf("%d districts, scatter %d, cost %v; the shortest plan has %d and %v",
			trucksOut(r.Plan), scatter(p, r.Plan), r.Cost, scatter(p, shortest.Plan), shortest.Cost)
	}
}

func TestFewestPrefersOneLargeTruckToShorterRoutes(t *testing.T) {
	p := town(4, 5, 70) // 240 of salt
	p.Trucks[3].Capacity = 180
	r, err := mustNew(t, p).Fewest(t.Context(), brief)
	mustBeSound(t, p, r, err)
	if n := trucksOut(r.Plan); n != 2 {
		t.Errorf("%d trucks go out, and the large one with one other is enough", n)
	}
}

func TestReorderKeepsTheTrucksTasksWhateverTheLimits(t *testing.T) {
	p := town(3, 2, 10)
	p.Limit.Max = 1
	// Truck 1 has the four roads of the block at the depot, out of order.
	given := carp.Plan{Routes: []carp.Route{nil, {{Task: 5}, {Task: 0}, {Task: 1}, {Task: 3}}}}
	r, err := mustNew(t, p).Reorder(t.Context(), given, brief)
	if err != nil || r.Cost != 40 || len(r.Plan.Routes[0]) != 0 || len(r.Plan.Routes[1]) != 4 {
		t.Errorf("got %+v, %v; want once round the block", r, err)
	}
}

// On a line of ten roads the two end trucks are cheapest, but only the middle one can do all ten in time.
func TestFewestMovesTheLastRouteToTheOnlyDepotThatWillDo(t *testing.T) {
	p := &carp.Problem{Graph: carp.Graph{Nodes: 11}, Limit: carp.TimeLimit{Max: 20, ToReturn: true}}
	for i := range carp.Node(10) {
		p.Graph.Edges = append(p.Graph.Edges, carp.Edge{From: i, To: i + 1, Cost: 1, Time: 1}, carp.Edge{From: i + 1, To: i, Cost: 1, Time: 1})
		p.Tasks = append(p.Tasks, carp.Task{Demand: 1, Ways: []carp.Way{{From: i, To: i + 1, Cost: 1, Time: 1}, {From: i + 1, To: i, Cost: 1, Time: 1}}})
	}
	// The end depots lie a little off the line.
	p.Graph.Nodes += 2
	for i, end := range []carp.Node{0, 10} {
		depot := carp.Node(11 + i)
		p.Graph.Edges = append(p.Graph.Edges, carp.Edge{From: depot, To: end, Time: 1}, carp.Edge{From: end, To: depot, Time: 1})
	}
	p.Trucks = []carp.Truck{{Start: 11, End: 11, Capacity: 10}, {Start: 12, End: 12, Capacity: 10}, {Start: 5, End: 5, Capacity: 10, Cost: 3}}
	r, err := mustNew(t, p).Fewest(t.Context(), brief)
	if err != nil || !slices.Equal(working(r.Plan), []bool{false, false, true}) {
		t.Errorf("the plan is %v, with the error %v", r.Plan, err)
	}
}
