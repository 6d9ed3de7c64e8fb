package ruin

import (
	"math/rand/v2"
	"slices"

	"gritplan/solver/internal/model"
)

// The size of a group: the least that is worth a thread, and one beyond which nothing is gained.
const (
	leastRoutes, leastTasks = 3, 60
	ampleRoutes, ampleTasks = 12, 700
)

// A group is some routes of one chain, which a thread improves without regard to the others.
type group struct {
	chain  *chain
	routes []int32
	// reserve are idle trucks that may go out only in the place of another.
	reserve []int32
	tasks   int
}

// working is the number of trucks that go out.
func working(plan model.Plan) (n int) {
	for _, route := range plan {
		n += count(len(route) > 0)
	}
	return n
}

// groupCount is the number of groups to cut a plan into: enough to keep the threads busy and each
// group's distances in the cache, but not so many that its routes have nobody to trade with.
func groupCount(m *model.Model, plan model.Plan, threads int) int {
	working := working(plan)
	most := max(1, min(working/leastRoutes, len(m.Tasks)/leastTasks))
	if most <= threads {
		return most
	}
	rounds := max(1, min(len(m.Tasks)/ampleTasks, working/ampleRoutes)/threads)
	return min(rounds, most/threads) * threads
}

// divide cuts a chain's routes into n groups of about equal size, each grown from a random route
// by adding those that run beside it. Each gets one idle truck of each kind, if there are enough.
func (s *search) divide(c *chain, n int) []group {
	m, rng, groups := s.Model, s.rng, make([]group, n)
	owner := owners(m, c.plan)
	copy(c.record, c.plan)
	open, reserve := s.fleet(c.plan)
	var free []int32
	dealt, first := make([]int, len(c.plan)), rng.IntN(n)
	for i, r := range slices.Concat(open, reserve) {
		kind := m.Trucks[r].Kind
		switch g := &groups[(first+int(kind)+dealt[kind])%n]; {
		case len(c.plan[r]) > 0:
			free = append(free, r)
			continue
		case dealt[kind] >= n:
		case i < len(open):
			g.routes = append(g.routes, r)
		default:
			g.reserve = append(g.reserve, r)
		}
		dealt[kind]++
	}
	left := len(m.Tasks)
	for i := range groups {
		g := &groups[i]
		g.chain = c
		contact := make([]float64, len(c.plan))
		for len(free) > 0 {
			k := closestRoute(free, contact, rng)
			r := free[k]
			if g.tasks > 0 && i < n-1 && g.tasks+len(c.plan[r])/2 > left/(n-i) {
				break
			}
			free = append(free[:k], free[k+1:]...)
			g.routes, g.tasks = append(g.routes, r), g.tasks+len(c.plan[r])
			if i < n-1 {
				addContacts(m, c.plan[r], owner, contact)
			}
		}
		left -= g.tasks
	}
	return groups
}

func addContacts(m *model.Model, route model.Route, owner []int32, contact []float64) {
	for _, way := range route {
		near := m.Near(m.Ways[way].Task)
		for _, task := range near[:min(len(near), spliceNeighbours)] {
			contact[owner[task]]++
		}
	}
}

// closestRoute picks among the free routes, favouring those in much contact with the group.
func closestRoute(free []int32, contact []float64, rng *rand.Rand) (index int) {
	best := -1.0
	for i, r := range free {
		if pull := (contact[r] + 1) / rng.ExpFloat64(); pull > best {
			index, best = i, pull
		}
	}
	return index
}
