package ruin

import (
	"math"

	"gritplan/solver/internal/model"
	"gritplan/solver/internal/table"
)

// A fine is what one route pays for each unit over its limits. Routes have their own, because a
// place on a truck that serves far-off roads is worth much more than one on a local truck.
type fine struct {
	load, time float64
}

// The range of a fine, as a multiple of the typical cost of the excess.
const (
	leastFine    = 0.05
	greatestFine = 1e4
)

// typicalFine charges multiple times a typical task's cost for a typical task's worth of excess.
func typicalFine(m *model.Model, multiple float64) fine {
	cost := multiple * model.Unit * m.Typical.Cost
	return fine{cost / m.Typical.Demand, cost / m.Typical.Time}
}

// charge adds a little to any excess, so that the last gram is worth removing.
func charge(rate float64, excess int64, typical float64) int64 {
	if excess <= 0 {
		return 0
	}
	return int64(min(rate*(float64(excess)+typical*pStep), model.Forbidden/4))
}

func (s *state) loadFine(r int32, excess int64) int64 {
	return charge(s.fines[r].load, excess, s.m.Typical.Demand)
}

func (s *state) timeFine(r int32, excess int64) int64 {
	return charge(s.fines[r].time, excess, s.m.Typical.Time)
}

func (s *state) priceOf(r int32, rt *route) int64 {
	price := rt.Travel + s.loadFine(r, rt.Overload)
	if !s.plain {
		price += rt.affinity + s.shape.Uneven(&rt.Totals) + s.timeFine(r, s.m.Overtime(&rt.Totals))
	}
	return price
}

func (s *state) feasible(rt *route) bool {
	return rt.Overload == 0 && s.m.Overtime(&rt.Totals) == 0 && rt.Cost < table.Far
}

// adaptFines raises the fines of routes that break a limit and lowers the others, so that each
// route is over its limits for about the given share of the time.
func (s *state) adaptFines(share, pace float64) {
	up, down := math.Exp(pace*(1-share)), math.Exp(-pace*share)
	least, greatest := typicalFine(s.m, leastFine*pLeast), typicalFine(s.m, greatestFine)
	factor := func(excess int64) float64 {
		if excess > 0 {
			return up
		}
		return down
	}
	all := 0.0
	for _, r := range s.own {
		all += math.Log(factor(s.routes[r].Overload)) / float64(len(s.own))
	}
	for _, r := range s.own {
		rt, f := &s.routes[r], &s.fines[r]
		if rt.count == 0 && pGlobal == 0 {
			continue
		}
		ff := factor(rt.Overload)
		if pGlobal > 0 {
			ff = math.Exp(pGlobal*all + (1-pGlobal)*math.Log(ff))
		}
		f.load = min(max(f.load*ff, least.load), greatest.load)
		f.time = min(max(f.time*factor(s.m.Overtime(&rt.Totals)), least.time), greatest.time)
		price := s.priceOf(r, rt)
		s.price, rt.price = s.price+price-rt.price, price
	}
}
