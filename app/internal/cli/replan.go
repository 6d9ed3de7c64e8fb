package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"gritplan/app/internal/picture"
	"gritplan/app/internal/safefile"
	"gritplan/app/internal/sheet"
	"gritplan/app/internal/sheet/directions"
	"gritplan/app/internal/study"
	"gritplan/solver"
)

type replanFlags struct {
	paperFlags
	situationFlags
	out, split string
	next       []string
	search     solver.Options
}

func (p Program) replanCommand() *cobra.Command {
	var f replanFlags
	cmd := &cobra.Command{
		Use:   "replan (STUDY --night NAME --after 30m --out DIR | FILE.dat --after COST)",
		Short: "Plan the rest of a night again, from where the trucks stand",
		Long: "Plan the rest of a night again, from where the trucks stand and with the salt that they carry.\n" +
			"Writes replan.geojson (the new routes), done.geojson (what is driven already), summary.json, replan.png and sheets.pdf.\n" +
			"A CARPLIB file is solved, interrupted and planned again, and the result printed as JSON. Its roads are named U,V by their vertices.",
		Example: "  gritplan replan study.gritplan --night 2026-01-13 --after 30m --breakdown 3 --out tonight\n" +
			"  gritplan replan study.gritplan --night 2026-01-13 --after 30m --next 2",
		Args: oneFile("study or CARPLIB file"),
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.out, "out", "", "`DIR` for the results")
	f.situationFlags.add(flags)
	flags.StringArrayVar(&f.next, "next", nil, "say where this `ROUTE`'s truck should go next, by the dispatch policy; needs no --out (repeatable)")
	flags.StringVar(&f.split, "split", string(solver.OptimalSplit), "how the search's first plan is made: `optimal|greedy|distance`")
	flags.DurationVar(&f.search.Time, "time", study.DefaultReplanTime, "`TIME` for the search")
	flags.IntVar(&f.search.Iterations, "iterations", 0, "search for `N` iterations in place of a time")
	flags.Uint64Var(&f.search.Seed, "seed", 1, "random seed `N`")
	flags.IntVar(&f.search.Threads, "threads", 0, "use `N` cores (default: all)")
	f.paperFlags.add(flags)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if isBenchmark(args[0]) {
			return p.replanBenchmark(cmd.Context(), args[0], &f)
		}
		return p.replan(cmd.Context(), args[0], &f)
	}
	return cmd
}

func isBenchmark(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	return extension == ".dat" || extension == ".txt"
}

func openView(path string) (*study.View, error) {
	s, err := study.Open(path)
	if err != nil {
		return nil, err
	}
	v, err := s.View()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return v, nil
}

func (p Program) replan(ctx context.Context, path string, f *replanFlags) error {
	o, err := f.options()
	if err != nil {
		return err
	}
	if f.out == "" && len(f.next) == 0 {
		return errors.New("name a folder for the results with --out DIR")
	}
	v, err := openView(path)
	if err != nil {
		return err
	}
	moment, err := f.moment(v)
	if err != nil {
		return err
	}
	if err := p.sayNext(ctx, moment, f.next, o.Miles); err != nil || f.out == "" {
		return err
	}
	if err := prepareFolder(f.out); err != nil {
		return err
	}
	began := time.Now()
	r, err := moment.Replan(p.interruptible(ctx), solver.Split(f.split), f.search)
	if err != nil {
		return err
	}
	p.note("planned in %.1f s, from the %s split", time.Since(began).Seconds(), r.Split)
	if err := writeReplan(r, f.out, o); err != nil {
		return err
	}
	if !r.Situation.SheetLoads && r.Situation.After > 0 {
		p.note("The trucks are taken to have left full. If they took only what their sheets call for, add --sheet-loads.")
	}
	p.warn(r.Warnings()...)
	p.sayChanges(r, o.Miles)
	p.say("The picture is %s, and the new sheets are %s.", filepath.Join(f.out, "replan.png"), filepath.Join(f.out, "sheets.pdf"))
	return nil
}

func writeReplan(r *study.Replan, dir string, o sheet.Options) error {
	routes := func(shift *study.Shift, extension string) func(io.Writer) error {
		o := o
		o.Shift = shift
		return func(w io.Writer) error { return sheet.Export(w, r.View, extension, o) }
	}
	var files errgroup.Group
	for name, write := range map[string]func(io.Writer) error{
		"replan.geojson": routes(r.Shift, ".geojson"),
		"done.geojson":   routes(r.Done(), ".geojson"),
		"sheets.pdf":     routes(r.Shift, ".pdf"),
		"summary.json":   func(w io.Writer) error { return writeJSON(w, summariseReplan(r)) },
		"replan.png":     func(w io.Writer) error { return picture.Replan(w, r, picture.Options{Miles: o.Miles}) },
	} {
		files.Go(func() error { return safefile.Write(filepath.Join(dir, name), write) })
	}
	return files.Wait()
}

func (p Program) sayNext(ctx context.Context, m *study.Moment, routes []string, miles bool) error {
	if len(routes) == 0 {
		return nil
	}
	if m.View.Study.Policy == nil {
		p.note("The study has no dispatch policy, so each truck is sent to the nearest road. gritplan evolve breeds a better one.")
	}
	advice, err := m.Advise(ctx)
	if err != nil {
		return err
	}
	for _, name := range routes {
		route, err := m.Old.Route(name)
		if err != nil {
			return fmt.Errorf("--next: %w", err)
		}
		p.say("Route %s: %s", route.Name, advice[route.Truck].Sentence(m.View.Network, func(metres float64) string { return directions.Distance(metres, miles) }))
	}
	return nil
}
