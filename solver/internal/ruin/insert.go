package ruin

import (
	"slices"

	"gritplan/solver/internal/model"
	"gritplan/solver/internal/table"
)

const (
	// never is more than any insertion can cost.
	never = 1 << 60
	// gapNeighbours is how many of a task's neighbours it may be put beside.
	gapNeighbours = 13
	blinkOneIn    = 100
)

// A seeker is the working space of insert. A gap is named by the stop after it.
type seeker struct {
	// toll is what each route charges for the task wherever it goes; weight multiplies the detour.
	toll, weight []int64
	gaps, routes []int32
	// seen[gap] equals turn if the gap is already listed, and so does met[route].
	seen, met []uint32
	turn      uint32
	// blink says that a better gap is now and then overlooked, for variety.
	blink bool
	// anyEnd says that the ends of routes are tried even for a task that is not beside them.
	anyEnd bool

	// refill is the guess at what it costs to overfill a load with the task.
	refill int64

	best     int64
	way, gap int32
}

func newSeeker(tasks, trucks int) seeker {
	return seeker{
		toll: make([]int64, trucks+1), weight: make([]int64, trucks),
		gaps: make([]int32, tasks+2*trucks+1), seen: make([]uint32, tasks+2*trucks),
		routes: make([]int32, trucks+1), met: make([]uint32, trucks),
	}
}

// insert puts a task in its cheapest gap, if there is one that costs less than room. It tries
// the gaps beside the task's neighbours and, if asked or there are none, at the ends of routes.
func (s *state) insert(task int32, room int64) bool {
	k := &s.seeker
	k.best, k.gap = room, -1
	k.turn++
	near := s.gapsNear(task)
	routes, anyEnd := s.own, k.anyEnd || len(near) == 0
	if !anyEnd {
		routes = s.routesAt(near)
	}
	s.setTolls(task, routes)
	s.tryGaps(task, near)
	if anyEnd {
		ends := s.gapsAtEnds()
		if s.m.OnDemand() {
			ends = s.withinReach(task, ends)
		}
		s.tryGaps(task, ends)
	}
	if k.gap < 0 {
		return false
	}
	s.link(k.way, k.gap)
	s.settleInsertion(task)
	return true
}

// routesAt lists the routes that some gaps lie on.
func (s *state) routesAt(gaps []int32) []int32 {
	routes, met, turn, n := s.seeker.routes, s.seeker.met, s.seeker.turn, 0
	for _, gap := range gaps {
		r := s.stops[gap].route
		routes[n] = r
		n += count(met[r] != turn)
		met[r] = turn
	}
	return routes[:n]
}

func (s *state) setTolls(id int32, of []int32) {
	k, task := &s.seeker, &s.m.Tasks[id]
	routes, fines, toll, demand, typical := s.routes, s.fines, k.toll, int64(task.Demand), s.m.Typical.Demand
	for _, r := range of {
		rt := &routes[r]
		toll[r] = charge(fines[r].load, demand-rt.spare, typical) - rt.loadFine
	}
	if s.plain {
		return
	}
	if len(s.m.Barns) > 0 {
		k.refill = int64(float64(task.Refill) * s.uniform())
	}
	way := &s.m.Ways[task.First]
	for _, r := range of {
		rt := &s.routes[r]
		if len(s.m.Barns) > 0 {
			k.toll[r] = s.loadFine(r, int64(task.Demand)-s.m.Trucks[r].Capacity)
		}
		k.toll[r] += s.shape.Affinity(id, r) + s.m.Crowding(rt.KeptOn, rt.spare-demand) - s.m.Crowding(rt.KeptOn, rt.spare)
		k.weight[r] = s.m.Weight(way.Cold)
		if s.m.Whole {
			k.weight[r] = s.m.Weight(way.Cold | rt.Cold)
			k.toll[r] += k.weight[r]*rt.Cost - rt.Travel
		}
		if s.shape.Even() {
			grown := model.Totals{Cost: 1, Load: rt.Load + int64(task.Demand), Time: rt.Time + int64(way.Time)}
			k.toll[r] += s.shape.Uneven(&grown) - s.shape.Uneven(&rt.Totals)
		}
	}
}

