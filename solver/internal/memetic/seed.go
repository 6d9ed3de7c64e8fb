package memetic

import (
	"context"
	"math"
	"slices"

	"gritplan/solver/internal/model"
	"gritplan/solver/internal/scan"
)

// populate makes the first population: the seeds, path scanning by each rule, and random permutations.
func (s *search) populate(ctx context.Context) {
	n := &s.judge.nights[0]
	var makers []func() model.Plan
	for _, seed := range s.Seeds {
		makers = append(makers, func() model.Plan { return newSeedling(n, seed).complete() })
	}
	for _, rule := range scan.Rules() {
		makers = append(makers, func() model.Plan { return newSeedling(n, nil).scanRest(rule) })
	}
	for len(makers) < populationSize {
		makers = append(makers, func() model.Plan { return decode(s.randomChromosome(), len(n.Trucks)) })
	}
	for i := 0; i < len(makers) && (i <= len(s.Seeds) || s.inBudget(ctx)); i++ {
		s.admit(s.assess(makers[i]()))
	}
}

// mark is the gene that begins a truck's route, and the truck whose route such a gene begins. Other genes are ways.
func mark(truck int32) int32 { return -1 - truck }

func (s *search) randomChromosome() (genes []int32) {
	for _, t := range s.Model.Tasks {
		genes = append(genes, t.First+s.rng.Int32N(t.End-t.First))
	}
	for truck := range int32(len(s.Model.Trucks)) {
		genes = append(genes, mark(truck))
	}
	s.rng.Shuffle(len(genes), func(i, j int) { genes[i], genes[j] = genes[j], genes[i] })
	return genes
}

// decode cuts a chromosome at its route marks. It is a ring: the genes before the first mark end the last route.
func decode(genes []int32, trucks int) model.Plan {
	plan, truck := make(model.Plan, trucks), int32(0)
	first := slices.IndexFunc(genes, func(gene int32) bool { return gene < 0 })
	for _, gene := range slices.Concat(genes[first:], genes[:first]) {
		if gene < 0 {
			truck = mark(gene)
		} else {
			plan[truck] = append(plan[truck], gene)
		}
	}
	return plan
}

// A seedling is a plan that is being given the tasks that it lacks.
type seedling struct {
	*night
	plan  model.Plan
	loads []int64
	// truckOf is -1 for a task that is still missing.
	truckOf []int
}

func newSeedling(allCold *night, seed model.Plan) *seedling {
	trucks := len(allCold.Trucks)
	s := &seedling{allCold, make(model.Plan, trucks), make([]int64, trucks), slices.Repeat([]int{-1}, len(allCold.Tasks))}
	for truck, route := range seed {
		s.give(truck, route)
	}
	return s
}

func (s *seedling) give(truck int, route model.Route) {
	s.plan[truck] = append(s.plan[truck], route...)
	for _, way := range route {
		s.truckOf[s.Ways[way].Task] = truck
		s.loads[truck] += s.need(way)
	}
}

func (s *seedling) insert(truck int, task int32) {
	s.plan[truck] = insertCheapest(s.Model, truck, s.plan[truck], task)
	s.truckOf[task] = truck
	s.loads[truck] += s.demand[task]
}

// A reach is a missing task that lies near a truck's route.
type reach struct {
	task, distance int32
	truck          int
}

// complete gives each route the nearest missing tasks while it has room, and path scanning the rest.
func (s *seedling) complete() model.Plan {
	var open []reach
	spread := func(from int32) {
		for _, task := range s.Near(from) {
			if s.truckOf[task] < 0 {
				open = append(open, reach{task, min(s.Apart(from, task), s.Apart(task, from)), s.truckOf[from]})
			}
		}
	}
	for task, truck := range s.truckOf {
		if truck >= 0 {
			spread(int32(task))
		}
	}
	for {
		open = slices.DeleteFunc(open, func(r reach) bool {
			return s.truckOf[r.task] >= 0 || s.overload(r.truck, s.loads[r.truck]+s.demand[r.task]) > 0
		})
		if len(open) == 0 {
			return s.scanRest(scan.OutAndBack)
		}
		nearest := slices.MinFunc(open, func(a, b reach) int { return int(a.distance - b.distance) })
		s.insert(nearest.truck, nearest.task)
		spread(nearest.task)
	}
}

// scanRest builds routes of the missing tasks for the trucks that have none. What is then left
// goes, task by task, to the truck with the most room.
func (s *seedling) scanRest(rule scan.Rule) model.Plan {
	var idle []int
	for truck, route := range s.plan {
		if len(route) == 0 {
			idle = append(idle, truck)
		}
	}
	for len(idle) > 0 {
		// One scan serves all the trucks that are alike.
		like := s.Trucks[idle[0]]
		routes := s.scanFor(rule, like, len(idle))
		idle = slices.DeleteFunc(idle, func(truck int) bool {
			t := s.Trucks[truck]
			alike := t.Place == like.Place && t.Table == like.Table && t.Capacity == like.Capacity
			if alike && len(routes) > 0 {
				s.give(truck, routes[0])
				routes = routes[1:]
			}
			return alike
		})
	}
	for task, truck := range s.truckOf {
		if truck < 0 {
			s.insert(s.roomiest(), int32(task))
		}
	}
	return s.plan
}

func (s *seedling) scanFor(rule scan.Rule, t model.Truck, idle int) [][]int32 {
	var ways []scan.Way
	var ids []int32
	var total int64
	for id, w := range s.Ways {
		if s.truckOf[w.Task] >= 0 {
			continue
		}
		ways, ids = append(ways, scan.Way{Place: w.Place, Task: w.Task, Cost: w.Cost, Demand: int32(s.demand[w.Task])}), append(ids, int32(id))
		if int32(id) == s.Tasks[w.Task].First {
			total += s.demand[w.Task]
		}
	}
	if len(s.Barns) > 0 {
		t.Capacity = max(t.Capacity, total/int64(idle)+int64(s.Typical.Demand))
	}
	routes := rule.Routes(ways, t.Cost, t.Place, t.Capacity)
	for _, route := range routes {
		for i, way := range route {
			route[i] = ids[way]
		}
	}
	return routes
}

func (s *seedling) roomiest() (best int) {
	most := int64(math.MinInt64)
	for truck, t := range s.Trucks {
		if room := t.Capacity - s.loads[truck]; room > most {
			best, most = truck, room
		}
	}
	return best
}
