package carp

import (
	"slices"
	"sync"
)

// An Evaluator drives plans through nights. It is cheap to make, finds paths as they are
// needed, and is safe for concurrent use. The problem must not change while it is in use.
type Evaluator struct {
	problem      *Problem
	small, large func() *pathFinder
}

// A Trip is what one truck does on one night.
type Trip struct {
	// Legs are the stops made. With none, the truck stays in.
	Legs []Leg
	// Home is the travel from the last stop to the truck's End.
	Home Path
	// Cost includes Truck.Cost. Load is all the salt spread. Time runs to the truck's return.
	Cost, Load, Time int64
	// Broken says that a stop, or the End, could not be reached. That travel counts as nothing.
	Broken bool
}

// A Leg is the travel to a stop, and the stop itself.
type Leg struct {
	Stop Stop
	Path Path
	// Demand is the salt spread; 0 for a reload.
	Demand int32
	// Finish is the time from the truck's start to the end of the stop.
	Finish int64
	// Broken says that no path leads to the stop.
	Broken bool
}

// NewEvaluator prepares to evaluate plans for p.
func NewEvaluator(p *Problem) *Evaluator {
	e := &Evaluator{problem: p}
	e.small = sync.OnceValue(func() *pathFinder { return newPathFinder(p, false) })
	e.large = e.small
	if slices.ContainsFunc(p.Graph.Edges, func(e Edge) bool { return e.NoLarge }) {
		e.large = sync.OnceValue(func() *pathFinder { return newPathFinder(p, true) })
	}
	return e
}

// Path gives the least-cost path between two nodes, and whether there is one.
func (e *Evaluator) Path(from, to Node, large bool) (Path, bool) {
	if from == to {
		return Path{}, true
	}
	finder := e.small
	if large {
		finder = e.large
	}
	if path := finder().path(from, to); path != nil {
		return *path, true
	}
	return Path{}, false
}

// Drive takes a truck along a route on the night that has the given demands; nil means the
// all-cold night. Under Whole, a route that goes out is driven as on the all-cold night.
// A reload is made only if the salt on board would not last to the next one, or to the end.
func (e *Evaluator) Drive(truck int, route Route, demand []int32) Trip {
	p, t := e.problem, &e.problem.Trucks[truck]
	trip := Trip{Legs: e.stopsMade(t, route, demand)}
	if len(trip.Legs) == 0 {
		return Trip{}
	}
	at := t.Start
	for i := range trip.Legs {
		leg := &trip.Legs[i]
		way := p.WayOf(leg.Stop)
		path, ok := e.Path(at, way.From, t.Large)
		trip.Cost += path.Cost + int64(way.Cost)
		trip.Time += path.Time + int64(way.Time)
		trip.Load += int64(leg.Demand)
		trip.Broken = trip.Broken || !ok
		leg.Path, leg.Finish, leg.Broken = path, trip.Time, !ok
		at = way.To
	}
	home, ok := e.Path(at, t.End, t.Large)
	trip.Home, trip.Broken = home, trip.Broken || !ok
	trip.Cost += home.Cost + int64(t.Cost)
	trip.Time += home.Time
	return trip
}

// stopsMade lists the cold tasks and the reloads that they call for.
func (e *Evaluator) stopsMade(t *Truck, route Route, demand []int32) []Leg {
	cold := func(s Stop) bool { return s.Task != Reload && (demand == nil || demand[s.Task] > 0) }
	if !slices.ContainsFunc(route, cold) {
		return nil
	}
	if e.problem.Run == Whole {
		demand = nil
	}
	need := func(s Stop) int32 {
		if demand == nil {
			return e.problem.Tasks[s.Task].Demand
		}
		return demand[s.Task]
	}
	legs := make([]Leg, 0, len(route))
	var spread int64
	for i, stop := range route {
		if cold(stop) {
			legs = append(legs, Leg{Stop: stop, Demand: need(stop)})
			spread += int64(need(stop))
		}
		if stop.Task != Reload {
			continue
		}
		var ahead int64
		for j := i + 1; j < len(route) && route[j].Task != Reload; j++ {
			ahead += int64(need(route[j]))
		}
		if spread > 0 && ahead > 0 && spread+ahead > int64(t.Capacity) {
			legs, spread = append(legs, Leg{Stop: stop}), 0
		}
	}
	return legs
}

// Cost is the cost of all the plan's trips on a night; nil means the all-cold night.
func (e *Evaluator) Cost(plan Plan, demand []int32) int64 {
	var cost int64
	for truck, route := range plan.Routes {
		cost += e.Drive(truck, route, demand).Cost
	}
	return cost
}

// WayOf gives the way in which a stop is made. A reload is a way through its barn.
func (p *Problem) WayOf(s Stop) Way {
	if s.Task == Reload {
		barn := p.Barns[s.Way]
		return Way{From: barn.In, To: barn.Out, Time: barn.Time}
	}
	return p.Tasks[s.Task].Ways[s.Way]
}
