package carp

import "slices"

// Underway says that a truck is already out. Its Start is where it stands, and it must drive to
// its End even if it is given nothing more to do.
type Underway struct {
	Truck int
	// Salt is what it has on board, from 0 to its Capacity.
	Salt int32
}

// Resumed states the rest of a night as an ordinary problem, which any method can search and the
// evaluator can judge. After p's own tasks comes one for each truck that is underway, in the order
// given. It stands for the truck's work so far: it takes the salt already spread, costs nothing,
// and can only be that truck's first stop. The problem has no nights but the all-cold one.
func (p *Problem) Resumed(underway []Underway) *Problem {
	q := *p
	q.Graph.Edges, q.Tasks, q.Trucks, q.Nights = slices.Clone(p.Graph.Edges), slices.Clone(p.Tasks), slices.Clone(p.Trucks), nil
	for _, u := range underway {
		t, before := &q.Trucks[u.Truck], Node(q.Graph.Nodes)
		q.Graph.Nodes++
		// This edge keeps a route drivable while a search has its first stop out.
		q.Graph.Edges = append(q.Graph.Edges, Edge{From: before, To: t.Start, Road: -1})
		q.Tasks = append(q.Tasks, Task{Ways: []Way{{From: before, To: t.Start}}, Demand: t.Capacity - u.Salt, Pin: int32(u.Truck + 1)})
		t.Start, t.Cost = before, 0
	}
	return &q
}

// Resumed puts a plan for p in the terms of p.Resumed(underway).
func (plan Plan) Resumed(p *Problem, underway []Underway) Plan {
	routes := make([]Route, len(p.Trucks))
	copy(routes, plan.Routes)
	for i, u := range underway {
		routes[u.Truck] = slices.Concat(Route{{Task: int32(len(p.Tasks) + i)}}, routes[u.Truck])
	}
	return Plan{routes}
}
