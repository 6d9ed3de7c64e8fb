package eda

import (
	"math"
	"slices"

	"gritplan/solver/internal/model"
	"gritplan/solver/internal/scan"
	"gritplan/solver/internal/table"
)

// A ground is one night, as the heuristics that build the first tours see it.
type ground struct {
	// ways follow the model's, with the night's demands.
	ways     []scan.Way
	travel   table.Matrix
	depot    table.Place
	capacity int64
}

func newGround(m *model.Model, travel table.Matrix, demand func(way int) int32) *ground {
	g := &ground{travel: travel, depot: m.Trucks[0].Place, capacity: m.Trucks[0].Capacity}
	for i, w := range m.Ways {
		g.ways = append(g.ways, scan.Way{Place: w.Place, Task: w.Task, Cost: w.Cost, Demand: demand(i)})
	}
	return g
}

// seedingShare is the most of the budget that goes on first tours, beyond the very first.
const seedingShare = 0.25

func (s *search) seeding() bool {
	return len(s.population) == 0 || len(s.population) < populationSize && s.done() < seedingShare && s.ctx.Err() == nil
}

// seed builds tours by path scanning and best insertion, each on a night chosen at random.
func (s *search) seed(grounds []*ground) {
	choose := func() *ground { return grounds[s.rng.IntN(len(grounds))] }
	for _, rule := range scan.Rules() {
		if g := choose(); s.seeding() {
			s.admit(slices.Concat(rule.Routes(g.ways, g.travel, g.depot, g.capacity)...))
		}
	}
	built := map[*ground]bool{}
	for trial := 0; trial < insertionTrials && s.seeding(); trial++ {
		switch g := choose(); {
		case !built[g]:
			built[g] = true
			s.admit(g.bestInsertion(-1))
		case len(grounds) == 1:
			// With one night, best insertion would give one tour, and nearly all the rest would be random.
			s.admit(g.bestInsertion(int32(s.rng.IntN(len(g.ways)))))
		}
	}
}

// fill adds random tours. A tiny problem may not have enough to fill the population.
func (s *search) fill() {
	for trial := 0; trial < 2*populationSize && s.seeding(); trial++ {
		tour := make(model.Route, len(s.m.Tasks))
		for i, task := range s.rng.Perm(len(tour)) {
			t := &s.m.Tasks[task]
			tour[i] = t.First + s.rng.Int32N(t.End-t.First)
		}
		s.admit(tour)
	}
}

// An offer is the cheapest place for a way in the route being built.
type offer struct {
	way  int32
	at   int
	cost int64
}

// bestInsertion fills one route after another with the task that fits and adds least to its cost.
// It begins with the given way, unless that is -1.
func (g *ground) bestInsertion(opening int32) (tour model.Route) {
	offers := make([]offer, len(g.ways))
	for i := range offers {
		offers[i].way = int32(i)
	}
	for len(offers) > 0 {
		var route model.Route
		for i := range offers {
			offers[i] = g.cheapest(route, offers[i].way, 0, 1)
		}
		for room := g.capacity; ; {
			chosen := offer{way: -1, cost: math.MaxInt64}
			for _, o := range offers {
				if o.cost < chosen.cost && (len(route) == 0 || int64(g.ways[o.way].Demand) <= room) {
					chosen = o
				}
			}
			if opening >= 0 {
				chosen, opening = offer{way: opening}, -1
			}
			if chosen.way < 0 {
				break
			}
			route, room = slices.Insert(route, chosen.at, chosen.way), room-int64(g.ways[chosen.way].Demand)
			offers = g.revise(offers, route, chosen)
		}
		tour = append(tour, route...)
	}
	return tour
}

// revise brings the offers up to date. Only those for the gap just filled need the whole route searched.
func (g *ground) revise(offers []offer, route model.Route, taken offer) []offer {
	kept := offers[:0]
	for _, o := range offers {
		switch {
		case g.ways[o.way].Task == g.ways[taken.way].Task:
			continue
		case o.at == taken.at:
			o = g.cheapest(route, o.way, 0, len(route)+1)
		case o.at > taken.at:
			o.at++
		}
		if beside := g.cheapest(route, o.way, taken.at, taken.at+2); beside.cost < o.cost {
			o = beside
		}
		kept = append(kept, o)
	}
	return kept
}

// cheapest tries a way in the gaps from first up to, but not including, end. It prices the detour,
// since the task itself must be paid for wherever it goes.
func (g *ground) cheapest(route model.Route, way int32, first, end int) offer {
	best, w := offer{way: way, cost: math.MaxInt64}, &g.ways[way]
	for at := first; at < end; at++ {
		from, to := g.depot.Out, g.depot.In
		if at > 0 {
			from = g.ways[route[at-1]].Out
		}
		if at < len(route) {
			to = g.ways[route[at]].In
		}
		if cost := int64(g.travel.At(from, w.In)) + int64(g.travel.At(w.Out, to)) - int64(g.travel.At(from, to)); cost < best.cost {
			best.at, best.cost = at, cost
		}
	}
	return best
}
