package eda

import (
	"slices"

	"gritplan/solver/internal/model"
)

// biasRatio keeps a small chance for pairs that no good tour has. The paper gives no value.
const biasRatio = 0.005

// A histogram counts the tours in which one way follows another, or the same two are driven backwards.
type histogram struct {
	ways []model.Way
	// counts has a row and a column for each way, and for nowhere, whose counts stay 0.
	counts  []int8
	nowhere int32
	bias    float64
}

func newHistogram(m *model.Model, tours int) histogram {
	size := len(m.Ways) + 1
	return histogram{m.Ways, make([]int8, size*size), int32(len(m.Ways)), biasRatio * float64(tours) / float64(max(len(m.Tasks)-1, 1))}
}

func (h *histogram) row(from int32) []int8 {
	size := int(h.nowhere) + 1
	return h.counts[int(from)*size:][:size]
}

func (h *histogram) count(from, to int32) int {
	return int(h.counts[int(from)*(int(h.nowhere)+1)+int(to)])
}

// add counts a tour, or with -1 takes it out. A one-way task cannot be driven backwards.
func (h *histogram) add(tour model.Route, times int8) {
	for i := 1; i < len(tour); i++ {
		from, to := tour[i-1], tour[i]
		h.row(from)[to] += times
		if back, forth := h.ways[to].Mirror, h.ways[from].Mirror; back != to && forth != from {
			h.row(back)[forth] += times
		}
	}
}

// sample makes a tour from a template. It cuts the template, taken as a ring, in two, keeps one
// part, and draws the tasks of the other afresh, each by how often it follows the last.
func (s *search) sample(template model.Route) model.Route {
	tour, n := slices.Clone(template), len(template)
	first, length := s.rng.IntN(n), 1+s.rng.IntN(max(n-1, 1))
	open := s.open[:0]
	for i := range length {
		task := &s.m.Tasks[s.m.Ways[tour[(first+i)%n]].Task]
		for way := task.First; way < task.End; way++ {
			open = append(open, way)
		}
	}
	s.open = open
	last := tour[(first+n-1)%n]
	for i := range length {
		at := s.spin(s.histogram.row(last), open)
		last = open[at]
		task := &s.m.Tasks[s.m.Ways[last].Task]
		at -= int(last - task.First)
		tour[(first+i)%n], open = last, slices.Delete(open, at, at+int(task.End-task.First))
	}
	return tour
}

// spin chooses an index into open, by roulette.
func (s *search) spin(counts []int8, open []int32) int {
	total := 0
	for _, way := range open {
		total += int(counts[way])
	}
	ball := int(s.rng.Float64() * (float64(total) + s.histogram.bias*float64(len(open))))
	if ball < total {
		for i, way := range open {
			if ball -= int(counts[way]); ball < 0 {
				return i
			}
		}
	}
	return s.rng.IntN(len(open))
}
