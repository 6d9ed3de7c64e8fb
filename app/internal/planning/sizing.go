package planning

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gritplan/app/internal/seq"
	"gritplan/app/internal/study"
	"gritplan/app/internal/wording"
	"gritplan/geo"
	"gritplan/solver"
	"gritplan/solver/carp"
)

// shortRoute is less salting, in metres, than a truck does in any usual time limit.
const shortRoute = 15_000

// sizing reports whether the trucks are settled by first finding the fewest that will do.
func (p *planner) sizing() bool {
	f := p.Study.Fleet
	return f.Open() || p.search.Fewest || f.Shared() && len(f.Trucks) == 1
}

// offer gives the trucks that the search begins with, and at least some number.
func (p *planner) offer(least int) []study.Base {
	f := p.Study.Fleet
	if f.Open() {
		least = max(least, p.leastTrucks())
	}
	if len(f.Trucks) == 1 && (f.Open() || f.Shared()) {
		// With trucks to spare the first plan is feasible at once; being alike, the idle ones are easily dropped.
		least = max(least, min(3*p.leastTrucks()+int(p.SaltingMetres()/shortRoute)+len(f.Depots)-1, study.MostTrucks))
	}
	// Only locked routes hold shared trucks to their depots.
	return p.Lineup(&study.Plan{Routes: p.Study.Robust.RouteList()[:p.lastLocked()]}, least)
}

// sizeFleet settles the trucks that the plan may use and their depots, and gives the order to start from, if any.
func (p *planner) sizeFleet(ctx context.Context) (geo.Order, error) {
	f := p.Study.Fleet
	have := len(f.Lineup(0))
	if locked := p.lastLocked(); !f.Open() && locked > have {
		return nil, fmt.Errorf("route %d is locked, but the fleet has %s. Unlock it, or add a truck", locked, wording.Count(have, "truck", "trucks"))
	}
	var old draft
	if !p.search.Afresh && p.Study.Robust != nil {
		old = draft{p.Lineup(p.Study.Robust, 0), p.Order(p.Study.Robust)}
	}
	start := draft{p.Lineup(nil, 0), old.order}
	if old.order != nil || p.lastLocked() > 0 {
		start.lineup = p.Lineup(p.Study.Robust, 0)[:have]
	}
	if p.sizing() {
		fewest, err := p.fewest(ctx)
		if err != nil {
			return nil, err
		}
		switch used := len(fewest.order); {
		case !f.Open() && used > have:
			// The whole search may yet fit the roads into the fleet, and says what would do if it cannot.
		case f.Open() || p.search.Fewest:
			have = used
			fallthrough
		default:
			start, p.rough = draft{p.Lineup(p.asPlan(fewest), have)[:have], fewest.order}, true
			if old.order != nil && len(old.order) <= have {
				start, p.rough = draft{p.Lineup(p.Study.Robust, have)[:have], old.order}, false
			}
		}
		// There is a plan to keep now, so stopping must not fail what follows.
		ctx = context.WithoutCancel(ctx)
	}
	start = p.rehomed(start)
	return start.order, p.muster(ctx, start.lineup)
}

// asPlan gives a draft's depots as a plan with no visits.
func (p *planner) asPlan(d draft) *study.Plan {
	return &study.Plan{Routes: seq.Map(d.lineup, func(base study.Base) study.PlannedRoute { return study.PlannedRoute{Depot: &base.Depot} })}
}

// fewest finds a plan with as few trucks as it can, and leaves off the spare ones at its end.
func (p *planner) fewest(ctx context.Context) (draft, error) {
	for least := 0; ; {
		if err := p.muster(ctx, p.offer(least)); err != nil {
			return draft{}, err
		}
		result, err := p.solver.Fewest(ctx, p.fewestStage(fleetShare))
		if limit, is := errors.AsType[*solver.InfeasibleError](err); is && p.Study.Fleet.Open() && ctx.Err() == nil &&
			limit.Trucks > len(p.lineup) && limit.Trucks <= study.MostTrucks {
			least = limit.Trucks
			continue
		}
		if err != nil {
			return draft{}, err
		}
		d := p.renumbered(draft{p.lineup, p.merged.Order(p.fewerStill(ctx, result.Plan))})
		used := len(d.order)
		for used > 1 && len(d.order[used-1]) == 0 {
			used--
		}
		return draft{d.lineup[:used], d.order[:used]}, nil
	}
}

// fewerStill looks for longer if it is time and not salt that calls for the plan's trucks, since shorter routes may save some.
func (p *planner) fewerStill(ctx context.Context, plan carp.Plan) carp.Plan {
	trucks := len(slices.DeleteFunc(slices.Clone(plan.Routes), func(r carp.Route) bool { return len(r) == 0 }))
	if p.merged.Problem.Limit.Max == 0 || trucks <= p.leastTrucks() || ctx.Err() != nil {
		return plan
	}
	if p.baseline != nil && p.search.Iterations <= 0 {
		// It takes as long as it takes, so it goes first. Its error is met when the plan is wanted.
		_, _ = p.baseline()
	}
	o := p.fewestStage(fewerShare * max(0, p.left()))
	o.Start = &plan
	if p.districts {
		// Their effort is small, and a truck too many would flatter the saving.
		o.Iterations *= 2
	}
	result, err := p.solver.Fewest(ctx, o)
	if err != nil {
		return plan
	}
	return result.Plan
}

// fewestStage shows the last feasible plan while smaller fleets are tried.
func (p *planner) fewestStage(share float64) solver.Options {
	const name = "Finding the fewest trucks"
	from, lineup, links, merged := p.done, p.lineup, p.links, p.merged
	o := p.stage(name, share)
	shown := study.Progress{Stage: name}
	o.Progress = func(so solver.Progress) {
		if so.Feasible {
			shown.Feasible = true
			shown.Shift = func(night *study.Night) *study.Shift { return p.Drive(links, lineup, merged.Order(so.Plan), night) }
		}
		shown.Done = min(1, from+share*so.Done)
		p.progress(shown)
	}
	return o
}

// leastTrucks is the number that pins, locks and the weight of the salt call for.
func (p *planner) leastTrucks() int {
	least, kg := max(1, p.lastLocked()), 0.0
	for i, link := range p.Network.Links {
		if p.Salting[i] && p.Reaches(i) {
			kg += float64(p.AllCold().SaltKg[i])
			if !p.districts {
				least = max(least, min(link.Pin, study.MostTrucks))
			}
		}
	}
	if len(p.Study.Fleet.Reloads()) > 0 {
		return least
	}
	for i, kind := range p.Study.Fleet.Lineup(study.MostTrucks) {
		if kg -= kind.CapacityKg; kg <= 0 {
			return max(least, i+1)
		}
	}
	return study.MostTrucks
}

// lastLocked is the highest number of a locked route; 0 if there is none.
func (p *planner) lastLocked() (number int) {
	for i, route := range p.Study.Robust.RouteList() {
		if route.Locked && len(route.Visits) > 0 && !p.districts {
			number = i + 1
		}
	}
	return number
}
