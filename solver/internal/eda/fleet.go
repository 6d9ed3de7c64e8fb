package eda

import (
	"context"
	"math"
	"slices"

	"gritplan/solver/internal/model"
)

// A Job is a search for a plan that a real fleet can drive on the all-cold night without mishap.
type Job struct {
	// Model must have a task.
	Model     *model.Model
	Yardstick model.Yardstick
	Budget    model.Budget
	// Feasible is a plan that meets the limits. It joins the first tours if none of those does, or if Warm.
	Feasible model.Plan
	Warm     bool
	// Report, if set, is called now and then with the best plan so far.
	Report func(model.Outcome)
}

// Search looks for the plan whose worst night, by the yardstick, is least bad.
func Search(ctx context.Context, job Job) model.Outcome {
	m := job.Model
	allCold := newGround(m, m.Trucks[0].Cost, func(way int) int32 { return m.Tasks[m.Ways[way].Task].Demand })
	return job.Budget.Race(func(runner int, own model.Budget) model.Outcome {
		j := newFleetJudge(m, job.Yardstick, allCold)
		s := newSearch(ctx, m, j, own)
		if runner == 0 {
			s.report = job.Report
		}
		s.seed([]*ground{allCold})
		if job.Warm || j.least >= infeasible {
			j.consider(job.Feasible, math.Inf(1))
			s.admit(slices.Concat(job.Feasible...))
		}
		s.fill()
		s.countBetterHalf()
		// On a large network one local search takes much of the budget, so the best tour has the first.
		if improved := s.improve(s.population[0]); improved.fitness < s.population[0].fitness {
			s.replace(0, improved)
		}
		return s.evolve(LocalSearch)
	})
}

// infeasible is above the fitness of any plan that meets the limits.
const infeasible = 1 << 40

// A fleetJudge splits a tour once, for the all-cold night, since drivers keep their routes. Its
// fitness is that plan's worst night.
type fleetJudge struct {
	gauge     *model.Gauge
	shape     *model.Shape
	yardstick model.Yardstick
	allCold   *ground
	// alike says that the split among any number of trucks is a lower bound.
	alike  bool
	cutter cutter
	sharer sharer
	trial  model.Plan
	costs  []int64

	plan  model.Plan
	least float64
	score model.Score
}

func newFleetJudge(m *model.Model, y model.Yardstick, allCold *ground) *fleetJudge {
	unlike := func(t model.Truck) bool {
		return t.Place != allCold.depot || t.Capacity != allCold.capacity || t.Table != m.Trucks[0].Table
	}
	return &fleetJudge{
		gauge: m.NewGauge(), shape: m.NewShape(), yardstick: y, allCold: allCold, sharer: newSharer(m), least: math.Inf(1),
		alike: len(m.Barns) == 0 && !slices.ContainsFunc(m.Trucks, unlike),
	}
}

func (j *fleetJudge) best() (model.Plan, model.Score) { return j.plan, j.score }

func (j *fleetJudge) fitness(tour model.Route, bound float64) float64 {
	trucks := len(j.gauge.Trucks)
	if j.alike {
		if least := j.yardstick.Ratio(len(j.yardstick.Best)-1, j.cutter.cost(j.allCold, tour, false)); least >= bound {
			return least
		}
		if j.cutter.limit(trucks, j.allCold.capacity, int64(j.gauge.Typical.Cost)) {
			for j.trial = j.cutter.routes(j.trial[:0], tour); len(j.trial) < trucks; {
				j.trial = append(j.trial, nil)
			}
			if fitness := j.consider(j.trial, bound); fitness < infeasible {
				return fitness
			}
		}
	}
	j.trial = j.sharer.routes(j.trial[:0], tour)
	return j.consider(j.trial, bound)
}

func (j *fleetJudge) consider(plan model.Plan, bound float64) (fitness float64) {
	const precision = 1 << 30
	g := j.gauge
	j.costs = g.NightCosts(j.costs, plan)
	if fitness = j.yardstick.Worst(j.costs); fitness >= bound {
		return fitness
	}
	excess := g.Score(plan, j.shape).Excess
	for truck, route := range plan {
		for _, way := range route {
			if pin := g.Tasks[g.Ways[way].Task].Pin; pin >= 0 && int(pin) != truck {
				excess++
			}
		}
	}
	if excess > 0 {
		fitness = infeasible * (1 + excess)
	}
	if fitness < j.least {
		j.plan, j.least, j.score = clonePlan(plan), fitness, model.Score{Excess: excess}
		if excess == 0 {
			j.score.Value = int64(fitness * precision)
		}
	}
	return fitness
}
