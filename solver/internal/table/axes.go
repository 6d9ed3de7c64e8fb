package table

import (
	"context"

	"gritplan/internal/shortest"
	"gritplan/solver/carp"
)

type row struct {
	node      carp.Node
	start     bool
	truckCost int32
}

type column struct {
	node         carp.Node
	end, noLarge bool
}

// An axis numbers keys in the order first met. Places with equal keys share a row or column.
type axis[K comparable] struct {
	keys    []K
	numbers map[K]int32
}

func (a *axis[K]) number(key K) int32 {
	n, ok := a.numbers[key]
	if !ok {
		n = int32(len(a.keys))
		a.numbers[key], a.keys = n, append(a.keys, key)
	}
	return n
}

type axes struct {
	rows    axis[row]
	columns axis[column]
}

// place gives every way, barn and truck its row and column.
func (s *Set) place(p *carp.Problem) *axes {
	a := &axes{axis[row]{numbers: map[row]int32{}}, axis[column]{numbers: map[column]int32{}}}
	at := func(c column, r row) Place { return Place{In: a.columns.number(c), Out: a.rows.number(r)} }
	s.Ways = make([][]Place, len(p.Tasks))
	for _, task := range s.Order {
		for _, w := range p.Tasks[task].Ways {
			s.Ways[task] = append(s.Ways[task], at(column{node: w.From, noLarge: w.NoLarge}, row{node: w.To}))
		}
	}
	for _, b := range p.Barns {
		s.Barns = append(s.Barns, at(column{node: b.In}, row{node: b.Out}))
	}
	for _, t := range p.Trucks {
		s.Trucks = append(s.Trucks, at(column{node: t.End, end: true}, row{t.Start, true, t.Cost}))
	}
	for _, places := range append([][]Place{s.Barns, s.Trucks}, s.Ways...) {
		for i := range places {
			places[i].Out *= int32(len(a.columns.keys))
		}
	}
	return a
}

func (a *axes) fill(ctx context.Context, p *carp.Problem, arcs []shortest.Arc, large bool, threads int) (*Table, error) {
	hierarchy, err := shortest.Contract(ctx, p.Graph.Nodes, arcs)
	if err != nil {
		return nil, err
	}
	var sources, targets []int32
	for _, r := range a.rows.keys {
		sources = append(sources, int32(r.node))
	}
	for _, c := range a.columns.keys {
		targets = append(targets, int32(c.node))
	}
	t := &Table{Cost: make([]int32, len(sources)*len(targets))}
	if timed(p) {
		t.Time = make([]int32, len(t.Cost))
	}
	return t, hierarchy.ManyToMany(ctx, sources, targets, threads, func(i int, lengths []shortest.Length) {
		from := a.rows.keys[i]
		for j, to := range a.columns.keys {
			cost, time := lengths[j].Cost()+int64(from.truckCost), min(lengths[j].Time(), Far)
			switch {
			case from.start && to.end:
				cost, time = 0, 0
			case cost >= Far || large && to.noLarge:
				cost, time = Far, 0
			case to.end && !p.Limit.ToReturn:
				time = 0
			}
			t.Cost[i*len(targets)+j] = int32(cost)
			if t.Time != nil {
				t.Time[i*len(targets)+j] = int32(time)
			}
		}
	})
}
