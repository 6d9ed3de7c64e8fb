package model

import (
	"math"
	"slices"

	"gritplan/solver/internal/table"
)

const neighbours = table.Neighbours

// Near lists the tasks closest to a task, before it or after it, nearest first.
func (m *Model) Near(task int32) []int32 {
	return m.near[int(task)*m.width:][:m.width]
}

// Apart is the least cost of travel from the end of task a to the start of task b.
func (m *Model) Apart(a, b int32) int32 {
	least, cost := int32(table.Far), m.tables.Small.Cost
	from, to := m.Ways[m.Tasks[a].First:m.Tasks[a].End], m.Ways[m.Tasks[b].First:m.Tasks[b].End]
	for i := range from {
		for j := range to {
			least = min(least, cost.At(from[i].Out, to[j].In))
		}
	}
	return least
}

// A shortlist keeps the least keys offered, in order. A key is a distance above a task's number.
type shortlist []uint64

func (s shortlist) offer(distance uint32, task int) {
	key := uint64(distance)<<32 | uint64(task)
	if known := slices.IndexFunc(s, func(k uint64) bool { return uint32(k) == uint32(task) }); known >= 0 {
		if s[known] <= key {
			return
		}
		s = s[:known+1]
	}
	i := len(s) - 1
	for ; i > 0 && s[i-1] > key; i-- {
		s[i] = s[i-1]
	}
	s[i] = key
}

// shortlists has a shortlist for each task, and the distance that a newcomer to it must beat.
type shortlists struct {
	keys  []uint64
	worst []uint32
	width int
}

func (s *shortlists) offer(to, task int, distance uint32) {
	if distance < s.worst[to] && to != task {
		list := shortlist(s.keys[to*s.width:][:s.width])
		list.offer(distance, task)
		s.worst[to] = uint32(list[s.width-1] >> 32)
	}
}

func (m *Model) findNeighbours() {
	n := len(m.Tasks)
	if m.width = max(0, min(neighbours, n-1)); m.width == 0 {
		return
	}
	lists := &shortlists{slices.Repeat([]uint64{math.MaxUint64}, n*m.width), slices.Repeat([]uint32{math.MaxUint32}, n), m.width}
	if m.OnDemand() {
		m.offerNearest(lists)
	} else {
		m.offerAll(lists)
	}
	m.near = make([]int32, len(lists.keys))
	for i, key := range lists.keys {
		m.near[i] = int32(uint32(key))
	}
}

// offerAll reads the table once, row by row, offering each pair of tasks to the lists of both.
func (m *Model) offerAll(lists *shortlists) {
	n, worst := len(m.Tasks), lists.worst
	// Tasks close in number are mostly close on the road: offering them first leaves little for the rest to displace.
	for a := range n {
		for b := max(0, a-m.width); b < min(n, a+m.width); b++ {
			lists.offer(a, b, m.closeness(a, b, m.Apart(int32(a), int32(b))))
		}
	}
	apart := make([]int32, n)
	for a := range n {
		m.apartFrom(int32(a), apart)
		for b, d := range apart {
			if uint32(d) < max(worst[a], worst[b]) {
				lists.offer(a, b, m.closeness(a, b, d))
				lists.offer(b, a, m.closeness(a, b, d))
			}
		}
	}
}

// offerNearest offers only the pairs that a short search from each task finds.
func (m *Model) offerNearest(lists *shortlists) {
	ids := make([]int32, len(m.Tasks))
	for i, t := range m.Tasks {
		ids[i] = t.ID
	}
	for a, nearest := range m.tables.Nearest(ids) {
		for _, near := range nearest {
			b := int(near.Index)
			lists.offer(a, b, m.closeness(a, b, near.Cost))
			lists.offer(b, a, m.closeness(a, b, near.Cost))
		}
	}
	// A task that is cut off from the rest still needs a whole list.
	for a := range ids {
		for b := 0; lists.worst[a] == math.MaxUint32; b++ {
			lists.offer(a, b, m.closeness(a, b, table.Far))
		}
	}
}

// closeness puts last the tasks that can never share a route.
func (m *Model) closeness(a, b int, apart int32) uint32 {
	if pa, pb := m.Tasks[a].Pin, m.Tasks[b].Pin; pa >= 0 && pb >= 0 && pa != pb {
		return uint32(apart) + table.Far
	}
	return uint32(apart)
}

// apartFrom sets apart[b] to Apart(a, b) for every task b.
func (m *Model) apartFrom(a int32, apart []int32) {
	for b := range apart {
		apart[b] = table.Far
	}
	if m.OnDemand() {
		cost := m.tables.From(m.Tasks[a].ID)
		for i := range m.Ways {
			to := &m.Ways[i]
			apart[to.Task] = min(apart[to.Task], cost(to.In))
		}
		return
	}
	for _, from := range m.Ways[m.Tasks[a].First:m.Tasks[a].End] {
		row, ways := m.tables.Small.Cost.Full[from.Out:], m.Ways
		for i := range ways {
			to := &ways[i]
			apart[to.Task] = min(apart[to.Task], row[to.In])
		}
	}
}
