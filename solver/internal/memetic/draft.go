package memetic

import (
	"math"
	"math/rand/v2"
	"slices"

	"gritplan/solver/internal/model"
)

// repairTries is the paper's bound on the repair step.
const repairTries = 30

// A draft is a plan as it is driven on one night: its cold tasks alone.
type draft struct {
	*night
	routes model.Plan
	loads  []int64
	// moved lists the tasks that were moved on their own, leaving their warm neighbours behind.
	moved []int32
	gaps  []model.Gap
}

func insertCheapest(m *model.Model, truck int, route model.Route, task int32) model.Route {
	at, best, least := 0, int32(0), int64(math.MaxInt64)
	for i := range len(route) + 1 {
		g := m.GapAround(truck, route, i, i)
		if way, detour := g.BestWay(m, task); detour < least {
			at, best, least = i, way, detour
		}
	}
	return slices.Insert(route, at, best)
}

// travel and fines add up to the paper's penalised cost on the draft's night.
func (d *draft) travel() (cost int64) {
	for truck, route := range d.routes {
		g := model.Gap{Truck: truck, Place: d.Trucks[truck].Place}
		cost += g.Detour(d.Model, route...)
	}
	return cost
}

func (d *draft) fines() (cost int64) {
	for truck, load := range d.loads {
		cost += d.fine(truck, load)
	}
	return cost
}

// listGaps lists the gaps that cost at least so much.
func (d *draft) listGaps(least int64) {
	d.gaps = d.gaps[:0]
	for truck, route := range d.routes {
		for i := range len(route) + 1 {
			if g := d.GapAround(truck, route, i, i); g.Cost >= least {
				d.gaps = append(d.gaps, g)
			}
		}
	}
}

// move takes out the stops that start at a place in a route, and serves their tasks in a gap in the given ways.
func (d *draft) move(truck, at int, to model.Gap, ways ...int32) {
	d.routes[truck] = slices.Delete(d.routes[truck], at, at+len(ways))
	if to.Truck == truck && to.At > at {
		to.At -= len(ways)
	}
	d.routes[to.Truck] = slices.Insert(d.routes[to.Truck], to.At, ways...)
	for _, way := range ways {
		d.handOver(way, truck, to.Truck)
	}
}

func (d *draft) handOver(way int32, from, to int) {
	d.loads[from] -= d.need(way)
	d.loads[to] += d.need(way)
	d.moved = append(d.moved, d.Ways[way].Task)
}

// repair hands tasks of the most overloaded route to routes that have room, and that drive along them anyway.
// It says whether it moved any.
func (d *draft) repair(rng *rand.Rand) bool {
	listed := false
	for range repairTries {
		worst := 0
		for truck, load := range d.loads {
			if d.overload(truck, load) > d.overload(worst, d.loads[worst]) {
				worst = truck
			}
		}
		if d.overload(worst, d.loads[worst]) == 0 {
			break
		}
		if !listed {
			d.listGaps(1)
		}
		listed = !d.shed(worst, rng.IntN(len(d.routes[worst])))
	}
	return len(d.moved) > 0
}

// shed moves a stop into a gap whose travel runs along it, if there is one.
func (d *draft) shed(truck, at int) bool {
	task := &d.Tasks[d.Ways[d.routes[truck][at]].Task]
	for way := task.First; way < task.End; way++ {
		w, need := &d.Ways[way], d.need(way)
		for i := range d.gaps {
			g := &d.gaps[i]
			// The first test reads one row of the table, and rules out nearly all.
			if int64(w.Cost)+int64(d.Trucks[g.Truck].Cost.At(w.Out, g.In)) <= g.Cost && d.overload(g.Truck, d.loads[g.Truck]+need) == 0 &&
				g.Detour(d.Model, way) <= 0 && allowed(d.Model, way, g.Truck) {
				d.move(truck, at, *g, way)
				return true
			}
		}
	}
	return false
}

// restore puts back the warm tasks. Each follows the task or route mark that it followed in the
// parent, passing over any task that was moved on its own.
func (d *draft) restore(parent model.Plan) model.Plan {
	tasks := len(d.Tasks)
	moved := make([]bool, tasks)
	for _, task := range d.moved {
		moved[task] = true
	}
	// train is the stretch of the parent that follows each task, and then each route mark.
	train := make([]model.Route, tasks+len(parent))
	for truck, route := range parent {
		leader, first := tasks+truck, 0
		for i, way := range route {
			if task := d.Ways[way].Task; d.cold[task] && !moved[task] {
				train[leader], leader, first = route[first:i], int(task), i+1
			}
		}
		train[leader] = route[first:]
	}
	genes, plan := make(model.Route, 0, tasks), make(model.Plan, len(parent))
	follow := func(leader int) {
		for _, way := range train[leader] {
			if !d.isCold(way) {
				genes = append(genes, way)
			}
		}
	}
	for truck, route := range d.routes {
		first := len(genes)
		follow(tasks + truck)
		for _, way := range route {
			genes = append(genes, way)
			follow(int(d.Ways[way].Task))
		}
		plan[truck] = slices.Clip(genes[first:])
	}
	return plan
}
