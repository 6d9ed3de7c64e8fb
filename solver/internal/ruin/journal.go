package ruin

import "gritplan/solver/internal/table"

// edit returns a stop for changing, having saved it.
func (s *state) edit(id int32) *stop {
	s.savedStops = append(s.savedStops, savedStop{id, s.stops[id]})
	return &s.stops[id]
}

// touch returns a route for changing, having saved it.
func (s *state) touch(r int32) *route {
	if !s.touched[r] {
		s.touched[r] = true
		s.savedRoutes = append(s.savedRoutes, savedRoute{r, s.routes[r]})
	}
	return &s.routes[r]
}

// commit keeps the changes since the last commit or undo.
func (s *state) commit() {
	for i := range s.savedRoutes {
		r := s.savedRoutes[i].id
		s.touched[r] = false
		s.changed(r)
	}
	s.savedStops, s.savedRoutes = s.savedStops[:0], s.savedRoutes[:0]
}

// undo takes them back.
func (s *state) undo() {
	for i := len(s.savedStops) - 1; i >= 0; i-- {
		saved := &s.savedStops[i]
		s.stops[saved.id] = saved.stop
	}
	for i := range s.savedRoutes {
		saved := &s.savedRoutes[i]
		s.price += saved.route.price - s.routes[saved.id].price
		s.routes[saved.id], s.touched[saved.id] = saved.route, false
		if s.visits != nil {
			s.survey(saved.id)
		}
	}
	s.savedStops, s.savedRoutes = s.savedStops[:0], s.savedRoutes[:0]
}

// unlink takes a task out of its route. The route must be settled afterwards.
func (s *state) unlink(task int32) {
	st := s.edit(task)
	r := st.route
	prev, next := s.edit(st.prev), s.edit(st.next)
	direct, lag := s.m.Trucks[r].Cost.At(prev.Out, next.In), s.lag(r, prev.Out, next.In)
	s.account(st, -1, int64(st.leg)+int64(next.leg)-int64(direct), int64(st.lag)+int64(next.lag)-int64(lag))
	prev.next, next.prev, next.leg, next.lag, st.route = st.next, st.prev, direct, lag, s.nowhere
}

// link puts a task before the stop gap, served in the given way. The route must be settled afterwards.
func (s *state) link(way, gap int32) {
	w := &s.m.Ways[way]
	st, next := s.edit(w.Task), s.edit(gap)
	prev := s.edit(next.prev)
	cost := s.m.Trucks[next.route].Cost
	*st = stop{prev: next.prev, next: gap, route: next.route, way: way, Place: w.Place, leg: cost.At(prev.Out, w.In), cold: w.Cold}
	st.lag = s.lag(st.route, prev.Out, w.In)
	onward, lag := cost.At(w.Out, next.In), s.lag(st.route, w.Out, next.In)
	s.account(st, +1, int64(st.leg)+int64(onward)-int64(next.leg), int64(st.lag)+int64(lag)-int64(next.lag))
	prev.next, next.prev, next.leg, next.lag = w.Task, w.Task, onward, lag
}

// account adds a stop to its route's totals, or with sign -1 takes it off. detour and delay are the
// cost and time of the travel that it causes on the all-cold night.
func (s *state) account(st *stop, sign, detour, delay int64) {
	rt, w := s.touch(st.route), &s.m.Ways[st.way]
	rt.count += int32(sign)
	rt.Cost += sign * (detour + int64(w.Cost))
	rt.Load += sign * int64(s.m.Tasks[w.Task].Demand)
	if s.plain {
		return
	}
	truck := &s.m.Trucks[st.route]
	rt.affinity += sign * s.shape.Affinity(w.Task, st.route)
	if s.m.KeepsOn() {
		onward := s.stops[st.next].In
		rt.KeptOn += sign * s.m.KeptOn(st.way, onward)
		if before := s.stops[st.prev].way; s.isTask(st.prev) {
			rt.KeptOn += sign * (s.m.KeptOn(before, st.In) - s.m.KeptOn(before, onward))
		}
	}
	if s.m.Timed {
		rt.Time += sign * (delay + int64(w.Time))
	}
	if s.m.Nightly {
		var travel int64
		if truck.Cost.Full != nil {
			travel, _ = nightlyDetours(table.Full{}, s, truck.Cost, w, w, st.prev, st.next, never)
		} else {
			travel, _ = nightlyDetours(table.OnDemand{}, s, truck.Cost, w, w, st.prev, st.next, never)
		}
		rt.Travel += sign * travel
	}
}
