package resplit

import "math"

// Greedy takes, from each node it comes to, the edge with the least cost for the salt it spreads.
func (g *Graph) Greedy() Split {
	var edges []edge
	used := make([]bool, len(g.vehicles))
	for at := 0; at < len(g.tour); {
		best, least := edge{}, math.Inf(1)
		for k, v := range g.vehicles {
			for to := at + 1; to <= v.reach[at] && !used[k]; to++ {
				if each := float64(v.home+v.head[at]+v.tail[to]) / float64(max(1, g.salt[to]-g.salt[at])); each < least {
					best, least = edge{k, at, to}, each
				}
			}
		}
		edges, at, used[best.vehicle] = append(edges, best), best.to, best.vehicle < g.out
	}
	return g.split(edges)
}
