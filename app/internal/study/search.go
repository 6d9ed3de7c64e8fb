package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"gritplan/geo"
	"gritplan/solver"
	"gritplan/solver/carp"
)

// Search says how and how long to look for routes.
type Search struct {
	Method solver.Method `json:"method"`
	// WorstNight plans for the night that is furthest above its own best, and not for the mean night.
	WorstNight bool `json:"worst_night,omitempty"`
	// Time bounds all of planning. Iterations, if above 0, replaces it, and gives the same plan
	// each time for the same Seed and Threads.
	Time       time.Duration `json:"time_ns"`
	Iterations int           `json:"iterations,omitempty"`
	Seed       uint64        `json:"seed"`
	// Threads is the number of cores to use; 0 for all.
	Threads int `json:"threads,omitempty"`
	// Fewest uses as few of the trucks as will meet the limits.
	Fewest bool `json:"fewest,omitempty"`
	// Afresh ignores the old plan, save for its locked routes.
	Afresh bool `json:"-"`
}

func defaultSearch() Search { return Search{Method: solver.Ruin, Time: 30 * time.Second, Seed: 1} }

// Progress is how far planning has come.
type Progress struct {
	Stage string
	// Done runs from 0 to 1.
	Done float64
	// Km is the robust plan's cost so far, as a mean over the nights planned on; 0 in other stages.
	Km float64
	// Feasible says that the plan so far meets every limit.
	Feasible bool
	// Shift, if set, drives the robust plan so far on a night. It may be called later, on any goroutine.
	Shift func(*Night) *Shift
}

// Shares of the budget. What is left goes to the robust plan.
const (
	fleetShare        = 0.10
	conventionalShare = 0.08
	bestShare         = 0.12
	// scoringShare is kept back for driving the plans on every night.
	scoringShare = 0.01
)

// taskLength is the most metres of road that the search treats as one task.
const taskLength = 400

// afterStop is the most time that each later stage may take once the user has stopped the search.
const afterStop = time.Second

// A planner holds one run of planning.
type planner struct {
	*View
	search   Search
	began    time.Time
	progress func(Progress)
	done     float64

	fleet geo.Fleet
	// links has a task for each link, and merged the longer tasks that solver searches over.
	links, merged *geo.Model
	solver        *solver.Solver
}

// Plan finds the robust plan, starting from the old one if there is one, and the conventional plan
// and each night's best to set beside it. Cancelling keeps the best so far. Progress may be nil.
// It gives the view of the planned study.
func (v *View) Plan(ctx context.Context, progress func(Progress)) (*View, error) {
	if v.unready != nil {
		return nil, v.unready
	}
	p := &planner{View: v, search: v.Study.Search, began: time.Now(), progress: progress}
	if p.progress == nil {
		p.progress = func(Progress) {}
	}
	if p.search.Iterations <= 0 && p.search.Time <= 0 || p.search.Threads < 0 {
		return nil, errors.New("the search needs a time or a number of iterations above 0, and threads cannot be negative")
	}
	planned, err := p.plan(ctx)
	if limit, is := errors.AsType[*solver.InfeasibleError](err); is {
		if ctx.Err() != nil {
			return nil, fmt.Errorf("stopped before any plan met the limits: %w", ctx.Err())
		}
		return nil, v.explain(p.merged, limit)
	}
	return planned, err
}

func (p *planner) plan(ctx context.Context) (*View, error) {
	start, err := p.sizeFleet(ctx)
	if err != nil {
		return nil, err
	}
	var conventional geo.Order
	later := bestShare + scoringShare
	if p.fleet.Shape.Familiar > 0 {
		if conventional, err = p.conventional(ctx); err != nil {
			return nil, err
		}
		p.fleet.Familiar = conventional
		if err := p.prepare(ctx); err != nil {
			return nil, err
		}
	} else {
		later += conventionalShare
	}
	robust, err := p.robust(ctx, start, later)
	if err != nil {
		return nil, err
	}
	if conventional == nil {
		if conventional, err = p.conventional(ctx); err != nil {
			return nil, err
		}
	}
	return p.finish(robust, conventional, p.bests(ctx, robust)), nil
}

func (p *planner) prepare(ctx context.Context) (err error) {
	p.progress(Progress{Stage: "Measuring distances", Done: p.done})
	p.links = p.model(p.fleet)
	p.merged = p.links.Merged(taskLength)
	p.solver, err = solver.New(ctx, p.merged.Problem, p.search.Threads)
	return err
}

