package main

import (
	"io/fs"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"gritplan/assets"
)

var wendshire = sync.OnceValue(generate)

func TestCommittedFilesAreWhatTheGeneratorWrites(t *testing.T) {
	for name, written := range wendshire().files() {
		committed, err := fs.ReadFile(assets.Sample, name)
		if err != nil {
			t.Fatal(err)
		}
		got, want := strings.Split(string(committed), "\n"), strings.Split(string(written), "\n")
		if len(got) != len(want) {
			t.Fatalf("%s has %d lines, not %d: run go generate ./assets", name, len(got), len(want))
		}
		for i := range got {
			if got[i] != want[i] && !slices.EqualFunc(words(got[i]), words(want[i]), sameButForRounding) {
				t.Fatalf("%s:%d differs from the generator's: run go generate ./assets", name, i+1)
			}
		}
	}
}

func words(line string) []string {
	return strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(",[]\r", r) })
}

// Processors that fuse a multiplication with an addition may round the last digit the other way.
func sameButForRounding(a, b string) bool {
	x, errA := strconv.ParseFloat(a, 64)
	y, errB := strconv.ParseFloat(b, 64)
	_, decimals, _ := strings.Cut(a, ".")
	return a == b || errA == nil && errB == nil && math.Abs(x-y) < 1.5*math.Pow10(-len(decimals))
}

func TestRoadsCrossOnlyOnBridges(t *testing.T) {
	roads, flyovers := wendshire().roads, 0
	bounds := make([]orb.Bound, len(roads))
	for i, r := range roads {
		bounds[i] = outline(r.line).Bound()
	}
	for i, a := range roads {
		for j, b := range roads[:i+1] {
			switch {
			case !bounds[i].Intersects(bounds[j]) || !linesCross(a.line, b.line):
			case a.bridge || b.bridge:
				flyovers++
			default:
				t.Errorf("r%d %s crosses r%d %s", i+1, a.name, j+1, b.name)
			}
		}
		if !a.bridge && northOfRiver(a.line[0])*northOfRiver(a.line[len(a.line)-1]) < 0 {
			t.Errorf("r%d %s fords the river", i+1, a.name)
		}
	}
	if flyovers == 0 {
		t.Error("no road passes over the dual carriageway")
	}
}

func outline(line []spot) orb.Ring {
	var out orb.Ring
	for _, at := range line {
		out = append(out, flat(at))
	}
	return out
}

func linesCross(a, b []spot) bool {
	for i := 1; i < len(a); i++ {
		for j := 1; j < len(b); j++ {
			if crosses(a[i-1], a[i], b[j-1], b[j]) {
				return true
			}
		}
	}
	return false
}

func TestTrafficKeepsLeft(t *testing.T) {
	var carriageways [][]spot
	for _, r := range wendshire().roads {
		if r.form == ring && (!outline(r.line).Closed() || planar.Area(outline(r.line)) >= 0) {
			t.Errorf("%s is not a clockwise ring", r.name)
		}
		if r.form == dual {
			carriageways = append(carriageways, r.line)
		}
	}
	// With oncoming traffic on the right, going out and coming back is a clockwise trip.
	for pair := range slices.Chunk(carriageways, 2) {
		if outline(slices.Concat(pair[0], pair[1], pair[0][:1])).Orientation() != orb.CW {
			t.Errorf("the dual carriageway from %.0f keeps right", pair[0][0])
		}
	}
}

func TestBansForbidRightTurnsAndOneSpansSeveralRoads(t *testing.T) {
	long := 0
	for _, line := range wendshire().turnBans() {
		if len(line) > 3 {
			long++
		} else if angle := turn(line[1]-line[0], line[2]-line[1]); angle > -0.5 || angle < -2.8 {
			t.Errorf("the ban at %.0f turns through %.1f radians", line[1], angle)
		}
	}
	if long != 1 {
		t.Errorf("%d bans span several roads, want 1", long)
	}
}

func TestTheDepotIsOnAJunction(t *testing.T) {
	meeting := 0
	for _, link := range wendshire().links() {
		for _, at := range []spot{link.line[0], link.line[len(link.line)-1]} {
			if planar.Distance(lonLat(at), assets.SampleDepot) < 1e-6 {
				meeting++
			}
		}
	}
	if meeting < 3 {
		t.Errorf("%d roads meet at SampleDepot; the atlas has it at %s", meeting, position(depot))
	}
}

func TestTheAllColdNightNeedsEveryTruck(t *testing.T) {
	const kgPerSquareMetre = 0.01
	links, kg := 0, 0.0
	for _, link := range wendshire().links() {
		if link.class.salted {
			links++
			kg += length(link.line) * link.class.width * kgPerSquareMetre
		}
	}
	if links < 550 || links > 650 {
		t.Errorf("%d salting links, want about 600", links)
	}
	// Half a load to spare leaves the search room to choose.
	if loads := kg / assets.SampleCapacityKg; loads <= assets.SampleTrucks-1 || loads > assets.SampleTrucks-0.5 {
		t.Errorf("%.0f kg is %.2f loads for %d trucks", kg, loads, assets.SampleTrucks)
	}
}

// coldShare gives the share of the chosen points whose written reading is below zero.
func coldShare(n night, points []surveyPoint, chosen func(spot) bool) float64 {
	cold, all := 0.0, 0.0
	for i, celsius := range n.celsius(points) {
		if chosen(points[i].at) {
			all++
			if math.Round(celsius*10) < 0 {
				cold++
			}
		}
	}
	return cold / all
}

func TestNightsAreAsColdAsAsked(t *testing.T) {
	points := wendshire().surveyPoints()
	for _, n := range slices.Concat(trainingNights, testNights) {
		if share := coldShare(n, points, func(spot) bool { return true }); math.Abs(share-n.cold) > 0.005 {
			t.Errorf("%s is %.3f cold, want %.2f", n.date, share, n.cold)
		}
	}
}

func TestTheMoorFreezesInAnyWindAndTheValleyInNone(t *testing.T) {
	points := wendshire().surveyPoints()
	still, windy := night{"2025-01-01", 0.3, 0}, night{"2025-01-01", 0.3, 1}
	moor := func(at spot) bool { return height(at) > 400 }
	valley := func(at spot) bool { return math.Abs(northOfRiver(at)) < 400 && !town.holds(at) }
	for _, c := range []struct {
		name   string
		night  night
		place  func(spot) bool
		frozen bool
	}{
		{"still moor", still, moor, true}, {"windy moor", windy, moor, true},
		{"still valley", still, valley, true}, {"windy valley", windy, valley, false},
		{"still town", still, oldTown.holds, false}, {"windy town", windy, oldTown.holds, false},
	} {
		if share := coldShare(c.night, points, c.place); (share > 0.5) != c.frozen {
			t.Errorf("%s: %.2f of it is cold", c.name, share)
		}
	}
}
