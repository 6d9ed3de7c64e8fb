package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"gritplan/app/internal/study"
	"gritplan/internal/fixture"
	"gritplan/solver/carp"
)

func TestVisitFlagsAreRead(t *testing.T) {
	for text, want := range map[string]study.Schedule{
		"2":                      {Visits: 2},
		"2,on=mon-thu,apart=3-4": {Visits: 2, On: 0b1111, Least: 3, Most: 4},
		"3,apart=-4":             {Visits: 3, Most: 4},
		"mon+thu/tuesday+fri2":   {Visits: 2, Combinations: []carp.Days{0b1001, 1<<1 | 1<<11}},
	} {
		if got, err := parseSchedule(text); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v and error %v, want %+v", text, got, err, want)
		}
	}
	for _, text := range []string{"", "often", "-1", "2,apart=x", "2,on=fri-mon", "2,every=3", "mon/tue+wed"} {
		if _, err := parseSchedule(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

func TestAWeekIsPlannedSavedAndWrittenOutAgain(t *testing.T) {
	first, again := t.TempDir(), t.TempDir()
	said := succeed(t, "week", "--sample", "--visit", "primary=mon+thu/tue+fri", "--capacity", "6000", "--iterations", "2000", "--out", first, "--also", "gpx")
	if !strings.Contains(said, "In all") || !bytes.HasPrefix(read(t, first, "wednesday.pdf"), []byte("%PDF")) || len(read(t, first, "monday.gpx")) == 0 {
		t.Errorf("it said %s", said)
	}
	succeed(t, "week", filepath.Join(first, "study.gritplan"), "--keep", "--out", again)
	if !bytes.Equal(read(t, first, "summary.json"), read(t, again, "summary.json")) {
		t.Error("the saved week differs")
	}
	for words, args := range map[string][]string{
		"--visit residential=1": nil, "Ease the spacing": {"--visit", "all=2,apart=-3"}, "already planned": {"--visit", "all=1", "--keep"},
		"no method": {"--visit", "primary=1", "--method", "memetic"}, "kinds of truck": {"--kind", "4"},
	} {
		if _, stderr, status := run(append([]string{"week", "--sample", "--out", again}, args...)...); status == 0 || !strings.Contains(stderr, words) {
			t.Errorf("%v: %q, want a refusal that says %q", args, stderr, words)
		}
	}
}

func TestAPeriodicBenchmarkIsPrintedAsJSON(t *testing.T) {
	week := decode[struct {
		Trucks int
		Days   [][][][2]int
	}](t, []byte(succeed(t, "week", fixture.Shared(t, "data/pcarp/gdb1.txt"), "--method", "iga", "--iterations", "2000")))
	if week.Trucks != 3 || len(week.Days) != 7 || len(week.Days[5])+len(week.Days[6]) > 0 {
		t.Errorf("got %+v", week)
	}
}

// With one visit to each salting road, the days together are a plan that the checker can judge whole.
func TestNewportsWeekPassesTheIndependentChecker(t *testing.T) {
	dir := t.TempDir()
	succeed(t, newportArgs(t, "week", "--trucks", "0", "--visit", "salting=1", "--iterations", "20000", "--out", dir)...)
	type collection struct {
		Type     string           `json:"type"`
		Features []map[string]any `json:"features"`
	}
	all := collection{Type: "FeatureCollection"}
	for _, day := range []string{"monday", "tuesday", "wednesday", "thursday", "friday"} {
		for _, feature := range decode[collection](t, read(t, dir, day+".geojson")).Features {
			if properties, has := feature["properties"].(map[string]any); has {
				properties["route"] = fmt.Sprint(day, properties["route"])
			}
			all.Features = append(all.Features, feature)
		}
	}
	text, err := json.Marshal(all)
	must(t, err)
	must(t, os.WriteFile(filepath.Join(dir, "all.geojson"), text, 0o600))
	want := decode[struct{ Week shiftFigures }](t, read(t, dir, "summary.json")).Week
	if got := checkPlan(t, filepath.Join(dir, "all.geojson"), "--capacity", "1800"); want.Trucks != 1 || math.Abs(got.Km-want.Km) > 0.02 {
		t.Errorf("the checker found %+v, the summary says %+v", got, want)
	}
}

func TestNewportsMemeticPlanAndANewForecastsOwnRoutesPassTheIndependentChecker(t *testing.T) {
	dir, nights := t.TempDir(), fixture.Shared(t, "data/newport/nights-test.csv")
	succeed(t, newportArgs(t, "plan", "--temps", fixture.Shared(t, "data/newport/nights-train.csv"), "--method", "memetic", "--iterations", "15000", "--out", dir)...)
	checkPlan(t, filepath.Join(dir, "robust.geojson"), "--capacity", "1800")
	succeed(t, "tonight", filepath.Join(dir, "study.gritplan"), "--temps", nights, "--night", "2026-01-13", "--iterations", "5000", "--out", dir)
	s := decode[struct{ Tonight, Robust shiftFigures }](t, read(t, dir, "summary.json"))
	got := checkPlan(t, filepath.Join(dir, "tonight.geojson"), "--capacity", "1800", "--temps", nights, "--night", "2026-01-13")
	if math.Abs(got.Km-s.Tonight.Km) > 0.02 || s.Tonight.Km >= s.Robust.Km {
		t.Errorf("the checker found %+v, the summary says %+v", got, s)
	}
}
