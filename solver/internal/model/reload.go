package model

import "math"

// A splitter is the working space of placeReloads, indexed by the first stop of a load.
type splitter struct {
	// cost is the least spent on detours up to and including the reload before that stop.
	cost []int64
	// before is the salt spread before it.
	before         []int64
	previous, barn []int32
	queue          []int32
}

func newSplitter(tasks int) splitter {
	n := tasks + 1
	return splitter{make([]int64, n), make([]int64, n), make([]int32, n), make([]int32, n), make([]int32, n)}
}

// placeReloads cuts a route into loads that fit, at the least cost in detours, in linear time:
// the queue holds the stops at which the current load could have begun, cheapest first.
func (g *Gauge) placeReloads(t *Truck, route Route) {
	s := &g.split
	s.cost[0], s.before[0], s.queue[0] = 0, 0, 0
	front, back := 0, 0
	for i := 1; i <= len(route); i++ {
		last := &g.Ways[route[i-1]]
		s.before[i] = s.before[i-1] + int64(g.Tasks[last.Task].Demand)
		for front < back && s.before[i]-s.before[s.queue[front]] > t.Capacity {
			front++
		}
		s.previous[i] = s.queue[front]
		if i == len(route) {
			break
		}
		barn, detour := g.bestBarn(t, last, &g.Ways[route[i]])
		s.barn[i], s.cost[i] = barn, s.cost[s.previous[i]]+detour
		for back >= front && s.cost[s.queue[back]] >= s.cost[i] {
			back--
		}
		back++
		s.queue[back] = int32(i)
	}
	for end := int32(len(route)); end > 0; end = s.previous[end] {
		first := s.previous[end]
		for i := first; i < end; i++ {
			g.Visits[i].Load = s.before[end] - s.before[first]
		}
		if first > 0 {
			g.Visits[first].Barn = s.barn[first]
		}
	}
}

// bestBarn finds the cheapest barn between two stops. The price is above nothing, so that no
// reload is planned that is not needed, and counts the wait at the barn when time matters.
func (m *Model) bestBarn(t *Truck, from, to *Way) (barn int32, price int64) {
	price = math.MaxInt64
	for i, b := range m.Barns {
		via := int64(t.Cost.At(from.Out, b.In)) + int64(t.Cost.At(b.Out, to.In))
		if m.Timed {
			via += int64(float64(b.Time) * m.Typical.Cost / m.Typical.Time / 4)
		}
		if via < price {
			barn, price = int32(i), via
		}
	}
	return barn, 2*max(0, price-int64(t.Cost.At(from.Out, to.In))) + 1
}

// drive takes the route last measured through one night, making those of its reloads that are needed.
func (g *Gauge) drive(t *Truck, route Route, demand []int32) (cost, overload int64) {
	need := func(i int) int64 {
		task := &g.Tasks[g.Ways[route[i]].Task]
		if demand == nil {
			return int64(task.Demand)
		}
		return int64(demand[task.ID])
	}
	at := t.Out
	var spread int64
	for first, end := 0, 0; first < len(route); first = end {
		ahead := need(first)
		for end = first + 1; end < len(route) && (len(g.Barns) == 0 || g.Visits[end].Barn < 0); end++ {
			ahead += need(end)
		}
		if spread > 0 && ahead > 0 && spread+ahead > t.Capacity {
			barn := g.Barns[g.Visits[first].Barn]
			cost, at = cost+int64(t.Cost.At(at, barn.In)), barn.Out
			overload, spread = overload+max(0, spread-t.Capacity), 0
		}
		spread += ahead
		for i := first; i < end; i++ {
			if w := &g.Ways[route[i]]; demand == nil || need(i) > 0 {
				cost, at = cost+int64(t.Cost.At(at, w.In))+int64(w.Cost), w.Out
			}
		}
	}
	return cost + int64(t.Cost.At(at, t.In)), overload + max(0, spread-t.Capacity)
}
