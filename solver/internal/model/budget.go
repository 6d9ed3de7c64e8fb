package model

import "time"

// A Budget is what a search may spend: Iterations over all threads if that is above 0, else Time.
type Budget struct {
	Time       time.Duration
	Iterations int
	Threads    int
	Seed       uint64
}

// Share is part of the budget.
func (b Budget) Share(share float64) Budget {
	b.Time = time.Duration(float64(b.Time) * max(0, share))
	if b.Iterations > 0 {
		b.Iterations = max(1, int(float64(b.Iterations)*share))
	}
	return b
}

// An Outcome is the best plan that a search has found so far.
type Outcome struct {
	Plan       Plan
	Score      Score
	Iterations int
	// Done is the share of the budget spent.
	Done float64
}
