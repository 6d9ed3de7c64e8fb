package ruin

import (
	"math"

	"gritplan/solver/internal/model"
)

// Totals are kept by differences as tasks come and go. This file mends the figures that depend on
// a whole route, as seldom as the problem allows: each mending takes a walk along it.

// settleRuin brings a route's price up to date after removals.
func (s *state) settleRuin(r int32) {
	if s.m.Whole || s.m.Scheduled() {
		s.retime(r)
	}
	s.settle(r)
}

// settleInsertion does the same after an insertion. Reloads stay where they were until confirm.
func (s *state) settleInsertion(task int32) {
	st := &s.stops[task]
	s.routes[st.route].Cold |= st.cold
	if s.m.Deadlines {
		s.retime(st.route)
	} else if s.visits != nil {
		s.visits[task] = model.Visit{Barn: -1, Load: s.visits[st.next].Load}
	}
	s.settle(st.route)
}

func (s *state) settle(r int32) {
	rt := &s.routes[r]
	if len(s.m.Barns) == 0 {
		rt.Overload = max(0, rt.Load-s.m.Trucks[r].Capacity)
	}
	if s.m.Whole {
		rt.Travel = s.m.Weight(rt.Cold) * rt.Cost
	} else if !s.m.Nightly {
		rt.Travel = model.Unit * rt.Cost
	}
	s.price += s.reprice(r, rt)
}

// retime takes a route's all-cold figures afresh. If its reloads have moved, what that does on
// the other nights is only guessed.
func (s *state) retime(r int32) {
	rt, totals := &s.routes[r], s.survey(r)
	totals.Travel = rt.Travel + model.Unit*(totals.Cost-rt.Cost)
	rt.Totals = totals
}

// survey drives a route on the all-cold night, and notes what happens at each stop.
func (s *state) survey(r int32) model.Totals {
	s.buffer = s.ways(s.buffer[:0], r)
	totals := s.gauge.AllCold(r, s.buffer)
	if s.visits != nil {
		end := model.Visit{Barn: -1, Slack: math.MaxInt32}
		for i, way := range s.buffer {
			s.visits[s.m.Ways[way].Task], end.Load = s.gauge.Visits[i], s.gauge.Visits[i].Load
		}
		s.visits[s.tail(r)] = end
	}
	return totals
}

// confirm says whether the true price is within a limit. With barns the price so far is a guess,
// and is worked out in full only while it stays near enough to have a chance.
func (s *state) confirm(limit int64) bool {
	if len(s.m.Barns) == 0 {
		return s.price <= limit
	}
	for i := range s.savedRoutes {
		s.retime(s.savedRoutes[i].id)
		s.settle(s.savedRoutes[i].id)
	}
	if s.price > limit+int64(model.Unit*s.m.Typical.Cost) {
		return false
	}
	for i := range s.savedRoutes {
		r := s.savedRoutes[i].id
		s.buffer = s.ways(s.buffer[:0], r)
		measured := s.measure(r, s.buffer)
		s.price += measured.price - s.routes[r].price
		s.routes[r] = measured
	}
	return s.price <= limit
}
