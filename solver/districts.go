package solver

import (
	"context"
	"math"
	"slices"

	"gritplan/solver/carp"
	"gritplan/solver/internal/model"
	"gritplan/solver/internal/ruin"
)

// Districts plans as a careful planner would who had no forecast: as few trucks as fit, each with
// a compact region of even load, driven in its best order for the all-cold night. Regions are
// drawn with the driving in view, so their borders fall where the roads make that cheap.
// Start is used only if the limits are hard to meet without it. Result.Cost is that of the all-cold night.
func (s *Solver) Districts(ctx context.Context, o Options) (Result, error) {
	o.Best = nil
	p, scope := forNight(s.problem, nil)
	r, err := s.newRun(p, scope, o)
	if err != nil {
		return Result{}, err
	}
	if r.Start != nil {
		r.startAfresh(ctx, 0.1)
	}
	if err := r.shrinkFleet(ctx, 0.25); err != nil {
		return Result{}, err
	}
	m := r.model()
	job := r.job(m)
	job.Shape, job.Warm = m.NewDistrictShape(), false
	regions := m.NewGauge().Export(r.search(ctx, job, r.done()+0.6*(1-r.done())).Plan)

	r.problem, _ = pinnedTo(p, regions)
	r.Start = &regions
	job = r.job(r.model())
	job.Warm = false
	return r.finish(ctx, job.Model, r.search(ctx, job, 1))
}

// startAfresh replaces the caller's start if a share of the budget finds another feasible plan.
func (r *run) startAfresh(ctx context.Context, share float64) {
	m := r.model()
	if boundsOn(m) != nil {
		return
	}
	if found := r.search(ctx, ruin.Job{Model: m, Shape: m.NewShape(), FirstFeasible: true}, share); found.Score.Excess == 0 {
		r.Start = new(m.NewGauge().Export(found.Plan))
	}
}

// Reorder finds the best order for the all-cold night of the tasks that a plan gives each truck,
// and leaves out the tasks that it does not. It aims to meet deadlines and reloads where it can,
// but only a route that cannot be driven is an error. Result.Cost is that of the all-cold night.
func (s *Solver) Reorder(ctx context.Context, plan carp.Plan, o Options) (Result, error) {
	if err := validatePlan(s.problem, plan); err != nil {
		return Result{}, err
	}
	p, _ := forNight(s.problem, nil)
	p, served := pinnedTo(p, plan)
	p.Limit.Max = 0
	for i := range p.Trucks {
		t := &p.Trucks[i]
		t.Locked = nil
		if len(p.Barns) == 0 {
			t.Capacity = math.MaxInt32
		}
	}
	s.waiveBans(p)
	o.Best, o.Start = nil, &plan
	r, err := s.newRun(p, model.Scope{Tasks: served}, o)
	if err != nil {
		return Result{}, err
	}
	r.tolerant = true
	job := r.job(r.model())
	job.Warm = false
	return r.finish(ctx, job.Model, r.search(ctx, job, 1))
}

// waiveBans treats as small any large truck that is pinned to a task it cannot reach.
func (s *Solver) waiveBans(p *carp.Problem) {
	for i, task := range p.Tasks {
		if task.Pin > 0 && !s.tables.Reaches(s.tables.Large, int(task.Pin-1), i) {
			p.Trucks[task.Pin-1].Large = false
		}
	}
}

// pinnedTo copies a problem with each task pinned to the first truck that serves it in a plan,
// and says which are served.
func pinnedTo(p *carp.Problem, plan carp.Plan) (*carp.Problem, []bool) {
	pinned := *p
	pinned.Tasks = slices.Clone(p.Tasks)
	served := make([]bool, len(p.Tasks))
	for i := range pinned.Tasks {
		pinned.Tasks[i].Pin = 0
	}
	for truck, route := range plan.Routes[:min(len(plan.Routes), len(p.Trucks))] {
		for _, stop := range route {
			if stop.Task != carp.Reload && !served[stop.Task] {
				pinned.Tasks[stop.Task].Pin, served[stop.Task] = int32(truck+1), true
			}
		}
	}
	return &pinned, served
}
