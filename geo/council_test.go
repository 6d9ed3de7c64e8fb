package geo

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
)

func TestAGPSTraceKeepsItsDrivingOrder(t *testing.T) {
	n := build(t, append(town(4), road("Close", 300, 100, 400, 100)))
	driven := arcsAt(n, 0, 0, 100, 0, 100, 100, 200, 100, 300, 100, 400, 100, 300, 100, 300, 200, 200, 200, 100, 200, 0, 200, 0, 100, 0, 0)
	want := slices.Delete(slices.Clone(driven), 5, 6) // the way back out of the close is travel
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 0))
		var trace orb.LineString
		for _, a := range driven {
			ends := n.Line(a)
			for share := 0.0; share < 1; share += 0.17 {
				p := between(ends[0], ends[1], share)
				trace = append(trace, orb.Point{p[0] + 4e-5*random.NormFloat64(), p[1] + 2.5e-5*random.NormFloat64()}) // about 3 m
			}
		}
		trace[20] = at(900, 900)
		council := n.Follow([]Trace{{Name: "1", Lines: []orb.LineString{trace}, Ordered: true}}, nil, everyLink(n))
		if !slices.Equal(council.Order[0], visits(want)) {
			t.Errorf("seed %d: order = %v, want %v", seed, council.Order[0], want)
		}
		if slices.ContainsFunc(council.Findings, func(f Finding) bool { return f.Kind != Missed }) {
			t.Errorf("seed %d: findings = %+v", seed, council.Findings)
		}
	}
}

func TestLoosePiecesAreMatchedAndTheirFaultsReported(t *testing.T) {
	n := build(t, town(2))
	traces := []Trace{
		// Three pieces, none of them half of Row 0, and all of Column 1.
		{Name: "A", Lines: []orb.LineString{line(70, 2, 100, 1), line(1, 1, 35, 2), line(70, 2, 35, 2), line(101, 99, 102, 1)}},
		{Name: "B", Lines: []orb.LineString{line(99, 2, 99, 98), line(98, 101, 2, 102), line(100, 100, 300, 300, 500, 300)}},
	}
	council := n.Follow(traces, nil, everyLink(n))
	owners := func(c Council) []int {
		return []int{c.Owner[linkAt(n, 50, 0)], c.Owner[linkAt(n, 100, 50)], c.Owner[linkAt(n, 50, 100)], c.Owner[linkAt(n, 0, 50)]}
	}
	if got := owners(council); !slices.Equal(got, []int{1, 1, 2, 0}) {
		t.Errorf("owners = %v", got)
	}
	wantFinding(t, council.Findings, SaltedTwice, "Column 1")
	wantFinding(t, council.Findings, Missed, "Column 0")
	wantFinding(t, council.Findings, Unmatched, "Route B")

	corrected := n.Follow(traces[:2], []Correction{{1, line(0, 0, 0, 100)}, {1, line(100, 0, 100, 100)}}, everyLink(n))
	if got := owners(corrected); !slices.Equal(got, []int{1, 2, 2, 2}) || len(corrected.Findings) != 1 {
		t.Errorf("after corrections, owners = %v and findings = %+v", got, corrected.Findings)
	}
}

func TestAnOrderedRouteIsHeldToTheRules(t *testing.T) {
	route := line(0, 0, 100, 0, 100, 100, 0, 100, 0, 0)
	for words, rule := range map[string]Rule{
		"banned turn":         {Kind: NoTurn, Line: route[:3]},
		"against the one-way": {Kind: OneWay, Line: line(0, 100, 100, 100)},
		"closed":              {Kind: Close, Line: route[1:3]},
	} {
		n := build(t, town(3), rule)
		wantFinding(t, n.Follow([]Trace{{Name: "7", Lines: []orb.LineString{route}, Ordered: true}}, nil, everyLink(n)).Findings, BrokenRule, words)
	}
}
