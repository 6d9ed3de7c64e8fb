package ruin

import (
	"math"
	"slices"
	"time"

	"gritplan/solver/internal/model"
)

// A search has at least leastSpells spells, and none is longer than longestSpell or its like in iterations.
const (
	leastSpells       = 120
	longestSpell      = 30 * time.Millisecond
	longestIterations = 6000
)

// nextSpell sets the temperature and length of each thread's next spell.
func (s *search) nextSpell() (spell, time.Duration) {
	b, done := s.Budget, s.best.Done
	hot := pT0
	if s.Warm {
		hot = pTWarm
	}
	phase := math.Mod(done*pCycles, 1)
	sp := spell{
		temperature: model.Unit * s.Model.Typical.Cost * hot * math.Pow(pT1/hot, phase),
		keeping:     pKeep0 + (pKeep1-pKeep0)*phase,
		pace:        pPace,
	}
	if b.Iterations > 0 {
		each := min(max(b.Iterations/leastSpells/b.Threads, beat), longestIterations)
		sp.iterations = max(1, min(each, (b.Iterations-s.best.Iterations)/b.Threads))
	}
	return sp, min(b.Time/leastSpells, longestSpell, b.Time-time.Since(s.began))
}

// takeStock keeps the best plan of the last spell, and now and then moves all chains to the leader's.
func (s *search) takeStock() {
	var leader *chain
	var lead model.Score
	for _, c := range slices.Backward(s.chains) {
		score := s.gauge.Score(c.record, s.Shape)
		if leader == nil || score.Beats(lead) {
			leader, lead = c, score
		}
	}
	if lead.Beats(s.best.Score) {
		s.best.Plan, s.best.Score = slices.Clone(leader.record), lead
	}
	before := s.best.Done
	if s.Budget.Iterations > 0 {
		s.best.Done = min(1, float64(s.best.Iterations)/float64(s.Budget.Iterations))
	} else {
		s.best.Done = min(1, float64(time.Since(s.began)+1)/float64(s.Budget.Time+1))
	}
	// Chains share one fitted shape, so they must stay alike if there is one.
	if int(before*10) != int(s.best.Done*10) || s.Shape.Fitted() {
		for _, c := range s.chains {
			copy(c.plan, leader.plan)
			copy(c.fines, leader.fines)
		}
	}
	if leader != s.chains[0] {
		s.Shape.Fit(s.gauge, leader.record)
	}
}
