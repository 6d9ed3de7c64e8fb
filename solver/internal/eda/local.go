package eda

import (
	"slices"

	"gritplan/solver/internal/model"
)

// An operator is a kind of move, made between two positions of a tour.
type operator int

const (
	singleInsertion operator = iota
	doubleInsertion
	swap
	twoOpt
	operators
)

// A move is an operator applied to positions u and v. Bit 0 of turned reverses what was at u,
// and for a swap bit 1 what was at v. An insertion goes before v, which may be the tour's end.
type move struct {
	operator
	u, v, turned int
}

// improve is the stochastic local search. Each operator offers the first better tour that it
// finds, and the best of those goes forward, until none has one.
func (s *search) improve(now member) member {
	for {
		best := now
		for op := range operators {
			if found := s.firstBetter(now, op); found.fitness < best.fitness {
				best = found
			}
		}
		if best.fitness == now.fitness {
			return now
		}
		now = best
	}
}

// firstBetter scans the pairs of positions from a random one. Only a move that the histogram
// favours (the first phase) is worth an evaluation (the second).
func (s *search) firstBetter(now member, op operator) member {
	n, best := len(now.tour), now
	for i, offset := 0, s.rng.IntN(n); i < n && !s.over(); i++ {
		u := (i + offset) % n
		for v := range n + 1 {
			if !op.applies(u, v, n) {
				continue
			}
			for turned := range op.turns() {
				mv := move{op, u, v, turned}
				if s.histogram.gain(now.tour, mv) <= 0 || s.over() {
					continue
				}
				s.candidate = mv.apply(s.m, append(s.candidate[:0], now.tour...))
				if fitness := s.evaluate(s.candidate, best.fitness); fitness < best.fitness {
					best = member{slices.Clone(s.candidate), fitness}
				}
			}
			if best.fitness < now.fitness {
				return best
			}
		}
	}
	return now
}

// turns is the number of ways in which a move can turn its tasks.
func (op operator) turns() int { return [operators]int{2, 2, 4, 1}[op] }

// length is the number of tasks that an insertion moves.
func (op operator) length() int { return 1 + int(op-singleInsertion) }

func (op operator) applies(u, v, n int) bool {
	switch op {
	case swap:
		return u < v && v < n
	case twoOpt:
		return u <= v && v < n
	}
	end := u + op.length()
	return end <= n && (v < u || v > end)
}

// gain is how much a move adds to the sum of the counts of a tour's neighbouring pairs.
func (h *histogram) gain(tour model.Route, mv move) int {
	at := func(i int) int32 {
		if uint(i) >= uint(len(tour)) {
			return h.nowhere
		}
		return tour[i]
	}
	// joins counts both ends of a piece that lies between two ways.
	joins := func(before, first, last, after int32, turned int) int {
		if turned&1 != 0 {
			first, last = h.ways[last].Mirror, h.ways[first].Mirror
		}
		return h.count(before, first) + h.count(last, after)
	}
	u, v := mv.u, mv.v
	before, a := at(u-1), tour[u]
	switch mv.operator {
	case twoOpt:
		return joins(before, a, tour[v], at(v+1), 1) - joins(before, a, tour[v], at(v+1), 0)
	case swap:
		b, after := tour[v], at(v+1)
		x, y := turn(h.ways, b, mv.turned>>1), turn(h.ways, a, mv.turned)
		if v == u+1 {
			return joins(before, x, y, after, 0) + h.count(x, y) - joins(before, a, b, after, 0) - h.count(a, b)
		}
		return joins(before, x, x, tour[u+1], 0) + joins(tour[v-1], y, y, after, 0) -
			joins(before, a, a, tour[u+1], 0) - joins(tour[v-1], b, b, after, 0)
	}
	end := u + mv.length()
	last, after := tour[end-1], at(end)
	return h.count(before, after) - joins(before, a, last, after, 0) +
		joins(at(v-1), a, last, at(v), mv.turned) - h.count(at(v-1), at(v))
}

func turn(ways []model.Way, way int32, turned int) int32 {
	if turned&1 != 0 {
		return ways[way].Mirror
	}
	return way
}

// apply makes the move in place.
func (mv move) apply(m *model.Model, tour model.Route) model.Route {
	u, v := mv.u, mv.v
	switch mv.operator {
	case twoOpt:
		m.Reverse(tour[u : v+1])
		return tour
	case swap:
		tour[u], tour[v] = turn(m.Ways, tour[v], mv.turned>>1), turn(m.Ways, tour[u], mv.turned)
		return tour
	}
	var room [2]int32
	piece := room[:copy(room[:mv.length()], tour[u:])]
	if mv.turned != 0 {
		m.Reverse(piece)
	}
	if v > u {
		v -= len(piece)
	}
	return slices.Insert(slices.Delete(tour, u, u+len(piece)), v, piece...)
}
