// Package resplit cuts a giant tour into routes when some trucks are already out, each at its own
// place with its own salt, after Tong, Minku, Menzel, Sendhoff and Yao.
package resplit

import (
	"slices"

	"gritplan/solver/internal/model"
	"gritplan/solver/internal/table"
)

// A Graph is the auxiliary graph of one tour. Node i stands after the tour's first i tasks, and an
// edge from i to j is a route that serves the tasks between. The edges are not stored: each
// vehicle has running sums, from which any of its edges is priced in one addition.
type Graph struct {
	model *model.Model
	tour  model.Route
	// begun holds each truck's stop for its work so far; -1 if it is at its depot.
	begun []int32
	// salt is the demand before each node.
	salt []int64
	// vehicles lists the trucks that are out, and then one of each kind at a depot, which may be used again and again.
	vehicles []vehicle
	out      int
}

type vehicle struct {
	truck model.Truck
	// number indexes the model's trucks; -1 for a second load.
	number int
	// home is the cost of its return if it serves nothing.
	home int64
	// An edge from i to j costs head[i] + tail[j] more than that. There is one for each j up to reach[i].
	head, tail []int64
	reach      []int
}

// A Split is a path through the graph. Its Cost includes the return of the trucks that it leaves idle.
type Split struct {
	edges []edge
	Cost  int64
}

type edge struct{ vehicle, from, to int }

// New builds the graph of a tour of a resumed problem's model. Its tasks after the given number
// stand for the trucks' work so far, and are passed over wherever the tour has them.
func New(m *model.Model, tasks int, tour model.Route) *Graph {
	begun := slices.Repeat([]int32{-1}, len(m.Trucks))
	for _, t := range m.Tasks {
		if int(t.ID) >= tasks {
			begun[t.Pin] = t.First
		}
	}
	tour = slices.DeleteFunc(slices.Clone(tour), func(w int32) bool { return slices.Contains(begun, w) })
	g := &Graph{model: m, tour: tour, begun: begun, salt: make([]int64, len(tour)+1)}
	for i, w := range tour {
		g.salt[i+1] = g.salt[i] + int64(m.Tasks[m.Ways[w].Task].Demand)
	}
	for number, t := range m.Trucks {
		if begun[number] >= 0 {
			w := &m.Ways[begun[number]]
			t.Out, t.Capacity = w.Out, t.Capacity-int64(m.Tasks[w.Task].Demand)
			g.add(vehicle{truck: t, number: number, home: int64(t.Cost.At(t.Out, t.In))}, false)
			g.out++
		}
	}
	for number, t := range m.Trucks {
		if begun[number] < 0 && !slices.ContainsFunc(g.vehicles[g.out:], func(v vehicle) bool { return alike(v.truck, t) }) {
			g.add(vehicle{truck: t, number: number}, true)
		}
	}
	if len(g.vehicles) == g.out {
		// With no truck at a depot, the rest must go to one that has reloaded.
		t := m.Trucks[0]
		if len(m.Barns) > 0 {
			t.Out = m.Barns[0].Out
		}
		g.add(vehicle{truck: t, number: -1}, true)
	}
	return g
}

func alike(a, b model.Truck) bool {
	return a.Place == b.Place && a.Table == b.Table && a.Capacity == b.Capacity
}

// add works out a vehicle's edges. One from a depot may take any single task, so that there is always a path.
func (g *Graph) add(v vehicle, depot bool) {
	n, t, ways := len(g.tour), &v.truck, g.model.Ways
	v.head, v.tail, v.reach = make([]int64, n), make([]int64, n+1), make([]int, n)
	began, ended := make([]int64, n), make([]int64, n+1)
	sums := func(travel table.Matrix, serve func(*model.Way) int32, head, tail []int64) {
		var along int64
		for i, id := range g.tour {
			w := &ways[id]
			if i > 0 {
				along += int64(travel.At(ways[g.tour[i-1]].Out, w.In))
			}
			head[i] = int64(travel.At(t.Out, w.In)) - along
			along += int64(serve(w))
			tail[i+1] = along + int64(travel.At(w.Out, t.In))
		}
	}
	sums(t.Cost, func(w *model.Way) int32 { return w.Cost }, v.head, v.tail)
	if g.model.Timed {
		sums(t.Time, func(w *model.Way) int32 { return w.Time }, began, ended)
	}
	for i := range n {
		j := i
		for j < n && (depot && j == i || g.salt[j+1]-g.salt[i] <= t.Capacity && began[i]+ended[j+1] <= g.model.Limit) {
			j++
		}
		v.head[i], v.reach[i] = v.head[i]-v.home, j
	}
	g.vehicles = append(g.vehicles, v)
}

func (g *Graph) split(edges []edge) Split {
	s := Split{edges: edges}
	for _, v := range g.vehicles {
		s.Cost += v.home
	}
	for _, e := range edges {
		s.Cost += g.vehicles[e.vehicle].head[e.from] + g.vehicles[e.vehicle].tail[e.to]
	}
	return s
}

// Plan gives a split's routes to the model's trucks. Routes for which no truck is left are left out.
func (g *Graph) Plan(s Split) model.Plan {
	plan := make(model.Plan, len(g.model.Trucks))
	for number, w := range g.begun {
		if w >= 0 {
			plan[number] = model.Route{w}
		}
	}
	for _, e := range s.edges {
		v := &g.vehicles[e.vehicle]
		number := v.number
		for e.vehicle >= g.out && number >= 0 && number < len(plan) && (plan[number] != nil || !alike(g.model.Trucks[number], v.truck)) {
			number++
		}
		if number >= 0 && number < len(plan) {
			plan[number] = append(plan[number], g.tour[e.from:e.to]...)
		}
	}
	return plan
}
