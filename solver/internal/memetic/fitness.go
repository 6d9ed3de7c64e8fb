package memetic

import (
	"slices"

	"gritplan/solver/carp"
	"gritplan/solver/internal/model"
	"gritplan/solver/internal/table"
)

// severity sets the paper's penalty coefficient: a typical task's worth of salt too much, or of
// time, costs as much as this many typical tasks.
const severity = 50

// A night is one of the paper's CARP instances.
type night struct {
	*model.Model
	// given is indexed by the problem's tasks, and is nil for the all-cold night.
	given []int32
	// demand and cold are indexed by the model's tasks.
	demand []int64
	cold   []bool
	// best is E*.
	best float64
	// perDemand is the penalty coefficient.
	perDemand float64
}

func newNight(m *model.Model, given []int32, best int64) night {
	n := night{Model: m, given: given, best: float64(max(best, 1)), perDemand: severity * m.Typical.Cost / m.Typical.Demand}
	for _, t := range m.Tasks {
		demand := t.Demand
		if given != nil {
			demand = given[t.ID]
		}
		n.demand, n.cold = append(n.demand, int64(demand)), append(n.cold, given == nil || demand > 0)
	}
	return n
}

// overload is the salt that does not fit a truck. One that can reload is taken to have room for any.
func (n *night) overload(truck int, load int64) int64 {
	if len(n.Barns) > 0 {
		return 0
	}
	return max(0, load-n.Trucks[truck].Capacity)
}

func (n *night) fine(truck int, load int64) int64 {
	return int64(n.perDemand * float64(n.overload(truck, load)))
}

func (n *night) need(way int32) int64 { return n.demand[n.Ways[way].Task] }

func (n *night) isCold(way int32) bool { return n.cold[n.Ways[way].Task] }

// allowed says whether a truck may serve a way's task.
func allowed(m *model.Model, way int32, truck int) bool {
	pin := m.Tasks[m.Ways[way].Task].Pin
	return pin < 0 || int(pin) == truck
}

// A member is one of the population. Its plan is the paper's chromosome, cut at the route marks.
type member struct {
	plan model.Plan
	// excess is E_N on each night.
	excess []float64
	// shape is what the problem's Shape adds, as a share of the driving.
	shape float64
	// breach is the penalty on the all-cold night; 0 for a feasible plan.
	breach float64
	// fitness weighs the nights as the search does now, and mean weighs them alike.
	fitness, mean float64
}

func (m *member) weigh(weights []float64) {
	m.fitness, m.mean = m.shape, m.shape
	for i, e := range m.excess {
		m.fitness += weights[i] * e
		m.mean += e / float64(len(weights))
	}
}

func (m *member) beats(other *member) bool {
	return m.breach < other.breach || m.breach == other.breach && m.mean < other.mean
}

// A judge works out the penalised cost of plans on every night.
type judge struct {
	*model.Gauge
	shape *model.Shape
	// nights begins with the all-cold one, and leaves out those with nothing cold.
	nights []night
}

func newJudge(m *model.Model, best []int64) *judge {
	if best == nil {
		best = slices.Repeat([]int64{int64(m.Typical.Cost) * int64(len(m.Tasks))}, len(m.Problem.Nights)+1)
	}
	j := &judge{Gauge: m.NewGauge(), shape: m.NewShape(), nights: []night{newNight(m, nil, best[len(best)-1])}}
	for i, given := range m.Problem.Nights {
		if n := newNight(m, given.Demand, best[i]); slices.Contains(n.cold, true) {
			j.nights = append(j.nights, n)
		}
	}
	return j
}

// assess is the paper's equations 1 and 8. Limits on time, which it does not have, are fined in
// the same way as salt, on the all-cold night.
func (j *judge) assess(plan model.Plan) *member {
	m := &member{plan: obeyPins(j.Model, plan), excess: make([]float64, len(j.nights))}
	var travel int64
	for truck, route := range m.plan {
		allCold := j.Measure(int32(truck), route)
		travel += allCold.Travel
		m.excess[0] += float64(allCold.Cost)
		m.breach += j.nights[0].perDemand*float64(allCold.Overload) + float64(allCold.Cost/table.Far*table.Far) +
			severity*j.Typical.Cost/j.Typical.Time*float64(j.Overtime(&allCold))
		for i := 1; i < len(j.nights); i++ {
			n := &j.nights[i]
			cost, overload := allCold.Cost, allCold.Overload
			if !j.Whole {
				cost, overload = j.OnNight(int32(truck), route, n.given)
			} else if !slices.ContainsFunc(route, n.isCold) {
				continue
			}
			m.excess[i] += float64(cost) + n.perDemand*float64(overload)
		}
	}
	m.excess[0] += m.breach
	for i := range m.excess {
		m.excess[i] = m.excess[i]/j.nights[i].best - 1
	}
	if j.Problem.Shape != (carp.Shape{}) {
		m.shape = float64(j.Score(m.plan, j.shape).Value-travel) / float64(max(travel, 1))
	}
	return m
}

// obeyPins hands each task that is on the wrong truck to the right one.
func obeyPins(m *model.Model, plan model.Plan) model.Plan {
	for truck := range plan {
		stray := func(way int32) bool { return !allowed(m, way, truck) }
		if !slices.ContainsFunc(plan[truck], stray) {
			continue
		}
		for _, way := range plan[truck] {
			if task := m.Ways[way].Task; stray(way) {
				pin := m.Tasks[task].Pin
				plan[pin] = insertCheapest(m, int(pin), plan[pin], task)
			}
		}
		plan[truck] = slices.DeleteFunc(plan[truck], stray)
	}
	return plan
}
