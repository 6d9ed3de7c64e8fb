// Package periodic plans days and routes together, by the genetic algorithm of Lacomme, Prins and
// Ramdane-Chérif for the periodic arc routing problem, and by the methods that they compare it with.
package periodic

import (
	"slices"

	"gritplan/solver/carp"
	"gritplan/solver/internal/model"
	"gritplan/solver/internal/table"
)

// A Problem is a week laid out for searching. It has working space, so each goroutine needs its own.
type Problem struct {
	// Model has one truck, which stands for all.
	*model.Model
	tables *table.Set
	week   carp.Week
	// tasks are those to be served. combinations and demand are indexed by the model's tasks.
	tasks        []int32
	combinations [][]carp.Days
	demand       []int64
	// usable marks the ways that a truck could serve on a trip of their own.
	usable  []bool
	cutter  cutter
	workday *workday
}

// A Misfit is the tasks that no truck can serve even on their own, and the limit that stops it.
type Misfit struct {
	Limit carp.Kind
	Tasks []int
}

// New lays out a valid week. Combinations on which a task would not fit a truck are left out.
func New(p *carp.Problem, tables *table.Set, week carp.Week) (*Problem, *Misfit) {
	plain := carp.Problem{Graph: p.Graph, Limit: p.Limit, Trucks: []carp.Truck{p.Trucks[0]}}
	plain.Trucks[0].Locked = nil
	for _, t := range p.Tasks {
		plain.Tasks = append(plain.Tasks, carp.Task{Ways: t.Ways, Demand: t.Demand})
	}
	noBarns := *tables
	noBarns.Barns = nil
	m := model.New(&plain, &noBarns, model.Scope{})
	w := &Problem{Model: m, tables: &noBarns, week: week, usable: make([]bool, len(m.Ways))}
	misfits := map[carp.Kind][]int{}
	for task := range int32(len(m.Tasks)) {
		if limit := w.add(task); limit != 0 {
			misfits[limit] = append(misfits[limit], int(m.Tasks[task].ID))
		}
	}
	for _, limit := range []carp.Kind{carp.NoPath, carp.Overload, carp.Overtime} {
		if tasks := misfits[limit]; tasks != nil {
			slices.Sort(tasks)
			return nil, &Misfit{limit, tasks}
		}
	}
	return w, nil
}

// add gives the limit that rules the task out; 0 if none does.
func (p *Problem) add(task int32) carp.Kind {
	t := p.Tasks[task]
	p.tasks, p.demand = append(p.tasks, task), append(p.demand, int64(t.Demand))
	p.combinations = append(p.combinations, slices.DeleteFunc(slices.Clone(p.week.Combinations[t.ID]), func(days carp.Days) bool {
		for day := range p.week.Length {
			if days.Has(day) && p.need(task, days, day) > p.capacity() {
				return true
			}
		}
		return false
	}))
	alone, reached := p.GapAround(0, nil, 0, 0), false
	for way := t.First; way < t.End; way++ {
		if alone.Detour(p.Model, way) < table.Far {
			reached, p.usable[way] = true, alone.Delay(p.Model, way) <= p.Limit
		}
	}
	switch {
	case !reached:
		return carp.NoPath
	case len(p.combinations[task]) == 0:
		return carp.Overload
	case !slices.Contains(p.usable[t.First:t.End], true):
		return carp.Overtime
	}
	return 0
}

func (p *Problem) capacity() int64 { return p.Trucks[0].Capacity }

func (p *Problem) taskOf(way int32) int32 { return p.Ways[way].Task }

func (p *Problem) need(task int32, visits carp.Days, day int) int64 {
	return p.demand[task] * int64(p.week.Factor(visits, day))
}

// A Plan is the paper's chromosome, with its evaluation. It is not changed once evaluated.
type Plan struct {
	// tours has the ways served on each day, in order, with no marks between trips.
	tours []model.Route
	// visits is the combination chosen for each of the model's tasks.
	visits []carp.Days
	// ends has, for each day, the position in its tour after each trip.
	ends [][]int
	// Trucks is the most trips on any day.
	Trucks int
	Cost   int64
	// extra is the trucks beyond a fixed fleet or, with none, all of them.
	extra int
}

func (p *Problem) newPlan() *Plan {
	return &Plan{tours: make([]model.Route, p.week.Length), visits: make([]carp.Days, len(p.Tasks))}
}

// compare is the paper's F1 or, for a fixed fleet, F2.
func compare(a, b *Plan) int {
	if a.extra != b.extra {
		return a.extra - b.extra
	}
	return int(max(-1, min(1, a.Cost-b.Cost)))
}

func (c *Plan) trips(day int) (trips model.Plan) {
	first := 0
	for _, end := range c.ends[day] {
		trips, first = append(trips, c.tours[day][first:end:end]), end
	}
	return trips
}

// withTour evaluates a copy of a plan in which one day's tasks come in another order.
func (p *Problem) withTour(c *Plan, day int, tour model.Route) *Plan {
	changed := &Plan{tours: slices.Clone(c.tours), visits: c.visits}
	changed.tours[day] = tour
	return p.evaluate(changed)
}

// Export gives each day's routes in the problem's terms.
func (p *Problem) Export(c *Plan) []carp.Plan {
	days := make([]carp.Plan, p.week.Length)
	for day := range days {
		for _, trip := range c.trips(day) {
			var route carp.Route
			for _, way := range trip {
				t := &p.Tasks[p.taskOf(way)]
				route = append(route, carp.Stop{Task: t.ID, Way: way - t.First})
			}
			days[day].Routes = append(days[day].Routes, route)
		}
	}
	return days
}
