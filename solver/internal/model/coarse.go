package model

import (
	"cmp"
	"context"
	"math/rand/v2"

	"gritplan/solver/carp"
	"gritplan/solver/internal/table"
)

// A Coarse model has a task for each stretch of a finer model's plan, and the same trucks. A search of it moves whole
// neighbourhoods at a step. It is exact for the all-cold night but for deadlines, and for the paths of large trucks.
type Coarse struct {
	*Model
	// Start is the fine plan in this model's terms.
	Start Plan
	// stretches has the fine ways that each way of each task of the problem stands for.
	stretches [][]Route
}

// Coarsen cuts a whole plan into about so many stretches.
func (m *Model) Coarsen(ctx context.Context, plan Plan, tasks, threads int, rng *rand.Rand) (*Coarse, error) {
	c := &Coarse{}
	p := &carp.Problem{Graph: m.Problem.Graph, Barns: m.Problem.Barns, Run: m.Problem.Run, Limit: m.Problem.Limit, Emphasis: m.Problem.Emphasis, Nights: make([]carp.Night, len(m.Problem.Nights))}
	start := carp.Plan{Routes: make([]carp.Route, len(plan))}
	for r, route := range plan {
		truck := &m.Trucks[r]
		p.Trucks = append(p.Trucks, m.Problem.Trucks[truck.ID])
		for _, stretch := range m.cut(truck, route, float64(len(m.Tasks))/float64(tasks), rng) {
			start.Routes[r] = append(start.Routes[r], carp.Stop{Task: int32(len(p.Tasks))})
			c.stretches = append(c.stretches, m.addStretch(p, truck, stretch))
		}
	}
	tables, err := m.tables.Rebuild(ctx, p, threads)
	if err != nil {
		return nil, err
	}
	c.Model = New(p, tables, Scope{Best: m.best})
	c.Start = c.Import(start)
	return c, nil
}

// cut parts a route into stretches of some mean number of tasks. It favours long gaps, which a better plan is least likely to keep.
func (m *Model) cut(truck *Truck, route Route, mean float64, rng *rand.Rand) (stretches []Route) {
	for len(route) > 0 {
		end := len(route)
		if most := int(1.7 * mean); end > most {
			longest := -1.0
			for i := max(1, int(0.3*mean)); i <= most; i++ {
				gap := float64(truck.Cost.At(m.Ways[route[i-1]].Out, m.Ways[route[i]].In)) + m.Typical.Cost*rng.Float64()
				if gap > longest {
					end, longest = i, gap
				}
			}
		}
		stretches, route = append(stretches, route[:end]), route[end:]
	}
	return stretches
}

// addStretch adds a task to a problem, and gives its ways: the stretch as it is and, if that can be driven, backwards.
func (m *Model) addStretch(p *carp.Problem, truck *Truck, stretch Route) (ways []Route) {
	var task carp.Task
	for k := range p.Nights {
		p.Nights[k].Demand = append(p.Nights[k].Demand, 0)
	}
	back := make(Route, len(stretch))
	for i, way := range stretch {
		t := &m.Tasks[m.Ways[way].Task]
		back[len(back)-1-i] = m.Ways[way].Mirror
		task.Demand, task.Pin, task.Deadline = task.Demand+t.Demand, max(task.Pin, t.Pin+1), cmp.Or(t.Deadline, task.Deadline)
		for k, night := range m.Problem.Nights {
			p.Nights[k].Demand[len(p.Tasks)] += night.Demand[t.ID]
		}
	}
	for _, route := range []Route{stretch, back} {
		if way, drivable := m.asWay(truck, route); drivable || len(ways) == 0 {
			task.Ways, ways = append(task.Ways, way), append(ways, route)
		}
	}
	p.Tasks = append(p.Tasks, task)
	return ways
}

func (m *Model) asWay(truck *Truck, stretch Route) (whole carp.Way, drivable bool) {
	var cost, time int64
	for i, id := range stretch {
		w, stated := &m.Ways[id], m.stated(id)
		cost, time, whole.NoLarge = cost+int64(w.Cost), time+int64(w.Time), whole.NoLarge || stated.NoLarge
		if i > 0 {
			cost += int64(truck.Cost.At(m.Ways[stretch[i-1]].Out, w.In))
			if m.Timed {
				time += int64(truck.Time.At(m.Ways[stretch[i-1]].Out, w.In))
			}
		}
	}
	whole.From, whole.To = m.stated(stretch[0]).From, m.stated(stretch[len(stretch)-1]).To
	whole.Cost, whole.Time = int32(min(cost, table.Far)), int32(min(time, table.Far))
	return whole, cost < table.Far
}

// Refine gives a plan of this model in the finer one's terms.
func (c *Coarse) Refine(plan Plan) Plan {
	fine := make(Plan, len(plan))
	for r, route := range plan {
		for _, way := range route {
			task := &c.Tasks[c.Ways[way].Task]
			fine[r] = append(fine[r], c.stretches[task.ID][way-task.First]...)
		}
	}
	return fine
}
