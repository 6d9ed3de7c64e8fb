package planning

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"gritplan/app/internal/study"
	"gritplan/geo"
	"gritplan/internal/work"
	"gritplan/solver"
	"gritplan/solver/carp"
)

// watched reports the plans of a stage's search as they are found.
func (p *planner) watched(name string, share float64) solver.Options {
	from, lineup, links, merged := p.done, p.lineup, p.links, p.merged
	o := p.stage(name, share)
	o.Progress = func(so solver.Progress) {
		p.progress(study.Progress{
			Stage: name, Done: min(1, from+share*so.Done), Km: geo.Metres(so.Cost) / 1000, Feasible: so.Feasible,
			Shift: func(night *study.Night) *study.Shift { return p.Drive(links, lineup, merged.Order(so.Plan), night) },
		})
	}
	return o
}

// settling is the iterations for each task below which searches of the same problem differ by more than about 1%.
const settling = 1000

const robustStage = "Planning the robust routes"

// firstPlan gives the user routes to look at; nil if it finds none that meet the limits.
func (p *planner) firstPlan(ctx context.Context) geo.Order {
	o := p.watched(robustStage, firstShare)
	o.Time = min(o.Time, time.Second)
	result, err := p.solver.Solve(ctx, o)
	if err != nil {
		return nil
	}
	p.rough = true
	return p.merged.Order(result.Plan)
}

// robust searches with all of the budget that is left, less the shares of later stages.
func (p *planner) robust(ctx context.Context, start, rival geo.Order) (geo.Order, error) {
	later := p.bestShare() + boundShare + scoringShare
	if p.search.Iterations <= 0 {
		left, needed := p.left(), later+leastShare
		p.done = 1 - max(left, needed)
		p.search.Time = scaled(p.search.Time, min(1, max(left, overrun)/needed))
	}
	o := p.watched(robustStage, max(leastShare, 1-later-p.done))
	// A search with less effort than went into the rival would do better to go on from it.
	if p.rough && rival != nil && p.effort(o) < 2*BaselineEffort {
		start, p.rough = p.better(start, rival), false
	}
	o.Method, o.WorstNight = p.search.Method, p.search.WorstNight
	if start != nil {
		o.Start, o.Rough = new(p.merged.Plan(start)), p.rough
	}
	result, err := p.solver.Solve(ctx, o)
	if err != nil {
		return nil, err
	}
	p.unsettled = p.search.Method == solver.Ruin && result.Iterations < settling*len(p.merged.Problem.Tasks)
	return p.merged.Order(result.Plan), nil
}

// rival gives the conventional order if the robust plan's fleet could drive it within every limit, and plans are judged by their mean cost alone.
func (p *planner) rival(conventional geo.Order) geo.Order {
	if len(conventional) > len(p.lineup) || p.fleet.Shape != (carp.Shape{}) || p.search.WorstNight || len(p.links.Check(conventional)) > 0 {
		return nil
	}
	return slices.Concat(conventional, make(geo.Order, len(p.lineup)-len(conventional)))
}

// better gives whichever order does better on the nights planned on. The rival may be nil.
func (p *planner) better(order, rival geo.Order) geo.Order {
	if rival == nil {
		return order
	}
	nights := p.Nights(study.Train, study.AllColdRole)
	excess := make([]float64, len(nights))
	work.Each(len(nights), p.search.Threads, func(i int) {
		_, ours := p.links.Drive(order, nights[i].Night)
		_, theirs := p.links.Drive(rival, nights[i].Night)
		excess[i] = (ours - theirs) / max(1, min(ours, theirs))
	})
	if floats.Sum(excess) <= 0 {
		return order
	}
	return rival
}

// effort estimates the iterations that a search has for each task.
func (p *planner) effort(o solver.Options) int {
	const usualSpeed = 60_000 // a thread's iterations a second, on several nights
	return cmp.Or(o.Iterations, int(usualSpeed*o.Time.Seconds())*work.Threads(o.Threads)) / max(1, len(p.merged.Problem.Tasks))
}

// bests plans each night alone, starting from the robust plan.
func (p *planner) bests(ctx context.Context, robust geo.Order) []study.Best {
	const name = "Planning each night alone, for comparison"
	ctx, o := lastly(ctx, p.stage(name, p.bestShare()))
	nights := p.Nights()
	threads := min(len(nights), work.Threads(p.search.Threads))
	turns := math.Ceil(float64(len(nights)) / float64(threads))
	o.Time = max(time.Millisecond, scaled(o.Time, 1/turns))
	if o.Iterations > 0 {
		o.Iterations = max(1, o.Iterations/len(nights))
	}
	start := p.merged.Plan(robust)
	o.Start, o.Threads, o.Progress = &start, 1, nil

	alone := p.fleet
	alone.Run = carp.Skip
	links := p.Model(alone)
	bests := make([]study.Best, len(nights))
	work.Each(len(nights), threads, func(i int) {
		order := robust
		if result, err := p.solver.Tonight(ctx, p.merged.Demand(nights[i].Night), o); err == nil {
			order = p.merged.Order(result.Plan)
		}
		shift := p.Drive(links, p.lineup, order, nights[i])
		bests[i] = study.Best{Night: nights[i].Name, Km: shift.Km, Cost: shift.Cost}
	})
	return bests
}

// bestShare is the part of the budget for each night's own best.
func (p *planner) bestShare() float64 { return min(0.10, 0.02*float64(len(p.Nights()))) }

// Shares of the budget. What is left goes to the robust plan.
const (
	// fleetShare finds the fewest trucks, and fewerShare of what is then left looks for fewer still.
	fleetShare, fewerShare = 0.15, 0.41
	// firstShare is for a plan to look at while the conventional one is made, and baselineShare is how much of the progress bar that takes.
	firstShare, baselineShare = 0.02, 0.10
	// leastShare is the least for the robust plan. If that is not left, the last stages shrink alike, but to no less than overrun in all.
	leastShare, overrun = 0.20, 0.09
	boundShare          = 0.02
	// scoringShare is kept back for driving the plans on every night.
	scoringShare = 0.01
)
