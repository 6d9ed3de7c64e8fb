package importing

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"gritplan/app/internal/intake"
	"gritplan/app/internal/study"
	"gritplan/app/internal/window/look"
	"gritplan/app/internal/wording"
	"gritplan/geo"
)

// A reading is what one file gives under some options.
type reading struct {
	name     string
	preview  intake.Preview
	err      error
	warnings []string
	summary  string
	// unknownOneWay lists the one-way values that the user must explain.
	unknownOneWay []string
	// shapes are for the thumbnail. A point is a line of one vertex.
	shapes []orb.LineString
	// into adds the file to a study.
	into func(study.Study, study.Role) (study.Study, []string)
}

func read(path string, kind intake.Kind, o intake.Options, units wording.Units) *reading {
	r := &reading{name: filepath.Base(path)}
	switch kind {
	case intake.RoadKind:
		o.Near = orb.Bound{} // new roads may be anywhere
		r.err = r.roads(path, o, units)
	case intake.TemperatureKind:
		r.err = r.temperatures(path, o)
	case intake.RuleKind:
		r.err = r.rules(path, o)
	default:
		r.err = r.routes(path, o)
	}
	if r.preview.Format == "" {
		r.preview, _ = intake.PeekAs(path, o, kind) // any error is in r.err already
	}
	return r
}

func (r *reading) roads(path string, o intake.Options, units wording.Units) error {
	file, err := intake.Roads(path, o)
	if err != nil {
		return err
	}
	metres, oneWay := 0.0, 0
	for _, road := range file.Roads {
		metres, r.shapes = metres+geo.Length(road.Line), append(r.shapes, road.Line)
		if road.Flow == geo.Forward || road.Flow == geo.Backward {
			oneWay++
		}
	}
	r.preview, r.warnings, r.unknownOneWay = file.Preview, file.Warnings, file.UnknownOneWay
	r.summary = fmt.Sprintf("%s, %s in all, %d one-way", wording.Count(len(file.Roads), "road", "roads"), units.Distance(metres), oneWay)
	r.into = func(s study.Study, _ study.Role) (study.Study, []string) { return s.WithRoads(file), nil }
	return nil
}

func (r *reading) temperatures(path string, o intake.Options) error {
	file, err := intake.Temperatures(path, o)
	if err != nil {
		return err
	}
	low, high := float32(1000), float32(-1000)
	for _, night := range file.Survey.Nights {
		for _, c := range night.Celsius {
			if !math.IsNaN(float64(c)) {
				low, high = min(low, c), max(high, c)
			}
		}
	}
	for i := range file.Survey.Points {
		r.shapes = append(r.shapes, file.Survey.Points[i:i+1])
	}
	r.preview, r.warnings = file.Preview, file.Warnings
	r.summary = fmt.Sprintf("%s at %s, from %.1f to %.1f °C",
		wording.Count(len(file.Survey.Nights), "night", "nights"), wording.Count(len(file.Survey.Points), "point", "points"), low, high)
	r.into = func(s study.Study, role study.Role) (study.Study, []string) { return s.WithTemperatures(file, role) }
	return nil
}

func (r *reading) rules(path string, o intake.Options) error {
	rules, warnings, err := intake.Rules(path, o)
	for _, rule := range rules {
		r.shapes = append(r.shapes, rule.Line)
	}
	r.warnings, r.summary = warnings, wording.Count(len(rules), "rule", "rules")
	r.into = func(s study.Study, _ study.Role) (study.Study, []string) { return s.WithRules(rules...), nil }
	return err
}

func (r *reading) routes(path string, o intake.Options) error {
	file, err := intake.Routes(path, o)
	if err != nil {
		return err
	}
	var names []string
	for _, trace := range file.Traces {
		names, r.shapes = append(names, trace.Name), append(r.shapes, trace.Lines...)
	}
	r.preview, r.warnings = file.Preview, file.Warnings
	r.summary = wording.Count(len(names), "route", "routes") + ": " + strings.Join(names, ", ")
	r.into = func(s study.Study, _ study.Role) (study.Study, []string) { return s.WithCouncil(file), nil }
	return nil
}

// plain leaves out a message's advice about command-line flags, which here are the dialog's own controls.
func plain(message string) string {
	sentences := strings.SplitAfter(message, ". ")
	kept := slices.DeleteFunc(slices.Clone(sentences[1:]), func(s string) bool { return strings.Contains(s, " --") })
	words := look.Sentence(strings.TrimSpace(sentences[0] + strings.Join(kept, "")))
	if len(kept) < len(sentences)-1 {
		words += " You can set this below."
	}
	return words
}
