package cli

import (
	"bytes"
	"image/png"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"gritplan/app/internal/study"
	"gritplan/app/internal/study/studytest"
	"gritplan/internal/fixture"
	"gritplan/solver"
)

// plannedSample saves the sample county, planned briefly with a changed search.
func plannedSample(t *testing.T, change func(*study.Search)) string {
	t.Helper()
	v, err := studytest.Plan(func(s *study.Study) {
		s.Search.Iterations = 1500
		change(&s.Search)
	})
	must(t, err)
	if faults := v.Faults(study.Robust); len(faults) > 0 {
		t.Fatal(faults)
	}
	path := filepath.Join(t.TempDir(), "county.gritplan")
	must(t, v.Study.Save(path))
	return path
}

func TestStressScoresBothPlansAndThePolicy(t *testing.T) {
	path := plannedSample(t, func(s *study.Search) { s.WorstNight = true })
	if saved, err := study.Open(path); err != nil || !saved.Search.WorstNight {
		t.Fatalf("the objective was not saved: %v", err)
	}
	args := []string{"stress", path, "--samples", "12", "--night", study.AllCold, "--vary-night", "25"}
	s := decode[stressSummary](t, []byte(succeed(t, append(args, "--json")...)))
	if r := s.Robust; s.Samples != 12 || s.Percent["vary-night"] != 25 || s.Policy != nil || r.Least >= r.Mean || r.Mean >= r.Worst || *r.Rf == 0 || *r.Ex == 0 || r.Dry[0].Route == "" {
		t.Errorf("%+v", s)
	}

	succeed(t, "evolve", path, "--generations", "1", "--population", "8")
	image := filepath.Join(t.TempDir(), "stress.png")
	said := succeed(t, append(args, "--picture", image)...)
	for _, words := range []string{"(simulated)", "Districts", "Dispatch policy", "Worst case", "where trucks run dry"} {
		if !strings.Contains(said, words) {
			t.Errorf("%q is not in:\n%s", words, said)
		}
	}
	if _, err := png.DecodeConfig(bytes.NewReader(read(t, image))); err != nil {
		t.Error(err)
	}
}

func TestEDAPlansARealNetworkWithinItsLimits(t *testing.T) {
	plannedSample(t, func(s *study.Search) { s.Method = solver.EDA })
}

func TestStressHedgesABenchmark(t *testing.T) {
	file := fixture.Shared(t, "data/carp/gdb1.dat")
	for _, method := range []string{"ruin", "eda"} {
		s := decode[hedgeSummary](t, []byte(succeed(t, "stress", file, "--method", method, "--iterations", "8000", "--threads", "1", "--samples", "50", "--json")))
		if s.Robust.Planned >= s.Plain.Planned || len(s.Robust.Routes) == 0 {
			t.Errorf("%s: a worst case of %v, against %v for the plain plan", method, s.Robust.Planned, s.Plain.Planned)
		}
	}
	// With nothing uncertain, every sample costs gdb1's optimum.
	certain := decode[hedgeSummary](t, []byte(succeed(t, "stress", file, "--iterations", "8000", "--threads", "1", "--json",
		"--vary-salt", "0", "--vary-travel", "0", "--closed", "0", "--thaw", "0", "--scenarios", "1")))
	if math.Abs(certain.Robust.Worst-316) > 1e-9 || certain.Robust.Deviation != 0 {
		t.Errorf("%+v", certain.Robust)
	}
}

func TestStressExplainsBadFlags(t *testing.T) {
	for want, args := range map[string][]string{
		"number of samples is 0":    {"a.gritplan", "--samples", "0"},
		"from 0 to 20%":             {"a.gritplan", "--closed", "90"},
		"--method is only for a CA": {"a.gritplan", "--method", "eda"},
		"--night is only for a stu": {"a.dat", "--night", "x"},
		"End its name with .png":    {"a.gritplan", "--picture", "a.pdf"},
	} {
		if _, stderr, status := run(append([]string{"stress"}, args...)...); status == 0 || !strings.Contains(stderr, want) {
			t.Errorf("%v: %q, want %q", args, stderr, want)
		}
	}
}
