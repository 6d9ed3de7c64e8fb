package intake

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/paulmach/orb"

	"gritplan/geo"
	"gritplan/internal/fixture"
)

func TestNewportIsReadWithoutWarnings(t *testing.T) {
	path := func(name string) string { return fixture.Shared(t, "data/newport/"+name) }
	roads := must(Roads(path("roads.geojson"), Options{}))
	if len(roads.Roads) != roads.Features || roads.Roads[0].Name == "" || roads.Credit != osmCredit || roads.Warnings != nil {
		t.Errorf("%d roads of %d, credit %q, warnings %q", len(roads.Roads), roads.Features, roads.Credit, roads.Warnings)
	}
	if rules, _, err := Rules(path("restrictions.geojson"), Options{}); len(rules) != 84 {
		t.Errorf("%d rules, %v", len(rules), err)
	}
	if routes := must(Routes(path("conventional.geojson"), Options{})); len(routes.Traces) != 6 || routes.Traces[0].Ordered {
		t.Errorf("%d routes", len(routes.Traces))
	}
	table, one := must(Temperatures(path("nights-test.csv"), Options{})), must(Temperatures(path("2026-01-14.geojson"), Options{}))
	if len(table.Survey.Nights) != 11 || table.Warnings != nil || one.Warnings != nil {
		t.Fatalf("%d nights, warnings %q and %q", len(table.Survey.Nights), table.Warnings, one.Warnings)
	}
	equal(t, one.Survey.Points, table.Survey.Points)
	equal(t, one.Survey.Nights[0], table.Survey.Nights[1])
}

func TestPublishedFilesGiveGDALsLengthAndBox(t *testing.T) {
	trafford := [4]float64{-2.45424, 53.36053, -2.25799, 53.48037}
	for _, c := range []struct {
		file     string
		features int
		km       float64
		box      [4]float64
	}{
		{"cambridge-ma/TRANS_Centerlines.geojson", 2642, 251.6, [4]float64{-71.16130, 42.35163, -71.06840, 42.40463}},
		{"edinburgh/Edc_Roadlink.geojson", 1696, 145.8, [4]float64{-3.23053, 55.93541, -3.15029, 55.96021}},
		{"edinburgh/OS_3km.geojson", 5168, 437.3, [4]float64{-3.24021, 55.92533, -3.13814, 55.98202}},
		{"lexington/Street_SnowPriority_WGS84.zip", 4697, 2648.2, [4]float64{-84.65751, 37.84773, -84.28746, 38.20837}},
		{"trafford/traffordgritting.zip", 163, 270, trafford},
		{"trafford/Gritting_routes_polyline.json", 163, 270, trafford},
		{"trafford/Gritting_routes_2014_2_26_11_10.KML", 163, 270, trafford},
		{"middleton/OSMWithData.gpkg", 1941, 281.5, [4]float64{-89.54594, 43.08269, -89.45924, 43.13733}},
	} {
		t.Run(c.file, func(t *testing.T) {
			f := must(Roads(fixture.Shared(t, "data/real/"+c.file), Options{}))
			box, km := f.Roads[0].Line.Bound(), 0.0
			for _, road := range f.Roads {
				box, km = box.Union(road.Line.Bound()), km+geo.Length(road.Line)/1000
			}
			off := max(geo.Length(orb.LineString{box.Min, orb.Point(c.box[:2])}), geo.Length(orb.LineString{box.Max, orb.Point(c.box[2:])}))
			t.Logf("%.1f km, box within %.1f m, fields %v, warnings %q", km, off, f.Chosen, f.Warnings)
			if f.Features != c.features || math.Abs(km/c.km-1) > 0.01 || off > 10 {
				t.Errorf("%d features, %.1f km, box out by %.1f m", f.Features, km, off)
			}
		})
	}
}

func TestTraffordHasSixRoutesInEveryFormat(t *testing.T) {
	for _, file := range []string{"traffordgritting.zip", "Gritting_routes_polyline.json", "Gritting_routes_2014_2_26_11_10.KML"} {
		path := fixture.Shared(t, "data/real/trafford/"+file)
		var got []string
		for _, trace := range must(Routes(path, Options{})).Traces {
			got = append(got, fmt.Sprint(trace.Name, trace.Ordered))
		}
		equal(t, got, []string{"1false", "2false", "3false", "4false", "5false", "6false"})
		if kind, _, err := Peek(path, Options{}); kind != RouteKind {
			t.Errorf("%s looks like %v (%v)", file, kind, err)
		}
	}
}

func TestSeattlesStationsAreQuestionedThenRead(t *testing.T) {
	path := fixture.Shared(t, "data/real/seattle/Road_Weather_Information_Stations.csv")
	_, err := Temperatures(path, Options{})
	if doubt, ok := errors.AsType[*UnitError](err); !ok || doubt.Suspected != "F" {
		t.Fatalf("got %v", err)
	}
	f := must(Temperatures(path, Options{Unit: "F"}))
	t.Log(f.Survey.Nights, f.Warnings)
	equal(t, len(f.Survey.Points), 8)
	equal(t, f.Chosen[Temperature], "RoadSurfaceTemperature")
}

// Each case's restrictions.geojson was made from its extract by other code, for fewer roads.
func TestExtractsGiveTheirKnownTurnBans(t *testing.T) {
	for _, place := range []string{"newport", "columbus"} {
		f := must(Roads(fixture.Shared(t, "data/"+place+"/"+place+".osm.pbf"), Options{}))
		known, _, err := Rules(fixture.Shared(t, "data/"+place+"/restrictions.geojson"), Options{})
		if err != nil {
			t.Fatal(err)
		}
		found := map[string]bool{}
		for _, rule := range f.Rules {
			found[fmt.Sprint(rule.Line)] = true
		}
		t.Log(len(f.Roads), len(f.Rules), f.Chosen, f.Warnings)
		for _, rule := range known {
			if !found[fmt.Sprint(rule.Line)] {
				t.Errorf("%s lacks the ban %v", place, rule.Line)
			}
		}
	}
}
