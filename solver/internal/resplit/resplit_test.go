package resplit

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gritplan/solver/carp"
	"gritplan/solver/internal/model"
	"gritplan/solver/internal/sample"
	"gritplan/solver/internal/table"
)

// A night is a random problem whose first trucks are out, and a random tour of its tasks.
type night struct {
	*Graph
	problem  *carp.Problem
	underway []carp.Underway
	stops    carp.Route
}

func randomNight(t testing.TB, seed uint64, tasks, out int) night {
	t.Helper()
	rng := rand.New(rand.NewPCG(seed, 0))
	n := night{problem: sample.Problem(seed, tasks, out+2, 0)}
	p := n.problem
	p.Trucks = slices.Repeat(p.Trucks[:1], out+tasks)
	for i := range out {
		p.Trucks[i].Start = carp.Node(rng.IntN(p.Graph.Nodes))
		n.underway = append(n.underway, carp.Underway{Truck: i, Salt: rng.Int32N(p.Trucks[i].Capacity + 1)})
	}
	for _, task := range rng.Perm(tasks) {
		n.stops = append(n.stops, carp.Stop{Task: int32(task), Way: int32(rng.IntN(len(p.Tasks[task].Ways)))})
	}
	resumed := p.Resumed(n.underway)
	tables, err := table.Build(context.Background(), resumed, 1)
	if err != nil {
		t.Fatal(err)
	}
	m := model.New(resumed, tables, model.Scope{})
	n.Graph = New(m, tasks, m.Import(carp.Plan{Routes: []carp.Route{n.stops}})[0])
	return n
}

// bruteForce has the evaluator judge every way of cutting the tour and handing out its pieces.
func (n night) bruteForce() int64 {
	e, routes, least := carp.NewEvaluator(n.model.Problem), make([]carp.Route, len(n.problem.Trucks)), int64(math.MaxInt64)
	var deal func(from, fresh int)
	deal = func(from, fresh int) {
		if from == len(n.stops) {
			if plan := (carp.Plan{Routes: routes}).Resumed(n.problem, n.underway); e.Cost(plan, nil) < least && len(e.Check(plan)) == 0 {
				least = e.Cost(plan, nil)
			}
			return
		}
		for to := from + 1; to <= len(n.stops); to++ {
			for truck := range fresh + 1 {
				if routes[truck] == nil {
					routes[truck] = n.stops[from:to]
					deal(to, max(fresh, truck+1))
					routes[truck] = nil
				}
			}
		}
	}
	deal(0, len(n.underway))
	return least
}

func TestOptimalSplitEqualsBruteForce(t *testing.T) {
	for seed := range uint64(120) {
		n := randomNight(t, seed, 2+int(seed%5), int(seed/5%4))
		if got, proven := n.Optimal(t.Context()); !proven || got.Cost != n.bruteForce() {
			t.Fatalf("seed %d: the split costs %d (proven: %v), and brute force finds %d", seed, got.Cost, proven, n.bruteForce())
		}
	}
}

// everyState needs no heuristic: it fills in the cost of every node with every set of trucks.
func (g *Graph) everyState() int64 {
	least := make([][]int64, len(g.tour)+1)
	least[len(g.tour)] = make([]int64, 1<<g.out)
	for at := len(g.tour) - 1; at >= 0; at-- {
		least[at] = slices.Repeat([]int64{math.MaxInt64}, 1<<g.out)
		for used := range uint64(1) << g.out {
			for k, v := range g.vehicles {
				for to := at + 1; to <= v.reach[at] && used&g.bit(k) == 0; to++ {
					least[at][used] = min(least[at][used], v.head[at]+v.tail[to]+least[to][used|g.bit(k)])
				}
			}
		}
	}
	return least[0][0] + g.split(nil).Cost
}

func TestHeuristicLosesNothingAtThePapersLargestSize(t *testing.T) {
	n := randomNight(t, 1, 86, 13)
	want := n.everyState()
	if got, proven := n.Optimal(t.Context()); !proven || got.Cost != want {
		t.Errorf("the split costs %d (proven: %v), want %d", got.Cost, proven, want)
	}
}

func TestEverySplitIsAPlanThatCostsWhatItSays(t *testing.T) {
	for seed := range uint64(60) {
		n := randomNight(t, seed, 3+int(seed%25), int(seed%7))
		e := carp.NewEvaluator(n.model.Problem)
		optimal, _ := n.Optimal(t.Context())
		for name, s := range map[string]Split{"optimal": optimal, "greedy": n.Greedy(), "distance": n.Distance(rand.New(rand.NewPCG(seed, 0)))} {
			plan := n.model.NewGauge().Export(n.Plan(s))
			if breaches := e.Check(plan); len(breaches) > 0 || e.Cost(plan, nil) != s.Cost || s.Cost < optimal.Cost {
				t.Fatalf("seed %d: the %s split says %d, costs %d, and breaks %v; the optimal one says %d", seed, name, s.Cost, e.Cost(plan, nil), breaches, optimal.Cost)
			}
		}
	}
}

func TestGreedySplitTakesTheLeastCostForItsSalt(t *testing.T) {
	// The truck that is out can serve the first task for 3 or both for 8; from the depot they cost 4, and 7 together.
	g := &Graph{tour: model.Route{0, 1}, salt: []int64{0, 1, 2}, out: 1, vehicles: []vehicle{
		{head: []int64{0, 0}, tail: []int64{0, 3, 8}, reach: []int{2, 2}},
		{head: []int64{0, -1}, tail: []int64{0, 4, 7}, reach: []int{2, 2}},
	}}
	if got, want := g.Greedy().edges, []edge{{0, 0, 1}, {1, 1, 2}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOptimalSplitGivesWayWhenStopped(t *testing.T) {
	n := randomNight(t, 1, 30, 5)
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if got, proven := n.Optimal(ctx); proven || got.Cost != n.Greedy().Cost {
		t.Errorf("got %d (proven: %v), want the greedy split's %d", got.Cost, proven, n.Greedy().Cost)
	}
}

func BenchmarkOptimal86Tasks13Out(b *testing.B) {
	n := randomNight(b, 1, 86, 13)
	for b.Loop() {
		n.Optimal(b.Context())
	}
}
