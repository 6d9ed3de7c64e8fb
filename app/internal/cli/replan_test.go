package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb/geojson"

	"gritplan/internal/fixture"
)

func TestReplanAndEvolveOnTheSample(t *testing.T) {
	dir := t.TempDir()
	// With the spreader never kept on, the new routes must salt just what the old had left.
	succeed(t, "plan", "--sample", "--plain", "--iterations", "2000", "--out", dir)
	path, out := filepath.Join(dir, "study.gritplan"), filepath.Join(dir, "again")
	said := succeed(t, "replan", path, "--after", "30m", "--breakdown", "2", "--salt-left", "1=100", "--more-salt", "10", "--iterations", "1000", "--out", out)
	s := decode[replanSummary](t, read(t, out, "summary.json"))
	if !strings.Contains(said, "Route 2 has broken down") || s.Routes[1].Km != 0 || s.Routes[0].SaltKg > 100 || round(s.Now.SaltedKm-s.Was.SaltedKm, 2) != 0 {
		t.Errorf("it said %s\nand summed up %+v", said, s)
	}
	_, err := png.DecodeConfig(bytes.NewReader(read(t, out, "replan.png")))
	must(t, err)
	if !bytes.HasPrefix(read(t, out, "sheets.pdf"), []byte("%PDF")) {
		t.Error("there are no sheets")
	}

	for want, args := range map[string][]string{
		"such as --after 30m":      {"--after", "30"},
		"The routes are: 1, 2":     {"--after", "5m", "--breakdown", "99"},
		"--facing 1=NE":            {"--after", "5m", "--facing", "1=up"},
		"longitude and latitude":   {"--after", "5m", "--close", "here"},
		"from any road":            {"--after", "5m", "--slow", "0,0"},
		"optimal, greedy or":       {"--after", "5m", "--split", "best"},
		"number of spare trucks":   {"--after", "5m", "--spare", "-1"},
		"Choose robust or convent": {"--after", "5m", "--plan", "mine"},
	} {
		if _, stderr, status := run(slices.Concat([]string{"replan", path, "--out", out}, args)...); status == 0 || !strings.Contains(stderr, want) {
			t.Errorf("%v: got %q, want %q", args, stderr, want)
		}
	}

	evolved := succeed(t, "evolve", path, "--population", "6", "--generations", "2", "--time", "0")
	if shown := succeed(t, "evolve", path, "--show"); !strings.Contains(shown, "CFH") || !strings.HasPrefix(evolved, shown) {
		t.Errorf("evolved %s\nbut saved %s", evolved, shown)
	}
	if next := succeed(t, "replan", path, "--after", "30m", "--salt-left", "1=0", "--next", "1"); !strings.HasPrefix(next, "Route 1: Reload at ") {
		t.Errorf("an empty truck is told %q", next)
	}
}

func TestReplanAndEvolveOnABenchmark(t *testing.T) {
	path := filepath.Join(t.TempDir(), "ring.dat")
	must(t, os.WriteFile(path, []byte("CAPACITY : 9\nDEPOT : 1\n(1,2) cost 2 demand 3\n(2,3) cost 2 demand 3\n(3,1) cost 2 demand 3\n"), 0o666))
	// Whichever way round the truck went, it has served one edge and is 2 from the depot, and the middle edge is closed.
	got := decode[resumedBenchmark](t, []byte(succeed(t, "replan", path, "--after", "1", "--close", "2,3", "--iterations", "100")))
	if got.PlannedCost != 6 || got.Cost != 6 || got.Tasks != 1 || got.Routes[0].Capacity != 6 || got.Routes[0].Start == 1 {
		t.Errorf("got %+v", got)
	}
	if _, stderr, _ := run("replan", path, "--after", "30m", "--colder", "2"); !strings.Contains(stderr, "has no times") || !strings.Contains(stderr, "--colder is for a study") {
		t.Errorf("got %q", stderr)
	}
	if said := succeed(t, "evolve", path, "--population", "8", "--generations", "2"); !strings.Contains(said, "relative_to_ps5") {
		t.Errorf("got %s", said)
	}
}

// What is done and the new routes, end to end, must make round trips that salt each cold road once.
func TestNewportsReplanPassesTheIndependentChecker(t *testing.T) {
	dir, nights := t.TempDir(), fixture.Shared(t, "data/newport/nights-test.csv")
	succeed(t, newportArgs(t, "plan", "--test-temps", nights, "--iterations", "10000", "--out", dir)...)
	const night = "2026-01-13"
	succeed(t, "replan", filepath.Join(dir, "study.gritplan"), "--night", night, "--after", "12m", "--breakdown", "1", "--breakdown", "2", "--iterations", "5000", "--out", dir)
	whole, saltings := geojson.NewFeatureCollection(), map[string]int{}
	for _, name := range []string{"done.geojson", "replan.geojson"} {
		for _, step := range decode[geojson.FeatureCollection](t, read(t, dir, name)).Features {
			step.Properties["seq"] = len(whole.Features)
			whole.Append(step)
			if step.Properties["action"] == "salt" && step.Properties["kept_on"] != true {
				saltings[fmt.Sprint(step.Geometry.Bound(), step.Properties["length_m"])]++
			}
		}
	}
	for road, times := range saltings {
		if times > 1 {
			t.Errorf("%s is salted %d times", road, times)
		}
	}
	data, err := json.Marshal(whole)
	must(t, err)
	must(t, os.WriteFile(filepath.Join(dir, "whole.geojson"), data, 0o666))
	cmd := exec.CommandContext(t.Context(), fixture.Tool(t, "python3"), "-B", fixture.Shared(t, "tools/check_plan.py"), fixture.Shared(t, "data/newport"),
		filepath.Join(dir, "whole.geojson"), newportDepot, "--reach", "6", "--capacity", "1800", "--temps", nights, "--night", night)
	// It exits with 1, as the trucks that broke down do not get home.
	report, _ := cmd.CombinedOutput()
	if broken := bytes.Count(report, []byte("does not start and end at the depot")); broken > 2 || !bytes.Contains(report, fmt.Appendf(nil, `"faults": %d,`, broken)) {
		t.Errorf("the checker says %s", report)
	}
}
