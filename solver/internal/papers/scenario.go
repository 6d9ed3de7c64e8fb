package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"gritplan/solver"
	"gritplan/solver/carp"
	"gritplan/solver/internal/scan"
	"gritplan/solver/internal/table"
)

type scenario struct {
	problem  *carp.Problem
	underway []carp.Underway
	old      carp.Plan
}

// scenario interrupts a plan at random until just so many tasks and trucks are left.
func (l *lab) scenario(ctx context.Context, name string, tasks, out int) (s scenario, err error) {
	instance, err := l.instance(name)
	if err != nil {
		return s, err
	}
	planned, err := scanned(ctx, instance.Problem)
	if err != nil {
		return s, err
	}
	cost := carp.NewEvaluator(instance.Problem).Cost(planned, nil)
	routes, rng := instance.Routes(planned), rand.New(rand.NewPCG(1, 0))
	edges := slices.Concat(routes...)
	some := func(count int) (chosen [][2]int) {
		for range count {
			chosen = append(chosen, edges[rng.IntN(len(edges))])
		}
		return chosen
	}
	for range 100000 {
		what := solver.Interruption{
			After: 1 + rng.Int64N(2*cost/int64(len(routes))), MoreSalt: 0.1, SlowFactor: 2,
			Closed: some(1), Slow: some(len(edges) / 10), Cold: some(rng.IntN(1 + len(edges)/4)),
		}
		for _, route := range rng.Perm(len(routes))[:rng.IntN(1+max(0, len(routes)-out))] {
			what.Breakdowns = append(what.Breakdowns, route+1)
		}
		rest, underway, old, err := instance.Interrupt(planned, what)
		if err != nil {
			return s, err
		}
		if len(rest.Problem.Tasks) == tasks && len(underway) == out && connected(rest.Problem) {
			return scenario{rest.Problem, underway, old}, nil
		}
	}
	return s, fmt.Errorf("no scenario has %d tasks and %d trucks out", tasks, out)
}

// scanned plans by path scanning, so that the scenarios stay the same when the search is tuned.
func scanned(ctx context.Context, p *carp.Problem) (plan carp.Plan, err error) {
	tables, err := table.Build(ctx, p, 1)
	if err != nil {
		return plan, err
	}
	var ways []scan.Way
	for i, t := range p.Tasks {
		for _, place := range tables.Ways[i] {
			ways = append(ways, scan.Way{Place: place, Task: int32(i), Cost: t.Ways[0].Cost, Demand: t.Demand})
		}
	}
	for _, route := range scan.OutAndBack.Routes(ways, tables.Small.Cost, tables.Trucks[0], int64(p.Trucks[0].Capacity)) {
		var stops carp.Route
		for _, way := range route {
			stops = append(stops, carp.Stop{Task: way / 2, Way: way % 2})
		}
		plan.Routes = append(plan.Routes, stops)
	}
	return plan, nil
}

func connected(p *carp.Problem) bool {
	e := carp.NewEvaluator(p)
	for node := range carp.Node(p.Graph.Nodes) {
		if _, found := e.Path(node, p.Trucks[0].End, false); !found {
			return false
		}
	}
	return true
}
