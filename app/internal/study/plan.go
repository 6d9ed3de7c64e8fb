package study

import (
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/paulmach/orb"

	"gritplan/geo"
	"gritplan/solver/carp"
)

// Which names one of a study's two plans.
type Which string

// The two plans.
const (
	Robust       Which = "robust"
	Conventional Which = "conventional"
)

// A Plan is a fixed order of roads for each truck. Like rules, it is held by coordinates.
type Plan struct {
	Made time.Time `json:"made"`
	// Inputs is the fingerprint of the study that the plan was made for.
	Inputs string `json:"inputs"`
	// Districts marks a conventional plan that is not the council's own.
	Districts bool           `json:"districts,omitempty"`
	Routes    []PlannedRoute `json:"routes"`
	// MeanKm is the mean over the training nights and the all-cold one, when the plan was made.
	// WasKm is the same for the plan that it replaced after an edit; 0 if there was none.
	MeanKm float64 `json:"mean_km,omitempty"`
	WasKm  float64 `json:"was_km,omitempty"`
}

// A PlannedRoute is what one truck salts on the all-cold night, in order.
type PlannedRoute struct {
	// Name is the council's name for one of its own routes.
	Name string `json:"name,omitempty"`
	// Locked routes are left as they are by planning.
	Locked bool    `json:"locked,omitempty"`
	Visits []Visit `json:"visits,omitempty"`
}

// A Visit is a link, in the direction in which it is salted.
type Visit struct {
	Line orb.LineString `json:"line"`
	// Barn is 1 + the index in Fleet.Reloads of where the truck reloads first; 0 for none.
	Barn int `json:"barn,omitempty"`
}

// Best is the best plan found for one night alone. Cost adds turn and truck costs to Km, in km.
type Best struct {
	Night string  `json:"night"`
	Km    float64 `json:"km"`
	Cost  float64 `json:"cost"`
}

// Plan gives one of the plans; nil if it is not made yet.
func (s Study) Plan(which Which) *Plan {
	if which == Conventional {
		return s.Conventional
	}
	return s.Robust
}

func (s Study) withPlan(which Which, plan *Plan) Study {
	if which == Conventional {
		s.Conventional = plan
	} else {
		s.Robust = plan
	}
	return s
}

// Title names a plan for a heading. Districts are never called the council's routes.
func (s Study) Title(which Which) string {
	switch plan := s.Conventional; {
	case which == Robust:
		return "Robust plan"
	case s.Council.Districts:
		return "Edited districts"
	case plan != nil && plan.Districts, plan == nil && len(s.Council.Traces) == 0:
		return "Districts"
	}
	return "Council's routes"
}

// WithLock locks or unlocks a route of the robust plan.
func (s Study) WithLock(truck int, locked bool) Study {
	plan := *s.Robust
	plan.Routes = slices.Clone(plan.Routes)
	plan.Routes[truck].Locked = locked
	return s.withPlan(Robust, &plan)
}

// Planned reports whether there are plans that can be driven on the network.
func (v *View) Planned() bool {
	return v.unready == nil && v.Study.Robust != nil && v.Study.Conventional != nil
}

// OutOfDate reports whether the study has been edited since its routes were planned. They are
// then still driven by today's rules, but may miss roads or break limits.
func (v *View) OutOfDate() bool { return v.Study.Robust != nil && v.Study.Robust.Inputs != v.inputs() }

// A drivenPlan lays a plan on the network, and remembers the nights that it has driven.
type drivenPlan struct {
	order  func() geo.Order
	model  func() *geo.Model
	shifts map[*Night]func() *Shift
}

func (v *View) newDrivenPlan(which Which) *drivenPlan {
	plan := v.Study.Plan(which)
	d := &drivenPlan{shifts: map[*Night]func() *Shift{}}
	d.order = sync.OnceValue(func() geo.Order { return v.order(plan) })
	d.model = sync.OnceValue(func() *geo.Model { return v.model(v.fleet(len(plan.Routes))) })
	for _, night := range v.Nights {
		d.shifts[night] = sync.OnceValue(func() *Shift {
			shift := v.drive(d.model(), d.order(), night)
			shift.Plan = which
			for i, route := range plan.Routes {
				shift.Routes[i].Locked = route.Locked
				if route.Name != "" {
					shift.Routes[i].Name = route.Name
				}
			}
			return shift
		})
	}
	return d
}

func (v *View) order(plan *Plan) geo.Order {
	if plan == nil {
		return nil
	}
	order := make(geo.Order, len(plan.Routes))
	for i, route := range plan.Routes {
		for _, visit := range route.Visits {
			for _, a := range v.Network.Along(visit.Line) {
				order[i], visit.Barn = append(order[i], geo.Visit{Arc: a, Barn: visit.Barn}), 0
			}
		}
	}
	return order
}

// routes writes an order down by coordinates. Names and locks carry over from like.
func (v *View) routes(order geo.Order, like []PlannedRoute) []PlannedRoute {
	routes := make([]PlannedRoute, len(order))
	copy(routes, like)
	for i, visits := range order {
		routes[i].Visits = nil
		for _, visit := range visits {
			routes[i].Visits = append(routes[i].Visits, Visit{v.Network.Line(visit.Arc), visit.Barn})
		}
	}
	return routes
}

// fleet puts the settings in the network's terms, with at least the given number of trucks.
func (v *View) fleet(least int) geo.Fleet {
	f, p := v.Study.Fleet, v.Study.Preferences
	fleet := geo.Fleet{
		Barns: v.barns, ReloadTime: f.ReloadTime, MaxTime: f.MaxTime, ToReturn: f.ToReturn, PriorityTime: f.PriorityTime,
		UTurnCost: p.UTurnCost, CrossingCost: p.CrossingCost, TruckCost: p.TruckCost,
		Shape: carp.Shape{Even: p.Even, Compact: p.Compact, Familiar: p.Familiar},
	}
	if p.Run == Whole {
		fleet.Run = carp.Whole
	}
	for class, speed := range f.Speeds {
		fleet.Speeds[class] = geo.Speed(speed)
	}
	for _, kind := range f.Lineup(least) {
		fleet.Trucks = append(fleet.Trucks, geo.Truck{Depot: v.depots[kind.Depot], CapacityKg: kind.CapacityKg, Large: kind.Large})
	}
	return fleet
}

func (v *View) model(fleet geo.Fleet) *geo.Model {
	return v.reach.Model(fleet, v.AllCold().Night, v.nights(Train))
}

func (v *View) driven(which Which) (*drivenPlan, error) {
	switch {
	case which != Robust && which != Conventional:
		return nil, fmt.Errorf("there is no plan called %q. Choose robust or conventional", which)
	case v.Study.Plan(which) == nil:
		return nil, ErrNoPlan
	}
	return v.plans[which], v.unready
}
