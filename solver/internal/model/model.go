// Package model lays a problem out for searching: only the tasks and trucks that may be changed,
// renumbered for the cache, with weighted nights, neighbour lists and a quick measure of a route.
// Any search method can work on it.
package model

import (
	"math"
	"slices"

	"gritplan/solver/carp"
	"gritplan/solver/internal/table"
)

// Unit is the value of one unit of cost for a task of average coldness. Values are whole
// numbers so that they can be kept up to date by differences without drifting.
const Unit = 1 << 14

// A Model is read-only once made, and may be shared by goroutines.
type Model struct {
	Problem *carp.Problem
	Tasks   []Task
	Ways    []Way
	Trucks  []Truck
	Barns   []Barn
	// Limit is the longest a route may take.
	Limit int64
	// Timed says that routes' times matter; Deadlines, that the times of single tasks do.
	Timed, Deadlines bool
	// Nightly says that a route's cost differs from night to night; Whole, that it is paid in full or not at all.
	Nightly, Whole bool
	// Typical is the mean task, by which temperatures and penalties are scaled.
	Typical struct{ Cost, Demand, Time float64 }

	// Rejoining is about the most that putting a task into a route can save, by joining two spells of salting.
	Rejoining int64

	keepOn  keepOn
	best    []int64
	nights  []night
	weights [][1 << maskChunk]int32
	near    []int32
	width   int
	// index maps the problem's tasks to the model's; -1 for those left out.
	index  []int32
	tables *table.Set
}

// A Task owns the Ways from First up to, but not including, End.
type Task struct {
	ID, First, End   int32
	Demand, Deadline int32
	// Pin and Home index Trucks; -1 for none.
	Pin, Home int32
	// Remote is the least cost of reaching the task from a depot; Refill, that of a visit to a barn from it.
	Remote, Refill int32
}

// A Way is a way of serving a task.
type Way struct {
	table.Place
	Cost, Time int32
	Task       int32
	// Mirror is the way that serves the task backwards, or this one if there is none.
	Mirror int32
	// Cold has a bit for each night on which the task is cold. Bit 0 is the all-cold night.
	Cold uint64
}

// A Truck leaves from Out and ends at In.
type Truck struct {
	table.Place
	*table.Table
	ID       int
	Capacity int64
	// Kind is the first of the trucks that any plan could put in this one's place.
	Kind int32
}

// A Barn is a place to reload.
type Barn struct {
	table.Place
	Time int32
}

// A Scope narrows a problem to part of it.
type Scope struct {
	// Tasks and Trucks say which to plan; nil for all. Locked routes are never planned.
	Tasks, Trucks []bool
	// Best holds the best cost of each night and then of the all-cold one; nil weighs them alike.
	Best []int64
}

// New lays out p, which must have the graph, ways, barns and truck ends that the tables were built for.
func New(p *carp.Problem, tables *table.Set, scope Scope) *Model {
	m := &Model{Problem: p, Limit: math.MaxInt64 / 2, tables: tables, best: scope.Best}
	truckIndex := m.addTrucks(tables, scope.Trucks)
	for i, place := range tables.Barns {
		m.Barns = append(m.Barns, Barn{place, p.Barns[i].Time})
	}
	m.index = slices.Repeat([]int32{-1}, len(p.Tasks))
	locked := LockedTasks(p)
	for _, id := range tables.Order {
		if !locked[id] && (scope.Tasks == nil || scope.Tasks[id]) {
			m.addTask(id, tables.Ways[id], truckIndex)
		}
	}
	if p.Limit.Max > 0 {
		m.Limit = int64(p.Limit.Max)
	}
	m.Timed = p.Limit.Max > 0 || p.Shape.Even > 0 || m.Deadlines
	m.findKinds()
	m.weighNights(scope.Best)
	m.addGaps()
	m.findNeighbours()
	m.findTypical()
	return m
}

// OnDemand says that the tables are not full, so that pairs of places far apart are slow to look up.
func (m *Model) OnDemand() bool { return m.tables.OnDemand() }

