package geo

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
)

func TestSaltOnARoad(t *testing.T) {
	// The road is 100 m by 10 m, so each metre takes 0.1 kg at 10 g/m². The points stand for 30, 20, 20, 20 and 10 m.
	n := build(t, []Road{road("a", 0, 0, 100, 0)})
	placed := n.Place(line(10, 0, 30, 0, 50, 0, 70, 0, 90, 0), nil)
	none := float32(math.NaN())
	flat, banded := Spread{Rate: 10}, Spread{Rate: 10, Bands: []Band{{-7, 40}, {-2, 20}}}
	for name, c := range map[string]struct {
		celsius []float32
		spread  Spread
		kg      float64
	}{
		"the first point reaches back to the start": {[]float32{-1, 1, 1, 1, 1}, flat, 3},
		"the last reaches to the end":               {[]float32{1, 1, 1, 1, -1}, flat, 1},
		"the threshold itself is not cold":          {[]float32{0, 0, 0, 0, 0}, flat, 0},
		"nor is one that float32 rounds down":       {[]float32{0.7, 0.7, 0.7, 0.7, 0.7}, Spread{Threshold: 0.7, Rate: 10}, 0},
		"a reading covers a missing one after it":   {[]float32{1, -1, none, 1, 1}, flat, 4},
		"no reading at all counts as cold":          {[]float32{none, none, none, none, none}, flat, 10},
		"each point takes the rate of its band":     {[]float32{-1, -3, -8, 1, 1}, banded, 3 + 4 + 8},
	} {
		night := placed.Night(Readings{Celsius: c.celsius}, everyLink(n), c.spread)
		near(t, name, float64(night.SaltKg[0]), c.kg, 0.01)
		if all := n.AllCold("", everyLink(n), c.spread, []Night{night}); all.SaltKg[0] < night.SaltKg[0] {
			t.Errorf("%s: the all-cold night needs less", name)
		}
	}
}

func TestARoadWithNoReadingAndAPointWithNoRoadAreFlagged(t *testing.T) {
	n := build(t, []Road{road("Read", 0, 0, 100, 0), road("Unread", 100, 0, 200, 0)})
	placed := n.Place(line(50, 0, 50, 300, 70, 300), nil)
	night := placed.Night(Readings{Celsius: []float32{5, 5, 5}}, everyLink(n), Spread{Rate: 10})
	wantFinding(t, n.Unread(everyLink(n), []Night{night}), NoReading, "Unread")
	wantFinding(t, placed.FarPoints(), FarPoint, "2 temperature points")
}

func TestNoisyPointsKeepToTheirCarriageway(t *testing.T) {
	// With noise of 3 m and carriageways 9 m apart, one point in fifteen is nearer the wrong one.
	n := build(t, []Road{road("North", 0, 9, 2000, 9), road("South", 2000, 0, 0, 0)})
	random := rand.New(rand.NewPCG(1, 2))
	var points []orb.Point
	for i := range 200 {
		x, y := 10+20*float64(i), 9.0
		if i >= 100 {
			x, y = 4000-x, 0
		}
		points = append(points, at(x, y+3*random.NormFloat64()))
	}
	placed, wrong := n.Place(points, nil), 0
	for link := range n.Links {
		for _, mark := range placed.On(link) {
			if int(mark.Point)/100 != link {
				wrong++
			}
		}
	}
	if len(placed.marks) != 200 || wrong > 1 {
		t.Errorf("%d placed, %d on the wrong side", len(placed.marks), wrong)
	}
}

func TestAPointBesideAJunctionStaysOnItsRoad(t *testing.T) {
	// The middle point is 4 m from its own road and 1 m from the side road.
	n := build(t, []Road{road("Main", 0, 0, 50, 0, 100, 0), road("Side", 50, 0, 50, 100)})
	if marks := n.Place(line(11, 4, 31, 4, 51, 4, 71, 4, 91, 4), nil).On(linkAt(n, 50, 50)); len(marks) > 0 {
		t.Errorf("the side road has %v", marks)
	}
}

func TestWhereTheSaltingNetworkComesFrom(t *testing.T) {
	plain := []Road{road("a", 0, 0, 100, 0), road("b", 100, 0, 200, 0), road("c", 200, 0, 300, 0)}
	marked := slices.Clone(plain)
	marked[0].Salt = Yes
	alongB := []Survey{{Points: line(110, 0, 130, 0, 150, 0, 170, 0, 190, 0)}}
	addC := []Rule{{Kind: Salt, Line: plain[2].Line}}
	for name, c := range map[string]struct {
		roads    []Road
		rules    []Rule
		selected func(Road) bool
		surveys  []Survey
		want     []bool
		basis    Basis
	}{
		"the file before points":  {marked, nil, nil, alongB, []bool{true, false, false}, ByFile},
		"the user's own choice":   {marked, nil, func(r Road) bool { return r.Name == "c" }, alongB, []bool{false, false, true}, BySelection},
		"points, and a rule":      {plain, addC, nil, alongB, []bool{false, true, true}, ByPoints},
		"rules alone":             {plain, addC, nil, nil, []bool{false, false, true}, BySelection},
		"a lone weather station":  {plain, nil, nil, []Survey{{Points: line(150, 0)}}, []bool{true, true, true}, AllRoads},
		"a closure hides nothing": {plain, []Rule{{Kind: Close, Line: plain[1].Line}}, nil, nil, []bool{true, true, true}, AllRoads},
		"all but one":             {plain, []Rule{{Kind: NoSalt, Line: plain[1].Line}}, nil, nil, []bool{true, false, true}, AllRoads},
	} {
		if got, basis := build(t, c.roads, c.rules...).SaltingNetwork(c.selected, c.surveys); !slices.Equal(got, c.want) || basis != c.basis {
			t.Errorf("%s: %v by %d, want %v by %d", name, got, basis, c.want, c.basis)
		}
	}
}

func TestARoundaboutIsSaltedWhole(t *testing.T) {
	north, south := road("A1", -20, 0, 0, 20, 20, 0), road("", 20, 0, 0, -20, -20, 0)
	north.Roundabout, south.Roundabout = true, true
	if salting, _ := build(t, []Road{north, south}).SaltingNetwork(func(r Road) bool { return r.Name == "A1" }, nil); !salting[1] {
		t.Error("half of the ring is left out")
	}
}
