package ruin

import (
	"time"
)

// beat is the number of iterations between splices, changes of fines and looks at the clock.
const beat = 32

// A spell is a stretch of search at one temperature. It ends after so many iterations or,
// if that is 0, at the deadline.
type spell struct {
	temperature float64
	// keeping is the share of the time for which the limits should be kept, and pace how fast the fines move.
	keeping    float64
	pace       float64
	iterations int
	deadline   time.Time
}

// anneal runs a spell, and returns the number of iterations made.
func (s *state) anneal(sp spell) (iterations int) {
	s.keepIfBest()
	if len(s.tasks) == 0 {
		return 0
	}
	s.seeker.blink = true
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
		for s.splicer.effort = 0; s.splicer.effort < n*int(pSplice); {
			if s.splice(s.allowance(sp.temperature)) {
				s.keepIfBest()
			}
		}
		if s.allFeasible() {
			s.keep(&s.latest)
		}
		s.adaptFines(sp.keeping, sp.pace)
		iterations += n
		if iterations == sp.iterations || sp.iterations == 0 && !time.Now().Before(sp.deadline) {
			return iterations
		}
	}
}

// complete inserts the tasks that no own route serves.
func (s *state) complete() {
	s.seeker.blink = false
	for task := range int32(len(s.m.Tasks)) {
		if s.stops[task].route == s.nowhere {
			s.insert(task, never)
			s.commit()
			s.tasks = append(s.tasks, task)
		}
	}
}
