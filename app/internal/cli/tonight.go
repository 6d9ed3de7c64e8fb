package cli

import (
	"context"
	"errors"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"gritplan/app/internal/picture"
	"gritplan/app/internal/safefile"
	"gritplan/app/internal/sheet"
	"gritplan/app/internal/study"
	"gritplan/solver"
)

type tonightFlags struct {
	paperFlags
	inputs     inputFlags
	out, night string
	formats    []string
	search     study.Search
}

func (p Program) tonightCommand() *cobra.Command {
	var f tonightFlags
	cmd := &cobra.Command{
		Use:   "tonight STUDY (--night NAME | --temps FILE) --out DIR",
		Short: "Plan the best routes for one night only, and say what the robust plan costs over them",
		Long: "Plan the best routes for one night only, and say what the robust plan costs over them. The study is not changed.\n" +
			"Writes tonight.geojson, tonight.png, summary.json and sheets.pdf.",
		Args: oneFile("study"),
		RunE: func(cmd *cobra.Command, args []string) error { return p.tonight(cmd.Context(), args, &f) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.out, "out", "", "`DIR` for the results")
	flags.StringVar(&f.night, "night", "", "`NAME` of the night (default: the last in --temps)")
	flags.StringArrayVar(&f.inputs.testTemps, "temps", nil, "temperature `FILE` with tonight's forecast, if the study lacks it")
	flags.StringVar(&f.inputs.options.Unit, "unit", "", "temperature unit of a file that names none: `C|F|K`")
	flags.StringVar(&f.inputs.options.CRS, "crs", "", "coordinate `SYSTEM` of a file that names none")
	flags.StringSliceVar(&f.formats, "also", nil, "write the routes in these `FORMATS` too: gpx,kml,csv,xlsx")
	flags.StringVar((*string)(&f.search.Method), "method", string(solver.Ruin), "search method: `ruin|memetic`")
	flags.DurationVar(&f.search.Time, "time", study.DefaultTonightTime, "`TIME` for the search")
	flags.IntVar(&f.search.Iterations, "iterations", 0, "search for `N` iterations in place of a time")
	flags.Uint64Var(&f.search.Seed, "seed", 1, "random seed `N`")
	flags.IntVar(&f.search.Threads, "threads", 0, "use `N` cores (default: all)")
	f.add(flags)
	return cmd
}

func (f *tonightFlags) check() error {
	switch {
	case f.out == "":
		return errors.New("name a folder for the results with --out DIR")
	case f.night == "" && len(f.inputs.testTemps) == 0:
		return errors.New("name one of the study's nights with --night NAME, or a forecast with --temps FILE")
	case f.search.Method != solver.Ruin && f.search.Method != solver.Memetic:
		return errors.New("--method: choose ruin or memetic")
	case f.search.Time <= 0 || f.search.Iterations < 0:
		return errors.New("the search needs a time or a number of iterations above 0")
	}
	return checkFormats(f.formats)
}

func (p Program) tonight(ctx context.Context, args []string, f *tonightFlags) error {
	o, err := f.options()
	if err = errors.Join(err, f.check()); err != nil {
		return err
	}
	v, err := p.view(&f.inputs, &settingFlags{}, args)
	if err != nil {
		return err
	}
	if f.night == "" {
		f.night = v.Nights[max(0, len(v.Nights)-2)].Name
	}
	night, err := v.Night(f.night)
	if err != nil {
		return err
	}
	if err := prepareFolder(f.out); err != nil {
		return err
	}
	meter := p.newMeter()
	t, err := v.Tonight(p.interruptible(ctx), night, f.search, meter.show)
	if meter.clear(); err != nil {
		return err
	}
	if err := writeTonight(t, f, o); err != nil {
		return err
	}
	p.warnOfUncovered(v, t.Best)
	p.say("Night %s\n  Tonight only  %s\n  Robust plan   %s\n%s.", night.Name,
		picture.Figures(t.Best.Figures, o.Miles), picture.Figures(t.Fixed.Figures, o.Miles), picture.Extra(t, o.Miles))
	p.say("The picture is %s, and the drivers' sheets are %s.", filepath.Join(f.out, "tonight.png"), filepath.Join(f.out, "sheets.pdf"))
	return nil
}

func (p Program) warnOfUncovered(v *study.View, shift *study.Shift) {
	if len(shift.Uncovered) > 0 {
		p.warn("no legal round trip reaches " + v.Network.Titles(shift.Uncovered) + ". The sheets list them.")
	}
}

func writeTonight(t *study.Tonight, f *tonightFlags, o sheet.Options) error {
	o.Shift = t.Best
	var files errgroup.Group
	write := func(name string, fill func(io.Writer) error) {
		files.Go(func() error { return safefile.Write(filepath.Join(f.out, name), fill) })
	}
	write("sheets.pdf", func(w io.Writer) error { return sheet.Export(w, t.View, ".pdf", o) })
	write("tonight.png", func(w io.Writer) error { return picture.Tonight(w, t, picture.Options{Miles: o.Miles}) })
	for _, format := range append(f.formats, "geojson") {
		write("tonight."+format, func(w io.Writer) error { return sheet.Export(w, t.View, "."+format, o) })
	}
	km, share := t.Extra()
	write("summary.json", func(w io.Writer) error {
		return writeJSON(w, struct {
			Night      string       `json:"night"`
			Tonight    shiftFigures `json:"tonight"`
			Robust     shiftFigures `json:"robust"`
			ExtraKm    float64      `json:"extra_km"`
			ExtraShare float64      `json:"extra_share"`
		}{t.Best.Night.Name, figuresOf(t.Best.Figures), figuresOf(t.Fixed.Figures), round(km, 3), round(share, 4)})
	})
	return files.Wait()
}
