package studytest

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/paulmach/orb"

	"gritplan/app/internal/intake"
	"gritplan/app/internal/planning"
	"gritplan/app/internal/seq"
	"gritplan/app/internal/study"
	"gritplan/geo"
)

// Corner is a junction of the village, whose blocks are about 200 m square.
func Corner(x, y float64) orb.Point {
	return orb.Point{math.Round((-3+x*0.0029)*1e7) / 1e7, math.Round((52+y*0.0018)*1e7) / 1e7}
}

// Street runs through some corners, given as pairs.
func Street(corners ...float64) orb.LineString {
	var line orb.LineString
	for pair := range slices.Chunk(corners, 2) {
		line = append(line, Corner(pair[0], pair[1]))
	}
	return line
}

// Village is a simulated grid of 40 links, each needing about 10 kg, with a depot in one corner and
// three trucks of 150 kg. Its nights freeze from the east: "mild" beyond x = 3, "hard" beyond x = 1.
func Village() study.Study {
	roads := &intake.RoadFile{Name: "village.geojson", Features: 10, FieldNames: []string{"kind"}}
	var points []orb.Point
	for i := range 5 {
		var row, column orb.LineString
		for j := range 5 {
			row, column = append(row, Corner(float64(j), float64(i))), append(column, Corner(float64(i), float64(j)))
		}
		roads.Roads = append(roads.Roads,
			geo.Road{Name: fmt.Sprint("Row ", i), Line: row, Width: 5, Values: []string{"row"}},
			geo.Road{Name: fmt.Sprint("Column ", i), Line: column, Width: 5, Values: []string{"column"}})
		for j := range 40 {
			points = append(points, Corner(0.05+float64(j)/10, float64(i)), Corner(float64(i), 0.05+float64(j)/10))
		}
	}
	night := func(name string, beyond float64) geo.Readings {
		readings := geo.Readings{Night: name}
		for _, p := range points {
			readings.Celsius = append(readings.Celsius, float32(math.Round(1e3*(Corner(beyond, 0)[0]-p[0])*100)/100))
		}
		return readings
	}
	s := study.New().WithRoads(roads).WithDepot(0, Corner(0, 0))
	s, _ = s.WithTemperatures(&intake.TemperatureFile{Name: "train.csv", Survey: geo.Survey{Points: points, Nights: []geo.Readings{night("hard", 1), night("mild", 3)}}}, study.Train)
	s, _ = s.WithTemperatures(&intake.TemperatureFile{Name: "test.csv", Survey: geo.Survey{Points: points, Nights: []geo.Readings{night("fair", 2), night("warm", 9)}}}, study.Test)
	s.Simulated, s.Fleet.Trucks = true, []study.Trucks{{Count: 3, CapacityKg: 150}}
	s.Search.Iterations, s.Search.Threads = 3000, 2
	return s
}

// Got fails the test on an error: Got(s.View())(t).
func Got[T any](value T, err error) func(testing.TB) T {
	return func(tb testing.TB) T {
		tb.Helper()
		if err != nil {
			tb.Fatal(err)
		}
		return value
	}
}

// Planned plans a study, and fails the test if the robust plan has a fault.
func Planned(t *testing.T, s study.Study) *study.View {
	t.Helper()
	v := Got(planning.Plan(t.Context(), Got(s.View())(t), nil))(t)
	if faults := v.Faults(study.Robust); len(faults) > 0 {
		t.Fatalf("the robust plan has faults: %q", faults)
	}
	return v
}

// ColdShift drives a plan on the all-cold night.
func ColdShift(t *testing.T, v *study.View, which study.Which) *study.Shift {
	t.Helper()
	return Got(v.Shift(which, v.AllCold()))(t)
}

// LinkOf finds the link between two corners.
func LinkOf(v *study.View, corners ...float64) int {
	return v.Network.Along(Street(corners...))[0].Link()
}

// WantError fails a test unless an error has some words.
func WantError(t *testing.T, err error, words ...string) {
	t.Helper()
	for _, word := range words {
		if err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("error = %v, want one that says %q", err, word)
		}
	}
}

// Yards gives places with no names.
func Yards(points ...orb.Point) []study.Place {
	return seq.Map(points, func(p orb.Point) study.Place { return study.Place{Point: p} })
}

// CouncilVillage has one route in driving order round the edge, and one in loose pieces along the inner rows.
func CouncilVillage() study.Study {
	return Village().WithCouncil(&intake.RouteFile{Name: "routes.geojson", Traces: []geo.Trace{
		{Name: "Edge", Ordered: true, Lines: Lines(Street(0, 0, 0, 4, 4, 4, 4, 0, 0, 0))},
		{Name: "Rows", Lines: Lines(Street(0, 1, 4, 1), Street(4, 3, 0, 3), Street(0, 2, 4, 2))},
	}})
}

// Lines lists some lines.
func Lines[T any](list ...T) []T { return list }

// Weekly gives every road of the village one visit a week, and the bottom row two that are three or four days apart.
func Weekly(t *testing.T) study.Study {
	t.Helper()
	s := Village()
	v := Got(s.View())(t)
	row := seq.Map(v.Network.Along(Street(0, 0, 1, 0, 2, 0, 3, 0, 4, 0)), geo.Arc.Link)
	s.Week = new(s.Weekly().WithLinks(v.Network, row, study.Schedule{Visits: 2, Least: 3, Most: 4}).WithSet(study.AllRoads, study.Schedule{Visits: 1}))
	return s
}

// WantSame fails a test unless two values are equal.
func WantSame[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s is %v; want %v", what, got, want)
	}
}

// Adopted plans a study and adopts its robust plan.
func Adopted(t *testing.T, s study.Study) study.Study {
	t.Helper()
	return Got(Planned(t, s).Adopt(study.Robust, "Winter", time.Date(2026, 10, 1, 0, 0, 0, 0, time.UTC)))(t)
}

// Temperatures reads some text as a file of temperatures.
func Temperatures(t *testing.T, name, text string, o intake.Options) *intake.TemperatureFile {
	t.Helper()
	o.FS = fstest.MapFS{name: {Data: []byte(text)}}
	return Got(intake.Temperatures(name, o))(t)
}

// At writes a corner as the lon and lat of a CSV file.
func At(x, y float64) string { return fmt.Sprintf("%.7f,%.7f", Corner(x, y)[0], Corner(x, y)[1]) }
