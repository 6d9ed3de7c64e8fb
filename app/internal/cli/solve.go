package cli

import (
	"encoding/json"
	"fmt"
	"math"
	"time"

	"github.com/spf13/cobra"

	"gritplan/solver"
)

func (p Program) solveCommand() *cobra.Command {
	var o solver.Options
	cmd := &cobra.Command{
		Use:   "solve FILE.dat",
		Short: "Solve a CARPLIB benchmark file, and print its routes as JSON",
		Args:  oneFile("CARPLIB file"),
	}
	flags := cmd.Flags()
	flags.StringVar((*string)(&o.Method), "method", string(solver.Ruin), "search `METHOD`: "+methodNames())
	addBudget(flags, &o, 10*time.Second)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := searchOf(o).Validate(); err != nil {
			return err
		}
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