// stage gives the options for a part of the work that takes a share of the whole budget.
func (p *planner) stage(name string, share float64) solver.Options {
	from := p.done
	p.done = min(1, p.done+share)
	o := solver.Options{Seed: p.search.Seed, Threads: p.search.Threads, Time: max(time.Millisecond, scaled(p.search.Time, share))}
	if p.search.Iterations > 0 {
		o.Iterations = max(1, scaled(p.search.Iterations, share))
	}
	o.Progress = func(so solver.Progress) { p.progress(Progress{Stage: name, Done: min(1, from+share*so.Done)}) }
	p.progress(Progress{Stage: name, Done: from})
	return o
}

func scaled[T int | time.Duration](budget T, share float64) T { return T(float64(budget) * share) }

// lastly lets a stage that the comparison needs run briefly although the user has stopped the search.
func lastly(ctx context.Context, o solver.Options) (context.Context, solver.Options) {
	if ctx.Err() != nil {
		o.Iterations, o.Time = 0, min(o.Time, afterStop)
		return context.WithoutCancel(ctx), o
	}
	return ctx, o
}

// sizeFleet settles the trucks that the plan may use, and gives the order to start from, if any.
func (p *planner) sizeFleet(ctx context.Context) (geo.Order, error) {
	var start geo.Order
	if !p.search.Afresh {
		start = p.plans[Robust].order()
	}
	trucks := 0
	if p.Study.Fleet.open() {
		trucks = p.leastTrucks()
	}
	for {
		p.setFleet(trucks)
		if err := p.prepare(ctx); err != nil {
			return nil, err
		}
		if !p.Study.Fleet.open() && !p.search.Fewest {
			return start, nil
		}
		fewest, err := p.solver.Fewest(ctx, p.stage("Finding the fewest trucks", fleetShare/2))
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
			start = order
		}
		if used < len(order) {
			p.fleet.Trucks = p.fleet.Trucks[:used]
			err = p.prepare(ctx)
		}
		return start, err
	}
}

