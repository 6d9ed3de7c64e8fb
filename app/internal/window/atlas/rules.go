package atlas

import (
	"slices"

	"github.com/paulmach/orb"

	"gritplan/app/internal/study"
	"gritplan/geo"
)

// redraw is one undoable edit of some roads' rules: those of the old kinds come off the roads,
// and then a rule, if it has a kind, goes on along the given arcs.
func (a *Atlas) redraw(label string, roads []geo.Arc, old []geo.RuleKind, rule geo.Rule, along []geo.Arc) {
	n := a.network()
	a.desk.Edit(label, func(s study.Study) study.Study {
		s.Rules = lifted(n, s.Rules, roads, old)
		if rule.Kind == "" {
			return s
		}
		return s.WithRules(laid(n, rule, along)...)
	})
}

// lifted gives the rules with those of some kinds cut back so as to leave some roads alone.
func lifted(n *geo.Network, rules []geo.Rule, roads []geo.Arc, kinds []geo.RuleKind) (kept []geo.Rule) {
	freed, area := map[int]bool{}, n.Links[roads[0].Link()].Line.Bound()
	for _, arc := range roads {
		freed[arc.Link()], area = true, area.Union(n.Links[arc.Link()].Line.Bound())
	}
	area = area.Pad(0.001) // an imported rule may lie a little off its road
	for _, rule := range rules {
		if slices.Contains(kinds, rule.Kind) && area.Intersects(rule.Line.Bound()) {
			arcs := n.Along(rule.Line)
			if rest := slices.DeleteFunc(slices.Clone(arcs), func(arc geo.Arc) bool { return freed[arc.Link()] }); len(rest) < len(arcs) {
				kept = append(kept, laid(n, rule, rest)...)
				continue
			}
		}
		kept = append(kept, rule)
	}
	return kept
}

// laid gives a copy of a rule for each unbroken run of arcs.
func laid(n *geo.Network, rule geo.Rule, arcs []geo.Arc) (rules []geo.Rule) {
	for start, i := 0, 1; i <= len(arcs); i++ {
		if i == len(arcs) || n.Start(arcs[i]) != n.End(arcs[i-1]) {
			rule.Line = n.Line(arcs[start:i]...)
			rules, start = append(rules, rule), i
		}
	}
	return rules
}

// chained orders links into runs, so that a box of roads makes a few long rules and not many short ones.
func chained(n *geo.Network, links []int) (arcs []geo.Arc) {
	left := map[int]bool{}
	for _, link := range links {
		left[link] = true
	}
	for _, link := range links {
		for arc := geo.ArcOf(link, false); left[arc.Link()]; {
			left[arc.Link()], arcs = false, append(arcs, arc)
			onward := n.Junctions[n.End(arc)].Arcs
			if i := slices.IndexFunc(onward, func(next geo.Arc) bool {
				return left[next.Link()] && n.Links[next.Link()].Name == n.Links[link].Name
			}); i >= 0 {
				arc = onward[i]
			}
		}
	}
	return arcs
}

func linksOf(arcs []geo.Arc) []int {
	links := make([]int, len(arcs))
	for i, arc := range arcs {
		links[i] = arc.Link()
	}
	return links
}

// where gives the arcs whose links pass a test.
func where(n *geo.Network, arcs []geo.Arc, test func(*geo.Link) bool) []geo.Arc {
	return slices.DeleteFunc(slices.Clone(arcs), func(arc geo.Arc) bool { return !test(&n.Links[arc.Link()]) })
}

// metresBetween is the distance between two points.
func metresBetween(a, b orb.Point) float64 { return geo.Length(orb.LineString{a, b}) }
