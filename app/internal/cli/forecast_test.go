package cli

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"gritplan/app/internal/duty"
	"gritplan/app/internal/intake"
	"gritplan/app/internal/seq"
	"gritplan/app/internal/study"
	"gritplan/app/internal/study/studytest"
	"gritplan/app/internal/thermal"
	"gritplan/geo"
	"gritplan/internal/fixture"
)

func TestTemperaturesAsCouncilsHaveThem(t *testing.T) {
	t.Chdir("testdata/temperatures")
	for args, want := range map[string]string{
		"square.osm midnight.xlsx":              "2026-01-13 -3; 2026-01-14 4",
		"square.osm date-and-time.gpkg":         "2026-01-13 -3; 2026-01-14 4",
		"one-road.geojson sensors.csv --unit F": "sensors -0.56",
		"one-road.geojson serial-dates.csv":     "2026-01-13 -1.2; 2026-01-14 0.6",
	} {
		in := inspectCase(t, args)
		got := strings.Join(seq.Map(in.Nights, func(n inspectedNight) string { return fmt.Sprint(n.Name, " ", *n.MinC) }), "; ")
		studytest.WantSame(t, args, got, want)
	}
	studytest.WantSame(t, "km to salt, with two sensors on a bridge", math.Round(inspectCase(t, "bridge.geojson bridge-sensors.csv").SaltingKm), 4)
	studytest.WantSame(t, "salt for warm stations", inspectCase(t, "block.geojson warm-stations.csv").Nights[0].SaltKg, 0)
	studytest.WantSame(t, "salt for one cold stretch", math.Round(inspectCase(t, "sections.geojson section-temperatures.geojson").Nights[0].SaltKg), 55)
}

func inspectCase(t *testing.T, args string) inspection {
	words := strings.Fields(args)
	return decode[inspection](t, []byte(succeed(t, slices.Concat([]string{"inspect", "--json", "--roads", words[0], "--temps"}, words[1:])...)))
}

func TestForecastLeavesTheStudyAloneUnlessItIsIssued(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, studytest.Planned(t, studytest.Village()).Study.Save("v.gritplan"))
	must(t, os.WriteFile("tonight.csv", []byte("lon,lat,rst\n"+studytest.At(2.5, 2.5)+",-1\n"), 0o600))
	args := []string{"forecast", "v.gritplan", "--temps", "tonight.csv", "--night", "Tuesday", "--margin", "0.5", "--out", "out"}
	if _, said, status := run(append(args, "--issue")...); status == 0 || !strings.Contains(said, "Adopt one first") {
		t.Errorf("issuing with no adopted plan says %s", said)
	}
	succeed(t, "adopt", "v.gritplan", "--name", "Ours", "--date", "2026-10-01")
	before := read(t, "v.gritplan")
	succeed(t, args...)
	studytest.WantSame(t, "the study unchanged", bytes.Equal(read(t, "v.gritplan"), before), true)
	s := decode[decisionSummary](t, read(t, "out", "summary.json"))
	studytest.WantSame(t, "the summary", fmt.Sprint(s.Night, s.Plan, s.Margin, s.OutOfDate), "TuesdayOurs, adopted 1 Oct 20260.5 °Cfalse")
	rows := strings.Split(string(read(t, "out", "temperatures.csv")), "\n")
	studytest.WantSame(t, "the temperatures", fmt.Sprint(rows[0], len(rows), strings.HasSuffix(rows[1], ",0.5")), "lon,lat,rst,margin402 true")

	succeed(t, append(args, "--issue", "--note", "Icy")...)
	succeed(t, "log", "v.gritplan", "--reprint", "Tuesday", "--out", "again.pdf")
	studytest.WantSame(t, "the reprint", bytes.Equal(read(t, "again.pdf"), read(t, "out", "sheets.pdf")), true)
	succeed(t, "replan", "v.gritplan", "--issued", "Tuesday", "--after", "1m", "--breakdown", "1", "--iterations", "200", "--out", "later")
	studytest.WantSame(t, "the night re-planned", bytes.Contains(read(t, "later", "replan.geojson"), []byte(`"Tuesday"`)), true)
}

func TestThereAreSheetsEvenIfTheLogCannotBeWritten(t *testing.T) {
	v := studytest.Got(studytest.Adopted(t, studytest.Village()).ViewInForce())(t)
	d := studytest.Got(duty.Decide(v, study.Robust, duty.Typed("Tuesday", nil), duty.Orders{}))(t)
	printout, err := issue(d, filepath.Join(t.TempDir(), "gone.gritplan"), "")
	studytest.WantError(t, err, "gone.gritplan")
	studytest.WantSame(t, "the distance on the sheets", math.Round(printout.Km), math.Round(d.Km))
}

