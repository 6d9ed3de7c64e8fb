package solver

import (
	"fmt"
	"slices"
	"strings"

	"gritplan/solver/carp"
)

// An InfeasibleError says that no plan was found that meets the limits, why, and what would do.
// Each remedy is enough alone, and was seen to work: it is not merely a bound.
type InfeasibleError struct {
	// Limit is the one that binds: Overload, Overtime, Late, WrongTruck, Barred or NoPath.
	Limit carp.Kind
	// Tasks are those on which it binds.
	Tasks []int
	// Trucks is a size of fleet that would do; 0 if none was found.
	Trucks int
	// Capacity would do if every truck held at least that; 0 if none was found.
	Capacity int64
	// Time is a time limit that would do or, if Limit is Late, what the earlier deadlines would
	// have to be put back to; 0 if none was found.
	Time int64
	// Plan is the one that breaks the limits least, and Breaches are its faults.
	Plan     carp.Plan
	Breaches []carp.Breach

	proven *bound
}

func (e *InfeasibleError) Error() string {
	text := fmt.Sprintf("no plan meets the limits (%v, on %d of the tasks)", e.Limit, len(e.Tasks))
	var remedies []string
	if e.Trucks > 0 {
		remedies = append(remedies, fmt.Sprintf("%d trucks", e.Trucks))
	}
	if e.Capacity > 0 {
		remedies = append(remedies, fmt.Sprintf("a capacity of %d", e.Capacity))
	}
	if e.Time > 0 {
		remedies = append(remedies, fmt.Sprintf("a time of %d", e.Time))
	}
	if len(remedies) > 0 {
		text += ": " + strings.Join(remedies, " or ") + " would do"
	}
	return text
}

func tasksIn(breaches []carp.Breach, kind carp.Kind) (tasks []int) {
	for _, b := range breaches {
		if b.Kind == kind && b.Task >= 0 {
			tasks = append(tasks, b.Task)
		}
	}
	return tasks
}

// culprits lists the tasks that suffer from the binding limit: for salt and time, those from
// the one where it runs out to the end of that load or route.
func (e *InfeasibleError) culprits(p *carp.Problem) (tasks []int) {
	for i, t := range p.Tasks {
		barred := slices.ContainsFunc(t.Ways, func(w carp.Way) bool { return w.NoLarge })
		onBreach := slices.ContainsFunc(e.Breaches, func(b carp.Breach) bool { return b.Truck+1 == int(t.Pin) })
		if e.Limit == carp.Barred && barred || e.Limit == carp.WrongTruck && t.Pin > 0 && onBreach {
			tasks = append(tasks, i)
		}
	}
	if len(tasks) > 0 {
		return tasks
	}
	named := tasksIn(e.Breaches, e.Limit) != nil
	for _, b := range e.Breaches {
		if b.Task < 0 || named && b.Kind != e.Limit {
			continue
		}
		tasks = append(tasks, b.Task)
		if b.Kind != carp.Overload && b.Kind != carp.Overtime {
			continue
		}
		route := e.Plan.Routes[b.Truck]
		for _, stop := range route[slices.IndexFunc(route, func(s carp.Stop) bool { return int(s.Task) == b.Task }):] {
			if stop.Task != carp.Reload {
				tasks = append(tasks, int(stop.Task))
			} else if b.Kind == carp.Overload {
				break
			}
		}
	}
	slices.Sort(tasks)
	return slices.Compact(tasks)
}
