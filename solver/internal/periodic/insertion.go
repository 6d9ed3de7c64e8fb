package periodic

import (
	"cmp"
	"math"
	"slices"

	"gritplan/solver/carp"
	"gritplan/solver/internal/model"
)

const (
	// reach is the number of nearest tasks beside which a quick insertion looks.
	reach = 16
	// mostExact is the most tasks for which a first plan tries every place for each.
	mostExact = 1500
)

// Insert is the paper's BIH. It takes the tasks in falling order of frequency, and gives each
// the combination and places that add least to the fleet, and then to the cost.
func (p *Problem) Insert() *Plan {
	return p.insertBy(func(task int32) int64 { return int64(p.combinations[task][0].Count()) })
}

// insertHeaviestFirst packs the trucks more tightly than Insert, at some cost in distance.
func (p *Problem) insertHeaviestFirst() *Plan {
	return p.insertBy(func(task int32) int64 {
		days, most := p.combinations[task][0], int64(0)
		for day := range p.week.Length {
			if days.Has(day) {
				most = max(most, p.need(task, days, day))
			}
		}
		return most
	})
}

// An opening is the cheapest place for a task on one trip.
type opening struct {
	trip, at      int
	way           int32
	detour, delay int64
}

// An inserter builds a plan task by task.
type inserter struct {
	*Problem
	// days has, for each day, a trip for each truck of the fleet. A trip's ways are replaced, never changed in place.
	days   [][]trip
	visits []carp.Days
	// openings are those of the task in hand, by day.
	openings [][]opening
	// beside marks the ways of its nearest tasks.
	beside []bool
}

func (p *Problem) newInserter() *inserter {
	return &inserter{
		Problem: p, days: make([][]trip, p.week.Length), visits: make([]carp.Days, len(p.Tasks)),
		openings: make([][]opening, p.week.Length), beside: make([]bool, len(p.Ways)),
	}
}

func (in *inserter) addTruck() {
	for day := range in.days {
		in.days[day] = append(in.days[day], trip{})
	}
}

func (in *inserter) plan() *Plan {
	c := &Plan{tours: make([]model.Route, len(in.days)), visits: slices.Clone(in.visits)}
	for day, trips := range in.days {
		for _, t := range trips {
			c.tours[day] = append(c.tours[day], t.ways...)
		}
	}
	return in.evaluate(c)
}

func (p *Problem) insertBy(priority func(task int32) int64) *Plan {
	tasks, in := slices.Clone(p.tasks), p.newInserter()
	slices.SortStableFunc(tasks, func(a, b int32) int { return cmp.Compare(priority(b), priority(a)) })
	for range min(p.week.Trucks, len(tasks)) {
		in.addTruck()
	}
	for _, task := range tasks {
		placed := func(other int32) bool { return in.visits[other] != 0 }
		for !in.insert(task, len(tasks) > mostExact && slices.ContainsFunc(p.Near(task)[:reach], placed)) {
			in.addTruck()
		}
	}
	return in.plan()
}

func (in *inserter) markNeighbours(task int32, mark bool) {
	near := in.Near(task)
	for _, other := range near[:min(reach, len(near))] {
		for way := in.Tasks[other].First; way < in.Tasks[other].End; way++ {
			in.beside[way] = mark
		}
	}
}

// findOpenings, when quick, looks only beside the nearest tasks and at the ends of trips.
func (in *inserter) findOpenings(task int32, quick bool) {
	in.markNeighbours(task, true)
	defer in.markNeighbours(task, false)
	open := in.openDays(task, 0)
	for day, trips := range in.days {
		in.openings[day] = in.openings[day][:0]
		for i := 0; i < len(trips) && open.Has(day); i++ {
			t, best := &trips[i], opening{detour: math.MaxInt32}
			if t.load+in.demand[task] > in.capacity() {
				continue
			}
			for at := range len(t.ways) + 1 {
				if quick && at > 0 && at < len(t.ways) && !in.beside[t.ways[at-1]] && !in.beside[t.ways[at]] {
					continue
				}
				g := in.GapAround(0, t.ways, at, at)
				if way, detour := in.bestWay(&g, task, in.Limit-t.time); detour < best.detour {
					best = opening{i, at, way, detour, g.Delay(in.Model, way)}
				}
			}
			if best.detour < math.MaxInt32 {
				in.openings[day] = append(in.openings[day], best)
			}
		}
	}
}

// bestOpening is the cheapest with room for a demand; nil if there is none.
func (in *inserter) bestOpening(day int, need int64) (best *opening) {
	for i := range in.openings[day] {
		o := &in.openings[day][i]
		if in.days[day][o.trip].load+need <= in.capacity() && (best == nil || o.detour < best.detour) {
			best = o
		}
	}
	return best
}

// bestCombination is the cheapest that fits the fleet; 0 if none does.
func (in *inserter) bestCombination(task int32) (best carp.Days) {
	least := int64(math.MaxInt64)
	for _, days := range in.combinations[task] {
		cost, fits := int64(0), true
		for day := 0; fits && day < len(in.days); day++ {
			if days.Has(day) {
				o := in.bestOpening(day, in.need(task, days, day))
				if fits = o != nil; fits {
					cost += o.detour
				}
			}
		}
		if fits && cost < least {
			best, least = days, cost
		}
	}
	return best
}

// insert gives a task its best days and places, and says whether the fleet had room for it.
func (in *inserter) insert(task int32, quick bool) bool {
	in.findOpenings(task, quick)
	days := in.bestCombination(task)
	in.visits[task] = days
	for day := range in.days {
		if days.Has(day) {
			need := in.need(task, days, day)
			o := in.bestOpening(day, need)
			t := &in.days[day][o.trip]
			*t = trip{slices.Concat(t.ways[:o.at], model.Route{o.way}, t.ways[o.at:]), t.load + need, t.time + o.delay, t.cost + o.detour}
		}
	}
	return days != 0
}
