package periodic

import (
	"cmp"
	"context"
	"slices"

	"gritplan/solver/carp"
	"gritplan/solver/internal/model"
	"gritplan/solver/internal/ruin"
)

// EvolveDays keeps a plan's days, and runs the genetic algorithm on each alone until its
// population or its share of the budget is spent. After Insert that is the paper's DGA, and after
// Evolve its post-optimisation, IGA. The result is no worse than the plan given.
func (p *Problem) EvolveDays(ctx context.Context, given *Plan, job Job) *Plan {
	// No day gains by using fewer trucks than another must.
	fleet, c, done := p.leastFleet(given), given, 0.0
	for _, day := range p.heaviestFirst(given) {
		single, share := p.oneDay(given, day, fleet), p.share(given, day)
		part := Job{Budget: job.Share(share), Clock: job.Clock, Report: func(so float64, _ *Plan) { job.report(done+share*so, c) }}
		start := &Plan{tours: given.tours[day : day+1], visits: slices.Repeat([]carp.Days{1}, len(p.Tasks))}
		e := single.newEvolution(part, single.evaluate(start), single.Insert())
		e.run(ctx)
		fleet, c, done = max(fleet, e.members[0].Trucks), p.withTour(c, day, e.members[0].tours[0]), done+share
	}
	// A day may have driven further to save a truck that another could not.
	for day, tour := range given.tours {
		c = better(c, p.withTour(c, day, tour))
	}
	return better(c, given)
}

func better(a, b *Plan) *Plan { return slices.MinFunc([]*Plan{a, b}, compare) }

func (p *Problem) load(c *Plan, day int) (load int64) {
	for _, way := range c.tours[day] {
		load += p.need(p.taskOf(way), c.visits[p.taskOf(way)], day)
	}
	return load
}

// heaviestFirst lists the days that have work.
func (p *Problem) heaviestFirst(c *Plan) (days []int) {
	for day, tour := range c.tours {
		if len(tour) > 0 {
			days = append(days, day)
		}
	}
	slices.SortStableFunc(days, func(a, b int) int { return cmp.Compare(p.load(c, b), p.load(c, a)) })
	return days
}

// leastFleet is the fixed fleet or, if it is more, what the heaviest day's load calls for.
func (p *Problem) leastFleet(c *Plan) int {
	fleet := max(1, p.week.Trucks)
	for day := range c.tours {
		fleet = max(fleet, int((p.load(c, day)+p.capacity()-1)/p.capacity()))
	}
	return fleet
}

// share is a day's part of the week's services.
func (p *Problem) share(c *Plan, day int) float64 {
	return float64(len(c.tours[day])) / float64(p.services())
}

// oneDay states one day of a plan as a week of its own.
func (p *Problem) oneDay(c *Plan, day, fleet int) *Problem {
	single := &Problem{
		Model: p.Model, week: carp.Week{Length: 1, Trucks: fleet}, usable: p.usable,
		combinations: slices.Repeat([][]carp.Days{{1}}, len(p.Tasks)), demand: make([]int64, len(p.Tasks)),
	}
	for _, way := range c.tours[day] {
		task := p.taskOf(way)
		single.tasks, single.demand[task] = append(single.tasks, task), p.need(task, c.visits[task], day)
	}
	return single
}

// Polish keeps a plan's days, and improves each by the ruin and recreate that plans a single
// night. The result is no worse than the plan given.
func (p *Problem) Polish(ctx context.Context, c *Plan, job Job) *Plan {
	done := 0.0
	for _, day := range p.heaviestFirst(c) {
		share := p.share(c, day)
		report := func(so model.Outcome) { job.report(done+share*so.Done, c) }
		tour := p.ruinDay(ctx, c, day, ruin.Job{Budget: job.Share(share), Report: report})
		c, done = better(c, p.withTour(c, day, tour)), done+share
	}
	return c
}

// ruinDay gives a day's new tour, or the old one if that is no good.
func (p *Problem) ruinDay(ctx context.Context, c *Plan, day int, job ruin.Job) model.Route {
	fleet := min(max(c.Trucks, p.week.Trucks), len(c.ends[day])+1)
	problem, tables, served := *p.Problem, *p.tables, make([]bool, len(p.Tasks))
	problem.Trucks, tables.Trucks = slices.Repeat(problem.Trucks, fleet), slices.Repeat(tables.Trucks[:1], fleet)
	problem.Tasks = slices.Clone(problem.Tasks)
	first := make([]int32, len(p.Tasks))
	for _, way := range c.tours[day] {
		task := p.taskOf(way)
		t := &p.Tasks[task]
		served[t.ID], first[t.ID], problem.Tasks[t.ID].Demand = true, t.First, int32(p.need(task, c.visits[task], day))
	}
	m := model.New(&problem, &tables, model.Scope{Tasks: served})
	job.Model, job.Shape, job.Start = m, m.NewShape(), m.Import(p.Export(c)[day])
	found := ruin.Search(ctx, job)
	var tour model.Route
	for _, way := range slices.Concat(found.Plan...) {
		t := &m.Tasks[m.Ways[way].Task]
		tour = append(tour, first[t.ID]+way-t.First)
	}
	if found.Score.Excess > 0 || slices.ContainsFunc(tour, func(way int32) bool { return !p.usable[way] }) {
		tour = c.tours[day]
	}
	return tour
}
