package ruin

import "math/rand/v2"

// complete inserts the tasks that no own route serves. Pinned tasks go first, as they have no
// choice of truck, and in random order, which sketches each route's outline before its detail.
// The rest go in the model's order, so that each truck fills with roads that lie together.
func (s *state) complete() {
	s.seeker.blink, s.seeker.anyEnd = false, true
	s.tasks = s.tasks[:0]
	for _, task := range rand.New(&s.rng).Perm(len(s.m.Tasks)) {
		if pin := s.m.Tasks[task].Pin; pin >= 0 && s.stops[task].route == s.nowhere {
			s.insertInto(int32(task), pin)
			s.keepInsertion()
		}
	}
	for task := range int32(len(s.m.Tasks)) {
		if s.stops[task].route == s.nowhere {
			s.insert(task, never)
			s.keepInsertion()
		}
		s.tasks = append(s.tasks, task)
	}
}

// insertInto puts a task in the cheapest of all the gaps of one route.
func (s *state) insertInto(task, r int32) {
	k := &s.seeker
	gaps := k.gaps[:0]
	for id := s.head(r); id != s.tail(r); id = s.stops[id].next {
		gaps = append(gaps, s.stops[id].next)
	}
	k.best = never
	s.setTolls(task, []int32{r})
	s.tryGaps(task, gaps)
	s.link(k.way, k.gap)
	s.settleInsertion(task)
}

func (s *state) keepInsertion() {
	if len(s.m.Barns) > 0 {
		s.retime(s.savedRoutes[0].id)
		s.settle(s.savedRoutes[0].id)
	}
	s.commit()
}
