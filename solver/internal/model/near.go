package model

import (
	"math"
	"slices"

	"gritplan/solver/internal/table"
)

const neighbours = 40

// Near lists the tasks closest to a task, before it or after it, nearest first.
func (m *Model) Near(task int32) []int32 {
	return m.near[int(task)*m.width:][:m.width]
}

// Apart is the least cost of travel from the end of task a to the start of task b.
func (m *Model) Apart(a, b int32) int32 {
	least := int32(table.Far)
	for _, from := range m.Ways[m.Tasks[a].First:m.Tasks[a].End] {
		for _, to := range m.Ways[m.Tasks[b].First:m.Tasks[b].End] {
			least = min(least, m.small.Cost[from.Out+to.In])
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

// findNeighbours reads the table once, row by row, offering each pair of tasks to the lists of both.
func (m *Model) findNeighbours() {
	n := len(m.Tasks)
	if m.width = max(0, min(neighbours, n-1)); m.width == 0 {
		return
	}
	keys := slices.Repeat([]uint64{math.MaxUint64}, n*m.width)
	worst := slices.Repeat([]uint32{math.MaxUint32}, n)
	offer := func(to, task int, distance uint32) {
		if distance < worst[to] && to != task {
			list := shortlist(keys[to*m.width:][:m.width])
			list.offer(distance, task)
			worst[to] = uint32(list[m.width-1] >> 32)
		}
	}
	// Tasks close in number are mostly close on the road: offering them first leaves little for the rest to displace.
	for a := range n {
		for b := max(0, a-m.width); b < min(n, a+m.width); b++ {
			offer(a, b, m.closeness(a, b, m.Apart(int32(a), int32(b))))
		}
	}
	apart := make([]int32, n)
	for a := range n {
		m.apartFrom(int32(a), apart)
		for b, d := range apart {
			if uint32(d) < max(worst[a], worst[b]) {
				offer(a, b, m.closeness(a, b, d))
				offer(b, a, m.closeness(a, b, d))
			}
		}
	}
	m.near = make([]int32, len(keys))
	for i, key := range keys {
		m.near[i] = int32(uint32(key))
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
	for _, from := range m.Ways[m.Tasks[a].First:m.Tasks[a].End] {
		row := m.small.Cost[from.Out:]
		for i := range m.Ways {
			to := &m.Ways[i]
			apart[to.Task] = min(apart[to.Task], row[to.In])
		}
	}
}
