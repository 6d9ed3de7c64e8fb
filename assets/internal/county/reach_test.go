package main

import (
	"testing"

	"github.com/paulmach/orb"

	"gritplan/assets"
	"gritplan/geo"
)

func TestEveryRoadIsOnALegalRoundTripFromTheDepot(t *testing.T) {
	degrees := func(line []spot) (out orb.LineString) {
		for _, at := range line {
			out = append(out, lonLat(at))
		}
		return out
	}
	var roads []geo.Road
	for _, r := range wendshire().roads {
		flow := geo.Forward
		if r.form == twoWay {
			flow = geo.BothWays
		}
		roads = append(roads, geo.Road{Line: degrees(r.line), Flow: flow, Roundabout: r.form == ring})
	}
	var rules []geo.Rule
	for _, line := range wendshire().turnBans() {
		rules = append(rules, geo.Rule{Kind: geo.NoTurn, Line: degrees(line)})
	}
	network, err := geo.Build(roads, rules, geo.Layout{DriveOnLeft: true})
	if err != nil {
		t.Fatal(err)
	}
	yard, found := network.NearestJunction(assets.SampleDepot, 1)
	if !found {
		t.Fatal("the depot is off the network")
	}
	reach := network.Reach([]int{yard})
	for link := range network.Links {
		if !reach.Serves(link) {
			t.Errorf("no round trip drives the road at %v", network.Halfway(link))
		}
	}
}
