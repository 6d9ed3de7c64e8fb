package model

import (
	"math"

	"gritplan/solver/internal/table"
)

// A Gap is the travel before a stop of a route, or after its last. It runs from Out to In.
type Gap struct {
	table.Place
	Truck, At int
	Cost      int64
}

// GapAround spans the stops from first up to, but not including, end, as if they were not there.
func (m *Model) GapAround(truck int, route Route, first, end int) Gap {
	t := &m.Trucks[truck]
	g := Gap{Truck: truck, At: first, Place: t.Place}
	if first > 0 {
		g.Out = m.Ways[route[first-1]].Out
	}
	if end < len(route) {
		g.In = m.Ways[route[end]].In
	}
	g.Cost = int64(t.Cost.At(g.Out, g.In))
	return g
}

// Detour is the extra cost of serving some ways in a gap.
func (g *Gap) Detour(m *Model, ways ...int32) int64 {
	travel, at, cost := m.Trucks[g.Truck].Cost, g.Out, -g.Cost
	for _, id := range ways {
		w := &m.Ways[id]
		cost, at = cost+int64(travel.At(at, w.In))+int64(w.Cost), w.Out
	}
	return cost + int64(travel.At(at, g.In))
}

// Delay is the extra time that serving a way in a gap takes; 0 if times do not matter.
func (g *Gap) Delay(m *Model, way int32) int64 {
	if !m.Timed {
		return 0
	}
	travel, w := m.Trucks[g.Truck].Time, &m.Ways[way]
	return int64(travel.At(g.Out, w.In)) + int64(w.Time) + int64(travel.At(w.Out, g.In)) - int64(travel.At(g.Out, g.In))
}

// BestWay gives the way of serving a task in a gap with the least detour.
func (g *Gap) BestWay(m *Model, task int32) (best int32, least int64) {
	least = math.MaxInt64
	for way := m.Tasks[task].First; way < m.Tasks[task].End; way++ {
		if detour := g.Detour(m, way); detour < least {
			best, least = way, detour
		}
	}
	return best, least
}

// OnNight drives the route last measured through a night, skipping its warm tasks. The demand is
// indexed by the problem's tasks.
func (g *Gauge) OnNight(truck int32, route Route, demand []int32) (cost, overload int64) {
	return g.drive(&g.Trucks[truck], route, demand)
}
