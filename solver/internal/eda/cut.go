package eda

import (
	"gritplan/solver/internal/model"
	"gritplan/solver/internal/split"
)

// A cutter splits tours among any number of like trucks.
type cutter struct {
	splitter split.Splitter
	stops    []split.Stop
	// places holds the position in the tour of each of the stops.
	places, ends []int
}

// cost is that of the best split on one night, on which tasks with no demand are skipped if skip is set.
func (c *cutter) cost(g *ground, tour model.Route, skip bool) int64 {
	stops, places := c.stops[:0], c.places[:0]
	travel, at := g.travel, g.depot.Out
	for i, way := range tour {
		w := &g.ways[way]
		if w.Demand == 0 && skip {
			continue
		}
		stops = append(stops, split.Stop{
			Out: int64(travel.At(g.depot.Out, w.In)), Home: int64(travel.At(w.Out, g.depot.In)), Link: int64(travel.At(at, w.In)),
			Serve: int64(w.Cost), Demand: int64(w.Demand),
		})
		places, at = append(places, i), w.Out
	}
	c.stops, c.places = stops, places
	return c.splitter.Split(stops, g.capacity)
}

// limit splits the last tour again, with a rising toll on each trip, until there are at most so
// many. That is far quicker than splitting among a fleet, and seldom worse.
func (c *cutter) limit(trips int, capacity, toll int64) (fits bool) {
	const rises = 10
	for range rises {
		if c.ends = c.splitter.Ends(c.ends[:0]); len(c.ends) <= trips {
			return true
		}
		for i := range c.stops {
			c.stops[i].Out += toll
		}
		c.splitter.Split(c.stops, capacity)
		toll *= 2
	}
	return false
}

// routes appends the routes of the last split, which share the tour's memory. A skipped task stays
// with the one before it.
func (c *cutter) routes(plan model.Plan, tour model.Route) model.Plan {
	first := 0
	c.ends = c.splitter.Ends(c.ends[:0])
	for _, end := range c.ends[:max(0, len(c.ends)-1)] {
		plan, first = append(plan, tour[first:c.places[end]]), c.places[end]
	}
	return append(plan, tour[first:])
}

func clonePlan(plan model.Plan) model.Plan {
	cloned := make(model.Plan, len(plan))
	for i, route := range plan {
		cloned[i] = append(cloned[i], route...)
	}
	return cloned
}
