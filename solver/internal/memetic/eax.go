package memetic

import (
	"math"
	"math/rand/v2"
	"slices"

	"gritplan/solver/internal/model"
	"gritplan/solver/internal/table"
)

// joinNeighbours is the number of nearest cold tasks at which a subtour may be joined on.
const joinNeighbours = 5

// A ring is a chromosome on one night, read as a directed tour. Its nodes are the cold tasks and,
// numbered after all the tasks, the route marks.
type ring struct {
	next, previous []int32
	way            []int32
}

func newRing(nodes int) ring {
	return ring{make([]int32, nodes), make([]int32, nodes), make([]int32, nodes)}
}

func (r *ring) link(from, to int32) { r.next[from], r.previous[to] = to, from }

// read lays a plan's cold tasks on the ring, and appends its nodes to a list.
func (r *ring) read(n *night, plan model.Plan, nodes []int32) []int32 {
	for truck, route := range plan {
		nodes = append(nodes, int32(len(n.Tasks)+truck))
		for _, way := range route {
			if task := n.Ways[way].Task; n.cold[task] {
				r.way[task], nodes = way, append(nodes, task)
			}
		}
	}
	for i, node := range nodes {
		r.link(node, nodes[(i+1)%len(nodes)])
	}
	return nodes
}

// A breeder is the working space of Nagata and Kobayashi's edge assembly crossover.
type breeder struct {
	*night
	rng                   *rand.Rand
	mother, father, child ring
	nodes, touched        []int32
	// tour labels each node: 0 if it is on a route, else by one of the nodes of its subtour.
	tour        []int32
	best, trial *draft
}

func newBreeder(m *model.Model, rng *rand.Rand) *breeder {
	nodes := len(m.Tasks) + len(m.Trucks)
	newDraft := func() *draft {
		return &draft{routes: make(model.Plan, len(m.Trucks)), loads: make([]int64, len(m.Trucks))}
	}
	return &breeder{
		rng: rng, mother: newRing(nodes), father: newRing(nodes), child: newRing(nodes),
		tour: make([]int32, nodes), best: newDraft(), trial: newDraft(),
	}
}

// bestOffspring breeds and repairs the offspring, and gives the cheapest on the night. Each takes
// the father's links along one AB-cycle or, when each cycle has had its turn, along a random set.
// The draft is good until the next call.
func (b *breeder) bestOffspring(n *night, mother, father model.Plan) *draft {
	b.night = n
	b.nodes = b.father.read(n, father, b.nodes[:0])
	b.nodes = b.mother.read(n, mother, b.nodes[:0])
	cycles := b.cycles()
	b.rng.Shuffle(len(cycles), func(i, j int) { cycles[i], cycles[j] = cycles[j], cycles[i] })
	// Parents that are much alike have fewer different offspring.
	count, least := max(1, min(Offspring, 1<<min(len(cycles), 8)-1)), int64(math.MaxInt64)
	for i := range count {
		b.touched = b.touched[:0]
		for k, cycle := range cycles {
			if k == i || i >= len(cycles) && b.rng.IntN(2) == 0 {
				b.touched = append(b.touched, cycle...)
			}
		}
		b.assemble()
		// Repair takes most of the time, and is wasted on an offspring that loses even before its fines.
		cost := b.trial.travel()
		if cost < least && b.trial.repair(b.rng) {
			cost = b.trial.travel()
		}
		if cost += b.trial.fines(); cost < least {
			b.best, b.trial, least = b.trial, b.best, cost
		}
	}
	return b.best
}

// cycles finds the AB-cycles, which go forwards by the father's links and back by the mother's
// in turn. Each is given by the nodes that its links leave.
func (b *breeder) cycles() (cycles [][]int32) {
	seen, all := make([]bool, len(b.tour)), make([]int32, 0, len(b.nodes))
	for _, node := range b.nodes {
		first := len(all)
		for ; !seen[node]; node = b.mother.previous[b.father.next[node]] {
			seen[node], all = true, append(all, node)
		}
		if len(all)-first > 1 {
			cycles = append(cycles, all[first:])
		}
	}
	return cycles
}

