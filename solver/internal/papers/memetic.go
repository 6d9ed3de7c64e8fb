package main

import (
	"context"
	"fmt"
	"slices"
	"time"

	"gonum.org/v1/gonum/stat"

	"gritplan/solver"
	"gritplan/solver/carp"
	"gritplan/solver/internal/memetic"
	"gritplan/solver/internal/model"
	"gritplan/solver/internal/table"
)

// A robustCase is a problem with the best plan known for each of its nights alone.
type robustCase struct {
	problem   *carp.Problem
	solver    *solver.Solver
	evaluator *carp.Evaluator
	// train ends with the all-cold night, and tests run from the mildest to the coldest.
	train, tests []loneNight
}

type loneNight struct {
	carp.Night
	plan carp.Plan
	best int64
}

// A contender is one row of the tables: a method's runs, and the plan of the fittest.
type contender struct {
	name             string
	fitness, seconds []float64
	best             carp.Plan
}

// memeticTables repeats Tables II and IV of Handa, Lin, Chapman and Yao on Newport.
func memeticTables(ctx context.Context, l *lab) error {
	generations, lone := l.scaled(6_000), l.scaled(100_000)
	c, err := newRobustCase(ctx, l, lone)
	if err != nil {
		return err
	}
	l.printf("## The memetic algorithm on Newport\n\nSimulated nights, %d tasks, %d seeds, %d generations a run, one thread. ", len(c.problem.Tasks), l.seeds, generations)
	l.printf("E* is from %d iterations of ruin and recreate on each night.\n\n", lone)
	l.printf("| Table II | mean fitness | best fitness | processor seconds |\n|---|---|---|---|\n")
	contenders, err := c.breedAll(ctx, l, generations)
	if err != nil {
		return err
	}
	rivals, err := c.rivals(ctx, l, stat.Mean(contenders[len(contenders)-2].seconds, nil))
	if err != nil {
		return err
	}
	c.printTests(l, append(contenders, rivals...))
	return ctx.Err()
}

func newRobustCase(ctx context.Context, l *lab, iterations int) (*robustCase, error) {
	p, tests, err := l.newport(ctx)
	if err != nil {
		return nil, err
	}
	c := &robustCase{problem: p, evaluator: carp.NewEvaluator(p)}
	if c.solver, err = solver.New(ctx, p, 1); err != nil {
		return nil, err
	}
	var nights []loneNight
	for _, night := range slices.Concat(p.Nights, []carp.Night{{}}, tests) {
		found, err := c.solver.Tonight(ctx, night.Demand, solver.Options{Iterations: iterations, Threads: 1, Seed: 1})
		if err != nil {
			return nil, err
		}
		nights = append(nights, loneNight{night, found.Plan, int64(found.Cost)})
	}
	c.train, c.tests = nights[:len(p.Nights)+1], nights[len(p.Nights)+1:]
	slices.SortFunc(c.tests, func(a, b loneNight) int { return int(a.best - b.best) })
	return c, nil
}

func (c *robustCase) bests() (best []int64) {
	for _, night := range c.train {
		best = append(best, night.best)
	}
	return best
}

// excess is the mean E_N of a plan over some nights.
func (c *robustCase) excess(plan carp.Plan, nights []loneNight) (mean float64) {
	for _, night := range nights {
		mean += (float64(c.evaluator.Cost(plan, night.Demand))/float64(night.best) - 1) / float64(len(nights))
	}
	return mean
}

// enter runs a method once for each seed, and prints its row of Table II.
func (c *robustCase) enter(l *lab, name string, method func(seed uint64) (carp.Plan, error)) (contender, error) {
	row := contender{name: name}
	for seed := range uint64(l.seeds) {
		began := cpuTime()
		plan, err := method(seed + 1)
		row.seconds = append(row.seconds, (cpuTime() - began).Seconds())
		if err != nil {
			return row, err
		}
		if breaches := c.evaluator.Check(plan); len(breaches) > 0 {
			return row, fmt.Errorf("%s broke a limit: %v", name, breaches[0].Kind)
		}
		fitness := c.excess(plan, c.train)
		if row.fitness = append(row.fitness, fitness); fitness == slices.Min(row.fitness) {
			row.best = plan
		}
	}
	l.printf("| %s | %.4f | %.4f | %.1f |\n", name, stat.Mean(row.fitness, nil), slices.Min(row.fitness), stat.Mean(row.seconds, nil))
	return row, nil
}

