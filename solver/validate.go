package solver

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gritplan/solver/carp"
)

// validate names the first part of p that breaks the rules of package carp.
func validate(p *carp.Problem) error {
	for _, check := range []func(*carp.Problem) error{validateGraph, validateTasks, validateGaps, validateNights, validateFleet, validateLocks} {
		if err := check(p); err != nil {
			return fmt.Errorf("invalid problem: %w", err)
		}
	}
	return nil
}

func inGraph(p *carp.Problem, a, b carp.Node) bool {
	return min(a, b) >= 0 && int(max(a, b)) < p.Graph.Nodes
}

func validateGraph(p *carp.Problem) error {
	for i, e := range p.Graph.Edges {
		if !inGraph(p, e.From, e.To) || e.Cost < 0 || e.Time < 0 {
			return fmt.Errorf("edge %d leaves the graph, or has a negative cost or time", i)
		}
	}
	return nil
}

func validateTasks(p *carp.Problem) error {
	for i, t := range p.Tasks {
		switch {
		case len(t.Ways) == 0:
			return fmt.Errorf("task %d has no way of being served", i)
		case t.Demand < 0 || t.Deadline < 0:
			return fmt.Errorf("task %d has a negative demand or deadline", i)
		case min(t.Pin, t.Home) < 0 || int(max(t.Pin, t.Home)) > len(p.Trucks):
			return fmt.Errorf("task %d has a pin or home that is not one of the %d trucks", i, len(p.Trucks))
		}
		for _, w := range t.Ways {
			if !inGraph(p, w.From, w.To) || w.Cost < 0 || w.Time < 0 {
				return fmt.Errorf("a way of task %d leaves the graph, or has a negative cost or time", i)
			}
		}
	}
	return nil
}

func validateGaps(p *carp.Problem) error {
	for i, g := range p.Gaps {
		if !inGraph(p, g.From, g.To) || g.Demand < 0 || g.Worth < 0 {
			return fmt.Errorf("gap %d leaves the graph, or has a negative demand or worth", i)
		}
	}
	return nil
}

func validateNights(p *carp.Problem) error {
	if usable := p.Emphasis >= 0 && !math.IsInf(p.Emphasis, 1); !usable {
		return fmt.Errorf("the emphasis is %v, not a number from 0 up", p.Emphasis)
	}
	for _, night := range p.Nights {
		if err := validateDemand(p, night.Demand); err != nil {
			return fmt.Errorf("night %q: %w", night.Name, err)
		}
	}
	return nil
}

func validateDemand(p *carp.Problem, demand []int32) error {
	if len(demand) != len(p.Tasks) {
		return fmt.Errorf("there are %d demands for %d tasks", len(demand), len(p.Tasks))
	}
	if i := slices.IndexFunc(demand, func(d int32) bool { return d < 0 }); i >= 0 {
		return fmt.Errorf("task %d has a negative demand", i)
	}
	return nil
}

func validateFleet(p *carp.Problem) error {
	if len(p.Trucks) == 0 && len(p.Tasks) > 0 {
		return errors.New("there are no trucks")
	}
	for i, t := range p.Trucks {
		if !inGraph(p, t.Start, t.End) || t.Capacity <= 0 || t.Cost < 0 {
			return fmt.Errorf("truck %d is outside the graph, holds nothing, or has a negative cost", i)
		}
	}
	for i, b := range p.Barns {
		if !inGraph(p, b.In, b.Out) || b.Time < 0 {
			return fmt.Errorf("barn %d is outside the graph, or has a negative time", i)
		}
	}
	for _, weight := range []float64{p.Shape.Even, p.Shape.Compact, p.Shape.Familiar} {
		if inRange := weight >= 0 && weight <= 1; !inRange {
			return fmt.Errorf("a shape weight is %v, not from 0 to 1", weight)
		}
	}
	if p.Limit.Max < 0 || p.Run > carp.Whole {
		return errors.New("the time limit is negative, or the way of running is unknown")
	}
	return nil
}

func validateLocks(p *carp.Problem) error {
	locked := map[int32]bool{}
	for i, t := range p.Trucks {
		if err := validateRoute(p, t.Locked); err != nil {
			return fmt.Errorf("the locked route of truck %d: %w", i, err)
		}
		for _, stop := range t.Locked {
			if locked[stop.Task] {
				return fmt.Errorf("task %d is locked twice", stop.Task)
			}
			locked[stop.Task] = stop.Task != carp.Reload
		}
	}
	return nil
}

func validatePlan(p *carp.Problem, plan carp.Plan) error {
	for i, route := range plan.Routes {
		if err := validateRoute(p, route); err != nil {
			return fmt.Errorf("route %d of the given plan: %w", i, err)
		}
	}
	return nil
}

func validateRoute(p *carp.Problem, route carp.Route) error {
	for i, stop := range route {
		ways := 0
		if stop.Task == carp.Reload {
			ways = len(p.Barns)
		} else if stop.Task >= 0 && int(stop.Task) < len(p.Tasks) {
			ways = len(p.Tasks[stop.Task].Ways)
		}
		if stop.Way < 0 || int(stop.Way) >= ways {
			return fmt.Errorf("stop %d names a task, way or barn that does not exist", i)
		}
	}
	return nil
}
