package ruin

import (
	"context"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gritplan/internal/fixture"
	"gritplan/solver/carp"
	"gritplan/solver/internal/model"
	"gritplan/solver/internal/sample"
)

func TestAStretchStandsExactlyForItsTasks(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		features := sample.Feature(rapid.UintRange(0, uint(sample.All)).Draw(t, "features")) &^ (sample.Barns | sample.Large | sample.Deadlines | sample.Shape)
		seed := rapid.Uint64().Draw(t, "seed")
		s := started(sample.Problem(seed, rapid.IntRange(2, 60).Draw(t, "tasks"), rapid.IntRange(1, 5).Draw(t, "trucks"), features), seed, rapid.Bool().Draw(t, "on demand"))
		if len(s.m.Tasks) == 0 {
			t.Skip("every route is locked")
		}
		c, err := s.m.Coarsen(context.Background(), s.plan(), rapid.IntRange(1, 30).Draw(t, "stretches"), 1, rand.New(&s.rng))
		if err != nil {
			t.Fatal(err)
		}
		if back := c.Refine(c.Start); !slices.EqualFunc(back, s.plan(), slices.Equal) {
			t.Fatalf("the plan %v came back as %v", s.plan(), back)
		}
		found := newSearch(Job{Model: c.Model, Shape: c.NewShape(), Start: c.Start, Tolerant: true, Budget: model.Budget{Iterations: 100, Threads: 1}}).run(context.Background())
		var served []int32
		for r, route := range c.Refine(found.latest) {
			fine, coarse := s.gauge.AllCold(int32(r), route), c.NewGauge().AllCold(int32(r), found.latest[r])
			if fine.Cost != coarse.Cost || fine.Load != coarse.Load || fine.Time != coarse.Time || fine.Cold != coarse.Cold {
				t.Fatalf("route %d is %+v by its stretches, and %+v by its tasks", r, coarse, fine)
			}
			for _, way := range route {
				served = append(served, s.m.Ways[way].Task)
				if pin := s.m.Tasks[s.m.Ways[way].Task].Pin; pin >= 0 && int(pin) != r {
					t.Fatalf("route %d has a task that is pinned to %d", r, pin)
				}
			}
		}
		if slices.Sort(served); len(served) != len(s.m.Tasks) || len(slices.Compact(served)) != len(s.m.Tasks) {
			t.Fatalf("of %d tasks, these are served: %v", len(s.m.Tasks), served)
		}
	})
}

func TestLayersKeepToTheirBudgetAndRepeat(t *testing.T) {
	p := sample.Problem(3, 1100, 6, sample.Nights|sample.Whole|sample.Fleet|sample.Large|sample.Barns)
	m := started(p, 1, false).m
	job := Job{Model: m, Shape: m.NewShape(), Budget: model.Budget{Iterations: 6000, Threads: 2, Seed: 5}}
	first, gauge := newSearch(job).best, m.NewGauge()
	var last model.Outcome
	job.Report = func(o model.Outcome) {
		if last.Plan != nil && (o.Done < last.Done-0.01 || last.Score.Beats(o.Score)) || gauge.Score(o.Plan, m.NewShape()) != o.Score {
			t.Errorf("progress went from %v at %.2f to %v at %.2f, with a plan of %v", last.Score, last.Done, o.Score, o.Done, gauge.Score(o.Plan, m.NewShape()))
		}
		last = o
	}
	found := Search(t.Context(), job)
	if job.Report = nil; !job.layers() || !reflect.DeepEqual(found, Search(t.Context(), job)) {
		t.Error("the job had no layers, or gave another plan the second time")
	}
	if off := found.Iterations - job.Budget.Iterations; max(off, -off) > job.Budget.Iterations/50 || !found.Score.Beats(first.Score) {
		t.Errorf("%d iterations of %d took %v to %v", found.Iterations, job.Budget.Iterations, first.Score, found.Score)
	}
	if breaches := carp.NewEvaluator(p).Check(gauge.Export(found.Plan)); len(breaches) > 0 {
		t.Errorf("the plan breaks %v", breaches)
	}
}

func TestNoMoreThanTheMostTrucksGoOut(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		seed, trucks := rapid.Uint64().Draw(t, "seed"), rapid.IntRange(2, 9).Draw(t, "trucks")
		features := sample.Feature(rapid.UintRange(0, uint(sample.All)).Draw(t, "features")) &^ (sample.Pins | sample.Locks)
		m := started(sample.Problem(seed, rapid.IntRange(2, 150).Draw(t, "tasks"), trucks, features), seed, false).m
		job := Job{Model: m, Shape: m.NewShape(), Most: rapid.IntRange(1, trucks-1).Draw(t, "most"), Tolerant: true}
		job.Budget = model.Budget{Iterations: 200, Threads: rapid.IntRange(1, 3).Draw(t, "threads"), Seed: seed}
		plan := Search(context.Background(), job).Plan
		if served := len(slices.Concat(plan...)); working(plan) > job.Most || served != len(m.Tasks) {
			t.Fatalf("%d trucks serve %d of %d tasks", working(plan), served, len(m.Tasks))
		}
	})
}
