// Package scan builds routes by path scanning (Golden, DeArmon and Baker): each truck goes on to
// the nearest task that it has salt for, and a rule chooses among tasks that are equally near.
package scan

import (
	"math"
	"slices"

	"gritplan/solver/internal/table"
)

// A Rule chooses among the nearest tasks.
type Rule int

// The five classic rules, PS1 to PS5.
const (
	// Outward prefers the task that ends furthest from the depot, and Inward the nearest.
	Outward Rule = iota
	Inward
	// Heavy prefers the most demand for its cost, and Light the least.
	Heavy
	Light
	// OutAndBack is Outward until the truck is half empty, and then Inward.
	OutAndBack
)

// Rules lists all five.
func Rules() []Rule { return []Rule{Outward, Inward, Heavy, Light, OutAndBack} }

// Rank is lower for the task that the rule prefers. home is the cost from the task's end to the
// depot, and used the share of the truck's load that is spent.
func (r Rule) Rank(home, demand, cost, used float64) float64 {
	switch {
	case r == Heavy:
		return -demand / max(cost, 1)
	case r == Light:
		return demand / max(cost, 1)
	case r == Outward, r == OutAndBack && used < 0.5:
		return -home
	}
	return home
}

// A Way is one way of serving a task. Ways with the same Task are alternatives.
type Way struct {
	table.Place
	Task, Cost, Demand int32
}

// Routes serves every task once, by as many like trucks as it takes. A route lists indices into
// ways. travel is a table's Cost. A task that needs more than the capacity ends the route that it begins.
func (r Rule) Routes(ways []Way, travel table.Matrix, depot table.Place, capacity int64) (routes [][]int32) {
	open := make([]int32, len(ways))
	for i := range open {
		open[i] = int32(i)
	}
	for len(open) > 0 {
		var route []int32
		at, load := depot.Out, int64(0)
		for {
			next, nearest, best := int32(-1), int32(math.MaxInt32), 0.0
			for _, i := range open {
				w := &ways[i]
				gap := travel.At(at, w.In)
				if gap > nearest || len(route) > 0 && load+int64(w.Demand) > capacity {
					continue
				}
				rank := r.Rank(float64(travel.At(w.Out, depot.In)), float64(w.Demand), float64(w.Cost), float64(load)/float64(capacity))
				if gap < nearest || rank < best {
					next, nearest, best = i, gap, rank
				}
			}
			if next < 0 {
				break
			}
			w := ways[next]
			route, at, load = append(route, next), w.Out, load+int64(w.Demand)
			open = slices.DeleteFunc(open, func(i int32) bool { return ways[i].Task == w.Task })
		}
		routes = append(routes, route)
	}
	return routes
}
