package solver

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gritplan/solver/carp"
	"gritplan/solver/internal/sample"
)

func TestStressIsTheSameOnAnyNumberOfThreads(t *testing.T) {
	p := sample.Problem(3, 20, 3, sample.Barns|sample.Fleet)
	plan := []carp.Plan{mustSolve(t, p, brief).Plan}
	test := StressTest{Uncertainty: BenchmarkUncertainty(), Samples: 40, Threads: 1}
	one, err := test.Run(t.Context(), p, plan, plan)
	if err != nil {
		t.Fatal(err)
	}
	test.Threads = 3
	if three, _ := test.Run(t.Context(), p, plan); !reflect.DeepEqual(one[0], three[0]) || !reflect.DeepEqual(one[0], one[1]) {
		t.Error("the same plan and seed gave different results")
	}
	if costs := one[0].Costs; slices.Min(costs) == slices.Max(costs) || slices.Max(costs) > math.MaxInt32 || one[0].Rf == 0 {
		t.Errorf("costs %v and Rf %v, want real costs that vary, and some failures", costs, one[0].Rf)
	}
}

func TestStressRefusesBadSettings(t *testing.T) {
	p := town(2, 1, 100)
	for want, test := range map[string]StressTest{
		"number of samples is 0":    {},
		"a road is closed is 50%":   {Samples: 1, Uncertainty: Uncertainty{Closed: 0.5}},
		"variation in travel is Na": {Samples: 1, Uncertainty: Uncertainty{Travel: math.NaN()}},
		"forecast 1: there are 1":   {Samples: 1, Forecasts: [][]int32{{1}}},
	} {
		if _, err := test.Run(t.Context(), p); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if _, err := (StressTest{Samples: 5}).Run(stopped, p); !errors.Is(err, context.Canceled) {
		t.Errorf("a stopped test gave %v", err)
	}
}
