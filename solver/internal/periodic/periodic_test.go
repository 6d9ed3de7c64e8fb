package periodic

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"gritplan/internal/fixture"
	"gritplan/solver/carp"
	"gritplan/solver/internal/model"
	"gritplan/solver/internal/sample"
	"gritplan/solver/internal/table"
)

// Figure 2 prints Thursday as 7 3 1 2. By the paper's own Algorithm 1, the father's Wednesday visit
// to task 1 moves to Thursday before task 3 is reached, which gives 7 1 3 2. All else is as printed.
func TestELOXOnThePapersExample(t *testing.T) {
	const mon, tue, wed, thu carp.Days = 1, 2, 4, 8
	p := &Problem{Model: &model.Model{Tasks: make([]model.Task, 9)}, week: carp.Week{Length: 4}, combinations: [][]carp.Days{
		1: {mon | wed | thu, tue | wed | thu}, 2: {mon | wed, tue | thu}, 3: {mon, thu}, 4: {mon}, 5: {mon, tue},
		6: {tue | wed | thu, mon | tue | thu, mon | tue | wed}, 7: {tue | thu, mon | wed}, 8: {tue, thu},
	}}
	for task := range int32(9) {
		p.Ways = append(p.Ways, model.Way{Task: task})
	}
	mother := &Plan{tours: []model.Route{{1, 2, 3, 4}, {5, 6, 7}, {1, 2, 6}, {1, 6, 7, 8}}}
	father := &Plan{tours: []model.Route{{7, 6, 5, 4}, {8, 6, 2, 1}, {7, 1}, {3, 6, 1, 2}}}
	want := []model.Route{{6, 4}, {5, 6, 7, 8, 2, 1}, {1, 6}, {7, 1, 3, 2}}
	if got := p.elox(mother, father, 4, 7).tours; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// bestCuts tries every way of cutting a tour, and gives the least cost for each number of trips.
func bestCuts(p *Problem, tour model.Route) map[int]int64 {
	least, gauge := map[int]int64{}, p.NewGauge()
	var cut func(rest model.Route, trips int, cost int64)
	cut = func(rest model.Route, trips int, cost int64) {
		if known, seen := least[trips]; len(rest) == 0 && (!seen || cost < known) {
			least[trips] = cost
		}
		for end := 1; end <= len(rest); end++ {
			if t := gauge.Measure(0, rest[:end]); t.Overload == 0 {
				cut(rest[end:], trips+1, cost+t.Cost)
			}
		}
	}
	cut(tour, 0, 0)
	return least
}

func TestTheSplitIsOptimalForTheFleetAndThenTheCost(t *testing.T) {
	fixture.Check(t, func(rt *rapid.T) {
		seed := rapid.Uint64().Draw(rt, "seed")
		problem := sample.Problem(seed, rapid.IntRange(1, 10).Draw(rt, "tasks"), 3, 0)
		week := carp.Week{Length: 2, Trucks: rapid.IntRange(0, 4).Draw(rt, "trucks")}
		for range problem.Tasks {
			week.Combinations = append(week.Combinations, []carp.Days{1, 2})
		}
		tables, err := table.Build(t.Context(), problem, 1)
		if err != nil {
			rt.Fatal(err)
		}
		p, _ := New(problem, tables, week)
		c := p.evaluate(p.random(rand.New(rand.NewPCG(seed, 0))))
		best := &Plan{extra: len(problem.Tasks) + 1}
		for tripsA, costA := range bestCuts(p, c.tours[0]) {
			for tripsB, costB := range bestCuts(p, c.tours[1]) {
				best = better(best, &Plan{extra: max(0, max(tripsA, tripsB)-week.Trucks), Cost: costA + costB})
			}
		}
		if compare(c, best) != 0 {
			rt.Fatalf("got %d extra trucks and %d, want %d and %d", c.extra, c.Cost, best.extra, best.Cost)
		}
		if improved := p.improve(c); compare(improved, c) > 0 && improved.Trucks >= c.Trucks {
			rt.Fatalf("the local search went from %d to %d", c.Cost, improved.Cost)
		}
	})
}
