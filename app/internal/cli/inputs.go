package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"gritplan/app/internal/intake"
	"gritplan/app/internal/study"
)

// inputFlags name the files that a study is made from, and how to read them.
type inputFlags struct {
	sample                         bool
	depots, barns                  string
	roads, conventional            []string
	temps, testTemps, restrictions []string
	thermalMaps, terrain           []string
	trustTerrain                   bool
	trust                          *pflag.Flag
	// where has each kind of file's conditions, by the start of its flag.
	where                             map[string]*[]string
	closeWhere, saltWhere             []string
	saltRoutes                        bool
	saltRoads                         string
	fields, oneWayValues, classValues []string
	options                           intake.Options
}

func (f *inputFlags) add(flags *pflag.FlagSet) {
	flags.BoolVar(&f.sample, "sample", false, "use the built-in sample county (simulated)")
	flags.StringArrayVar(&f.roads, "roads", nil, "road centre lines `FILE` (repeatable: they add up)")
	flags.StringArrayVar(&f.temps, "temps", nil, "temperature `FILE...` for the nights to plan on")
	flags.StringArrayVar(&f.testTemps, "test-temps", nil, "temperature `FILE...` for nights only to score on")
	flags.StringArrayVar(&f.thermalMaps, "thermal-map", nil, "`FILE...` of offsets, bands or vehicle surveys, for the thermal map alone")
	flags.StringArrayVar(&f.terrain, "terrain", nil, "`FILE...` of heights; with no temperatures, plan on nights estimated from them")
	flags.BoolVar(&f.trustTerrain, "trust-terrain", false, "let an estimate from the terrain leave a road unsalted")
	f.trust = flags.Lookup("trust-terrain")
	flags.StringArrayVar(&f.restrictions, "restrictions", nil, "`FILE` of turn bans, one-ways and other local rules (repeatable)")
	flags.StringArrayVar(&f.conventional, "conventional", nil, "`FILE` of the council's own routes (repeatable; default: build districts)")
	flags.StringVar(&f.depots, "depots", "", "`FILE` of depots, as points with their names; the fleet is shared among them")
	flags.StringVar(&f.barns, "barns", "", "`FILE` of salt barns, as points with their names")
	f.where = map[string]*[]string{}
	for _, file := range []string{"roads", "temps", "restrictions", "conventional", "depots", "barns"} {
		f.where[file] = flags.StringArray(file+"-where", nil, "read only the features of --"+file+" with `FIELD=A,B`, or FIELD!=A,B (repeatable: all must hold)")
	}
	flags.StringArrayVar(&f.closeWhere, "close-where", nil, "close the roads with `FIELD=A,B` (repeatable: any one closes a road)")
	flags.StringArrayVar(&f.saltWhere, "salt-where", nil, "salt the roads with `FIELD=A,B` (repeatable for other fields: all must hold)")
	flags.BoolVar(&f.saltRoutes, "salt-routes", false, "salt the roads on the council's routes")
	flags.StringVar(&f.saltRoads, "salt-roads", "", "salt a usual set of roads: `main|a-and-b`")
	addReading(flags, &f.options, &f.fields)
	flags.StringArrayVar(&f.oneWayValues, "oneway-value", nil, "what a one-way value means: `VALUE=forward|backward|both|closed` (repeatable)")
	flags.StringArrayVar(&f.classValues, "class-value", nil, "what a class value means: `VALUE=CLASS`, such as \"Ring road=primary\" (repeatable)")
	flags.StringVar(&f.options.SpeedUnit, "speed-unit", "", "unit of speed limits that name none: `km/h|mph`")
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
	case len(named(f.roads)) == 0:
		return s, errors.New("name the roads with --roads FILE, or a saved study, or --sample")
	default:
		s = study.New()
	}
	l := &loader{Program: p, inputFlags: f, study: s, err: err}
	l.readOptions()
	l.readRoads()
	l.readFiles()
	l.chooseSalting()
	return l.study, l.err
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
	if s, err = p.withTerrain(s, inputs); err != nil {
		return nil, err
	}
	v, err := s.View()
	if err != nil {
		return nil, err
	}
	return settings.applyToView(v)
}

// addReading adds the flags that say how any file is to be read.
func addReading(flags *pflag.FlagSet, o *intake.Options, fields *[]string) {
	flags.StringVar(&o.CRS, "crs", "", "coordinate `SYSTEM` of files that name none, such as EPSG:27700")
	flags.StringVar(&o.Layer, "layer", "", "`NAME` of the layer or sheet to read")
	flags.StringArrayVar(fields, "field", nil, "correct a guessed field: `ROLE=NAME` (repeatable)")
	flags.StringVar(&o.Unit, "unit", "", "temperature unit of files that name none: `C|F|K`")
	flags.StringVar(&o.Encoding, "encoding", "", "`NAME` of the encoding of text that is not Unicode")
	flags.StringVar(&o.DateOrder, "date-order", "", "order of dates such as 01/02/2026: `dmy|mdy`")
}
