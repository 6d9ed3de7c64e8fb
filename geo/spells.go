package geo

import (
	"math"
	"slices"

	"gritplan/solver/carp"
)

const (
	// keptOnCost is what a metre of salt on a road that needs none is worth, in metres of driving.
	keptOnCost = 0.9
	// wholeRouteEmphasis gives the all-cold night about two fifths of the weight, since the whole route is the one that a driver learns.
	wholeRouteEmphasis = 0.6
)

// A hop is one arc of a gap, with the time that it takes.
type hop struct {
	arc  Arc
	time int32
}

// A gapEdge is an edge that crosses a gap, with the link that is salted before it.
type gapEdge struct {
	edge  int32
	after int
}

// stateGaps gives the salt that each gap takes, at the rate of the road before it.
func (g *roadGraph) stateGaps(allCold Night) (gaps []carp.Gap) {
	for _, gap := range g.gaps {
		area := 0.0
		for _, h := range g.hops[gap.edge] {
			link := &g.network.Links[h.arc.Link()]
			area += link.Length * link.passWidth()
		}
		e := g.Edges[gap.edge]
		gaps = append(gaps, carp.Gap{From: e.From, To: e.To, Demand: grams(area * float64(allCold.Rate[gap.after]) / 1000), Worth: cost(g.fleet.Ease.Switch)})
	}
	return gaps
}

// addSpells gives each salted arc a second node, at which the spreader is still on. From there a truck may salt on,
// at once or after a short gap, or pay for a switch. So every search pays for each spell on every night.
func (g *roadGraph) addSpells() {
	g.on, g.hops = slices.Repeat([]carp.Node{-1}, len(g.after)), map[int32][]hop{}
	for s := range state(len(g.on)) {
		if g.entry[s] >= 0 {
			g.on[s] = g.node()
			g.edge(carp.Edge{From: g.on[s], To: g.after[s], Cost: cost(g.fleet.Ease.Switch) + g.leaving(s, noArc) + g.scrap(s)}, noArc)
			g.addGaps(s)
		}
	}
}

// addGaps adds an edge for the cheapest way, with the spreader on, to each road that may be salted next.
func (g *roadGraph) addGaps(from state) {
	type trail struct {
		at     state
		metres float64
		edge   carp.Edge
		hops   []hop
	}
	n, t := g.network, g.network.turns()
	var reached []trail
	for todo := []trail{{at: from, edge: carp.Edge{From: g.on[from]}}}; len(todo) > 0; todo = todo[1:] {
		for _, next := range t.onward(todo[0].at) {
			way, a := todo[0], t.arc(next)
			turnCost, turnTime := g.turn(t.history(way.at), a)
			if len(way.hops) == 0 {
				turnCost += g.leaving(from, a)
			}
			way.at, way.edge.To, way.edge.Cost, way.edge.Time = next, g.entry[next], way.edge.Cost+turnCost, way.edge.Time+turnTime
			known := slices.IndexFunc(reached, func(other trail) bool { return other.at == next })
			switch {
			case g.after[next] < 0, known >= 0 && reached[known].edge.Cost <= way.edge.Cost:
				continue
			case known >= 0:
				reached[known] = way
			default:
				reached = append(reached, way)
			}
			if link := &n.Links[a.Link()]; way.metres+link.Length <= g.fleet.Ease.KeepOn && link.ruled != No {
				driven := g.travel(a, cost(keptOnCost*link.Length), 0)
				way.metres, way.hops = way.metres+link.Length, append(slices.Clip(way.hops), hop{a, turnTime + driven.Time})
				way.edge.Cost, way.edge.Time, way.edge.NoLarge = way.edge.Cost+driven.Cost, way.edge.Time+driven.Time, way.edge.NoLarge || driven.NoLarge
				todo = append(todo, way)
			}
		}
	}
	for _, way := range reached {
		if way.edge.To >= 0 {
			if len(way.hops) > 0 {
				g.hops[int32(len(g.Edges))] = way.hops
				g.gaps = append(g.gaps, gapEdge{int32(len(g.Edges)), t.arc(from).Link()})
			}
			g.edge(way.edge, noArc)
		}
	}
}

// scrap is the extra cost of beginning or ending a spell on a very short stretch between two junctions of the salting
// network. A spell that is no more than that stretch pays twice.
func (g *roadGraph) scrap(s state) int32 {
	const shortSpell = 100 // metres
	const shareOfASwitch = 0.7
	n, a := g.network, g.network.turns().arc(s)
	if g.fleet.Ease.Switch == 0 || n.Links[a.Link()].Roundabout {
		return 0
	}
	metres := n.Links[a.Link()].Length
	for _, last := range [2]Arc{a, a.Reverse()} {
		for metres < shortSpell {
			onward := slices.DeleteFunc(slices.Clone(n.Junctions[n.End(last)].Arcs), func(out Arc) bool { return out == last.Reverse() || !g.salting[out.Link()] })
			if len(onward) != 1 {
				break
			}
			last, metres = onward[0], metres+n.Links[onward[0].Link()].Length
		}
	}
	if metres >= shortSpell {
		return 0
	}
	return cost(shareOfASwitch * g.fleet.Ease.Switch)
}

// leaving is the small cost of not keeping to a named road that goes on and is to be salted.
func (g *roadGraph) leaving(s state, out Arc) int32 {
	const shareOfASwitch = 0.03
	n, t := g.network, g.network.turns()
	in := t.arc(s)
	goesOn := func(a Arc) bool {
		return a != noArc && a != in.Reverse() && g.salting[a.Link()] && sameRoad(&n.Links[in.Link()], &n.Links[a.Link()]) && math.Abs(n.Turn(in, a)) < 90
	}
	if !g.salting[in.Link()] || n.Links[in.Link()].Roundabout || goesOn(out) || !slices.ContainsFunc(t.onward(s), func(next state) bool { return goesOn(t.arc(next)) }) {
		return 0
	}
	return cost(shareOfASwitch * g.fleet.Ease.Switch)
}
