package ruin

import (
	"cmp"
	"slices"

	"gritplan/solver/internal/model"
)

// fleet parts the trucks into those that may go out and the rest. Of the idle ones, the largest may.
func (s *search) fleet(plan model.Plan) (open, reserve []int32) {
	for r := range int32(len(plan)) {
		open = append(open, r)
	}
	if s.Most == 0 {
		return open, nil
	}
	claim := func(r int32) int64 { return int64(len(plan[r]))<<32 + s.Model.Trucks[r].Capacity }
	s.rng.Shuffle(len(open), func(i, j int) { open[i], open[j] = open[j], open[i] })
	slices.SortStableFunc(open, func(a, b int32) int { return cmp.Compare(claim(b), claim(a)) })
	return open[:s.Most], open[s.Most:]
}

// relieve gives a whole route to a truck of the reserve, which begins it at a cut. The route's own truck joins the reserve.
func (s *state) relieve(x cut) bool {
	relief := &s.reserve[s.intn(len(s.reserve))]
	s.fines[*relief] = s.fines[x.route]
	s.index(*relief)
	pieces := []piece{x.after(), x.before()}
	if s.intn(2) == 0 {
		pieces = []piece{x.before().turned(true), x.after().turned(true)}
	}
	if !s.exchange(x.route, *relief, nil, pieces) {
		return false
	}
	s.own[slices.Index(s.own, x.route)], *relief = *relief, x.route
	return true
}
