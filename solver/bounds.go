package solver

import (
	"context"
	"slices"

	"gritplan/solver/carp"
	"gritplan/solver/internal/model"
	"gritplan/solver/internal/ruin"
	"gritplan/solver/internal/table"
)

// A bound is a reason, found without searching, why no plan can meet the limits.
type bound struct {
	limit carp.Kind
	tasks []int
	// single says that each of the tasks fails even on its own, so more trucks would not help.
	single bool
}

// refute fails quickly where a bound shows that searching is in vain.
func (r *run) refute(ctx context.Context, job ruin.Job) error {
	m := job.Model
	why := r.lockBound()
	if why == nil {
		why = boundsOn(m)
	}
	if why == nil {
		return nil
	}
	plan := lockedPlan(r.problem)
	if len(m.Trucks) > 0 {
		job.Budget = r.probeBudget()
		plan = m.NewGauge().Export(ruin.Search(ctx, job).Plan)
	}
	breaches := r.check(plan)
	if len(breaches) == 0 {
		// Times are those of the cheapest paths, so a route can be quicker than its bound.
		r.Start, r.Rough = &plan, true
		return nil
	}
	return r.explain(ctx, &InfeasibleError{Limit: r.blame(why), Tasks: why.tasks, Plan: plan, Breaches: breaches, proven: why})
}

// blame tells a task that nobody can reach from one that only large trucks cannot.
func (r *run) blame(why *bound) carp.Kind {
	if why.limit != carp.NoPath {
		return why.limit
	}
	for truck, t := range r.problem.Trucks {
		if t.Large && len(why.tasks) > 0 && r.tables.Reaches(r.tables.Small, truck, why.tasks[0]) && !r.tables.Reaches(r.tables.Large, truck, why.tasks[0]) {
			return carp.Barred
		}
	}
	return carp.NoPath
}

// lockBound finds limits that the locked routes break, and tasks pinned to a locked truck that it does not serve.
func (r *run) lockBound() *bound {
	var strays []int
	onLocked := model.LockedTasks(r.problem)
	for i, t := range r.problem.Tasks {
		if t.Pin > 0 && !onLocked[i] && len(r.problem.Trucks[t.Pin-1].Locked) > 0 && (r.scope.Tasks == nil || r.scope.Tasks[i]) {
			strays = append(strays, i)
		}
	}
	if len(strays) > 0 {
		return &bound{carp.WrongTruck, strays, true}
	}
	breaches := slices.DeleteFunc(r.check(lockedPlan(r.problem)), func(b carp.Breach) bool { return b.Kind == carp.Unserved })
	if len(breaches) > 0 {
		return &bound{breaches[0].Kind, tasksIn(breaches, breaches[0].Kind), true}
	}
	return nil
}

// boundsOn tries each task on its own, and then the sums of the demands.
func boundsOn(m *model.Model) *bound {
	if len(m.Trucks) == 0 && len(m.Tasks) > 0 {
		return &bound{limit: carp.Overload}
	}
	failing := map[carp.Kind][]int{}
	gauge := m.NewGauge()
	for i, t := range m.Tasks {
		if kind := failsAlone(gauge, &m.Tasks[i]); kind != 0 {
			failing[kind] = append(failing[kind], int(t.ID))
		}
	}
	for _, kind := range []carp.Kind{carp.NoPath, carp.WrongTruck, carp.Overload, carp.Overtime, carp.Late} {
		if tasks := failing[kind]; len(tasks) > 0 {
			slices.Sort(tasks)
			return &bound{kind, tasks, true}
		}
	}
	if len(m.Barns) > 0 {
		return nil
	}
	if shortfall(m) > 0 {
		return &bound{limit: carp.Overload}
	}
	return pinBound(m)
}

// failsAlone names the limit that stops every truck from serving just this task; 0 if one can.
func failsAlone(g *model.Gauge, task *model.Task) carp.Kind {
	// The truck that gets furthest down this list names the limit.
	hurdles := []carp.Kind{carp.NoPath, carp.Overload, carp.Overtime, carp.Late, carp.WrongTruck}
	furthest := 0
	for truck := range int32(len(g.Trucks)) {
		for way := task.First; way < task.End; way++ {
			t := g.Measure(truck, model.Route{way})
			fell := slices.Index([]bool{t.Cost >= table.Far, t.Overload > 0, t.Time > g.Limit, t.Late > 0, task.Pin >= 0 && task.Pin != truck}, true)
			if fell < 0 {
				return 0
			}
			furthest = max(furthest, fell)
		}
	}
	return hurdles[furthest]
}

// shortfall is the salt needed beyond what all the trucks hold.
func shortfall(m *model.Model) (salt int64) {
	for _, t := range m.Tasks {
		salt += int64(t.Demand)
	}
	for _, t := range m.Trucks {
		salt -= t.Capacity
	}
	return salt
}

func pinBound(m *model.Model) *bound {
	loads, tasks := make([]int64, len(m.Trucks)), make([][]int, len(m.Trucks))
	for _, t := range m.Tasks {
		if t.Pin >= 0 {
			loads[t.Pin], tasks[t.Pin] = loads[t.Pin]+int64(t.Demand), append(tasks[t.Pin], int(t.ID))
		}
	}
	for truck, load := range loads {
		if load > m.Trucks[truck].Capacity {
			slices.Sort(tasks[truck])
			return &bound{carp.WrongTruck, tasks[truck], true}
		}
	}
	return nil
}
