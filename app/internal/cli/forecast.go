package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"gritplan/app/internal/duty"
	"gritplan/app/internal/intake"
	"gritplan/app/internal/sheet"
	"gritplan/app/internal/study"
	"gritplan/app/internal/wording"
)

type forecastFlags struct {
	paperFlags
	out, temps, night, plan, note string
	figures, closed, fields       []string
	reading                       intake.Options
	orders                        duty.Orders
	margin                        float64
	issue                         bool
	formats                       extraFormats
}

func (p Program) forecastCommand() *cobra.Command {
	var f forecastFlags
	cmd := &cobra.Command{
		Use:   "forecast STUDY --temps FILE --out DIR",
		Short: "Turn a forecast into tonight's sheets, on the adopted routes",
		Long: "Drive the study's adopted routes on a forecast. The study is left as it is, unless --issue adds to its log.\n" +
			"Writes sheets.pdf, routes.geojson, summary.json and temperatures.csv.",
		Args: oneFile("study"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("margin") {
				f.orders.Margin = &f.margin
			}
			return p.forecast(args[0], &f)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.out, "out", "", "`DIR` for the results")
	flags.StringVar(&f.temps, "temps", "", "`FILE` of the forecast: points, stations, stretches, zones or routes")
	flags.StringArrayVar(&f.figures, "figure", nil, "in place of a file, the forecast for one station, zone or route: `NAME=C` (repeatable)")
	flags.StringVar(&f.night, "night", "", "`NAME` of the night (default: the only one, or else tonight)")
	flags.Float64Var(&f.margin, "margin", 0, "take `C` degrees off each estimated temperature (default: from the measured error)")
	flags.StringVar(&f.plan, "plan", "", "`adopted|robust|conventional` (default: adopted, or with none robust)")
	flags.BoolVar(&f.orders.SaltAll, "salt-all", false, "salt everything, with or without a forecast")
	flags.StringArrayVar(&f.orders.Send, "send", nil, "send this `ROUTE` out in full (repeatable)")
	flags.StringArrayVar(&f.orders.Hold, "hold", nil, "keep this `ROUTE` in (repeatable)")
	flags.StringArrayVar(&f.orders.Spare, "spare", nil, "hand this `ROUTE`'s cold roads to a neighbour (repeatable)")
	flags.BoolVar(&f.orders.SpareAll, "spare-all", false, "take every offer to spare a truck")
	flags.Float64Var(&f.orders.Rate, "rate", 0, "spread `G` g/m² tonight")
	flags.StringArrayVar(&f.closed, "close", nil, "the road at `LON,LAT` is closed tonight (repeatable)")
	flags.StringVar(&f.note, "note", "", "`TEXT` for the log and the duty officer's page, with --issue")
	flags.BoolVar(&f.issue, "issue", false, "record the night in the study's log")
	addReading(flags, &f.reading, &f.fields)
	f.formats.add(flags)
	f.add(flags)
	return cmd
}

func (f *forecastFlags) check() (err error) {
	switch {
	case f.out == "":
		return errNoFolder
	case f.note != "" && !f.issue:
		return errors.New("a note goes in the log. Add --issue")
	case f.temps != "" && len(f.figures) > 0:
		return errors.New("give --temps or --figure, not both")
	case f.temps == "" && len(f.figures) == 0 && !f.orders.SaltAll:
		return errors.New("name the forecast with --temps FILE, or type it with --figure NAME=C, or use --salt-all")
	}
	for _, field := range f.fields {
		if err := f.reading.SetField(field); err != nil {
			return fmt.Errorf("--field %q: %w", field, err)
		}
	}
	f.orders.Closed, err = parsePoints("close", f.closed)
	return cmp.Or(err, f.formats.check())
}

func (p Program) readForecast(v *study.View, which study.Which, f *forecastFlags) (duty.Forecast, error) {
	if f.temps != "" {
		file, err := duty.Read(f.temps, duty.Options(v, which, f.reading))
		if err != nil {
			return duty.Forecast{}, err
		}
		p.warnOf(file.Warnings...)
		return duty.Pick(file, f.night, time.Now())
	}
	var figures []duty.Figure
	for _, text := range f.figures {
		at := strings.LastIndex(text, "=")
		celsius := parseNumber(text[at+1:])
		if at < 1 || celsius == nil || math.Abs(*celsius) > duty.Extreme {
			return duty.Forecast{}, fmt.Errorf("--figure %q: write a name and degrees Celsius, such as --figure 'Route 2=-1.5'", text)
		}
		figures = append(figures, duty.Figure{Name: text[:at], Celsius: float32(*celsius)})
	}
	return duty.Typed(cmp.Or(f.night, duty.Tonight(time.Now())), figures), nil
}

func (p Program) forecast(path string, f *forecastFlags) error {
	o, err := f.options()
	if err = errors.Join(err, f.check()); err != nil {
		return err
	}
	s, err := study.Open(path)
	if err != nil {
		return err
	}
	if f.plan == "" && s.Adoption != nil {
		f.plan = adopted
	} else if f.plan == "" {
		p.note("The study has no adopted plan, so its robust plan is driven. gritplan adopt fixes one for the season.")
	}
	v, which, err := viewOfPlan(s, f.plan)
	if err == nil && f.issue && s.Adoption == nil {
		err = study.ErrNotAdopted
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	which = cmp.Or(which, study.Robust)
	forecast, err := p.readForecast(v, which, f)
	if err != nil {
		return err
	}
	d, err := duty.Decide(v, which, forecast, f.orders)
	if err = cmp.Or(err, prepareFolder(f.out)); err != nil {
		return err
	}
	printout := d.Printout
	var unlogged error
	if f.issue {
		printout, unlogged = issue(d, path, f.note)
	}
	files := results{
		"summary.json":     jsonFile(summariseDecision(d)),
		"temperatures.csv": func(w io.Writer) error { return sheet.Temperatures(w, d.View, d.Night) },
	}
	files.addRoutes("sheets.pdf", printout, o)
	for _, format := range append([]string{"geojson"}, f.formats...) {
		files.addRoutes("routes."+format, printout, o)
	}
	if err := files.write(f.out); err != nil {
		return errors.Join(unlogged, err)
	}
	p.sayDecision(d, wording.Units{Miles: o.Miles})
	if unlogged != nil {
		return fmt.Errorf("%w. The sheets are %s, but the night is not in the log", unlogged, filepath.Join(f.out, "sheets.pdf"))
	}
	p.say("The sheets are %s.%s", filepath.Join(f.out, "sheets.pdf"), map[bool]string{true: " The night is in the log.", false: " To record the night in the log, add --issue."}[f.issue])
	return nil
}

// issue records a decision in a study's file, and gives its sheets as the log will reprint them.
// The trucks must go out even if the file cannot be written, so there are sheets with an error too.
func issue(d *duty.Decision, path, note string) (*study.Printout, error) {
	log, err := d.Issue(time.Now(), note)
	if err != nil {
		return d.Printout, err
	}
	printout, err := duty.Reprint(log, log.Entries[0])
	if err == nil {
		_, err = log.Record(path)
	}
	return cmp.Or(printout, d.Printout), err
}
