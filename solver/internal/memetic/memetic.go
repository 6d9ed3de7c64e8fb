// Package memetic is the memetic algorithm for robust salting routes of Handa, Lin, Chapman and Yao.
// Each generation breeds and improves routes for one night, and judges them on all.
package memetic

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"gritplan/solver/internal/model"
)

// The paper's settings.
const (
	// Offspring is the number bred in a generation. Each counts as one iteration of a budget.
	Offspring = 30
	// Interval is the number of generations between updates of the weights that did best.
	Interval = 500

	populationSize  = 300
	localSearchRate = 0.1
)

// A Job is one search, on one thread.
type Job struct {
	Model  *model.Model
	Budget model.Budget
	// Best holds E*: the best cost of each of the problem's nights alone, and last of the all-cold
	// night. It may be nil if there are no others.
	Best []int64
	// Seeds join the first population. They may lack tasks.
	Seeds []model.Plan
	// Interval is L, the generations between updates of the weights; 0 keeps them fixed.
	Interval int
	// Patience, if above 0, is the share of the budget after which a search with no feasible plan gives up.
	Patience float64
	// Report, if set, is called with the first plan and after each generation.
	Report func(model.Outcome)
}

type search struct {
	Job
	began   time.Time
	rng     *rand.Rand
	judge   *judge
	breeder *breeder
	weights []float64
	members []*member
	// champion is the best ever by equal weights, of those that break the limits least.
	champion *member
	outcome  model.Outcome
}

// Search returns the best plan found within the budget or before ctx ends. If none meets the
// limits, that is the one that breaks them least. The model must have a truck if it has a task.
func Search(ctx context.Context, job Job) model.Outcome {
	if len(job.Model.Tasks) == 0 {
		return model.Outcome{Plan: make(model.Plan, len(job.Model.Trucks)), Done: 1}
	}
	s := &search{Job: job, began: time.Now(), rng: rand.New(rand.NewPCG(job.Budget.Seed, 0)), judge: newJudge(job.Model, job.Best)}
	s.breeder = newBreeder(job.Model, s.rng)
	s.weights = slices.Repeat([]float64{1 / float64(len(s.judge.nights))}, len(s.judge.nights))
	s.populate(ctx)
	for generation := 1; s.goesOn(ctx); generation++ {
		s.breed(ctx)
		s.outcome.Iterations += Offspring
		if s.Interval > 0 && generation%s.Interval == 0 {
			s.reweigh()
		}
	}
	return s.outcome
}

func (s *search) done() float64 {
	if s.Budget.Iterations > 0 {
		return min(1, float64(s.outcome.Iterations)/float64(s.Budget.Iterations))
	}
	return min(1, float64(time.Since(s.began)+1)/float64(s.Budget.Time+1))
}

func (s *search) inBudget(ctx context.Context) bool { return s.done() < 1 && ctx.Err() == nil }

func (s *search) goesOn(ctx context.Context) bool {
	s.outcome.Done = s.done()
	if s.Report != nil {
		s.Report(s.outcome)
	}
	hopeless := s.Patience > 0 && s.outcome.Done > s.Patience && s.champion.breach > 0
	return s.inBudget(ctx) && !hopeless
}

// breed is one generation.
func (s *search) breed(ctx context.Context) {
	night := &s.judge.nights[roulette(s.weights, s.rng.Float64())]
	mother, father := s.members[s.rng.IntN(len(s.members))], s.members[s.rng.IntN(len(s.members))]
	if father.fitness < mother.fitness {
		mother, father = father, mother
	}
	draft := s.breeder.bestOffspring(night, mother.plan, father.plan)
	child := s.assess(draft.restore(mother.plan))
	s.admit(child)
	if s.rng.Float64() >= localSearchRate {
		return
	}
	// The moves are chosen for one night, and stop when they spoil the others by more.
	for s.inBudget(ctx) && draft.improve() {
		improved := s.assess(draft.restore(mother.plan))
		if improved.fitness >= child.fitness {
			break
		}
		child = improved
	}
	s.admit(child)
}

func (s *search) assess(plan model.Plan) *member {
	m := s.judge.assess(plan)
	m.weigh(s.weights)
	return m
}

// roulette gives the index on which a spin from 0 to 1 falls. The weights add up to 1.
func roulette(weights []float64, spin float64) int {
	for i, w := range weights {
		if spin -= w; spin < 0 {
			return i
		}
	}
	return len(weights) - 1
}

// admit lets a plan into the population if there is room, or in place of the worst if it is better.
// A plan that costs the same as a member on every night is taken for its clone, and kept out.
func (s *search) admit(m *member) {
	if s.champion == nil || m.beats(s.champion) {
		s.champion = m
		s.outcome.Plan, s.outcome.Score = m.plan, s.judge.Score(m.plan, s.judge.shape)
	}
	worst := 0
	for i, other := range s.members {
		if other.fitness == m.fitness && slices.Equal(other.excess, m.excess) {
			return
		}
		if other.fitness > s.members[worst].fitness {
			worst = i
		}
	}
	if len(s.members) < populationSize {
		s.members = append(s.members, m)
	} else if m.fitness < s.members[worst].fitness {
		s.members[worst] = m
	}
}

// reweigh turns the search towards the nights on which the fittest member does worst.
func (s *search) reweigh() {
	fittest := s.members[0]
	for _, m := range s.members {
		if m.fitness < fittest.fitness {
			fittest = m
		}
	}
	s.weights = softmax(fittest.excess)
	for _, m := range s.members {
		m.weigh(s.weights)
	}
}

// softmax is the paper's equation 9. Taking the greatest from each exponent changes nothing, and avoids overflow.
func softmax(excess []float64) []float64 {
	weights, sum, greatest := make([]float64, len(excess)), 0.0, slices.Max(excess)
	for i, e := range excess {
		weights[i] = math.Exp(e - greatest)
		sum += weights[i]
	}
	for i := range weights {
		weights[i] /= sum
	}
	return weights
}
