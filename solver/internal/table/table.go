// Package table holds the travel costs and times between all the places where a truck stops,
// flat, in 32 bits, and numbered so that places near each other share cache lines.
package table

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gritplan/internal/shortest"
	"gritplan/solver/carp"
)

// Far is the cost of travel that cannot be made. Every real route must cost less.
const Far = 1 << 30

// A Table is indexed by the Out of the place left plus the In of the place reached.
//
// It folds in three rules, so that a search need not know them. Leaving a truck's start costs
// Truck.Cost, except straight to an end, which is staying in and is free. A way barred to large
// trucks is Far in their table. Reaching an end takes no time unless the limit runs to the return.
type Table struct {
	Cost []int32
	// Time is nil if the problem sets no store by time.
	Time []int32
}

// A Place is a way, a barn or a truck's two ends.
type Place struct {
	In, Out int32
}

// A Set has a problem's tables and the places that index them.
type Set struct {
	// Large is Small unless a large truck is barred from somewhere.
	Small, Large *Table
	Ways         [][]Place
	Barns        []Place
	Trucks       []Place
	// Order lists the tasks so that neighbours on the road are mostly neighbours in the list.
	Order []int32
}

// Build makes the tables of a valid problem.
func Build(ctx context.Context, p *carp.Problem, threads int) (*Set, error) {
	arcs := arcsOf(p, false)
	s := &Set{Order: nearbyOrder(p, arcs)}
	axes := s.place(p)
	if len(axes.rows.keys)*len(axes.columns.keys) > math.MaxInt32 {
		return nil, fmt.Errorf("%d tasks are too many to plan at once: plan each depot's roads apart", len(p.Tasks))
	}
	var err error
	if s.Small, err = axes.fill(ctx, p, arcs, false, threads); err != nil {
		return nil, err
	}
	s.Large = s.Small
	if slices.ContainsFunc(p.Trucks, func(t carp.Truck) bool { return t.Large }) {
		open := arcsOf(p, true)
		if len(open) < len(arcs) || slices.ContainsFunc(axes.columns.keys, func(c column) bool { return c.noLarge }) {
			s.Large, err = axes.fill(ctx, p, open, true, threads)
		}
	}
	return s, err
}

func arcsOf(p *carp.Problem, large bool) []shortest.Arc {
	arcs := make([]shortest.Arc, 0, len(p.Graph.Edges))
	for _, e := range p.Graph.Edges {
		if !large || !e.NoLarge {
			arcs = append(arcs, shortest.Arc{From: int32(e.From), To: int32(e.To), Length: shortest.Of(e.Cost, e.Time)})
		}
	}
	return arcs
}

func nearbyOrder(p *carp.Problem, arcs []shortest.Arc) []int32 {
	order := make([]int32, len(p.Tasks))
	if len(order) == 0 {
		return nil
	}
	tree := shortest.NewTree(p.Graph.Nodes)
	tree.Grow(shortest.NewGraph(p.Graph.Nodes, arcs, false), int32(p.Trucks[0].Start), shortest.Everywhere)
	number := tree.Preorder()
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortStableFunc(order, func(a, b int32) int {
		return int(number[p.Tasks[a].Ways[0].From] - number[p.Tasks[b].Ways[0].From])
	})
	return order
}

func timed(p *carp.Problem) bool {
	return p.Limit.Max > 0 || p.Shape.Even > 0 || slices.ContainsFunc(p.Tasks, func(t carp.Task) bool { return t.Deadline > 0 })
}

// Reaches says whether, by one of the set's tables, a truck can go out to a task and come back.
func (s *Set) Reaches(t *Table, truck, task int) bool {
	ends := s.Trucks[truck]
	return slices.ContainsFunc(s.Ways[task], func(way Place) bool {
		return t.Cost[ends.Out+way.In] < Far && t.Cost[way.Out+ends.In] < Far
	})
}
