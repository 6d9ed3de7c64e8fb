package ruin

import "math/bits"

// The size of a ruin, in tasks.
const (
	meanRemoved   = 9
	longestString = 10
	mostVacated   = 30
)

const (
	// dwell is the mean number of moves that a dwelling search makes about one place.
	dwell = 64
	// endStops sets how often it tries far-off ends of routes: as often as a ruin falls among so many stops of its route.
	endStops = 8
)

// A removal is a task waiting to be put back. Those of higher rank go first.
type removal struct {
	task int32
	rank int64
}

// ruinAndRecreate removes a few strings of tasks near a random one and puts each task back at its
// cheapest place. It keeps the result unless that is worse by more than the allowance.
func (s *state) ruinAndRecreate(allowance int64) bool {
	limit := s.price + allowance
	s.ruin()
	s.rankRemovals()
	for _, removed := range s.removed {
		// Putting a task back lowers the price by little if at all, so a hopeless attempt can stop early.
		room := limit - s.price + 1 + s.m.Rejoining
		if s.shape.Even() || len(s.m.Barns) > 0 {
			room = never
		}
		if !s.insert(removed.task, room) {
			s.undo()
			return false
		}
	}
	if !s.confirm(limit) {
		s.undo()
		return false
	}
	s.commit()
	return true
}

// wander picks a task. In a dwelling search that is mostly one near the last, whose distances are still in the processor's cache.
func (s *state) wander() int32 {
	if s.dwells && s.intn(dwell) > 0 {
		near := s.m.Near(s.focus)
		if task := near[s.intn(len(near))]; s.stops[task].route != s.nowhere {
			return task
		}
	}
	s.focus = s.tasks[s.intn(len(s.tasks))]
	return s.focus
}

func (s *state) ruin() {
	s.removed = s.removed[:0]
	seed := s.wander()
	s.seeker.anyEnd = !s.local || s.intn(int(s.routes[s.stops[seed].route].count)) < endStops
	longest := min(longestString, int(s.routes[s.stops[seed].route].count)+2)
	strings := 1 + int(s.uniform()*(4*meanRemoved/float64(1+longest)-1))
	// A long route may pass the same place twice, so it may lose several strings.
	revisit := s.intn(2) == 0
	if (s.m.Nightly || s.m.Whole) && s.intn(32) == 0 {
		s.vacate(seed)
	}
	if s.stops[seed].route != s.nowhere {
		s.removeString(seed, longest)
	}
	for _, task := range s.m.Near(seed) {
		if strings <= 1 {
			break
		}
		if r := s.stops[task].route; r != s.nowhere && (revisit || !s.touched[r]) {
			s.removeString(task, longest)
			strings--
		}
	}
	for i := range s.savedRoutes {
		s.settleRuin(s.savedRoutes[i].id)
	}
}

// vacate removes from a task's route all that is cold on one of the task's nights, if that is
// little. The truck can stay in only once they have all gone, which strings would seldom manage.
func (s *state) vacate(seed int32) {
	nights := s.stops[seed].cold
	for skip := s.intn(bits.OnesCount64(nights)); skip > 0; skip-- {
		nights &= nights - 1
	}
	night := nights & -nights
	for id := s.stops[s.head(s.stops[seed].route)].next; s.isTask(id); id = s.stops[id].next {
		if s.stops[id].cold&night == 0 {
			continue
		}
		if len(s.removed) == mostVacated {
			s.removed = s.removed[:0]
			return
		}
		s.removed = append(s.removed, removal{task: id})
	}
	for _, r := range s.removed {
		s.unlink(r.task)
	}
}

// removeString removes consecutive tasks around one, sometimes sparing a run in the middle.
func (s *state) removeString(around int32, longest int) {
	count := int(s.routes[s.stops[around].route].count)
	length := 1 + s.intn(min(longest, count))
	spared, spareAfter := 0, 0
	if length > 1 && length < count && s.intn(2) == 0 {
		spared, spareAfter = 1+s.intn(min(count-length, longestString)), 1+s.intn(length-1)
	}
	first := around
	for back := s.intn(length + spared); back > 0 && s.isTask(s.stops[first].prev); back-- {
		first = s.stops[first].prev
	}
	for i, id := 0, first; i < length+spared && s.isTask(id); i++ {
		next := s.stops[id].next
		if i < spareAfter || i >= spareAfter+spared {
			s.unlink(id)
			s.removed = append(s.removed, removal{task: id})
		}
		id = next
	}
}

// rankRemovals chooses the order of putting back: at random, or by demand, distance or coldness.
func (s *state) rankRemovals() {
	rule := s.intn(11 + 4*count(s.m.Nightly || s.m.Whole))
	for i, r := range s.removed {
		task := &s.m.Tasks[r.task]
		switch {
		case rule < 4:
		case rule < 8:
			r.rank = int64(task.Demand)
		case rule < 10:
			r.rank = int64(task.Remote)
		case rule < 11:
			r.rank = -int64(task.Remote)
		default:
			r.rank = s.m.Weight(s.m.Ways[task.First].Cold)
		}
		r.rank = r.rank<<16 + int64(s.rng.Uint64()>>48)
		for ; i > 0 && s.removed[i-1].rank < r.rank; i-- {
			s.removed[i] = s.removed[i-1]
		}
		s.removed[i] = r
	}
}
