package ruin

import "slices"

// A choice is the cheapest way of driving a route up to the end of one way.
type choice struct {
	cost     int64
	previous int32
}

// rechooseWays keeps a route's order and finds, by dynamic programming, the ways of serving its
// tasks that are cheapest on the all-cold night.
func (s *state) rechooseWays(r int32) bool {
	sp, truck := &s.splicer, &s.m.Trucks[r]
	if sp.choices == nil {
		sp.choices = make([]choice, len(s.m.Ways))
	}
	var first, end int32
	reach := func(in int32) choice {
		if first == end {
			return choice{int64(truck.Cost.At(truck.Out, in)), -1}
		}
		best := choice{cost: never}
		for way := first; way < end; way++ {
			if cost := sp.choices[way].cost + int64(truck.Cost.At(s.m.Ways[way].Out, in)); cost < best.cost {
				best = choice{cost, way}
			}
		}
		return best
	}
	for id := s.stops[s.head(r)].next; s.isTask(id); id = s.stops[id].next {
		task := &s.m.Tasks[id]
		for way := task.First; way < task.End; way++ {
			sp.choices[way] = reach(s.m.Ways[way].In)
			sp.choices[way].cost += int64(s.m.Ways[way].Cost)
		}
		first, end = task.First, task.End
	}
	sp.effort += int(s.routes[r].count) / 2
	last := reach(truck.In)
	if last.cost >= s.routes[r].Cost {
		return false
	}
	draft := sp.drafts[0][:0]
	for way := last.previous; way >= 0; way = sp.choices[way].previous {
		draft = append(draft, way)
	}
	slices.Reverse(draft)
	sp.drafts[0] = draft
	return s.adopt(r, draft)
}
