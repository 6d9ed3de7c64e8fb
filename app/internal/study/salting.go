package study

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"gritplan/app/internal/intake"
	"gritplan/geo"
)

// A Selection chooses the salting network: one of the sets, or else the roads that meet some conditions.
type Selection struct {
	intake.Condition
	And intake.Filter `json:"and,omitempty"`
	Set RoadSet       `json:"set,omitempty"`
}

// A RoadSet is a usual choice of roads to salt.
type RoadSet string

// The sets.
const (
	// OnRoutes is the roads that the council's routes salt.
	OnRoutes RoadSet = "routes"
	// AAndB is the roads with such a number or, where they have no number, of such a class.
	AAndB RoadSet = "a-and-b"
	// MainRoads is every classified road but the motorways, which are usually another authority's.
	MainRoads RoadSet = "main"
)

// Select gives the selection of the roads that meet a filter; nil if it has no condition.
func Select(f intake.Filter) *Selection {
	if len(f) == 0 {
		return nil
	}
	return &Selection{Condition: f[0], And: append(intake.Filter(nil), f[1:]...)}
}

// Filter gives the selection's conditions; none for a set.
func (s *Selection) Filter() intake.Filter {
	if s == nil || s.Set != "" {
		return nil
	}
	return append(intake.Filter{s.Condition}, s.And...)
}

// String names the roads that are chosen.
func (s *Selection) String() string {
	return cmp.Or(map[RoadSet]string{
		OnRoutes: "those on the council's routes", AAndB: "the A and B roads that are open to lorries", MainRoads: "the main roads that are open to lorries, motorways apart",
	}[s.Set], "those whose "+s.Filter().String())
}

var aOrB = regexp.MustCompile(`(^|[;,/]\s*)[AB] ?\d+\s*($|[;,/])`)

// Has reports whether a road is in a set that goes by class and number.
func (set RoadSet) Has(road geo.Road) bool {
	if road.Class == geo.Motorway || road.Flow == geo.Closed {
		return false
	}
	if set == MainRoads {
		return road.Class >= geo.Tertiary || aOrB.MatchString(road.Ref)
	}
	return road.Class >= geo.Secondary || aOrB.MatchString(road.Ref)
}

// SaltsRoutes reports whether the salting network is taken from the council's routes.
func (s Study) SaltsRoutes() bool { return s.Selection != nil && s.Selection.Set == OnRoutes }

// ChoosesSalting reports whether anything in the study says, or may say, which roads to salt.
func (s Study) ChoosesSalting() bool {
	return s.Selection != nil || slices.ContainsFunc(s.Surveys, Survey.marksRoads) ||
		slices.ContainsFunc(s.Roads.List, func(road geo.Road) bool { return road.Salt == geo.Yes }) ||
		slices.ContainsFunc(s.Rules, func(rule geo.Rule) bool { return rule.Kind == geo.Salt })
}

func (v *View) chooseSalting() error {
	s := &v.Study
	var selected func(geo.Road) bool
	switch {
	case s.SaltsRoutes():
		return v.saltRoutes()
	case s.Selection != nil && s.Selection.Set != "":
		selected = s.Selection.Set.Has
	case s.Selection != nil:
		filter, columns := s.Selection.Filter(), []int{}
		for _, c := range filter {
			if columns = append(columns, slices.Index(s.Roads.Fields, c.Field)); slices.Contains(columns, -1) {
				return fmt.Errorf("%s has no field %q to choose the salting roads by. Its fields are: %s", s.Roads.Source, c.Field, strings.Join(s.Roads.Fields, ", "))
			}
		}
		selected = func(road geo.Road) bool {
			for i, c := range filter {
				if columns[i] >= len(road.Values) || slices.Contains(c.Values, road.Values[columns[i]]) == c.Not {
					return false
				}
			}
			return true
		}
	}
	var surveys []geo.Survey
	for _, survey := range s.Surveys {
		if survey.marksRoads() {
			surveys = append(surveys, survey.Survey)
		}
	}
	v.Salting, v.Basis = v.Network.SaltingNetwork(selected, surveys)
	return nil
}

// saltRoutes takes the links that the routes salt, and then heeds the user's rules. It completes no
// roundabout, so that the routes cover all of the network that they make.
func (v *View) saltRoutes() error {
	c := v.Study.Council
	if len(c.Traces) == 0 {
		return errors.New("the salting network is to be the council's routes, but the study has none. Import them, or choose the roads in another way")
	}
	added, basis := v.Network.SaltingNetwork(func(geo.Road) bool { return false }, nil)
	allowed, _ := v.Network.SaltingNetwork(func(geo.Road) bool { return true }, nil)
	for link, owner := range v.Network.Follow(c.Traces, c.Corrections, allowed).Owner {
		added[link] = added[link] || owner > 0
	}
	v.Salting, v.Basis = added, basis
	return nil
}

// SaltingNote says how the salting network was chosen.
func (v *View) SaltingNote() string {
	how := map[geo.Basis]string{
		geo.BySelection: "those picked on the map", geo.ByFile: "those that the road file marks",
		geo.ByPoints: "those that the temperatures were taken on", geo.AllRoads: "every open road, until you choose",
	}[v.Basis]
	if selection := v.Study.Selection; selection != nil {
		how = selection.String()
	}
	drawn := slices.ContainsFunc(v.Study.Rules, func(rule geo.Rule) bool { return rule.Kind == geo.Salt || rule.Kind == geo.NoSalt })
	if drawn && (v.Basis != geo.BySelection || v.Study.Selection != nil) {
		how += ", with your changes on the map"
	}
	return how
}

// SaltingMetres is the length of the salting network.
func (v *View) SaltingMetres() float64 {
	total := 0.0
	for i, salting := range v.Salting {
		if salting {
			total += v.Network.Links[i].Length
		}
	}
	return total
}