func TestAnEmptyNameOfAFileLeavesTheOthersTheirRoles(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, studytest.Village().Save("v.gritplan"))
	must(t, os.WriteFile("late.csv", []byte("lon,lat,rst\n"+studytest.At(2.5, 2.5)+",-1\n"), 0o600))
	succeed(t, "plan", "v.gritplan", "--temps", "", "--test-temps", "late.csv", "--out", "out")
	surveys := studytest.Got(study.Open(filepath.Join("out", "study.gritplan")))(t).Surveys
	studytest.WantSame(t, "the role", surveys[len(surveys)-1].Role, study.Test)
}

// errorsOf compares a forecast's temperatures.csv with the true readings of one night, at the points that were not given.
func errorsOf(t *testing.T, dir string, truth geo.Survey, night int, tally *[6]float64) {
	rows := studytest.Got(csv.NewReader(bytes.NewReader(read(t, dir, "temperatures.csv"))).ReadAll())(t)
	estimates := map[orb.Point][]float64{}
	for _, row := range rows[1:] {
		if values, ok := numbers(strings.Join(row, ","), ","); ok {
			estimates[orb.Point{values[0], values[1]}] = values[2:]
		}
	}
	for i, at := range truth.Points {
		e, celsius := estimates[at], float64(truth.Nights[night].Celsius[i])
		if e == nil {
			t.Fatalf("there is no estimate at %v", at)
		}
		if math.IsNaN(celsius) || e[1] == 0 {
			continue
		}
		tally[0], tally[1] = tally[0]+1, tally[1]+(e[0]-celsius)*(e[0]-celsius)
		kind := map[bool]int{true: 2, false: 4}[celsius < 0]
		tally[kind]++
		if celsius < 0 != (e[0]-e[1] < 0) {
			tally[kind+1]++
		}
	}
}

func TestStationsGiveTheOtherPointsWithinTheirMargin(t *testing.T) {
	road := filepath.Join(t.TempDir(), "road.geojson")
	must(t, os.WriteFile(road, []byte(`{"type":"LineString","coordinates":[[-105,39.7],[-104.99,39.7]]}`), 0o600))
	for name, c := range map[string]struct {
		plan []string
		rmse float64
	}{
		"newport":  {newportArgs(t, "plan"), 0.11},
		"colorado": {[]string{"plan", "--roads", road, "--depot=-105,39.7"}, 1.31},
	} {
		dir, data := t.TempDir(), fixture.Shared(t, "data/"+name)
		succeed(t, append(c.plan, "--temps", filepath.Join(data, "nights-train.csv"), "--unit", "C", "--iterations", "2000", "--out", dir)...)
		truth := studytest.Got(intake.Temperatures(filepath.Join(data, "nights-test.csv"), intake.Options{Unit: "C"}))(t).Survey
		var n [6]float64
		for i, night := range truth.Nights {
			succeed(t, "forecast", filepath.Join(dir, "study.gritplan"), "--temps", filepath.Join(data, "stations-test.csv"), "--unit", "C", "--night", night.Night, "--out", dir)
			errorsOf(t, dir, truth, i, &n)
		}
		rmse, missed, wasted := math.Sqrt(n[1]/n[0]), n[3]/n[2], n[5]/n[4]
		t.Logf("%s: RMSE %.3f °C; %.2f%% of %g cold points unsalted; %.1f%% of warm ones salted", name, rmse, 100*missed, n[2], 100*wasted)
		if rmse > c.rmse || missed > 0.01 || wasted > 0.3 {
			t.Errorf("%s does worse than it must", name)
		}
	}
}

func TestVehicleSurveysAreReadAsSurveys(t *testing.T) {
	for name, unit := range map[string]string{"teconer-rcm411-helsinki-2016-04-07.csv": "", "MARWIS_export_example.csv": "F"} {
		file := studytest.Got(intake.Temperatures(fixture.Shared(t, "data/real/surveys/"+name), intake.Options{Unit: unit}))(t)
		learnt := studytest.Got(thermal.Learn(file.Survey))(t)
		if column := file.Chosen[intake.Temperature]; len(file.Survey.Nights) != 1 || len(learnt.Points) < 40 || !strings.Contains(strings.ToLower(column), "surf") {
			t.Errorf("%s: sparse %v, %d nights, %d points, from %q", name, file.Sparse, len(file.Survey.Nights), len(learnt.Points), column)
		}
	}
}
