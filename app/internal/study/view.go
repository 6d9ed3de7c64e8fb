package study

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"gritplan/app/internal/wording"
	"gritplan/geo"
)

// A View is all that follows from one study. It never changes, and is safe to share between
// goroutines. Making one, and the first call of most methods, can take a second on a large network.
type View struct {
	Study   Study
	Network *geo.Network
	// Salting marks the links of the salting network, and Basis says how they were chosen.
	Salting []bool
	Basis   geo.Basis
	// Nights are the surveys' nights in order, and last the all-cold one.
	Nights []*Night
	// CutOff lists the salting roads that no round trip from a depot reaches.
	CutOff []geo.Finding

	placements []*geo.Placement // one a survey
	reach      *geo.Reach
	// depots and barns are junctions. They are unset when unready says why the study cannot be planned.
	depots, barns []int
	unready       error

	inputs   func() string
	findings func() []geo.Finding
	council  func() geo.Council
	plans    map[Which]*drivenPlan
}

// Errors that say what a study still lacks.
var (
	ErrNoRoads = errors.New("the study has no roads. Import a road file")
	ErrNoDepot = errors.New("the study has no depot. Place one on the map, or give --depot LON,LAT")
	ErrNoPlan  = errors.New("the study has no routes yet. Plan them first")
)

// View builds the network and works out each night's salt.
func (s Study) View() (*View, error) {
	if len(s.Roads.List) == 0 {
		return nil, ErrNoRoads
	}
	if err := s.Validate(); err != nil {
		return nil, err
	}
	layout := geo.Layout{Snap: s.Snap, DriveOnLeft: s.DrivesOnLeft()}
	for _, place := range slices.Concat(s.Fleet.Depots, s.Fleet.Barns) {
		layout.Yards = append(layout.Yards, place.Point)
	}
	network, err := geo.Build(s.Roads.List, s.Rules, layout)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.Roads.Source, err)
	}
	v := &View{Study: s, Network: network}
	if err := v.chooseSalting(); err != nil {
		return nil, err
	}
	v.weighNights()
	v.unready = v.findYards()
	return v.withCouncil(s), nil
}

// with gives the view of a study that differs from this one's only in its plans.
func (v *View) with(s Study) *View {
	next := *v
	next.Study, next.inputs = s, sync.OnceValue(s.fingerprint)
	next.plans = map[Which]*drivenPlan{Robust: next.newDrivenPlan(Robust), Conventional: next.newDrivenPlan(Conventional)}
	return &next
}

// Adjusted gives the view of the study with other prices and search settings, on which nothing worked out depends.
func (v *View) Adjusted(prices Prices, search Search) *View {
	next := *v
	next.Study.Prices, next.Study.Search = prices, search
	return &next
}

func (v *View) chooseSalting() error {
	s := &v.Study
	var selected func(geo.Road) bool
	if s.Selection != nil {
		column := slices.Index(s.Roads.Fields, s.Selection.Field)
		if column < 0 {
			return fmt.Errorf("%s has no field %q to choose the salting roads by. Its fields are: %s",
				s.Roads.Source, s.Selection.Field, strings.Join(s.Roads.Fields, ", "))
		}
		selected = func(road geo.Road) bool {
			return column < len(road.Values) && slices.Contains(s.Selection.Values, road.Values[column])
		}
	}
	surveys := make([]geo.Survey, len(s.Surveys))
	for i := range surveys {
		surveys[i] = s.Surveys[i].Survey
	}
	v.Salting, v.Basis = v.Network.SaltingNetwork(selected, surveys)
	return nil
}

func (v *View) findYards() (err error) {
	f := v.Study.Fleet
	if len(f.Depots) == 0 {
		return ErrNoDepot
	}
	if v.depots, err = v.junctions(f.Depots); err != nil {
		return err
	}
	if v.barns, err = v.junctions(f.Reloads()); err != nil {
		return err
	}
	var manned []int
	for _, kind := range f.Trucks {
		if !slices.Contains(manned, v.depots[kind.Depot]) {
			manned = append(manned, v.depots[kind.Depot])
		}
	}
	v.reach = v.Network.Reach(manned)
	v.CutOff = v.reach.CutOff(v.Salting)
	for i, salting := range v.Salting {
		if salting && v.reach.Serves(i) {
			return nil
		}
	}
	if len(v.CutOff) == 0 {
		return errors.New("the salting network is empty. Choose the roads to salt")
	}
	return errors.New("no salting road can be reached from the depot and back. Move the depot onto the main network, or check the one-ways round it")
}

func (v *View) junctions(places []Place) ([]int, error) {
	junctions := make([]int, len(places))
	for i, place := range places {
		var err error
		if junctions[i], err = v.Network.Yard(place.Point); err != nil {
			return nil, fmt.Errorf("%s: %w", place.Name, err)
		}
	}
	return junctions, nil
}

// Unready says why routes cannot be planned yet; nil if they can.
func (v *View) Unready() error { return v.unready }

// Reaches reports whether a round trip from a depot can drive a link. With no depot, all can.
func (v *View) Reaches(link int) bool { return v.reach == nil || v.reach.Serves(link) }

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

// Findings is the network check: all that is amiss, the gravest first, and what was done about it.
func (v *View) Findings() []geo.Finding { return v.findings() }

func (v *View) check() []geo.Finding {
	findings := slices.Concat(v.CutOff, v.Network.Unread(v.Salting, v.nights(Train, Test)), v.councilFindings(), v.idlePins())
	for i, placement := range v.placements {
		if i == 0 || placement != v.placements[i-1] {
			findings = append(findings, placement.FarPoints()...)
		}
	}
	return slices.Concat(findings, v.Network.Findings, v.Network.Check())
}

// idlePins lists the roads that are pinned to a route for which there is no truck.
func (v *View) idlePins() (findings []geo.Finding) {
	if v.Study.Fleet.open() {
		return nil
	}
	trucks, pinned := len(v.Study.Fleet.Lineup(0)), map[int][]int{}
	for i := range v.Network.Links {
		if pin := v.Network.Links[i].Pin; pin > trucks && v.Salting[i] {
			pinned[pin] = append(pinned[pin], i)
		}
	}
	for _, pin := range slices.Sorted(maps.Keys(pinned)) {
		links := pinned[pin]
		findings = append(findings, geo.Finding{
			Kind: geo.StrayRule, At: v.Network.Halfway(links[0]), Links: links,
			What: fmt.Sprintf("A pin gives %s to route %d, but the fleet has %s.", v.Network.Titles(links), pin, wording.Count(trucks, "truck", "trucks")),
			Done: "It is kept but has no effect. Pin the road again, or add a truck.",
		})
	}
	return findings
}

// withCouncil gives the view of a study that differs from this one's in its plans and the council's routes.
func (v *View) withCouncil(s Study) *View {
	next := v.with(s)
	next.findings, next.council = sync.OnceValue(next.check), sync.OnceValue(next.followCouncil)
	return next
}
