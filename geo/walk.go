package geo

import (
	"math"

	"gritplan/solver/carp"
)

// walkGraph finds paths from junction to junction with no regard to the rules. Edge i is arc i.
func (n *Network) walkGraph() *carp.Evaluator {
	g := carp.Graph{Nodes: len(n.Junctions), Edges: make([]carp.Edge, 2*len(n.Links))}
	for i := range g.Edges {
		a := Arc(i)
		g.Edges[i] = carp.Edge{From: carp.Node(n.Start(a)), To: carp.Node(n.End(a)), Cost: cost(n.Links[a.Link()].Length), Road: int32(a.Link())}
	}
	return carp.NewEvaluator(&carp.Problem{Graph: g})
}

// walk gives the shortest way between two junctions, ignoring one-ways and bans.
func (n *Network) walk(from, to int) (arcs []int32, length float64) {
	if from == to {
		return nil, 0
	}
	path, found := n.walks().Path(carp.Node(from), carp.Node(to), false)
	if !found {
		return nil, math.Inf(1)
	}
	return path.Edges, Metres(float64(path.Cost))
}

// Stretch gives the arcs of the shortest way from one spot to another, both their links
// included, ignoring one-ways and bans. It is nil if no roads join them.
func (n *Network) Stretch(from, to Spot) []Arc {
	if from.Link == to.Link {
		return []Arc{ArcOf(from.Link, to.Along < from.Along)}
	}
	var best []Arc
	shortest := math.Inf(1)
	for _, first := range n.bothWays(from.Link, from.Along) {
		for _, last := range n.bothWays(to.Link, to.Along) {
			arcs, length := n.walk(n.End(first.arc), n.Start(last.arc))
			if length += n.Links[from.Link].Length - first.along + last.along; length < shortest-0.5 {
				shortest, best = length, []Arc{first.arc}
				for _, a := range arcs {
					best = append(best, Arc(a))
				}
				best = append(best, last.arc)
			}
		}
	}
	return best
}

// A position is a place on an arc, in metres from the arc's start.
type position struct {
	arc   Arc
	along float64
}

func (n *Network) bothWays(link int, along float64) [2]position {
	return [2]position{{ArcOf(link, false), along}, {ArcOf(link, true), n.Links[link].Length - along}}
}
