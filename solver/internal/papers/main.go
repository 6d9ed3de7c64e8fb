// Papers repeats the experiments of the papers that Gritplan's tools come from, and prints Markdown.
//
//	go run ./solver/internal/papers [flags] [experiment...]
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"

	"gritplan/solver"
)

// An experiment prints its own heading and tables.
type experiment struct {
	name string
	run  func(context.Context, *lab) error
}

var experiments = []experiment{
	{"worst-case", worstCase},
	{"replan", replan},
	{"memetic", memeticTables},
	{"week", weekTable},
	{"dispatch", dispatch},
}

// A lab is what every experiment is given.
type lab struct {
	out io.Writer
	// shared is the folder that holds data/carp and the rest.
	shared         string
	seeds, threads int
	// budget multiplies each experiment's own budget.
	budget float64
}

func main() {
	l := &lab{out: os.Stdout}
	flag.StringVar(&l.shared, "shared", "../shared", "the `folder` that holds the benchmark data")
	flag.IntVar(&l.seeds, "seeds", 1, "runs of each search")
	flag.IntVar(&l.threads, "threads", 1, "cores to use")
	flag.Float64Var(&l.budget, "budget", 1, "a factor on each experiment's budget")
	flag.Parse()
	if err := l.run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func (l *lab) run(chosen []string) error {
	if l.seeds < 1 || l.threads < 1 || l.budget <= 0 {
		return fmt.Errorf("seeds (%d), threads (%d) and budget (%g) must be above 0", l.seeds, l.threads, l.budget)
	}
	var names []string
	for _, e := range experiments {
		names = append(names, e.name)
	}
	for _, name := range chosen {
		if !slices.Contains(names, name) {
			return fmt.Errorf("there is no experiment %q. Choose from: %s", name, strings.Join(names, ", "))
		}
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	for _, e := range experiments {
		if len(chosen) > 0 && !slices.Contains(chosen, e.name) {
			continue
		}
		if err := e.run(ctx, l); err != nil {
			return fmt.Errorf("%s: %w", e.name, err)
		}
	}
	return nil
}

func (l *lab) printf(format string, args ...any) { _, _ = fmt.Fprintf(l.out, format, args...) }

// scaled applies the budget's factor to a count.
func (l *lab) scaled(count int) int { return max(1, int(float64(count)*l.budget)) }

// instance reads a CARPLIB benchmark by its name, such as gdb1.
func (l *lab) instance(name string) (*solver.Instance, error) {
	text, err := os.ReadFile(filepath.Join(l.shared, "data", "carp", name+".dat"))
	if err != nil {
		return nil, fmt.Errorf("%w. Name the folder of benchmark data with -shared", err)
	}
	return solver.ReadCARPLIB(strings.NewReader(string(text)), name)
}

// gdb names the 23 gdb graphs.
func gdb() (names []string) {
	for i := range 23 {
		names = append(names, fmt.Sprint("gdb", i+1))
	}
	return names
}
