package carp

import (
	"reflect"
	"slices"
	"testing"
)

// street is 0 - 1 - 2 - 3 with the depot and a barn at 0. Each road costs 10 and takes 1 to
// travel or 5 to salt, and is a task that needs 4.
func street() *Problem {
	p := &Problem{Graph: Graph{Nodes: 4}, Trucks: []Truck{{Capacity: 12}, {Capacity: 12}}, Barns: []Site{{Time: 100}}}
	for v := range Node(3) {
		p.Graph.Edges = append(p.Graph.Edges, Edge{From: v, To: v + 1, Cost: 10, Time: 1}, Edge{From: v + 1, To: v, Cost: 10, Time: 1})
		p.Tasks = append(p.Tasks, Task{Demand: 4, Ways: []Way{{From: v, To: v + 1, Cost: 10, Time: 5}}})
	}
	return p
}

var (
	outward   = Route{{Task: 0}, {Task: 1}, {Task: 2}}
	reloading = Route{{Task: 0}, {Task: 1}, {Task: Reload}, {Task: 2}}
)

func TestDrive(t *testing.T) {
	small := func(p *Problem) { p.Trucks[0].Capacity = 8 }
	whole := func(p *Problem) { p.Run = Whole }
	costly := func(p *Problem) { p.Trucks[0].Cost = 7 }
	for _, c := range []struct {
		name             string
		change           func(*Problem)
		route            Route
		demand           []int32
		legs             int
		cost, load, time int64
	}{
		{"all cold is out and back", nil, outward, nil, 3, 60, 12, 18},
		{"warm roads are skipped", nil, outward, []int32{0, 3, 0}, 1, 40, 3, 8},
		{"a truck that goes out is paid for", costly, outward, nil, 3, 67, 12, 18},
		{"a truck with nothing cold stays in", costly, outward, []int32{0, 0, 0}, 0, 0, 0, 0},
		{"whole drives it all for one cold road", whole, outward, []int32{1, 0, 0}, 3, 60, 12, 18},
		{"whole stays in too", whole, outward, []int32{0, 0, 0}, 0, 0, 0, 0},
		{"a needed reload goes back to the barn", small, reloading, nil, 4, 100, 12, 122},
		{"a reload is skipped if the salt lasts", small, reloading, []int32{2, 2, 4}, 3, 60, 8, 18},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := street()
			if c.change != nil {
				c.change(p)
			}
			trip := NewEvaluator(p).Drive(0, c.route, c.demand)
			got, want := []int64{int64(len(trip.Legs)), trip.Cost, trip.Load, trip.Time}, []int64{int64(c.legs), c.cost, c.load, c.time}
			if !slices.Equal(got, want) {
				t.Errorf("legs, cost, load and time are %v, want %v", got, want)
			}
		})
	}
}

func TestCheck(t *testing.T) {
	for _, c := range []struct {
		name   string
		change func(*Problem)
		route  Route
		want   []Breach
	}{
		{"feasible", func(*Problem) {}, outward, nil},
		{"unserved", func(*Problem) {}, outward[:2], []Breach{{Unserved, -1, 2, 0}}},
		{"repeated", func(p *Problem) { p.Trucks[0].Capacity = 99 }, append(Route{{Task: 1}}, outward...), []Breach{{Repeated, 0, 1, 0}}},
		{"dry on the second road", func(p *Problem) { p.Trucks[0].Capacity = 7 }, outward, []Breach{{Overload, 0, 1, 5}}},
		{"a reload cures it", func(p *Problem) { p.Trucks[0].Capacity = 8 }, reloading, nil},
		{"in time to the last metre", func(p *Problem) { p.Limit.Max = 15 }, outward, nil},
		{"but not to the return", func(p *Problem) { p.Limit = TimeLimit{15, true} }, outward, []Breach{{Overtime, 0, -1, 3}}},
		{"overtime", func(p *Problem) { p.Limit.Max = 9 }, outward, []Breach{{Overtime, 0, 1, 6}}},
		{"late", func(p *Problem) { p.Tasks[1].Deadline = 8 }, outward, []Breach{{Late, 0, 1, 2}}},
		{"pinned", func(p *Problem) { p.Tasks[2].Pin = 2 }, outward, []Breach{{WrongTruck, 0, 2, 0}}},
		{"barred", func(p *Problem) { p.Trucks[0].Large, p.Tasks[0].Ways[0].NoLarge = true, true }, outward, []Breach{{Barred, 0, 0, 0}}},
		{"no way home", func(p *Problem) { p.Trucks[0].Large, p.Graph.Edges[1].NoLarge = true, true }, outward, []Breach{{NoPath, 0, -1, 0}}},
		{"unlocked", func(p *Problem) { p.Trucks[0].Locked = outward[:1] }, outward, []Breach{{Unlocked, 0, -1, 0}}},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := street()
			c.change(p)
			if got := NewEvaluator(p).Check(Plan{Routes: []Route{c.route}}); !slices.Equal(got, c.want) {
				t.Errorf("got %v, want %v", got, c.want)
			}
		})
	}
}

func TestPathIsInDrivingOrderAndQuickestOfTheCheapest(t *testing.T) {
	p := street()
	p.Graph.Edges = append(p.Graph.Edges, Edge{From: 1, To: 3, Cost: 20, Time: 1, NoLarge: true})
	e := NewEvaluator(p)
	for _, c := range []struct {
		from, to Node
		large    bool
		want     Path
	}{
		{0, 3, false, Path{30, 2, []int32{0, 6}}},
		{0, 3, true, Path{30, 3, []int32{0, 2, 4}}},
		{3, 0, false, Path{30, 3, []int32{5, 3, 1}}},
		{3, 1, false, Path{20, 2, []int32{5, 3}}},
	} {
		if got, ok := e.Path(c.from, c.to, c.large); !ok || !reflect.DeepEqual(got, c.want) {
			t.Errorf("%d to %d: got %v, want %v", c.from, c.to, got, c.want)
		}
	}
}
