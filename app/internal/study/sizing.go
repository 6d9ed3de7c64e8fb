package study

import (
	"context"
	"errors"
	"fmt"

	"gritplan/app/internal/wording"
	"gritplan/geo"
	"gritplan/solver"
)

// shortRoute is less salting, in metres, than a truck does in any usual time limit.
const shortRoute = 15_000

// sizeFleet settles the trucks that the plan may use, and gives the order to start from, if any.
func (p *planner) sizeFleet(ctx context.Context) (geo.Order, error) {
	var start geo.Order
	if !p.search.Afresh {
		start = p.plans[Robust].order()
	}
	trucks := 0
	if p.Study.Fleet.open() {
		trucks = p.leastTrucks()
		if len(p.Study.Fleet.Trucks) == 1 {
			// With trucks to spare the first plan is feasible at once; being alike, the idle ones are easily dropped.
			trucks = min(3*trucks+int(p.SaltingMetres()/shortRoute), mostTrucks)
		}
	} else if locked, have := p.lastLocked(), len(p.Study.Fleet.Lineup(0)); locked > have {
		return nil, fmt.Errorf("route %d is locked, but the fleet has %s. Unlock it, or add a truck", locked, wording.Count(have, "truck", "trucks"))
	}
	for {
		p.setFleet(trucks)
		if err := p.prepare(ctx); err != nil {
			return nil, err
		}
		if !p.Study.Fleet.open() && !p.search.Fewest {
			return start, nil
		}
		fewest, err := p.solver.Fewest(ctx, p.fewestStage())
		if limit, is := errors.AsType[*solver.InfeasibleError](err); is && p.Study.Fleet.open() && ctx.Err() == nil &&
			limit.Trucks > len(p.fleet.Trucks) && limit.Trucks <= mostTrucks {
			trucks = limit.Trucks
			continue
		}
		if err != nil {
			return nil, err
		}
		order := p.renumbered(p.merged.Order(fewest.Plan))
		used := len(order)
		for used > 1 && len(order[used-1]) == 0 {
			used--
		}
		if start == nil || len(start) > used {
			start, p.rough = order, true
		}
		if used < len(order) {
			err = p.keepTrucks(ctx, used)
		}
		return start, err
	}
}

func (p *planner) keepTrucks(ctx context.Context, n int) (err error) {
	p.fleet.Trucks = p.fleet.Trucks[:n]
	if len(p.Study.Fleet.Trucks) > 1 {
		// There is a plan to keep now, so stopping must not fail this.
		return p.prepare(context.WithoutCancel(ctx))
	}
	// With one kind of truck the graph and the tasks stay the same, and so do the distances.
	p.state()
	p.solver, err = p.solver.WithTrucks(n)
	return err
}

// fewestStage shows the last feasible plan while smaller fleets are tried.
func (p *planner) fewestStage() solver.Options {
	const name = "Finding the fewest trucks"
	from, links, merged := p.done, p.links, p.merged
	o := p.stage(name, fleetShare)
	shown := Progress{Stage: name}
	o.Progress = func(so solver.Progress) {
		if so.Feasible {
			shown.Feasible = true
			shown.Shift = func(night *Night) *Shift { return p.drive(links, merged.Order(so.Plan), night) }
		}
		shown.Done = min(1, from+fleetShare*so.Done)
		p.progress(shown)
	}
	return o
}

// leastTrucks is the number that pins, locks and the weight of the salt call for.
func (p *planner) leastTrucks() int {
	least, kg := max(1, p.lastLocked()), 0.0
	for i, link := range p.Network.Links {
		if p.Salting[i] && p.Reaches(i) {
			least, kg = max(least, min(link.Pin, mostTrucks)), kg+float64(p.AllCold().SaltKg[i])
		}
	}
	if len(p.barns) > 0 {
		return least
	}
	for i, kind := range p.Study.Fleet.Lineup(mostTrucks) {
		if kg -= kind.CapacityKg; kg <= 0 {
			return max(least, i+1)
		}
	}
	return mostTrucks
}

// lastLocked is the highest number of a locked route; 0 if there is none.
func (p *planner) lastLocked() (number int) {
	for i, route := range p.Study.Robust.routeList() {
		if route.Locked && len(route.Visits) > 0 {
			number = i + 1
		}
	}
	return number
}

func (p *planner) setFleet(least int) {
	p.fleet = p.View.fleet(least)
	for i, route := range p.Study.Robust.routeList() {
		if route.Locked && i < len(p.fleet.Trucks) {
			p.fleet.Trucks[i].Locked = p.plans[Robust].order()[i]
		}
	}
}
