package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"gritplan/app/internal/intake"
	"gritplan/app/internal/study"
)

// inputFlags name the files that a study is made from, and how to read them.
type inputFlags struct {
	sample                         bool
	roads, conventional, saltWhere string
	temps, testTemps, restrictions []string
	fields, oneWayValues           []string
	options                        intake.Options
}

func (f *inputFlags) add(flags *pflag.FlagSet) {
	flags.BoolVar(&f.sample, "sample", false, "use the built-in sample county (simulated)")
	flags.StringVar(&f.roads, "roads", "", "road centre lines `FILE`")
	flags.StringArrayVar(&f.temps, "temps", nil, "temperature `FILE...` for the nights to plan on")
	flags.StringArrayVar(&f.testTemps, "test-temps", nil, "temperature `FILE...` for nights only to score on")
	flags.StringArrayVar(&f.restrictions, "restrictions", nil, "`FILE` of turn bans, one-ways and other local rules (repeatable)")
	flags.StringVar(&f.conventional, "conventional", "", "`FILE` of the council's own routes (default: build districts)")
	flags.StringVar(&f.saltWhere, "salt-where", "", "salt the roads with one of these values: `FIELD=A,B`")
	flags.StringVar(&f.options.CRS, "crs", "", "coordinate `SYSTEM` of files that name none, such as EPSG:27700")
	flags.StringVar(&f.options.Layer, "layer", "", "`NAME` of the layer or sheet to read")
	flags.StringArrayVar(&f.fields, "field", nil, "correct a guessed field: `ROLE=NAME` (repeatable)")
	flags.StringArrayVar(&f.oneWayValues, "oneway-value", nil, "what a one-way value means: `VALUE=forward|backward|both|closed` (repeatable)")
	flags.StringVar(&f.options.Unit, "unit", "", "temperature unit of files that name none: `C|F|K`")
	flags.StringVar(&f.options.Encoding, "encoding", "", "`NAME` of the encoding of text that is not Unicode")
	flags.StringVar(&f.options.DateOrder, "date-order", "", "order of dates such as 01/02/2026: `dmy|mdy`")
}

// load starts from the sample, a saved study or nothing, and reads the named files into it.
func (p Program) load(f *inputFlags, args []string) (s study.Study, err error) {
	switch {
	case len(args) > 1, len(args) == 1 && f.sample:
		return s, errors.New("name just one of --sample and a study")
	case len(args) == 1:
		s, err = study.Open(args[0])
	case f.sample:
		s, err = study.Sample()
	case f.roads == "":
		return s, errors.New("name the roads with --roads FILE, or a saved study, or --sample")
	default:
		s = study.New()
	}
	o := f.options
	for _, setting := range f.fields {
		err = errors.Join(err, o.SetField(setting))
	}
	for _, setting := range f.oneWayValues {
		err = errors.Join(err, o.SetOneWayValue(setting))
	}
	if err != nil {
		return s, err
	}
	if f.roads != "" {
		file, err := intake.Roads(f.roads, o)
		if err != nil {
			return s, err
		}
		p.warn(file.Warnings...)
		s = s.WithRoads(file)
	}
	o.Near = s.Roads.Bound()
	if s, err = p.loadNights(s, f.temps, study.Train, o); err != nil {
		return s, err
	}
	if s, err = p.loadNights(s, f.testTemps, study.Test, o); err != nil {
		return s, err
	}
	if s, err = p.loadRulesAndRoutes(s, f, o); err != nil || f.saltWhere == "" {
		return s, err
	}
	return withSelection(s, f.saltWhere)
}

func (p Program) loadNights(s study.Study, paths []string, role study.Role, o intake.Options) (study.Study, error) {
	for _, path := range paths {
		file, err := intake.Temperatures(path, o)
		if err != nil {
			return s, err
		}
		var renamed []string
		s, renamed = s.WithTemperatures(file, role)
		p.warn(slices.Concat(file.Warnings, renamed)...)
	}
	return s, nil
}

func (p Program) loadRulesAndRoutes(s study.Study, f *inputFlags, o intake.Options) (study.Study, error) {
	for _, path := range f.restrictions {
		rules, warnings, err := intake.Rules(path, o)
		if err != nil {
			return s, err
		}
		p.warn(warnings...)
		s = s.WithRules(rules...)
	}
	if f.conventional == "" {
		return s, nil
	}
	file, err := intake.Routes(f.conventional, o)
	if err != nil {
		return s, err
	}
	p.warn(file.Warnings...)
	return s.WithCouncil(file), nil
}

func withSelection(s study.Study, where string) (study.Study, error) {
	field, values, found := strings.Cut(where, "=")
	if !found {
		return s, fmt.Errorf("--salt-where %q: write a field and its values, such as highway=primary,secondary", where)
	}
	s.Selection = &study.Selection{Field: field, Values: strings.Split(values, ",")}
	tallies := s.Roads.Tally(field)
	var known []string
	for _, tally := range tallies {
		known = append(known, tally.Value)
	}
	for _, value := range s.Selection.Values {
		if len(known) > 0 && !slices.Contains(known, value) {
			return s, fmt.Errorf("--salt-where: no road in %s has %s %q. The commonest values are: %s",
				s.Roads.Source, field, value, strings.Join(known[:min(12, len(known))], ", "))
		}
	}
	return s, nil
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

// view reads the files and applies the settings.
func (p Program) view(inputs *inputFlags, settings *settingFlags, args []string) (*study.View, error) {
	s, err := p.load(inputs, args)
	if err != nil {
		return nil, err
	}
	if s, err = settings.apply(s); err != nil {
		return nil, err
	}
	return s.View()
}
