package ruin

import (
	"math/rand/v2"
	"slices"

	"gritplan/solver/internal/model"
)

// owners gives the route that serves each task of a whole plan.
func owners(m *model.Model, plan model.Plan) []int32 {
	owner := make([]int32, len(m.Tasks))
	for r, route := range plan {
		for _, way := range route {
			owner[m.Ways[way].Task] = int32(r)
		}
	}
	return owner
}

// cross gives the mother's plan with a few neighbouring routes of the father's in place of those most like them.
// The tasks that only the displaced routes served are left out.
func cross(m *model.Model, mother, father model.Plan, rng *rand.Rand) model.Plan {
	var free, given []int32
	for r, route := range father {
		if len(route) > 0 {
			free = append(free, int32(r))
		}
	}
	hers, his := owners(m, mother), owners(m, father)
	contact, taken := make([]float64, len(father)), make([]bool, len(m.Tasks))
	shared := make([]int, len(mother))
	for range 1 + rng.IntN(max(1, len(free)/2)) {
		k := closestRoute(free, contact, rng)
		r := free[k]
		free, given = slices.Delete(free, k, k+1), append(given, r)
		addContacts(m, father[r], his, contact)
		for _, way := range father[r] {
			task := m.Ways[way].Task
			taken[task] = true
			shared[hers[task]]++
		}
	}
	child, left := make(model.Plan, len(mother)), make([]int, len(mother))
	for r, route := range mother {
		child[r] = slices.DeleteFunc(slices.Clone(route), func(way int32) bool { return taken[m.Ways[way].Task] })
		left[r] = 1000 * shared[r] / max(1, len(route))
	}
	for _, r := range given {
		// A route may move to a like truck. One is always free: there are as many in either plan.
		truck := -1
		for t := range child {
			if m.Trucks[t].Kind == m.Trucks[r].Kind && left[t] >= 0 && (truck < 0 || left[t] > left[truck]) {
				truck = t
			}
		}
		child[truck], left[truck] = father[r], -1
	}
	return child
}

// difference is the share of one plan's tasks that the other does not serve with most of the rest of their route.
func difference(m *model.Model, a, b model.Plan) float64 {
	owner, shared, kept := owners(m, b), make([]int, len(b)), 0
	for _, route := range a {
		clear(shared)
		for _, way := range route {
			shared[owner[m.Ways[way].Task]]++
		}
		kept += slices.Max(shared)
	}
	return 1 - float64(kept)/float64(len(m.Tasks))
}
