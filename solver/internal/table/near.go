package table

import (
	"sync"

	"gritplan/internal/shortest"
	"gritplan/solver/carp"
)

// Neighbours is the most tasks that Nearest lists for each.
const Neighbours = 40

// A Neighbour is a position in a list of tasks, and the least cost of travel to that task.
type Neighbour struct {
	Index, Cost int32
}

// roads is what a set without full tables keeps, to find tasks by searching outwards.
type roads struct {
	problem *carp.Problem
	graph   *shortest.Graph
	// ofAll is Nearest for all the tasks, which most searches ask for.
	ofAll func() [][]Neighbour

	filling sync.Once
	full    *Set
	refusal error
}

func newRoads(p *carp.Problem, arcs []shortest.Arc, order []int32) *roads {
	r := &roads{problem: p, graph: shortest.NewGraph(p.Graph.Nodes, arcs, false)}
	r.ofAll = sync.OnceValue(func() [][]Neighbour { return r.nearest(order) })
	return r
}

// OnDemand says that the tables are not full, so that reading whole rows is slow.
func (s *Set) OnDemand() bool { return s.roads != nil }

// Nearest lists, for each of some tasks, those among them that a small truck soonest reaches from it.
// The tasks must be in the set's Order, and the set OnDemand. The lists must not be changed.
func (s *Set) Nearest(tasks []int32) [][]Neighbour {
	if len(tasks) == len(s.Order) {
		return s.roads.ofAll()
	}
	return s.roads.nearest(tasks)
}

func (r *roads) nearest(tasks []int32) [][]Neighbour {
	starting := make([][]int32, r.problem.Graph.Nodes)
	for i, task := range tasks {
		for _, w := range r.problem.Tasks[task].Ways {
			starting[w.From] = append(starting[w.From], int32(i))
		}
	}
	tree, lists, most := shortest.NewTree(len(starting)), make([][]Neighbour, len(tasks)), min(Neighbours, len(tasks)-1)
	// metBy holds one more than the last task whose search met each.
	metBy := make([]int, len(tasks))
	for i, task := range tasks {
		list := make([]Neighbour, 0, most)
		metBy[i] = i + 1
		for v := range tree.Outwards(r.graph, r.ends(task)) {
			for _, other := range starting[v] {
				if metBy[other] != i+1 && len(list) < most {
					metBy[other], list = i+1, append(list, Neighbour{other, capped(tree.Length(v))})
				}
			}
			if len(list) == most {
				break
			}
		}
		lists[i] = list
	}
	return lists
}

func (r *roads) ends(task int32) (nodes []int32) {
	for _, w := range r.problem.Tasks[task].Ways {
		nodes = append(nodes, int32(w.To))
	}
	return nodes
}

// From gives a small truck's least cost from the end of a task to the In of any way. For a whole
// row that is far quicker than asking for each entry. The set must be OnDemand.
func (s *Set) From(task int32) func(in int32) int32 {
	m := s.Small.Cost.memo
	length := m.labels.From(s.roads.ends(task))
	return func(in int32) int32 { return capped(length(int32(m.axes.columns.keys[in].node))) }
}
