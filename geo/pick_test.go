package geo

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"gritplan/internal/fixture"
)

func TestNearestAgreesWithLookingAtEverySegment(t *testing.T) {
	coordinate := rapid.Float64Range(-2000, 2000)
	fixture.Check(t, func(t *rapid.T) {
		roads := town(4)
		for range rapid.IntRange(0, 12).Draw(t, "roads") {
			roads = append(roads, road("", rapid.SliceOfN(coordinate, 6, 6).Draw(t, "line")...))
		}
		n := build(t, roads)
		point, reach := at(coordinate.Draw(t, "x"), coordinate.Draw(t, "y")), rapid.Float64Range(1, 900).Draw(t, "reach")
		want := math.Inf(1)
		for _, link := range n.Links {
			for i := 1; i < len(link.Line); i++ {
				_, away := foot(n.plane.flat(point), n.plane.flat(link.Line[i-1]), n.plane.flat(link.Line[i]))
				want = min(want, away)
			}
		}
		spot, found := n.Nearest(point, reach)
		if found != (want <= reach) || found && math.Abs(n.plane.flat(point).minus(n.plane.flat(spot.Point)).norm()-want) > 1e-3 {
			t.Fatalf("found %v at %v, but the nearest segment is %.3f m away", found, spot, want)
		}
	})
}

func TestTurnsToTheRightArePositive(t *testing.T) {
	n := build(t, town(3))
	north := arcsAt(n, 100, 0, 100, 100)[0]
	for want, onto := range map[float64][2]float64{90: {200, 100}, -90: {0, 100}, 0: {100, 200}, 180: {100, 0}} {
		near(t, "turn", n.Turn(north, arcsAt(n, 100, 100, onto[0], onto[1])[0]), want, 0.1)
	}
}

func TestAStretchRunsFromTheFirstSpotToTheSecond(t *testing.T) {
	n := build(t, town(4))
	from, _ := n.Nearest(at(250, 100), 5)
	to, _ := n.Nearest(at(30, 100), 5)
	if got, want := n.Stretch(from, to), arcsAt(n, 300, 100, 200, 100, 100, 100, 0, 100); !slices.Equal(got, want) {
		t.Errorf("stretch = %v, want %v", got, want)
	}
}

func TestWithinTakesLinksThatOnlyCrossTheBox(t *testing.T) {
	n := build(t, town(3))
	if got := n.Within(orb.Bound{Min: at(40, -10), Max: at(60, 110)}); !slices.Equal(got, []int{linkAt(n, 50, 0), linkAt(n, 50, 100)}) {
		t.Errorf("links = %v", got)
	}
}
