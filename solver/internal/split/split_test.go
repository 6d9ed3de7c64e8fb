package split

import (
	"math"
	"math/bits"
	"testing"

	"pgregory.net/rapid"

	"gritplan/internal/fixture"
)

const capacity = 10

func drawTour(t *rapid.T) []Stop {
	cost := rapid.Int64Range(0, 20)
	return rapid.SliceOfN(rapid.Custom(func(t *rapid.T) Stop {
		return Stop{cost.Draw(t, "out"), cost.Draw(t, "home"), cost.Draw(t, "link"), cost.Draw(t, "serve"), rapid.Int64Range(0, capacity).Draw(t, "demand")}
	}), 1, 9).Draw(t, "tour")
}

// costOf drives the trips that end at the given positions.
func costOf(tour []Stop, ends ...int) (cost int64, fits bool) {
	first := 0
	for _, end := range ends {
		var load int64
		for _, stop := range tour[first:end] {
			cost, load = cost+stop.Link+stop.Serve, load+stop.Demand
		}
		if load > capacity {
			return 0, false
		}
		if end > first {
			cost += tour[first].Out - tour[first].Link + tour[end-1].Home
		}
		first = end
	}
	return cost, first == len(tour)
}

func bruteForce(tour []Stop, trips int) int64 {
	least := int64(math.MaxInt64)
	for cuts := range uint(1) << (len(tour) - 1) {
		var ends []int
		for i := range tour {
			if cuts>>i&1 == 1 {
				ends = append(ends, i+1)
			}
		}
		if cost, fits := costOf(tour, append(ends, len(tour))...); fits && bits.OnesCount(cuts) < trips {
			least = min(least, cost)
		}
	}
	return least
}

func TestSplitEqualsBruteForce(t *testing.T) {
	var s Splitter
	fixture.Check(t, func(t *rapid.T) {
		tour := drawTour(t)
		got, want := s.Split(tour, capacity), bruteForce(tour, len(tour))
		if driven, fits := costOf(tour, s.Ends(nil)...); got != want || driven != want || !fits {
			t.Fatalf("cost %d, driven %d (fits: %v), want %d", got, driven, fits, want)
		}
	})
}

func TestAmongEqualsBruteForceWithFewTrucks(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		tour, trucks := drawTour(t), rapid.IntRange(1, 5).Draw(t, "trucks")
		ends, got := Among(len(tour), trucks, func(_, first int, offer func(int, int64)) {
			for end := first + 1; end <= len(tour); end++ {
				if cost, fits := costOf(tour[first:end], end-first); fits {
					offer(end, cost)
				}
			}
		})
		want := bruteForce(tour, trucks)
		if driven, fits := costOf(tour, ends...); fits != (want < math.MaxInt64) || fits && (got != want || driven != want) {
			t.Fatalf("cost %d, driven %d (fits: %v), want %d", got, driven, fits, want)
		}
	})
}

func TestOversizedStopGoesAlone(t *testing.T) {
	var s Splitter
	s.Split([]Stop{{Out: 5, Demand: 1}, {Out: 5, Demand: 2 * capacity}, {Out: 5, Demand: 1}}, capacity)
	if ends := s.Ends(nil); len(ends) != 3 {
		t.Errorf("trips end at %v, want one a stop", ends)
	}
}
