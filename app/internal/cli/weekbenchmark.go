package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"gritplan/app/internal/study"
	"gritplan/solver"
)

func (p Program) weekBenchmark(ctx context.Context, path string, f *weekFlags) error {
	began := time.Now()
	s := study.New()
	s.Search.Time = 10 * time.Second
	s, err := f.applyToBenchmark(s)
	if err != nil {
		return err
	}
	if err := s.Search.Validate(); err != nil {
		return err
	}
	file, err := openBenchmark(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	instance, week, err := solver.ReadPCARP(file, path)
	if err != nil {
		return err
	}
	ctx, week.Trucks = p.interruptible(ctx), s.Weekly().Trucks
	search, err := solver.New(ctx, instance.Problem, s.Search.Threads)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	result, err := search.Week(ctx, week, solver.Options{
		Method: s.Weekly().Method, Time: max(time.Millisecond, s.Search.Time-time.Since(began)),
		Iterations: s.Search.Iterations, Seed: s.Search.Seed, Threads: s.Search.Threads,
	})
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return p.sayBenchmarkWeek(instance, result)
}

// applyToBenchmark refuses the flags that a benchmark file settles for itself.
func (f *weekFlags) applyToBenchmark(s study.Study) (_ study.Study, err error) {
	f.settings.set.Visit(func(flag *pflag.Flag) {
		if !slices.Contains([]string{"method", "trucks", "time", "iterations", "seed", "threads"}, flag.Name) {
			err = fmt.Errorf("--%s does not apply to a benchmark file, which sets its own week and is printed as JSON", flag.Name)
		}
	})
	if err != nil {
		return s, err
	}
	return f.settings.apply(s)
}

func (p Program) sayBenchmarkWeek(instance *solver.Instance, result solver.WeekResult) error {
	var days [][][][2]int
	for _, day := range result.Days {
		days = append(days, instance.Routes(day))
	}
	return json.NewEncoder(p.Out).Encode(struct {
		Trucks int          `json:"trucks"`
		Cost   int64        `json:"cost"`
		Days   [][][][2]int `json:"days"`
	}{result.Trucks, result.Cost, days})
}
