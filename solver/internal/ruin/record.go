package ruin

import (
	"math"

	"gritplan/solver/internal/model"
)

// A record is a copy of a thread's routes at a moment in this spell when they were all feasible.
type record struct {
	// value is math.MaxInt64 if there has been no such moment.
	value  int64
	routes model.Plan
	stale  []bool
}

func newRecord(trucks int) record {
	return record{routes: make(model.Plan, trucks), stale: make([]bool, trucks)}
}

func (r *record) found() bool { return r.value < math.MaxInt64 }

func (s *state) allFeasible() bool {
	for _, r := range s.own {
		if !s.feasible(&s.routes[r]) {
			return false
		}
	}
	return true
}

func (s *state) keepIfBest() {
	if s.price < s.best.value && s.allFeasible() {
		s.keep(&s.best)
	}
}

// keep copies only the routes that have changed since the record was last written.
func (s *state) keep(rec *record) {
	rec.value = s.price
	for _, routes := range [][]int32{s.own, s.reserve} {
		for _, r := range routes {
			if rec.stale[r] {
				rec.routes[r], rec.stale[r] = s.ways(rec.routes[r][:0], r), false
			}
		}
	}
}
