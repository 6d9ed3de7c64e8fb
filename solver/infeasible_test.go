package solver

import (
	"errors"
	"slices"
	"testing"

	"gritplan/solver/carp"
)

func TestInfeasibleSaysWhatBindsAndWhatWouldDo(t *testing.T) {
	// The town has 12 roads. The furthest, 9 and 11, are reached at time 15 and salted by 25.
	for _, c := range []struct {
		name   string
		change func(*carp.Problem)
		want   InfeasibleError
	}{
		{"too little salt", func(p *carp.Problem) { p.Trucks[0].Capacity, p.Trucks[1].Capacity = 30, 30 },
			InfeasibleError{Limit: carp.Overload, Trucks: 4, Capacity: 60}},
		{"loads that do not pack", func(p *carp.Problem) { p.Trucks[0].Capacity, p.Trucks[1].Capacity = 65, 55 },
			InfeasibleError{Limit: carp.Overload, Trucks: 3, Capacity: 60}},
		{"one heavy road", func(p *carp.Problem) { p.Tasks[4].Demand = 150 },
			InfeasibleError{Limit: carp.Overload, Tasks: []int{4}, Capacity: 150}},
		{"too little time", func(p *carp.Problem) { p.Limit.Max = 50 },
			InfeasibleError{Limit: carp.Overtime, Trucks: 3, Time: 65}},
		{"a deadline that nobody can meet", func(p *carp.Problem) { p.Tasks[11].Deadline = 20 },
			InfeasibleError{Limit: carp.Late, Tasks: []int{11}, Time: 25}},
		{"pins that overfill a truck", func(p *carp.Problem) { p.Trucks[0].Capacity, p.Tasks[1].Pin, p.Tasks[2].Pin = 10, 1, 1 },
			InfeasibleError{Limit: carp.WrongTruck, Tasks: []int{1, 2}, Capacity: 20}},
		{"only large trucks", func(p *carp.Problem) {
			p.Trucks[0].Large, p.Trucks[1].Large, p.Tasks[3].Ways[0].NoLarge, p.Tasks[3].Ways[1].NoLarge = true, true, true, true
		}, InfeasibleError{Limit: carp.Barred, Tasks: []int{3}}},
		{"an island", func(p *carp.Problem) { p.Graph.Nodes, p.Tasks[7].Ways = 11, []carp.Way{{From: 9, To: 10}} },
			InfeasibleError{Limit: carp.NoPath, Tasks: []int{7}}},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := town(3, 2, 120)
			c.change(p)
			_, err := mustNew(t, p).Solve(t.Context(), brief)
			got, ok := errors.AsType[*InfeasibleError](err)
			if !ok {
				t.Fatalf("the error is %v", err)
			}
			if got.Limit != c.want.Limit || got.Trucks != c.want.Trucks || got.Capacity != c.want.Capacity || got.Time != c.want.Time {
				t.Errorf("got %q, want %q", got, &c.want)
			}
			if len(got.Tasks) == 0 || c.want.Tasks != nil && !slices.Equal(got.Tasks, c.want.Tasks) {
				t.Errorf("it names tasks %v, want %v", got.Tasks, c.want.Tasks)
			}
			if n := len(slices.Concat(got.Plan.Routes...)); n != len(p.Tasks) {
				t.Errorf("its plan has %d of the %d tasks", n, len(p.Tasks))
			}
		})
	}
}
