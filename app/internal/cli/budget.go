package cli

import (
	"errors"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"gritplan/solver"
)

// The help for flags that mean the same in every command.
const (
	seedHelp    = "random seed `N`"
	threadsHelp = "use `N` cores (default: all)"
)

// addBudget adds the flags of a search whose settings no study holds.
func addBudget(flags *pflag.FlagSet, o *solver.Options, usual time.Duration) {
	flags.DurationVar(&o.Time, "time", usual, "`TIME` for the whole search")
	flags.IntVar(&o.Iterations, "iterations", 0, "search for `N` iterations in place of a time")
	flags.Uint64Var(&o.Seed, "seed", 1, seedHelp)
	flags.IntVar(&o.Threads, "threads", 0, threadsHelp)
}

func checkBudget(o solver.Options) error {
	if o.Time <= 0 && o.Iterations == 0 || o.Iterations < 0 || o.Threads < 0 {
		return errors.New("the search needs a time or a number of iterations above 0, and threads cannot be negative")
	}
	return nil
}

func methodNames() string {
	var names []string
	for _, method := range solver.Methods() {
		names = append(names, string(method))
	}
	return strings.Join(names, ", ")
}