func (c *robustCase) breedAll(ctx context.Context, l *lab, generations int) (rows []contender, err error) {
	tables, err := table.Build(ctx, c.problem, 1)
	if err != nil {
		return nil, err
	}
	job := memetic.Job{Model: model.New(c.problem, tables, model.Scope{}), Best: c.bests()}
	for _, seeding := range []string{"unseeded", "seeded"} {
		for _, job.Interval = range []int{0, 100, 500, 1000} {
			name := fmt.Sprintf("%s, L = %d", seeding, job.Interval)
			if job.Interval == 0 {
				name = seeding + ", fixed"
			}
			row, err := c.enter(l, name, func(seed uint64) (carp.Plan, error) {
				job.Budget = model.Budget{Iterations: generations * memetic.Offspring, Seed: seed}
				return job.Model.NewGauge().Export(memetic.Search(ctx, job).Plan), ctx.Err()
			})
			if err != nil {
				return nil, err
			}
			rows = append(rows, row)
		}
		for _, night := range c.train {
			job.Seeds = append(job.Seeds, job.Model.Import(night.plan))
		}
	}
	return rows, nil
}

// rivals runs the default method and the districts for as many iterations as take the given processor time.
func (c *robustCase) rivals(ctx context.Context, l *lab, seconds float64) (rows []contender, err error) {
	for _, rival := range []struct {
		name  string
		solve func(context.Context, solver.Options) (solver.Result, error)
	}{{"ruin and recreate", c.solver.Solve}, {"districts", c.solver.Districts}} {
		o, began := solver.Options{Iterations: l.scaled(60_000), Threads: 1, Best: c.bests()}, cpuTime()
		if _, err := rival.solve(ctx, o); err != nil {
			return nil, err
		}
		o.Iterations = 1 + int(float64(o.Iterations)*seconds/max(cpuTime()-began, time.Millisecond).Seconds())
		row, err := c.enter(l, rival.name, func(seed uint64) (carp.Plan, error) {
			o.Seed = seed
			found, err := rival.solve(ctx, o)
			return found.Plan, err
		})
		if err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// printTests prints Table IV: each contender's fittest plan on each test night.
func (c *robustCase) printTests(l *lab, rows []contender) {
	const perKm = 10_000
	l.printf("\nE_N / km / trucks of each fittest plan on the test nights.\n\n| Table IV | E*, km |")
	rule := "\n|---|---|"
	for _, row := range rows {
		l.printf(" %s |", row.name)
		rule += "---|"
	}
	l.printf("%s\n", rule)
	line := func(name, trucksFormat string, nights []loneNight) {
		share, best := 1/float64(len(nights)), 0.0
		for _, night := range nights {
			best += share * float64(night.best) / perKm
		}
		l.printf("| %s | %.1f |", name, best)
		for _, row := range rows {
			var km, trucks float64
			for _, night := range nights {
				for truck, route := range row.best.Routes {
					trip := c.evaluator.Drive(truck, route, night.Demand)
					km, trucks = km+share*float64(trip.Cost)/perKm, trucks+share*float64(min(len(trip.Legs), 1))
				}
			}
			l.printf(" %.3f / %.1f / "+trucksFormat+" |", c.excess(row.best, nights), km, trucks)
		}
		l.printf("\n")
	}
	line("mean", "%.1f", c.tests)
	for i := range c.tests {
		line(fmt.Sprint("t", i), "%.0f", c.tests[i:i+1])
	}
	l.printf("\n")
}
