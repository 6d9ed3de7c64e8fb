package policy

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"gritplan/solver/carp"
	"gritplan/solver/internal/table"
)

// Rules are the choices that a formula is evolved under, and must be used under.
type Rules struct {
	// EarlyRefill turns the No-Early-Refill filter off.
	EarlyRefill bool
	// Breadth is how many of the nearest ways of serving a task are candidates; 0 for all.
	Breadth int
	// Cost and Demand are the amounts that a formula sees as 1.
	Cost, Demand float32
}

// A Course is a problem laid out for dispatching. It may be shared by goroutines.
type Course struct {
	rules   Rules
	problem *carp.Problem
	tables  *table.Set
	paths   *carp.Evaluator
	ways    []way
	// first gives each task's first way, and last the number of ways.
	first  []int32
	yards  []yard
	starts []spot
	// upstream lists, for each task, the others that lie on the shortest path to it from a yard.
	upstream [][]int32
	// listNear fills in the spots' lists, which only pay their way over whole nights.
	listNear func()
}

// A gate is where travel ends, and a spot where it begins.
type gate struct {
	in   int32
	node carp.Node
}

type spot struct {
	out  int32
	node carp.Node
	// yard is the nearest one, and refill the cost of going there.
	yard, refill int32
	// near lists the nearest ways, in order.
	near []int32
}

type way struct {
	gate
	task, cost int32
	end        spot
}

type yard struct {
	gate
	exit spot
}

// nearWays is the most ways that a spot lists. Beyond them, all are looked through.
const nearWays = 256

// NewCourse lays out a valid problem. Trucks refill at its barns, which must include their depots.
// Pins, locks and deadlines are ignored.
func NewCourse(ctx context.Context, p *carp.Problem, rules Rules, threads int) (*Course, error) {
	// The cost of sending a truck out is no part of the way to its first task.
	plain := *p
	plain.Limit, plain.Trucks = carp.TimeLimit{}, slices.Clone(p.Trucks)
	for i := range plain.Trucks {
		plain.Trucks[i].Cost = 0
	}
	tables, err := table.BuildFull(ctx, &plain, threads)
	if err != nil {
		return nil, err
	}
	c := &Course{rules: rules, problem: p, tables: tables, paths: carp.NewEvaluator(p)}
	for task, t := range p.Tasks {
		c.first = append(c.first, int32(len(c.ways)))
		for i, w := range t.Ways {
			place := tables.Ways[task][i]
			c.ways = append(c.ways, way{gate{place.In, w.From}, int32(task), w.Cost, spot{out: place.Out, node: w.To}})
		}
	}
	c.first = append(c.first, int32(len(c.ways)))
	for i, b := range p.Barns {
		c.yards = append(c.yards, yard{gate{tables.Barns[i].In, b.In}, spot{out: tables.Barns[i].Out, node: b.Out}})
	}
	for i, t := range p.Trucks {
		c.starts = append(c.starts, spot{out: tables.Trucks[i].Out, node: t.Start})
	}
	c.listNear = sync.OnceFunc(c.findNear)
	c.findYards()
	c.flood()
	return c, ctx.Err()
}

func (c *Course) spots() (spots []*spot) {
	for i := range c.ways {
		spots = append(spots, &c.ways[i].end)
	}
	for i := range c.yards {
		spots = append(spots, &c.yards[i].exit)
	}
	for i := range c.starts {
		spots = append(spots, &c.starts[i])
	}
	return spots
}

func (c *Course) findYards() {
	for _, s := range c.spots() {
		s.refill = table.Far
		for i, y := range c.yards {
			if cost := c.tables.Small.Cost.Full[s.out+y.in]; cost < s.refill {
				s.yard, s.refill = int32(i), cost
			}
		}
	}
}

func (c *Course) findNear() {
	known := map[int32][]int32{}
	all := make([]int32, len(c.ways))
	for i := range all {
		all[i] = int32(i)
	}
	var keys []uint64
	for _, s := range c.spots() {
		if s.near = known[s.out]; s.near == nil {
			s.near, keys = c.nearest(nil, s.out, all, nearWays, keys)
			known[s.out] = s.near
		}
	}
}

// nearest appends the most ways that are nearest to a row of the table. keys is working space.
func (c *Course) nearest(to []int32, out int32, among []int32, most int, keys []uint64) ([]int32, []uint64) {
	row, limit := c.tables.Small.Cost.Full[out:], uint64(table.Far)<<32
	keys = keys[:0]
	for _, w := range among {
		if key := uint64(row[c.ways[w].in])<<32 | uint64(w); key < limit {
			if keys = append(keys, key); len(keys) == 2*most {
				slices.Sort(keys)
				keys, limit = keys[:most], keys[most-1]
			}
		}
	}
	slices.Sort(keys)
	for _, key := range keys[:min(most, len(keys))] {
		to = append(to, int32(uint32(key)))
	}
	return to, keys
}

// flood finds the tasks on the shortest path to each task, for the Flood Fill terminal.
func (c *Course) flood() {
	p, cost := c.problem, c.tables.Small.Cost.Full
	onRoad := c.tasksByRoad()
	c.upstream = make([][]int32, len(p.Tasks))
	for task := range p.Tasks {
		ways := c.ways[c.first[task]:c.first[task+1]]
		from, to := &c.yards[0], &ways[0]
		for i := range c.yards {
			y := &c.yards[i]
			w := slices.MinFunc(ways, func(a, b way) int { return cmp.Compare(cost[y.exit.out+a.in], cost[y.exit.out+b.in]) })
			if cost[y.exit.out+w.in] < cost[from.exit.out+to.in] {
				from, to = y, &w
			}
		}
		path, _ := c.paths.Path(from.exit.node, to.node, false)
		var passed []int32
		for _, e := range path.Edges {
			passed = append(passed, onRoad[p.Graph.Edges[e].Road]...)
		}
		slices.Sort(passed)
		c.upstream[task] = slices.Compact(passed)
	}
}

// tasksByRoad ties each task to the road that its first way ends on: that of the edge with the
// same two ends or, where nodes also say what was last driven, of any edge into its end.
func (c *Course) tasksByRoad() map[int32][]int32 {
	into := map[carp.Node][]carp.Edge{}
	for _, e := range c.problem.Graph.Edges {
		if e.Road >= 0 {
			into[e.To] = append(into[e.To], e)
		}
	}
	tasks := map[int32][]int32{}
	for task, t := range c.problem.Tasks {
		if edges := into[t.Ways[0].To]; len(edges) > 0 {
			road := edges[max(0, slices.IndexFunc(edges, func(e carp.Edge) bool { return e.From == t.Ways[0].From }))].Road
			tasks[road] = append(tasks[road], int32(task))
		}
	}
	return tasks
}
