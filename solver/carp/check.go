package carp

import "slices"

// A Kind is a sort of limit that a plan can break.
type Kind uint8

const (
	// Unserved means that no truck serves the task.
	Unserved Kind = iota + 1
	// Repeated means that the task is served more than once.
	Repeated
	// Overload means that a load needs Excess more salt than the truck holds. It runs dry on Task.
	Overload
	// Overtime means that the route takes Excess too long. Task is the first to end after the limit, if any does.
	Overtime
	// Late means that the task is finished Excess after its deadline.
	Late
	// WrongTruck means that the task is pinned to another truck.
	WrongTruck
	// Barred means that a large truck serves a task in a way that is barred to it.
	Barred
	// NoPath means that the truck cannot reach the task or, with no Task, a barn or its End.
	NoPath
	// Unlocked means that the truck's route is not its Locked one.
	Unlocked
)

func (k Kind) String() string {
	names := [...]string{"none", "unserved", "repeated", "capacity", "time limit", "deadline", "pin", "large-truck ban", "no path", "lock"}
	if int(k) >= len(names) {
		return "unknown"
	}
	return names[k]
}

// A Breach is one way in which a plan breaks a limit. Truck and Task are -1 where none applies.
type Breach struct {
	Kind        Kind
	Truck, Task int
	Excess      int64
}

// Check lists the limits that a plan breaks on the all-cold night.
func (e *Evaluator) Check(plan Plan) []Breach {
	var breaches []Breach
	served := make([]bool, len(e.problem.Tasks))
	for truck, t := range e.problem.Trucks {
		var route Route
		if truck < len(plan.Routes) {
			route = plan.Routes[truck]
		}
		for _, stop := range route {
			if stop.Task == Reload {
				continue
			}
			if served[stop.Task] {
				breaches = append(breaches, Breach{Kind: Repeated, Truck: truck, Task: int(stop.Task)})
			}
			served[stop.Task] = true
		}
		if len(t.Locked) > 0 && !slices.Equal(route, t.Locked) {
			breaches = append(breaches, Breach{Kind: Unlocked, Truck: truck, Task: -1})
		}
		if trip := e.Drive(truck, route, nil); len(trip.Legs) > 0 {
			breaches = append(breaches, e.checkStops(truck, trip)...)
			breaches = append(breaches, e.checkLoads(truck, trip)...)
			breaches = append(breaches, e.checkTime(truck, trip)...)
		}
	}
	for task, ok := range served {
		if !ok {
			breaches = append(breaches, Breach{Kind: Unserved, Truck: -1, Task: task})
		}
	}
	return breaches
}

func (e *Evaluator) checkStops(truck int, trip Trip) (breaches []Breach) {
	p, t := e.problem, &e.problem.Trucks[truck]
	add := func(kind Kind, task int32, excess int64) {
		breaches = append(breaches, Breach{kind, truck, int(task), excess})
	}
	for _, leg := range trip.Legs {
		id := leg.Stop.Task
		if leg.Broken {
			add(NoPath, id, 0)
		}
		if id == Reload {
			continue
		}
		task := &p.Tasks[id]
		if task.Pin != 0 && int(task.Pin) != truck+1 {
			add(WrongTruck, id, 0)
		}
		if t.Large && task.Ways[leg.Stop.Way].NoLarge {
			add(Barred, id, 0)
		}
		if late := leg.Finish - int64(task.Deadline); task.Deadline > 0 && late > 0 {
			add(Late, id, late)
		}
	}
	if _, ok := e.Path(p.WayOf(trip.Legs[len(trip.Legs)-1].Stop).To, t.End, t.Large); !ok {
		add(NoPath, -1, 0)
	}
	return breaches
}

func (e *Evaluator) checkLoads(truck int, trip Trip) (breaches []Breach) {
	capacity := int64(e.problem.Trucks[truck].Capacity)
	left := capacity
	for _, leg := range trip.Legs {
		if leg.Stop.Task == Reload {
			left = capacity
		}
		wasDry := left < 0
		if left -= int64(leg.Demand); left >= 0 {
			continue
		}
		if !wasDry {
			breaches = append(breaches, Breach{Kind: Overload, Truck: truck, Task: int(leg.Stop.Task)})
		}
		breaches[len(breaches)-1].Excess = -left
	}
	return breaches
}

func (e *Evaluator) checkTime(truck int, trip Trip) []Breach {
	limit := int64(e.problem.Limit.Max)
	taken := trip.Time
	if !e.problem.Limit.ToReturn {
		taken -= trip.Home.Time
	}
	if limit == 0 || taken <= limit {
		return nil
	}
	breach := Breach{Kind: Overtime, Truck: truck, Task: -1, Excess: taken - limit}
	if i := slices.IndexFunc(trip.Legs, func(l Leg) bool { return l.Finish > limit && l.Stop.Task != Reload }); i >= 0 {
		breach.Task = int(trip.Legs[i].Stop.Task)
	}
	return []Breach{breach}
}
