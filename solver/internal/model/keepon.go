package model

import (
	"gritplan/solver/carp"
)

// keepOn holds the problem's Gaps: the salt that is spread between two tasks to save switching off.
type keepOn struct {
	// after lists, for each way, the gaps that lead on from it.
	after [][]keptGap
	// worth is the value of a typical gap that is left out for want of room, and demand its salt.
	worth, demand float64
}

type keptGap struct{ in, demand int32 }

// addGaps leaves them out where trucks reload, since a load then seldom ends with the truck empty.
func (m *Model) addGaps() {
	gaps := m.Problem.Gaps
	if len(gaps) == 0 {
		return
	}
	var worth, demand float64
	for _, g := range gaps {
		worth, demand = worth+float64(g.Worth)/float64(len(gaps)), demand+float64(g.Demand)/float64(len(gaps))
	}
	m.Rejoining = int64(2 * Unit * worth)
	if len(m.Barns) > 0 {
		return
	}
	in, after := map[carp.Node]int32{}, map[carp.Node][]keptGap{}
	for i, w := range m.Ways {
		in[m.stated(int32(i)).From] = w.In
	}
	for _, g := range gaps {
		if to, planned := in[g.To]; planned {
			after[g.From] = append(after[g.From], keptGap{to, g.Demand})
		}
	}
	// Only nights that are cold throughout fill a truck, and it is the longest gaps that then go without.
	var full uint64
	for k, n := range m.nights {
		if n.cold == len(m.Tasks) {
			full |= 1 << k
		}
	}
	m.keepOn = keepOn{make([][]keptGap, len(m.Ways)), float64(m.Weight(full)) * worth, max(1, 1.5*demand)}
	for i := range m.Ways {
		m.keepOn.after[i] = after[m.stated(int32(i)).To]
	}
}

// KeepsOn says that routes have salt to spread on gaps.
func (m *Model) KeepsOn() bool { return m.keepOn.after != nil }

// KeptOn is the salt on the gap between a way and the In of the next stop. The model must keep on.
func (m *Model) KeptOn(way, in int32) int64 {
	for _, g := range m.keepOn.after[way] {
		if g.in == in {
			return int64(g.demand)
		}
	}
	return 0
}

// Crowding is the price of the gaps that do not fit in the capacity that a route's tasks leave spare.
func (m *Model) Crowding(keptOn, spare int64) int64 {
	short := keptOn - max(0, spare)
	if short <= 0 {
		return 0
	}
	return int64(m.keepOn.worth * (0.5 + float64(short)/m.keepOn.demand))
}
