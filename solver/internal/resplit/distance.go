package resplit

import (
	"math"
	"math/rand/v2"
	"slices"
)

// attempts is the number of random splits of which the distance-based scheme keeps the best.
const attempts = 3

// Distance is the baseline of Liu, Singh and Ray. It cuts the tour at random into a stretch for
// each truck that is out, and gives each stretch to the nearest truck not yet taken. A truck that
// runs out goes home, and serves the rest of its stretch from the depot.
func (g *Graph) Distance(rng *rand.Rand) (best Split) {
	if len(g.tour) == 0 {
		return g.split(nil)
	}
	for attempt := range attempts {
		var edges []edge
		used, from := make([]bool, g.out), 0
		for _, to := range g.randomEnds(rng) {
			if k := g.nearest(from, to, used); k >= 0 {
				used[k] = true
				edges, from = g.extend(edges, k, from, to)
			}
			for from < to {
				edges, from = g.extend(edges, g.out, from, to)
			}
		}
		if s := g.split(edges); attempt == 0 || s.Cost < best.Cost {
			best = s
		}
	}
	return best
}

func (g *Graph) randomEnds(rng *rand.Rand) []int {
	n := len(g.tour)
	ends := slices.Concat(rng.Perm(n - 1)[:min(max(g.out, 1), n)-1], []int{n - 1})
	for i := range ends {
		ends[i]++
	}
	slices.Sort(ends)
	return ends
}

// nearest finds the free truck with the least sum of costs to both ends of a stretch's tasks; -1 if none is out.
func (g *Graph) nearest(from, to int, used []bool) int {
	best, least := -1, int64(math.MaxInt64)
	for k, v := range g.vehicles[:g.out] {
		var sum int64
		for _, id := range g.tour[from:to] {
			w, t := &g.model.Ways[id], &v.truck
			sum += int64(t.Cost.At(t.Out, w.In)) + int64(t.Cost.At(t.Out, g.model.Ways[w.Mirror].In))
		}
		if !used[k] && sum < least {
			best, least = k, sum
		}
	}
	return best
}

// extend gives a vehicle as much of a stretch as it can take, and says where the rest begins.
func (g *Graph) extend(edges []edge, k, from, to int) ([]edge, int) {
	if to = min(to, g.vehicles[k].reach[from]); to > from {
		edges = append(edges, edge{k, from, to})
	}
	return edges, to
}
