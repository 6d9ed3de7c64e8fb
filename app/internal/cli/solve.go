package cli

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"gritplan/solver"
)

func methodNames() string {
	var names []string
	for _, method := range solver.Methods() {
		names = append(names, string(method))
	}
	return strings.Join(names, ", ")
}

func (p Program) solveCommand() *cobra.Command {
	var o solver.Options
	cmd := &cobra.Command{
		Use:   "solve FILE.dat",
		Short: "Solve a CARPLIB benchmark file, and print its routes as JSON",
		Args:  oneFile("CARPLIB file"),
	}
	flags := cmd.Flags()
	flags.StringVar((*string)(&o.Method), "method", string(solver.Ruin), "search `METHOD`: "+methodNames())
	flags.DurationVar(&o.Time, "time", 10*time.Second, "`TIME` for the whole search")
	flags.IntVar(&o.Iterations, "iterations", 0, "search for `N` iterations in place of a time")
	flags.Uint64Var(&o.Seed, "seed", 1, "random seed `N`")
	flags.IntVar(&o.Threads, "threads", 0, "use `N` cores (default: all)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		began := time.Now()
		instance, err := readInstance(args[0])
		if err != nil {
			return err
		}
		ctx := p.interruptible(cmd.Context())
		s, err := solver.New(ctx, instance.Problem, o.Threads)
		if err != nil {
			return fmt.Errorf("%s: %w", args[0], err)
		}
		o.Time = max(time.Millisecond, o.Time-time.Since(began))
		result, err := s.Solve(ctx, o)
		if err != nil {
			return fmt.Errorf("%s: %w", args[0], err)
		}
		p.note("%d iterations in %.1f s", result.Iterations, time.Since(began).Seconds())
		return json.NewEncoder(p.Out).Encode(struct {
			Cost   int64      `json:"cost"`
			Routes [][][2]int `json:"routes"`
		}{int64(math.Round(result.Cost)), instance.Routes(result.Plan)})
	}
	return cmd
}

func readInstance(path string) (*solver.Instance, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%w. Check the name and the folder", err)
	}
	defer func() { _ = file.Close() }()
	return solver.ReadCARPLIB(file, path)
}
