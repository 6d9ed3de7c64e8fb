package solver

import (
	"errors"
	"math"
	"slices"
	"testing"

	"gritplan/solver/carp"
	"gritplan/solver/internal/model"
	"gritplan/solver/internal/sample"
)

// objective is what Solve minimises: each night's cost over its best, summed.
func objective(e *carp.Evaluator, p *carp.Problem, plan carp.Plan, best []int64) float64 {
	sum := float64(e.Cost(plan, nil)) / float64(best[len(p.Nights)])
	for i, night := range p.Nights {
		sum += float64(e.Cost(plan, night.Demand)) / float64(best[i])
	}
	return sum
}

// everyPlan visits each order of the tasks in each of their ways, with each choice of reloads.
func everyPlan(p *carp.Problem, visit func(carp.Plan)) {
	plan, served := lockedPlan(p), model.LockedTasks(p)
	var extend func(truck int)
	push := func(truck int, stops ...carp.Stop) {
		before := plan.Routes[truck]
		plan.Routes[truck] = append(before, stops...)
		extend(truck)
		plan.Routes[truck] = before
	}
	extend = func(truck int) {
		if !slices.Contains(served, false) {
			visit(plan)
		}
		if truck == len(p.Trucks) || len(p.Trucks[truck].Locked) > 0 {
			return
		}
		for task := range p.Tasks {
			for way := 0; way < len(p.Tasks[task].Ways) && !served[task]; way++ {
				stop := carp.Stop{Task: int32(task), Way: int32(way)}
				served[task] = true
				push(truck, stop)
				for barn := 0; barn < len(p.Barns) && len(plan.Routes[truck]) > 0; barn++ {
					push(truck, carp.Stop{Task: carp.Reload, Way: int32(barn)}, stop)
				}
				served[task] = false
			}
		}
		if slices.Contains(served, false) {
			extend(truck + 1)
		}
	}
	extend(0)
}

func TestSolveMatchesBruteForce(t *testing.T) {
	for name, features := range map[string]sample.Feature{
		"plain": 0, "nights": sample.Nights, "whole": sample.Nights | sample.Whole, "time limit": sample.TimeLimit,
		"deadlines": sample.Deadlines, "fleet": sample.Fleet | sample.Nights, "barns": sample.Barns,
		"large": sample.Large, "pins": sample.Pins, "locks": sample.Locks | sample.Nights,
		"all but barns": sample.All &^ (sample.Barns | sample.Shape | sample.Whole),
	} {
		t.Run(name, func(t *testing.T) {
			feasible := 0
			for seed := range uint64(12) {
				if matchesBruteForce(t, seed, sample.Problem(seed, 4, 2, features)) {
					feasible++
				}
			}
			if feasible < 3 {
				t.Errorf("only %d of the problems were feasible, which tests too little", feasible)
			}
		})
	}
}

func matchesBruteForce(t *testing.T, seed uint64, p *carp.Problem) (feasible bool) {
	e := carp.NewEvaluator(p)
	best := make([]int64, len(p.Nights)+1)
	for i := range best {
		best[i] = int64(20 + 10*i)
	}
	optimum := math.Inf(1)
	everyPlan(p, func(plan carp.Plan) {
		if len(e.Check(plan)) == 0 {
			optimum = min(optimum, objective(e, p, plan, best))
		}
	})
	result, err := mustNew(t, p).Solve(t.Context(), Options{Iterations: 4000, Threads: 1, Best: best})
	if math.IsInf(optimum, 1) {
		if _, ok := errors.AsType[*InfeasibleError](err); !ok {
			t.Errorf("seed %d has no feasible plan, and the error is %v", seed, err)
		}
		return false
	}
	mustBeSound(t, p, result, err)
	// The search rounds the nights' weights to whole numbers.
	if got := objective(e, p, result.Plan, best); got > optimum*1.0005 {
		t.Errorf("seed %d: got %v, and the optimum is %v", seed, got, optimum)
	}
	return true
}