// assemble makes the trial draft: the mother, with the father's links from the touched nodes.
func (b *breeder) assemble() {
	c := &b.child
	copy(c.next, b.mother.next)
	copy(c.previous, b.mother.previous)
	copy(c.way, b.mother.way)
	for _, node := range b.touched {
		c.link(node, b.father.next[node])
		c.way[node] = b.father.way[node]
	}
	b.joinSubtours()
	for _, node := range b.touched {
		b.turn(node)
		b.turn(c.next[node])
	}
	d := b.trial
	d.night, d.moved = b.night, d.moved[:0]
	for truck := range d.routes {
		route, load := d.routes[truck][:0], int64(0)
		for node := c.next[len(b.Tasks)+truck]; !b.isMark(node); node = c.next[node] {
			route, load = append(route, c.way[node]), load+b.demand[node]
		}
		d.routes[truck], d.loads[truck] = route, load
	}
}

func (b *breeder) isMark(node int32) bool { return int(node) >= len(b.Tasks) }

func (b *breeder) place(node int32) table.Place {
	if b.isMark(node) {
		return b.Trucks[int(node)-len(b.Tasks)].Place
	}
	return b.Ways[b.child.way[node]].Place
}

// turn serves a task in the way that best suits its new neighbours.
func (b *breeder) turn(node int32) {
	if c := &b.child; !b.isMark(node) {
		g := model.Gap{Place: table.Place{Out: b.place(c.previous[node]).Out, In: b.place(c.next[node]).In}}
		c.way[node], _ = g.BestWay(b.Model, node)
	}
}

// joinSubtours joins each loop that has no route mark to the rest, the smallest first.
func (b *breeder) joinSubtours() {
	subtours := b.subtours()
	for len(subtours) > 0 {
		slices.SortStableFunc(subtours, func(x, y []int32) int { return len(x) - len(y) })
		smallest, c := subtours[0], &b.child
		subtours = subtours[1:]
		inside, outside := b.cheapestJoin(smallest)
		afterInside, afterOutside := c.next[inside], c.next[outside]
		c.link(inside, afterOutside)
		c.link(outside, afterInside)
		b.touched = append(b.touched, inside, outside)
		for _, node := range smallest {
			b.tour[node] = b.tour[outside]
		}
		if i := slices.IndexFunc(subtours, func(s []int32) bool { return b.tour[s[0]] == b.tour[outside] }); i >= 0 {
			subtours[i] = append(subtours[i], smallest...)
		}
	}
}

func (b *breeder) subtours() (subtours [][]int32) {
	const unseen = -1
	next := b.child.next
	for _, node := range b.nodes {
		b.tour[node] = unseen
	}
	for mark := len(b.Tasks); mark < len(b.tour); mark++ {
		for node := int32(mark); b.tour[node] == unseen; node = next[node] {
			b.tour[node] = 0
		}
	}
	// The mother has no subtour, so each passes through a touched node.
	for _, first := range b.touched {
		var subtour []int32
		for node := first; b.tour[node] == unseen; node = next[node] {
			b.tour[node], subtour = first+1, append(subtour, node)
		}
		if subtour != nil {
			subtours = append(subtours, subtour)
		}
	}
	return subtours
}

// cheapestJoin finds a node of a subtour and one outside it that can exchange successors at the least cost.
func (b *breeder) cheapestJoin(subtour []int32) (inside, outside int32) {
	c, travel, least := &b.child, b.Trucks[0].Cost, int64(math.MaxInt64)
	try := func(x, y int32) {
		outX, outY, inX, inY := b.place(x).Out, b.place(y).Out, b.place(c.next[x]).In, b.place(c.next[y]).In
		cost := int64(travel.At(outX, inY)) + int64(travel.At(outY, inX)) - int64(travel.At(outX, inX)) - int64(travel.At(outY, inY))
		if cost < least {
			inside, outside, least = x, y, cost
		}
	}
	for _, node := range subtour {
		tried := 0
		for _, near := range b.Near(node) {
			if !b.cold[near] {
				continue
			}
			if b.tour[near] != b.tour[node] {
				try(node, c.previous[near])
				try(c.previous[node], near)
			}
			if tried++; tried == joinNeighbours {
				break
			}
		}
	}
	if least == math.MaxInt64 {
		for _, node := range b.nodes {
			if b.tour[node] != b.tour[subtour[0]] {
				try(subtour[0], node)
			}
		}
	}
	return inside, outside
}
