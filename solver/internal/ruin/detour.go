package ruin

import (
	"gritplan/solver/internal/model"
	"gritplan/solver/internal/table"
)

// tryRich prices gaps when there are several nights, times, barns or shapes.
func tryRich[K table.Kind](kind K, s *state, wayA, wayB int32, gaps []int32) {
	k := &s.seeker
	if k.turn&1 == 0 {
		wayA, wayB = wayB, wayA
	}
	a, b := &s.m.Ways[wayA], &s.m.Ways[wayB]
	for _, gap := range gaps {
		next := &s.stops[gap]
		toll := k.toll[next.route]
		if toll >= k.best {
			continue
		}
		cost := s.m.Trucks[next.route].Cost
		var viaA, viaB int64
		switch {
		case s.visits != nil && s.visits[gap].Barn >= 0:
			viaA, viaB = s.besideBarn(a, gap), s.besideBarn(b, gap)
		case s.m.Nightly:
			viaA, viaB = nightlyDetours(kind, s, cost, a, b, next.prev, gap, k.best-toll)
		default:
			from, weight := s.stops[next.prev].Out, k.weight[next.route]
			viaA = weight * (int64(table.Read(kind, cost, from, a.In)) + int64(a.Cost) + int64(table.Read(kind, cost, a.Out, next.In)) - int64(next.leg))
			viaB = weight * (int64(table.Read(kind, cost, from, b.In)) + int64(b.Cost) + int64(table.Read(kind, cost, b.Out, next.In)) - int64(next.leg))
		}
		if toll+viaA < k.best {
			s.offerWithLimits(toll+viaA, wayA, gap)
		}
		if toll+viaB < k.best && wayB != wayA {
			s.offerWithLimits(toll+viaB, wayB, gap)
		}
	}
}

// detour is the cost of serving a way between two places, over that of going straight.
func detour(cost table.Matrix, from int32, w *model.Way, to int32) int64 {
	return int64(cost.At(from, w.In)) + int64(w.Cost) + int64(cost.At(w.Out, to)) - int64(cost.At(from, to))
}

// nightlyDetours sums the weighted detours of two ways of one task over the nights on which it is
// cold. It walks outwards to the nearest cold stops, and prices at once all the nights that share
// them; as cold roads lie together, that is mostly one or two steps. It gives up at bound.
func nightlyDetours[K table.Kind](kind K, s *state, cost table.Matrix, a, b *model.Way, prev, next int32, bound int64) (viaA, viaB int64) {
	stops := s.stops
	for open := a.Cold; open != 0; prev = stops[prev].prev {
		from := &stops[prev]
		nights := open & from.cold
		if nights == 0 {
			continue
		}
		open &^= nights
		toA, toB := int64(table.Read(kind, cost, from.Out, a.In))+int64(a.Cost), int64(table.Read(kind, cost, from.Out, b.In))+int64(b.Cost)
		for id := next; nights != 0; id = stops[id].next {
			to := &stops[id]
			if nights&to.cold == 0 {
				continue
			}
			weight, direct := s.m.Weight(nights&to.cold), int64(table.Read(kind, cost, from.Out, to.In))
			viaA += weight * (toA + int64(table.Read(kind, cost, a.Out, to.In)) - direct)
			viaB += weight * (toB + int64(table.Read(kind, cost, b.Out, to.In)) - direct)
			if min(viaA, viaB) >= bound {
				return viaA, viaB
			}
			nights &^= to.cold
		}
	}
	return viaA, viaB
}

// offerWithLimits adds what a gap would cost in fines for time, and in reloads.
func (s *state) offerWithLimits(price int64, way, gap int32) {
	w, next := &s.m.Ways[way], &s.stops[gap]
	r := next.route
	if s.m.Timed {
		rt, time, from := &s.routes[r], s.m.Trucks[r].Time, s.stops[next.prev].Out
		arrival := int64(time.At(from, w.In)) + int64(w.Time)
		longer := arrival + int64(time.At(w.Out, next.In)) - int64(next.lag)
		excess := max(0, rt.Time+longer-s.m.Limit) + rt.Late
		if s.m.Deadlines {
			var late int64
			if deadline := int64(s.m.Tasks[w.Task].Deadline); deadline > 0 {
				late = s.visits[next.prev].Finish + arrival - deadline
			}
			excess += max(0, late, longer-s.visits[gap].Slack)
		}
		price += s.timeFine(r, excess) - s.timeFine(r, s.m.Overtime(&rt.Totals))
	}
	if len(s.m.Barns) > 0 && s.visits[gap].Barn < 0 {
		price += s.seeker.weight[r] * s.refillGuess(w, gap)
	}
	if price < s.seeker.best {
		s.offer(price, way, gap)
	}
}

// besideBarn prices a gap that holds a reload: the task may come before the barn or after it.
func (s *state) besideBarn(w *model.Way, gap int32) int64 {
	next, barn := &s.stops[gap], s.m.Barns[s.visits[gap].Barn]
	cost := s.m.Trucks[next.route].Cost
	before := detour(cost, s.stops[next.prev].Out, w, barn.In) + s.refillGuess(w, next.prev)
	after := detour(cost, barn.Out, w, next.In) + s.refillGuess(w, gap)
	return s.seeker.weight[next.route] * min(before, after)
}

// refillGuess estimates the cost of adding a task to the load that a stop belongs to. If the
// load overflows, the reloads move or one is added: that costs between nothing and a visit to a
// barn, so the guess is drawn at random and the true cost is measured after insertion.
func (s *state) refillGuess(w *model.Way, at int32) int64 {
	task := &s.m.Tasks[w.Task]
	if s.visits[at].Load+int64(task.Demand) <= s.m.Trucks[s.stops[at].route].Capacity {
		return 0
	}
	return s.seeker.refill
}
