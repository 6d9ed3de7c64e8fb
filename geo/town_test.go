package geo

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
)

// at gives the point that is x metres east and y metres north of an origin in Wales.
func at(x, y float64) orb.Point {
	east, north := metresPerDegree(52)
	return orb.Point{math.Round((-3+x/east)*1e7) / 1e7, math.Round((52+y/north)*1e7) / 1e7}
}

// line takes x and y in turn.
func line(coordinates ...float64) orb.LineString {
	var l orb.LineString
	for pair := range slices.Chunk(coordinates, 2) {
		l = append(l, at(pair[0], pair[1]))
	}
	return l
}

func road(name string, coordinates ...float64) Road {
	return Road{Name: name, Line: line(coordinates...), Width: 10}
}

// town is a grid of size by size junctions, 100 m apart, with a road along each row and column.
func town(size int) []Road {
	var roads []Road
	for i := range size {
		var row, column []float64
		for j := range size {
			row, column = append(row, 100*float64(j), 100*float64(i)), append(column, 100*float64(i), 100*float64(j))
		}
		roads = append(roads, road(fmt.Sprint("Row ", i), row...), road(fmt.Sprint("Column ", i), column...))
	}
	return roads
}

type failer interface {
	Helper()
	Fatal(...any)
}

func build(t failer, roads []Road, rules ...Rule) *Network {
	t.Helper()
	return buildWith(t, Layout{DriveOnLeft: true}, roads, rules...)
}

func buildWith(t failer, layout Layout, roads []Road, rules ...Rule) *Network {
	t.Helper()
	n, err := Build(roads, rules, layout)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func arcsAt(n *Network, coordinates ...float64) []Arc { return n.Along(line(coordinates...)) }

func linkAt(n *Network, x, y float64) int {
	spot, _ := n.Nearest(at(x, y), 50)
	return spot.Link
}

func junctionAt(n *Network, x, y float64) int {
	junction, _ := n.NearestJunction(at(x, y), 50)
	return junction
}

func everyLink(n *Network) []bool { return slices.Repeat([]bool{true}, len(n.Links)) }

func oneTruck(n *Network) Fleet {
	fleet := Fleet{Trucks: []Truck{{Depot: junctionAt(n, 0, 0), CapacityKg: 10_000}}}
	for class := range fleet.Speeds {
		fleet.Speeds[class] = Speed{Salting: 18, Travel: 36}
	}
	return fleet
}

// model salts every link at 10 g/m², which is 10 kg on a link of the town.
func model(n *Network, fleet Fleet) (*Model, Night) {
	night := n.AllCold("all", everyLink(n), Spread{Rate: 10}, nil)
	return n.Reach([]int{fleet.Trucks[0].Depot}).Model(fleet, night, nil), night
}

func visits(arcs []Arc) []Visit {
	var list []Visit
	for _, a := range arcs {
		list = append(list, Visit{Arc: a})
	}
	return list
}

func (n *Network) metres(r Route) float64 {
	total := 0.0
	for _, step := range r.Steps {
		total += n.Links[step.Arc.Link()].Length
	}
	return total
}

func near(t *testing.T, what string, got, want, slack float64) {
	t.Helper()
	if math.Abs(got-want) > slack {
		t.Errorf("%s = %.2f, want %.2f", what, got, want)
	}
}

// wantFinding asks for exactly one finding of a kind, which has the given words.
func wantFinding(t *testing.T, all []Finding, kind FindingKind, words string) Finding {
	t.Helper()
	all = slices.DeleteFunc(slices.Clone(all), func(f Finding) bool { return f.Kind != kind })
	if len(all) != 1 || !strings.Contains(all[0].What+" "+all[0].Done, words) {
		t.Fatalf("findings of kind %s = %+v, want one that says %q", kind, all, words)
	}
	return all[0]
}
