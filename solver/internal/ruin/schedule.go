package ruin

import (
	"cmp"
	"math"
	"slices"
	"time"

	"gritplan/solver/internal/model"
)

// No spell is longer than longestSpell or its like in iterations.
const (
	longestSpell      = 30 * time.Millisecond
	longestIterations = 6000
)

// temperature is in units of the typical task's cost. It falls geometrically, and the last few
// spells are a quench.
func (s *search) temperature() float64 {
	const (
		quenchFrom = 0.92
		frozen     = 0.02
	)
	tasks, done := float64(len(s.Model.Tasks)), s.best.Done
	// The layout of long routes sets at a higher temperature than that of short ones,
	// but only a long search can afford to melt it.
	effort := s.expectedIterations() / tasks
	setting := min(max(1, 0.03*tasks/float64(working(s.chains[0].plan))), 0.15*math.Sqrt(effort))
	// So does the division of the roads among the trucks, at a higher one still.
	hot := min(2.5*setting, 0.15*math.Sqrt(effort)*min(2, max(1, effort/150))) * cmp.Or(s.heat, 1)
	if s.Warm {
		setting /= 8
	}
	if s.Warm || s.FirstFeasible || sprawls(s.Model) {
		hot = setting * cmp.Or(s.heat, 1)
	}
	cool := max(2*frozen, setting/20)
	hot = max(hot, cool)
	if done > quenchFrom {
		return model.Cooled(cool, frozen, (done-quenchFrom)/(1-quenchFrom))
	}
	return model.Cooled(hot, cool, done/quenchFrom)
}

// ceiling bounds the fines. Great fines freeze the search, so if they have not soon led to a
// feasible plan they start low again and rise slowly, which anneals the excess itself.
func (s *search) ceiling() float64 {
	const (
		soon = 0.1
		low  = 2
	)
	if s.best.Score.Excess == 0 || s.best.Done < soon {
		return greatestFine
	}
	along := min(1, (s.best.Done-soon)/(Patience-2*soon))
	return low * math.Pow(greatestFine/low, along*along)
}

// expectedIterations is how many each chain will have had by the end.
func (s *search) expectedIterations() float64 {
	total := float64(s.Budget.Iterations)
	if total == 0 && s.best.Done > 0 {
		total = float64(s.best.Iterations) / s.best.Done
	}
	return total / float64(len(s.chains))
}

// nextSpell sets the temperature and length of each thread's next spell.
func (s *search) nextSpell() (spell, time.Duration) {
	b := s.Budget
	sp := spell{temperature: model.Unit * s.Model.Typical.Cost * s.temperature(), keeping: 0.3 * (1 + s.best.Done), ceiling: s.ceiling()}
	sp.longRoutes = s.longRoutes()
	if sprawls(s.Model) {
		sp.keeping /= 2
	}
	// Taking stock costs about as much as an iteration for every few tasks.
	spells := min(max(30, int(2*s.expectedIterations())/len(s.Model.Tasks)), 120)
	if b.Iterations > 0 {
		each := min(max(b.Iterations/spells/b.Threads, beat), longestIterations)
		sp.iterations = max(1, min(each, (b.Iterations-s.best.Iterations)/b.Threads))
	}
	return sp, min(b.Time/time.Duration(spells), longestSpell, b.Time-time.Since(s.began))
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
