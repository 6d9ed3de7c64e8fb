// Command solver measures bin/gritplan against the published benchmarks and the two planning
// cases, has the outside checkers pass every solution, and prints the results as Markdown.
// It exits with 1 if a target is missed.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"
)

// A row is one line of the table.
type row struct {
	key, title string
	budget     time.Duration
	threads    int
	target     string
	measure    func(*bench, row) (measured string, met bool, err error)
}

var rows = []row{
	{"gdb", "gdb (23)", time.Second, 1, "mean gap at most 0.02%", meanGap(0.02, "gdb")},
	{"val", "val (34)", 3 * time.Second, 1, "mean gap at most 0.15%", meanGap(0.15, "val")},
	{"egl", "egl-e, egl-s (24)", 10 * time.Second, 1, "mean gap at most 0.2%", meanGap(0.2, "egl-e", "egl-s")},
	{"egl-g", "egl-g (10)", 10 * time.Second, 1, "mean cost below HGS-CARP's at 100 s", (*bench).againstHGS},
	{"egl-g-1s", "egl-g (10)", time.Second, 1, "mean gap at most 1.1%", meanGap(1.1, "egl-g")},
	{"hefei", "Hefei-10", time.Minute, 2, "within 1.5%; a first plan in 3 s", city("Hefei-10")},
	{"beijing", "Beijing-10", time.Minute, 2, "within 1.5%; a first plan in 3 s", city("Beijing-10")},
	{"k1", "K1_g-2", 2 * time.Minute, 2, "within 3%; under 1.5 GB", (*bench).largest},
	{"newport", "Newport (simulated nights), ten seeds", 10 * time.Second, 2, "all within 2%", steady(2, planNewport)},
	{"sample", "The sample, ten seeds", 10 * time.Second, 2, "all within 3%", steady(3, planSample)},
	{"drivable", "Drivable routes", 30 * time.Second, 2, "Newport has at most 95 spells and 146 km", (*bench).drivable},
	{"county", "All of Sudbury's routes", 30 * time.Second, 2, "at most one truck and 3% more than in ten times as long", (*bench).county},
	{"history", "Sudbury, 1,800 simulated nights", 10 * time.Second, 2, "no longer than the districts; twice the time and 500 MB in all", (*bench).history},
	{"sparing", "Sparing trucks on Newport's test nights", 10 * time.Second, 2, "", (*bench).sparing},
	{"columbus", "Columbus (simulated nights)", 2 * time.Minute, 2, "a first plan in 10 s; under 1 GB", (*bench).columbus},
	{"savings", "Savings over ten seeds", 10 * time.Second, 2, "each baseline is the same on every seed", (*bench).savings},
	{"threads", "Two threads against one", 5 * time.Second, 2, "at least 1.7 times the iterations", (*bench).scaling},
	{"mild", "Trucks that stay in on mild nights", 15 * time.Second, 2, "", (*bench).mildNights},
}

// A bench holds the settings, and the tables of detail that follow the main one.
type bench struct {
	program, shared, work string
	seeds, jobs           int
	scale                 float64
	references            []reference
	details               strings.Builder
}

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run() (err error) {
	var b bench
	var keys []string
	for _, r := range rows {
		keys = append(keys, r.key)
	}
	chosen := flag.String("rows", strings.Join(keys, ","), "the rows to measure")
	flag.StringVar(&b.program, "program", "bin/gritplan", "the program to measure")
	flag.StringVar(&b.shared, "shared", "../shared", "the folder that holds data and tools")
	flag.IntVar(&b.seeds, "seeds", 3, "seeds for the one-thread rows and Newport")
	flag.IntVar(&b.jobs, "jobs", min(2, runtime.NumCPU()), "one-thread runs at a time")
	flag.Float64Var(&b.scale, "scale", 1, "multiplies every time budget, for a quick look")
	flag.Parse()
	wanted := strings.Split(*chosen, ",")
	if i := slices.IndexFunc(wanted, func(key string) bool { return !slices.Contains(keys, key) }); i >= 0 {
		return fmt.Errorf("there is no row %q: choose from %s", wanted[i], strings.Join(keys, ", "))
	}
	if b.seeds < 1 || b.jobs < 1 || b.scale <= 0 {
		return errors.New("-seeds, -jobs and -scale must be above 0")
	}
	if err := b.readReferences(); err != nil {
		return err
	}
	if b.work, err = os.MkdirTemp("", "gritplan-bench"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.work)) }()
	return b.table(slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return !slices.Contains(wanted, r.key) }))
}

func (b *bench) table(rows []row) error {
	fmt.Printf("%s/%s, %d cores, %s; seeds 1 to %d where a row takes several.\n\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version(), b.seeds)
	fmt.Print("| case | budget | threads | target | measured | |\n|---|---|---|---|---|---|\n")
	var missed []string
	for _, r := range rows {
		r.budget = time.Duration(float64(r.budget) * b.scale)
		measured, met, err := r.measure(b, r)
		verdict := "pass"
		switch {
		case errors.Is(err, errRefused) && measured != "":
			fmt.Fprintln(os.Stderr, err)
			verdict, missed = "**refused by the checker**", append(missed, r.key)
		case err != nil:
			fmt.Fprintln(os.Stderr, err)
			measured, verdict, missed = "a run or its check failed", "**FAIL**", append(missed, r.key)
		case !met:
			verdict, missed = "**FAIL**", append(missed, r.key)
		case r.target == "":
			verdict = ""
		}
		fmt.Printf("| %s | %g s | %d | %s | %s | %s |\n", r.title, r.budget.Seconds(), r.threads, r.target, measured, verdict)
	}
	fmt.Print(b.details.String())
	if len(missed) > 0 {
		return fmt.Errorf("missed: %s", strings.Join(missed, ", "))
	}
	return nil
}

// heading starts a table of detail.
func (b *bench) heading(title string, columns ...string) {
	fmt.Fprintf(&b.details, "\n### %s\n\n| %s |\n|%s\n", title, strings.Join(columns, " | "), strings.Repeat("---|", len(columns)))
}

func (b *bench) line(format string, args ...any) {
	fmt.Fprintf(&b.details, "| "+format+" |\n", args...)
}
