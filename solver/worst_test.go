package solver

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gritplan/internal/fixture"
	"gritplan/solver/carp"
	"gritplan/solver/internal/sample"
)

func TestPlansForTheWorstNightKeepEveryLimit(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		features := sample.Feature(rapid.IntRange(0, int(sample.All)).Draw(t, "features"))
		p := sample.Problem(rapid.Uint64().Draw(t, "seed"), rapid.IntRange(1, 14).Draw(t, "tasks"), rapid.IntRange(1, 4).Draw(t, "trucks"), features)
		o := Options{Method: rapid.SampledFrom([]Method{Ruin, EDA}).Draw(t, "method"), WorstNight: true, Iterations: 1000, Threads: rapid.IntRange(1, 2).Draw(t, "threads")}
		s := mustNew(t, p)
		r, err := s.Solve(t.Context(), o)
		if _, is := errors.AsType[*InfeasibleError](err); is {
			return
		}
		mustBeSound(t, p, r, err)
		if again, _ := s.Solve(t.Context(), o); !reflect.DeepEqual(again, r) {
			t.Fatalf("the same seed gave %v and then %v", r, again)
		}
	})
}

func TestPlanningForTheWorstNightLowersIt(t *testing.T) {
	sums := map[string]float64{}
	for seed := range uint64(6) {
		p := sample.Problem(seed, 14, 3, sample.Nights)
		s, e := mustNew(t, p), carp.NewEvaluator(p)
		nights := append(slices.Clone(p.Nights), carp.Night{})
		var best []int64
		for _, night := range nights {
			alone, err := s.Tonight(t.Context(), night.Demand, brief)
			if err != nil {
				t.Fatal(err)
			}
			best = append(best, int64(math.Round(alone.Cost)))
		}
		for name, o := range map[string]Options{"mean": {}, "worst": {WorstNight: true}, "eda": {Method: EDA}} {
			o.Best, o.Iterations, o.Threads = best, 6000, 1
			plan, worst := mustSolve(t, p, o).Plan, 0.0
			for i, night := range nights {
				worst = max(worst, float64(e.Cost(plan, night.Demand))/float64(max(best[i], 1)))
			}
			sums[name] += worst
		}
	}
	t.Log(sums)
	if sums["worst"] >= sums["mean"] || sums["eda"] >= sums["mean"] {
		t.Errorf("the worst nights sum to %v", sums)
	}
}

func TestEDASolvesATownExactly(t *testing.T) {
	p := town(3, 4, 40)
	want := mustSolve(t, p, brief).Cost
	if got := mustSolve(t, p, Options{Method: EDA, Iterations: 20_000, Threads: 1}); got.Cost != want {
		t.Errorf("cost %v, want %v", got.Cost, want)
	}
}
