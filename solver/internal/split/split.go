// Package split cuts a giant tour into trips at the least cost, keeping its order (Ulusoy's method).
package split

import (
	"math"
	"slices"
)

// A Stop is one task of a giant tour.
type Stop struct {
	// Out and Home are the costs of travel from the depot and back to it. Link is from the stop before.
	Out, Home, Link int64
	Serve, Demand   int64
}

// A Splitter is working space, so each goroutine needs its own. The zero value is ready.
type Splitter struct {
	labels []label
	queue  []int32
}

// A label describes the cut before a stop.
type label struct {
	// opening is the cost of all earlier trips and of coming out to the stop, less that of the tour up to it.
	opening int64
	// spread is the demand of the earlier stops.
	spread int64
	// previous is where the trip that ends at this cut began.
	previous int32
}

// Split gives the least cost of serving a tour by any number of like trips, in linear time. A stop
// that needs more than the capacity gets a trip of its own.
func (s *Splitter) Split(tour []Stop, capacity int64) (cost int64) {
	s.labels = slices.Grow(s.labels[:0], len(tour)+1)[:len(tour)+1]
	s.queue = slices.Grow(s.queue[:0], len(tour))[:len(tour)]
	labels, queue := s.labels, s.queue
	// The queue holds the stops at which the current trip could have begun, cheapest first.
	front, back := 0, -1
	var along, spread int64
	for i := range tour {
		stop := &tour[i]
		along += stop.Link
		opening := cost + stop.Out - along
		labels[i].opening, labels[i].spread = opening, spread
		for back >= front && labels[queue[back]].opening > opening {
			back--
		}
		back++
		queue[back] = int32(i)
		along, spread = along+stop.Serve, spread+stop.Demand
		for front < back && spread-labels[queue[front]].spread > capacity {
			front++
		}
		cost, labels[i+1].previous = labels[queue[front]].opening+along+stop.Home, queue[front]
	}
	return cost
}

// Ends appends, for each trip of the last Split, the position after its last stop.
func (s *Splitter) Ends(ends []int) []int {
	first := len(ends)
	for end := len(s.labels) - 1; end > 0; end = int(s.labels[end].previous) {
		ends = append(ends, end)
	}
	slices.Reverse(ends[first:])
	return ends
}

// Among shares a tour of so many stops among trucks that may differ, each taking in turn the next
// stretch, or none. For each truck and first stop it calls trips, which is to offer every stretch
// that the truck can take from there. It gives the end of each truck's stretch, or nil if no
// sharing serves all the stops.
func Among(stops, trucks int, trips func(truck, first int, offer func(end int, cost int64))) (ends []int, cost int64) {
	const never = math.MaxInt64
	before := slices.Repeat([]int64{never}, stops+1)
	before[0] = 0
	after := slices.Clone(before)
	// taken holds, by truck and end, the length of the stretch.
	taken := make([]int32, trucks*(stops+1))
	for truck := range trucks {
		first, lengths := 0, taken[truck*(stops+1):]
		offer := func(end int, cost int64) {
			if total := before[first] + cost; total < after[end] {
				after[end], lengths[end] = total, int32(end-first)
			}
		}
		for ; first < stops; first++ {
			if before[first] != never {
				trips(truck, first, offer)
			}
		}
		copy(before, after)
	}
	if after[stops] == never {
		return nil, 0
	}
	ends = make([]int, trucks)
	for truck, end := trucks-1, stops; truck >= 0; truck-- {
		ends[truck] = end
		end -= int(taken[truck*(stops+1)+end])
	}
	return ends, after[stops]
}
