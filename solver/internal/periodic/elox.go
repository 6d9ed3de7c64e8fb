package periodic

import (
	"math/rand/v2"
	"slices"

	"gritplan/solver/carp"
)

// random gives the tasks, in a random order, each a random combination and way.
func (p *Problem) random(rng *rand.Rand) *Plan {
	c := p.newPlan()
	for _, i := range rng.Perm(len(p.tasks)) {
		task := p.tasks[i]
		t := &p.Tasks[task]
		c.visits[task] = p.combinations[task][rng.IntN(len(p.combinations[task]))]
		for day := range c.tours {
			if !c.visits[task].Has(day) {
				continue
			}
			way := t.First + rng.Int32N(t.End-t.First)
			for !p.usable[way] {
				way = t.First + rng.Int32N(t.End-t.First)
			}
			c.tours[day] = append(c.tours[day], way)
		}
	}
	return c
}

// services is the length of a chromosome.
func (p *Problem) services() (count int) {
	for _, task := range p.tasks {
		count += p.combinations[task][0].Count()
	}
	return count
}

// elox is the paper's crossover. The child takes the mother's services from position first to
// last on their days, and then the father's in order, each on its own day if a combination still
// allows that and otherwise on the earliest that one does.
func (p *Problem) elox(mother, father *Plan, first, last int) *Plan {
	child, position := p.newPlan(), 0
	add := func(day int, way int32) {
		child.tours[day] = append(child.tours[day], way)
		child.visits[p.taskOf(way)] |= 1 << day
	}
	for day, tour := range mother.tours {
		child.tours[day] = slices.Grow(child.tours[day], len(tour)+len(tour)/2)
		for _, way := range tour {
			if first <= position && position <= last {
				add(day, way)
			}
			position++
		}
	}
	for day, tour := range father.tours {
		for _, way := range tour {
			switch open := p.openDays(p.taskOf(way), child.visits[p.taskOf(way)]); {
			case open.Has(day):
				add(day, way)
			case open != 0:
				add((open&-open - 1).Count(), way)
			}
		}
	}
	return child
}

// openDays are those that could be added to a task's days so far. There are none once it has its frequency.
func (p *Problem) openDays(task int32, done carp.Days) (open carp.Days) {
	for _, days := range p.combinations[task] {
		if days&done == done {
			open |= days
		}
	}
	return open &^ done
}
