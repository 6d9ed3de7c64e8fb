// Package eda is Wang, Tang, Lozano and Yao's estimation of distribution algorithm with stochastic
// local search (EDASLS), which looks for the plan whose worst night is least bad.
//
// It evolves giant tours: orders of all the tasks, which a judge splits into routes. A histogram
// of the pairs of tasks that follow each other in the better tours guides both the sampling of
// new tours and the local search.
package eda

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sort"
	"time"

	"gritplan/solver/internal/model"
)

// The paper's parameters.
const (
	populationSize = 120
	// LocalSearch is the chance that a new tour is improved by local search.
	LocalSearch = 0.1
	// insertionTrials bounds the attempts to find new first tours by best insertion.
	insertionTrials = 100
)

// A judge gives tours their fitness, and keeps the best plan that it has split from any.
type judge interface {
	// fitness is lower for a better tour. It may return any value of at least bound for a tour no better than that.
	fitness(tour model.Route, bound float64) float64
	best() (model.Plan, model.Score)
}

type member struct {
	tour    model.Route
	fitness float64
}

// A search is one population. Its budget's iterations are evaluations of fitness.
type search struct {
	m      *model.Model
	judge  judge
	rng    *rand.Rand
	ctx    context.Context
	budget model.Budget
	began  time.Time
	report func(model.Outcome)

	evaluations int
	// population is sorted, fittest first. The histogram counts its better half.
	population []member
	histogram  histogram
	// These are working space.
	candidate model.Route
	open      []int32
}

func newSearch(ctx context.Context, m *model.Model, j judge, budget model.Budget) *search {
	return &search{m: m, judge: j, rng: rand.New(rand.NewPCG(budget.Seed, 0)), ctx: ctx, budget: budget, began: time.Now()}
}

func (s *search) done() float64 { return s.budget.Spent(s.began, s.evaluations) }

func (s *search) over() bool { return s.done() >= 1 || s.ctx.Err() != nil }

func (s *search) evaluate(tour model.Route, bound float64) float64 {
	const reportEvery = 64
	fitness := s.judge.fitness(tour, bound)
	if s.evaluations++; s.report != nil && s.evaluations%reportEvery == 1 {
		s.report(s.outcome())
	}
	return fitness
}

func (s *search) outcome() model.Outcome {
	plan, score := s.judge.best()
	return model.Outcome{Plan: plan, Score: score, Iterations: s.evaluations, Done: s.done()}
}

func (s *search) holds(tour model.Route) bool {
	return slices.ContainsFunc(s.population, func(m member) bool { return slices.Equal(m.tour, tour) })
}

// admit adds a first tour, unless the population is full or has it already.
func (s *search) admit(tour model.Route) {
	if len(s.population) < populationSize && !s.holds(tour) {
		m := member{tour, s.evaluate(tour, math.Inf(1))}
		s.population = slices.Insert(s.population, s.rank(m), m)
	}
}

func (s *search) rank(m member) int {
	return sort.Search(len(s.population), func(i int) bool { return s.population[i].fitness > m.fitness })
}

func (s *search) half() int { return (len(s.population) + 1) / 2 }

// countBetterHalf makes the histogram, once the population is complete.
func (s *search) countBetterHalf() {
	s.histogram = newHistogram(s.m, s.half())
	for _, m := range s.population[:s.half()] {
		s.histogram.add(m.tour, 1)
	}
}

// evolve spends the rest of the budget on one new tour after another.
func (s *search) evolve(localSearch float64) model.Outcome {
	for !s.over() {
		place := s.rng.IntN(len(s.population))
		template := s.population[place]
		child := member{tour: s.sample(template.tour)}
		if s.rng.Float64() < localSearch {
			child.fitness = s.evaluate(child.tour, math.Inf(1))
			if improved := s.improve(child); !s.holds(improved.tour) {
				child = improved
			}
		} else {
			child.fitness = s.evaluate(child.tour, template.fitness)
		}
		if child.fitness < template.fitness && !s.holds(child.tour) {
			s.replace(place, child)
		}
	}
	return s.outcome()
}

// replace puts a fitter tour in another's stead, and keeps the order and the histogram true.
func (s *search) replace(place int, child member) {
	rank := s.rank(child)
	if rank < s.half() {
		s.histogram.add(s.population[min(place, s.half()-1)].tour, -1)
		s.histogram.add(child.tour, 1)
	}
	copy(s.population[rank+1:], s.population[rank:place])
	s.population[rank] = child
}