// LockedTasks says which tasks lie on locked routes.
func LockedTasks(p *carp.Problem) []bool {
	locked := make([]bool, len(p.Tasks))
	for _, t := range p.Trucks {
		for _, stop := range t.Locked {
			if stop.Task != carp.Reload {
				locked[stop.Task] = true
			}
		}
	}
	return locked
}

// addTrucks returns the model's index for each value of carp.Task.Pin.
func (m *Model) addTrucks(tables *table.Set, wanted []bool) []int32 {
	index := slices.Repeat([]int32{-1}, len(m.Problem.Trucks)+1)
	for id, t := range m.Problem.Trucks {
		if len(t.Locked) > 0 || wanted != nil && !wanted[id] {
			continue
		}
		truck := Truck{Place: tables.Trucks[id], Table: tables.Small, ID: id, Capacity: int64(t.Capacity)}
		if t.Large {
			truck.Table = tables.Large
		}
		index[id+1], m.Trucks = int32(len(m.Trucks)), append(m.Trucks, truck)
	}
	return index
}

// findKinds sets apart each truck that some task is pinned to, or at home with.
func (m *Model) findKinds() {
	bound := make([]bool, len(m.Trucks))
	for _, t := range m.Tasks {
		if t.Pin >= 0 {
			bound[t.Pin] = true
		}
		if t.Home >= 0 && m.Problem.Shape.Familiar > 0 {
			bound[t.Home] = true
		}
	}
	for i := range m.Trucks {
		t := &m.Trucks[i]
		t.Kind = int32(i)
		for j, other := range m.Trucks[:i] {
			if !bound[i] && !bound[j] && t.Place == other.Place && t.Table == other.Table && t.Capacity == other.Capacity {
				t.Kind = other.Kind
			}
		}
	}
}

func (m *Model) addTask(id int32, places []table.Place, truckIndex []int32) {
	from := &m.Problem.Tasks[id]
	first, number := int32(len(m.Ways)), int32(len(m.Tasks))
	task := Task{
		ID: id, First: first, End: first + int32(len(places)), Demand: from.Demand, Deadline: from.Deadline,
		Pin: truckIndex[from.Pin], Home: truckIndex[from.Home], Remote: table.Far, Refill: table.Far,
	}
	cost := m.tables.Small.Cost
	for i, w := range from.Ways {
		at := places[i]
		m.Ways = append(m.Ways, Way{Place: at, Cost: w.Cost, Time: w.Time, Task: number, Mirror: first + mirror(from.Ways, i)})
		for _, t := range m.Trucks {
			task.Remote = min(task.Remote, cost.At(t.Out, at.In))
		}
		for _, b := range m.Barns {
			task.Refill = int32(min(int64(task.Refill), int64(cost.At(at.Out, b.In))+int64(cost.At(b.Out, at.In))))
		}
	}
	m.Deadlines = m.Deadlines || task.Deadline > 0
	m.index[id], m.Tasks = number, append(m.Tasks, task)
}

// stated is a way as the problem gives it.
func (m *Model) stated(way int32) carp.Way {
	task := &m.Tasks[m.Ways[way].Task]
	return m.Problem.Tasks[task.ID].Ways[way-task.First]
}

// mirror guesses the opposite of a way: the next that starts elsewhere, as variants under a
// long turn ban share their start. A wrong guess only wastes a move.
func mirror(ways []carp.Way, i int) int32 {
	for step := 1; step < len(ways); step++ {
		if j := (i + step) % len(ways); ways[j].From != ways[i].From {
			return int32(j)
		}
	}
	return int32(i)
}

func (m *Model) findTypical() {
	var cost, demand, time float64
	for i, t := range m.Tasks {
		cost += float64(m.Ways[t.First].Cost)
		if near := m.Near(int32(i)); len(near) > 0 {
			cost += float64(m.Apart(int32(i), near[0]) % table.Far)
		}
		demand += float64(t.Demand)
		time += float64(m.Ways[t.First].Time)
	}
	n := float64(max(len(m.Tasks), 1))
	m.Typical.Cost, m.Typical.Demand, m.Typical.Time = max(cost/n, 1), max(demand/n, 1), max(time/n, 1)
}