// leastTrucks is the number that pins, locks and the weight of the salt call for.
func (p *planner) leastTrucks() int {
	least, kg := 1, 0.0
	for i, link := range p.Network.Links {
		if p.Salting[i] && p.Reaches(i) {
			least, kg = max(least, min(link.Pin, mostTrucks)), kg+float64(p.AllCold().SaltKg[i])
		}
	}
	for i, route := range p.oldRoutes() {
		if route.Locked {
			least = max(least, i+1)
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

func (p *planner) oldRoutes() []PlannedRoute {
	if p.Study.Robust == nil {
		return nil
	}
	return p.Study.Robust.Routes
}

func (p *planner) setFleet(least int) {
	p.fleet = p.View.fleet(least)
	for i, route := range p.oldRoutes() {
		if route.Locked && i < len(p.fleet.Trucks) {
			p.fleet.Trucks[i].Locked = p.plans[Robust].order()[i]
		}
	}
}

// renumbered moves routes down into the places of spare trucks of the same kind, so that route
// numbers have no gaps. Routes that are tied to their numbers stay.
func (p *planner) renumbered(order geo.Order) geo.Order {
	tied := func(i int) bool {
		return len(p.fleet.Trucks[i].Locked) > 0 || p.fleet.Familiar != nil ||
			slices.ContainsFunc(order[i], func(visit geo.Visit) bool { return p.Network.Links[visit.Arc.Link()].Pin > 0 })
	}
	lineup := p.Study.Fleet.Lineup(len(order))
	for spare := range order {
		for i := len(order) - 1; i > spare && len(order[spare]) == 0; i-- {
			if lineup[i] == lineup[spare] && !tied(i) {
				order[spare], order[i] = order[i], nil
			}
		}
	}
	return order
}

// robust searches with all of the budget that is left, less a share for later stages.
func (p *planner) robust(ctx context.Context, start geo.Order, later float64) (geo.Order, error) {
	const name = "Planning the robust routes"
	if p.search.Iterations <= 0 {
		p.done = max(p.done, min(1-later, float64(time.Since(p.began))/float64(p.search.Time)))
	}
	from, share := p.done, max(0.02, 1-later-p.done)
	o := p.stage(name, share)
	o.Method, o.WorstNight = p.search.Method, p.search.WorstNight
	if start != nil {
		plan := p.merged.Plan(start)
		o.Start = &plan
	}
	links, merged := p.links, p.merged
	o.Progress = func(so solver.Progress) {
		p.progress(Progress{
			Stage: name, Done: from + share*so.Done, Km: geo.Metres(so.Cost) / 1000, Feasible: so.Feasible,
			Shift: func(night *Night) *Shift { return p.drive(links, merged.Order(so.Plan), night) },
		})
	}
	result, err := p.solver.Solve(ctx, o)
	if err != nil {
		return nil, err
	}
	return p.renumbered(p.merged.Order(result.Plan)), nil
}

// conventional gives the council's routes in driving order or, with none, districts.
func (p *planner) conventional(ctx context.Context) (geo.Order, error) {
	traces := p.Study.Council.Traces
	if len(traces) == 0 {
		result, err := p.solver.Districts(lastly(ctx, p.stage("Drawing the districts", conventionalShare)))
		// Districts that break a limit are still a fair baseline, and Faults reports it.
		if limit, is := errors.AsType[*solver.InfeasibleError](err); is && len(limit.Plan.Routes) > 0 {
			result.Plan, err = limit.Plan, nil
		}
		return p.renumbered(p.merged.Order(result.Plan)), err
	}
	ctx, o := lastly(ctx, p.stage("Following the council's routes", conventionalShare))
	fleet := p.View.fleet(len(traces))
	order := p.councilOrder(p.model(fleet))
	if !slices.ContainsFunc(traces, func(trace geo.Trace) bool { return !trace.Ordered }) {
		return order, nil
	}
	// Tasks must not be merged across two of the council's routes.
	fleet.Familiar = order
	merged := p.model(fleet).Merged(taskLength)
	began := time.Now()
	s, err := solver.New(context.WithoutCancel(ctx), merged.Problem, p.search.Threads)
	if err != nil {
		return nil, err
	}
	o.Time = max(o.Time/2, o.Time-time.Since(began))
	result, err := s.Reorder(ctx, merged.Plan(order), o)
	if err != nil {
		return nil, err
	}
	for i, visits := range merged.Order(result.Plan)[:len(traces)] {
		if !traces[i].Ordered {
			order[i] = visits
		}
	}
	return order, nil
}

// bests plans each night alone, starting from the robust plan.
func (p *planner) bests(ctx context.Context, robust geo.Order) []Best {
	const name = "Planning each night alone, for comparison"
	ctx, o := lastly(ctx, p.stage(name, bestShare))
	threads := min(len(p.Nights), cores(p.search.Threads))
	turns := math.Ceil(float64(len(p.Nights)) / float64(threads))
	o.Time = max(time.Millisecond, scaled(o.Time, 1/turns))
	if o.Iterations > 0 {
		o.Iterations = max(1, o.Iterations/len(p.Nights))
	}
	start := p.merged.Plan(robust)
	o.Start, o.Threads, o.Progress = &start, 1, nil

	alone := p.fleet
	alone.Run = carp.Skip
	links := p.model(alone)
	bests := make([]Best, len(p.Nights))
	inParallel(len(p.Nights), threads, func(i int) {
		order := robust
		if result, err := p.solver.Tonight(ctx, p.merged.Demand(p.Nights[i].Night), o); err == nil {
			order = p.merged.Order(result.Plan)
		}
		shift := p.drive(links, order, p.Nights[i])
		bests[i] = Best{p.Nights[i].Name, shift.Km, shift.Cost}
	})
	return bests
}

func (p *planner) finish(robust, conventional geo.Order, bests []Best) *View {
	s, now := p.Study, time.Now().Truncate(time.Second)
	named := make([]PlannedRoute, len(s.Council.Traces))
	for i, trace := range s.Council.Traces {
		named[i].Name = trace.Name
	}
	s.Robust = &Plan{Made: now, Inputs: p.inputs(), Routes: p.routes(robust, p.oldRoutes())}
	s.Conventional = &Plan{Made: now, Inputs: p.inputs(), Routes: p.routes(conventional, named), Districts: len(named) == 0}
	s.Best, s.Search.Afresh = bests, false
	if p.OutOfDate() {
		s.Robust.WasKm = p.Study.Robust.MeanKm
	}
	planned := p.with(s)
	s.Robust.MeanKm = planned.meanKm(Robust)
	p.progress(Progress{Stage: "Done", Done: 1})
	return planned
}