// gapsNear lists the gaps on either side of a task's neighbours. It is written to compile
// without branches, which the processor could not predict.
func (s *state) gapsNear(task int32) []int32 {
	stops, gaps, seen, turn, nowhere := s.stops, s.seeker.gaps, s.seeker.seen, s.seeker.turn, s.nowhere
	near := s.m.Near(task)
	n := 0
	for _, u := range near[:min(len(near), gapNeighbours)] {
		gaps[n] = u
		n += count(stops[u].route != nowhere)
	}
	for _, u := range gaps[:n] {
		seen[u] = turn
	}
	for _, u := range gaps[:n] {
		next := stops[u].next
		gaps[n] = next
		n += count(seen[next] != turn)
	}
	return gaps[:n]
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

// gapsAtEnds lists the first and last gap of each route whose toll leaves it a chance.
func (s *state) gapsAtEnds() []int32 {
	gaps, toll, best, heads := s.seeker.gaps, s.seeker.toll, s.seeker.best, s.head(0)
	n := 0
	for _, r := range s.own {
		gaps[n] = heads + 2*r + 1
		n += count(toll[r] < best)
	}
	for _, last := range gaps[:n] {
		first := s.stops[last-1].next
		gaps[n] = first
		n += count(first != last)
	}
	return gaps[:n]
}

// withinReach drops those gaps at the ends of routes that a bound shows to be too far from a task.
// Their costs would seldom be remembered, and working them out would take most of the search's time.
func (s *state) withinReach(id int32, gaps []int32) []int32 {
	k, task := &s.seeker, &s.m.Tasks[id]
	return slices.DeleteFunc(gaps, func(gap int32) bool {
		next := &s.stops[gap]
		truck, from, least := &s.m.Trucks[next.route], s.stops[next.prev].Out, int64(never)
		for i := task.First; i < task.End; i++ {
			w := &s.m.Ways[i]
			least = min(least, legBound(truck, from, w.In)+int64(w.Cost)+legBound(truck, w.Out, next.In))
		}
		weight := k.weight[next.route]
		if s.m.Nightly {
			// The bound is for the all-cold night, and others may be kinder.
			weight /= 2
		}
		return k.toll[next.route]+weight*(least-int64(next.leg)) >= k.best
	})
}

// legBound is exact at the truck's depot, whose costs are asked for often.
func legBound(truck *model.Truck, out, in int32) int64 {
	if out == truck.Out || in == truck.In {
		return int64(truck.Cost.At(out, in))
	}
	return int64(truck.AtLeast(out, in))
}

// tryGaps tries a task's ways two at a time, since most tasks have two.
func (s *state) tryGaps(id int32, gaps []int32) {
	task := &s.m.Tasks[id]
	for a := task.First; a < task.End; a += 2 {
		switch b := min(a+1, task.End-1); {
		case s.plain:
			s.tryPlain(a, b, gaps)
		case s.m.OnDemand():
			tryRich(table.OnDemand{}, s, a, b, gaps)
		default:
			tryRich(table.Full{}, s, a, b, gaps)
		}
	}
}

// tryPlain is the inner loop of the plain problem.
func (s *state) tryPlain(wayA, wayB int32, gaps []int32) {
	k, stops, cost := &s.seeker, s.stops, s.m.Trucks[s.own[0]].Cost.Full
	a, b, toll := &s.m.Ways[wayA], &s.m.Ways[wayB], k.toll
	for _, gap := range gaps {
		next := &stops[gap]
		from := stops[next.prev].Out
		viaA := int64(cost[from+a.In]) + int64(cost[a.Out+next.In]) + int64(a.Cost)
		viaB := int64(cost[from+b.In]) + int64(cost[b.Out+next.In]) + int64(b.Cost)
		if price := (min(viaA, viaB)-int64(next.leg))*model.Unit + toll[next.route]; price < k.best {
			way := wayA
			if viaB < viaA+int64(k.turn&1) {
				way = wayB
			}
			s.offer(price, way, gap)
		}
	}
}

// offer takes a gap that is cheaper than the best so far.
func (s *state) offer(price int64, way, gap int32) {
	if k := &s.seeker; !k.blink || s.intn(blinkOneIn) > 0 {
		k.best, k.way, k.gap = price, way, gap
	}
}
