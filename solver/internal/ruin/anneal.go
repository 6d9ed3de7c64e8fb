package ruin

import (
	"time"
)

const (
	// beat is the number of iterations between splices, changes of fines and looks at the clock.
	beat = 32
	// spliceEffort is the work given to splices for each iteration, in estimates of a route.
	spliceEffort = 20
	// finePace is about the most that a fine changes by in a beat, as a share of itself.
	finePace = 0.03
)

// A spell is a stretch of search at one temperature. It ends after so many iterations or,
// if that is 0, at the deadline.
type spell struct {
	temperature float64
	// keeping is the share of the time for which the limits should be kept, and ceiling the greatest fine.
	keeping, ceiling float64
	iterations       int
	deadline         time.Time
	// longRoutes says that the plan's are.
	longRoutes bool
}

// anneal runs a spell, and returns the number of iterations made.
func (s *state) anneal(sp spell) (iterations int) {
	s.keepIfBest()
	if len(s.tasks) == 0 {
		return 0
	}
	s.seeker.blink, s.dwells = true, s.local && sp.longRoutes
	for {
		n := beat
		if sp.iterations > 0 {
			n = min(n, sp.iterations-iterations)
		}
		for range n {
			if s.ruinAndRecreate(s.allowance(sp.temperature)) {
				s.keepIfBest()
			}
		}
		for s.splicer.effort = 0; s.splicer.effort < n*spliceEffort; {
			if s.splice(s.allowance(sp.temperature)) {
				s.keepIfBest()
			}
		}
		if s.allFeasible() {
			s.keep(&s.latest)
		}
		s.adaptFines(sp.keeping, finePace, sp.ceiling)
		iterations += n
		if iterations == sp.iterations || sp.iterations == 0 && !time.Now().Before(sp.deadline) {
			return iterations
		}
	}
}
