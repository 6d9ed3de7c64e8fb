package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"gritplan/app/internal/intake"
	"gritplan/app/internal/study"
	"gritplan/internal/cure"
)

// A loader reads the files that the flags name into a study. After its first error it does nothing.
type loader struct {
	Program
	*inputFlags
	study study.Study
	// reading is the options of every file.
	reading intake.Options
	err     error
}

// each applies every value of a flag.
func (l *loader) each(flag string, values []string, apply func(string) error) {
	for _, value := range values {
		if err := apply(value); err != nil && l.err == nil {
			l.err = fmt.Errorf("--%s %q: %w", flag, value, err)
		}
	}
}

func (l *loader) readOptions() {
	l.reading = l.options
	l.each("field", l.fields, l.reading.SetField)
	l.each("oneway-value", l.oneWayValues, l.reading.SetOneWayValue)
	l.each("class-value", l.classValues, l.reading.SetClassValue)
	if unit := l.reading.SpeedUnit; !slices.Contains([]string{"", "km/h", "kmh", "mph"}, unit) {
		l.err = cmp.Or(l.err, fmt.Errorf("--speed-unit %q: choose km/h or mph", unit))
	}
}

func (l *loader) conditions(flag string, texts []string) (filter intake.Filter) {
	l.each(flag, texts, func(text string) error {
		c, err := intake.ParseCondition(text)
		filter = append(filter, c)
		return err
	})
	return filter
}

func (l *loader) filter(file string) intake.Filter {
	if l.where[file] == nil {
		return nil
	}
	return l.conditions(file+"-where", *l.where[file])
}

// read reads each of some files, of which an empty name is none.
func (l *loader) read(flag string, paths []string, into func(path string, o intake.Options) ([]cure.Note, error)) {
	o := l.reading
	o.Where, paths = l.filter(flag), named(paths)
	if len(paths) == 0 && len(o.Where) > 0 {
		l.err = cmp.Or(l.err, fmt.Errorf("--%s-where filters a file as it is read. Name that file with --%[1]s", flag))
	}
	for _, path := range paths {
		if l.err == nil {
			var warnings []cure.Note
			warnings, l.err = into(path, o)
			l.warnOf(warnings...)
		}
	}
}

func (l *loader) readRoads() {
	closed := l.conditions("close-where", l.closeWhere)
	if len(named(l.roads)) > 0 {
		before, with := l.study, study.Study.WithRoads
		l.read("roads", l.roads, func(path string, o intake.Options) ([]cure.Note, error) {
			o.Closed = closed
			file, err := intake.Roads(path, o)
			if err != nil {
				return nil, err
			}
			l.study, with = with(l.study, file), study.Study.WithMoreRoads
			return file.Warnings, nil
		})
		if len(before.Roads.List) > 0 && l.err == nil {
			var changes []string
			changes, l.err = study.RoadChanges(before, l.study)
			l.note("%s", strings.Join(changes, "\n"))
		}
		return
	}
	if filter := l.filter("roads"); len(filter) > 0 && l.err == nil {
		l.study, l.err = l.study.WithRoadsWhere(filter)
	}
	if len(closed) > 0 && l.err == nil {
		l.study, l.err = l.study.WithRoadsClosed(closed...)
	}
}

func (l *loader) readFiles() {
	l.reading.Near, l.reading.Roads = l.study.Roads.Bound(), l.study.Roads.List
	l.read("restrictions", l.restrictions, func(path string, o intake.Options) ([]cure.Note, error) {
		rules, warnings, err := intake.Rules(path, o)
		l.study = l.study.WithRules(rules...)
		return warnings, err
	})
	first := true
	l.read("conventional", l.conventional, func(path string, o intake.Options) (renamed []cure.Note, err error) {
		file, err := intake.Routes(path, o)
		if err != nil {
			return nil, err
		}
		if first {
			l.study, first = l.study.WithCouncil(file), false
		} else {
			l.study, renamed = l.study.WithMoreRoutes(file)
		}
		return slices.Concat(file.Warnings, renamed), nil
	})
	l.readTemperatures()
	l.readPlaces("depots", l.depots, study.Study.WithDepots)
	l.readPlaces("barns", l.barns, study.Study.WithBarns)
}

func (l *loader) readTemperatures() {
	var roles []study.Role
	for i, paths := range [][]string{l.temps, l.testTemps, l.thermalMaps} {
		roles = append(roles, slices.Repeat([]study.Role{study.Train, study.Test, study.Map}[i:i+1], len(named(paths)))...)
	}
	l.read("temps", slices.Concat(l.temps, l.testTemps, l.thermalMaps), func(path string, o intake.Options) (renamed []cure.Note, err error) {
		o.Names, o.Offsets = l.study.Names(), roles[0] == study.Map
		file, err := intake.Temperatures(path, o)
		if err != nil {
			return nil, err
		}
		l.study, renamed = l.study.WithTemperatures(file, roles[0])
		roles = roles[1:]
		return slices.Concat(file.Warnings, renamed), nil
	})
}

// named leaves out a flag's empty values.
func named(values []string) []string {
	return slices.DeleteFunc(slices.Clone(values), func(value string) bool { return value == "" })
}

func (l *loader) readPlaces(flag, path string, with func(study.Study, ...study.Place) study.Study) {
	l.read(flag, []string{path}, func(path string, o intake.Options) ([]cure.Note, error) {
		file, err := intake.Places(path, o)
		if err != nil {
			return nil, err
		}
		l.study = with(l.study, file.Places...).WithReceipt(file.Receipt, false)
		return file.Warnings, nil
	})
}

func (l *loader) chooseSalting() {
	var chosen []*study.Selection
	if l.saltRoutes {
		chosen = append(chosen, &study.Selection{Set: study.OnRoutes})
	}
	if l.saltRoads != "" {
		chosen = append(chosen, &study.Selection{Set: study.RoadSet(l.saltRoads)})
	}
	var filter intake.Filter
	for _, c := range l.conditions("salt-where", named(l.saltWhere)) {
		// Of two choices by one field, the later wins.
		filter = append(slices.DeleteFunc(filter, func(old intake.Condition) bool { return old.Field == c.Field && old.Not == c.Not }), c)
	}
	if len(filter) > 0 && l.err == nil {
		filter, err := l.study.Roads.Table().Resolve(filter)
		if err != nil {
			l.err = fmt.Errorf("--salt-where: %s: %w", l.study.Roads.Source, err)
			return
		}
		chosen = append(chosen, study.Select(filter))
		if slips := l.study.Roads.Table().SlipsLeftOut(filter); len(slips) > 0 {
			l.warn("--salt-where leaves out the slip roads of the roads that it chooses. To salt them too, add " + strings.Join(slips, ",") + ".")
		}
	}
	if len(chosen) > 1 {
		l.err = cmp.Or(l.err, errors.New("give just one of --salt-where, --salt-routes and --salt-roads"))
	} else if len(chosen) == 1 {
		l.study.Selection = chosen[0]
	}
}
