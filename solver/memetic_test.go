package solver

import (
	"errors"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"gritplan/internal/fixture"
	"gritplan/solver/internal/sample"
)

func TestMemeticKeepsEveryLimitOrRefuses(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		features := sample.Feature(rapid.UintRange(0, uint(sample.All)).Draw(t, "features"))
		p := sample.Problem(rapid.Uint64().Draw(t, "seed"), rapid.IntRange(1, 14).Draw(t, "tasks"), rapid.IntRange(1, 4).Draw(t, "trucks"), features)
		r, err := mustNew(t, p).Solve(t.Context(), Options{Method: Memetic, Iterations: 1500, Threads: 1})
		if infeasible, refused := errors.AsType[*InfeasibleError](err); !refused {
			mustBeSound(t, p, r, err)
		} else if infeasible.Limit == 0 || len(infeasible.Breaches) == 0 {
			t.Fatalf("the error explains nothing: %+v", infeasible)
		}
	})
}

// The town's 12 roads cost 120, and pairing its four odd junctions takes four more.
func TestMemeticFindsThePostmansTourAndRepeatsIt(t *testing.T) {
	p, o := town(3, 1, 1000), Options{Method: Memetic, Iterations: 10_000, Threads: 1}
	first := mustSolve(t, p, o)
	if first.Cost != 160 || !reflect.DeepEqual(first, mustSolve(t, p, o)) {
		t.Errorf("the cost is %v, want 160 by the same routes each time", first.Cost)
	}
}

func TestMemeticRefusesToPlanForTheWorstNight(t *testing.T) {
	if _, err := mustNew(t, town(2, 1, 100)).Solve(t.Context(), Options{Method: Memetic, WorstNight: true}); err == nil {
		t.Error("the objective was ignored in silence")
	}
}
