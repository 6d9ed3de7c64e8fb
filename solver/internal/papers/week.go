package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"gritplan/solver"
	"gritplan/solver/internal/model"
	"gritplan/solver/internal/periodic"
	"gritplan/solver/internal/table"
)

// A weekRun is what one method made of one instance.
type weekRun struct {
	plan *periodic.Plan
	cpu  time.Duration
}

// weekTable repeats Table 1 of Lacomme, Prins and Ramdane-Chérif.
func weekTable(ctx context.Context, l *lab) error {
	budget := time.Duration(l.scaled(10_000)) * time.Millisecond
	l.printf("## Weekly rounds\n\nTrucks / cost. At most %v of processor time a method and instance, on one thread. ", budget)
	l.printf("IGA begins with PGA's plan, which has four fifths of that. The default method has a fifth.\n\n")
	const heading = "| | BIH | DGA | PGA | IGA | default |\n|---|---|---|---|---|---|\n"
	l.printf(heading)
	var trucks, cost, seconds [5]float64
	share := 1 / float64(len(gdb())*l.seeds)
	for _, name := range gdb() {
		p, err := l.periodic(ctx, name)
		if err != nil {
			return err
		}
		for seed := range uint64(l.seeds) {
			l.printf("| %s |", name)
			for i, run := range weekMethods(ctx, p, model.Budget{Time: budget, Threads: 1, Seed: seed + 1}) {
				l.printf(" %d / %d |", run.plan.Trucks, run.plan.Cost)
				trucks[i] += share * float64(run.plan.Trucks)
				cost[i] += share * float64(run.plan.Cost)
				seconds[i] += share * run.cpu.Seconds()
			}
			l.printf("\n")
		}
	}
	l.printf("\nMeans:\n\n" + heading)
	l.row("Trucks", "%.2f", trucks[:])
	l.row("Cost", "%.1f", cost[:])
	l.row("Seconds", "%.1f", seconds[:])
	l.printf("\n")
	return ctx.Err()
}

func (l *lab) row(heading, format string, values []float64) {
	l.printf("| %s |", heading)
	for _, value := range values {
		l.printf(" "+format+" |", value)
	}
	l.printf("\n")
}

func weekMethods(ctx context.Context, p *periodic.Problem, budget model.Budget) []weekRun {
	after := func(before weekRun, method func() *periodic.Plan) weekRun {
		began := cpuTime()
		plan := method()
		return weekRun{plan, before.cpu + cpuTime() - began}
	}
	job := func(share float64) periodic.Job { return periodic.Job{Budget: budget.Share(share), Clock: cpuTime} }
	bih := after(weekRun{}, p.Insert)
	dga := after(bih, func() *periodic.Plan { return p.EvolveDays(ctx, bih.plan, job(1)) })
	pga := after(weekRun{}, func() *periodic.Plan { return p.Evolve(ctx, job(0.8)) })
	iga := after(pga, func() *periodic.Plan { return p.EvolveDays(ctx, pga.plan, job(0.2)) })
	standard := after(weekRun{}, func() *periodic.Plan {
		// Polish reads only the wall clock, so it gets iterations that take less than the time left.
		polish := periodic.Job{Budget: model.Budget{Iterations: 1 + int(1000*budget.Time.Seconds()), Threads: 1, Seed: budget.Seed}}
		return p.Polish(ctx, p.Rework(ctx, p.Evolve(ctx, job(0.02)), job(0.17)), polish)
	})
	return []weekRun{bih, dga, pga, iga, standard}
}

func (l *lab) periodic(ctx context.Context, name string) (*periodic.Problem, error) {
	text, err := os.ReadFile(filepath.Join(l.shared, "data", "pcarp", name+".txt"))
	if err != nil {
		return nil, fmt.Errorf("%w. Name the folder of benchmark data with -shared", err)
	}
	in, week, err := solver.ReadPCARP(bytes.NewReader(text), name)
	if err != nil {
		return nil, err
	}
	tables, err := table.Build(ctx, in.Problem, 1)
	if err != nil {
		return nil, err
	}
	p, misfit := periodic.New(in.Problem, tables, week)
	if misfit != nil {
		return nil, fmt.Errorf("%s: tasks %v break a limit on their own: %v", name, misfit.Tasks, misfit.Limit)
	}
	return p, nil
}
