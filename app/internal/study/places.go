package study

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"gritplan/geo"
)

const depotName, barnName = "Depot", "Salt barn"

// A Place is a depot or a salt barn.
type Place struct {
	Name  string    `json:"name"`
	Point orb.Point `json:"point"`
}

// Reloads lists the places where a truck may reload. A visit's barn counts along it.
func (f Fleet) Reloads() []Place {
	if f.ReloadAtDepots {
		return slices.Concat(f.Barns, f.Depots)
	}
	return f.Barns
}

// WithDepot moves depot i or, when i is past the last, adds one with a truck of its own.
func (s Study) WithDepot(i int, point orb.Point) Study {
	f := &s.Fleet
	f.Depots = slices.Clone(f.Depots)
	if i < len(f.Depots) {
		f.Depots[i].Point = point
		return s
	}
	i = len(f.Depots)
	f.Depots = append(f.Depots, Place{freeName(depotName, f.Depots), point})
	if i > 0 && len(f.Trucks) > 0 {
		kind := f.Trucks[0]
		kind.Count, kind.Depot = min(kind.Count, 1), i
		f.Trucks = append(slices.Clone(f.Trucks), kind)
	}
	return s
}

// WithoutDepot removes a depot. Its trucks move to the first one left.
func (s Study) WithoutDepot(i int) Study {
	f, reloads := &s.Fleet, s.Fleet.Reloads()
	f.Depots, f.Trucks = without(f.Depots, i), slices.Clone(f.Trucks)
	for k := range f.Trucks {
		if kind := &f.Trucks[k]; kind.Depot == i {
			kind.Depot = 0
		} else if kind.Depot > i {
			kind.Depot--
		}
	}
	return s.withReloadsKept(reloads)
}

// WithBarn adds a salt barn.
func (s Study) WithBarn(point orb.Point) Study {
	reloads := s.Fleet.Reloads()
	s.Fleet.Barns = append(slices.Clone(s.Fleet.Barns), Place{freeName(barnName, s.Fleet.Barns), point})
	return s.withReloadsKept(reloads)
}

// WithBarns replaces the salt barns.
func (s Study) WithBarns(points ...orb.Point) Study {
	reloads := s.Fleet.Reloads()
	s.Fleet.Barns = nil
	for _, point := range points {
		s.Fleet.Barns = append(s.Fleet.Barns, Place{freeName(barnName, s.Fleet.Barns), point})
	}
	return s.withReloadsKept(reloads)
}

// WithoutBarn removes a salt barn.
func (s Study) WithoutBarn(i int) Study {
	reloads := s.Fleet.Reloads()
	s.Fleet.Barns = without(s.Fleet.Barns, i)
	return s.withReloadsKept(reloads)
}

// withReloadsKept renumbers the plans' reloads, which counted along was, so that each stays at its
// place or, if that has gone, moves to the nearest one left.
func (s Study) withReloadsKept(was []Place) Study {
	now := s.Fleet.Reloads()
	if len(was) == 0 || len(now) == 0 {
		return s
	}
	numbers := convert(was, func(old Place) int {
		away := convert(now, func(place Place) float64 { return geo.Length(orb.LineString{old.Point, place.Point}) })
		return 1 + slices.Index(away, slices.Min(away))
	})
	renumbered := func(route PlannedRoute) PlannedRoute {
		route.Visits = convert(route.Visits, func(visit Visit) Visit {
			if visit.Barn > 0 && visit.Barn <= len(numbers) {
				visit.Barn = numbers[visit.Barn-1]
			}
			return visit
		})
		return route
	}
	for _, which := range bothPlans {
		if old := s.Plan(which); old != nil {
			plan := *old
			plan.Routes = convert(plan.Routes, renumbered)
			s = s.withPlan(which, &plan)
		}
	}
	return s
}

func freeName(word string, places []Place) string {
	name := word
	for n := 2; slices.ContainsFunc(places, func(p Place) bool { return p.Name == name }); n++ {
		name = fmt.Sprint(word, " ", n)
	}
	return name
}
