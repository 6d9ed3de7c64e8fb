package study

import (
	"context"
	"fmt"
	"slices"
	"time"

	"gritplan/geo"
	"gritplan/solver"
	"gritplan/solver/carp"
)

// A Policy is an evolved rule for live dispatch. Its formula sees costs in km and salt in tonnes.
type Policy struct {
	Formula     string    `json:"formula"`
	Made        time.Time `json:"made"`
	Generations int       `json:"generations"`
	// Relative is its cost over that of sending each truck to the nearest road, when it was made.
	Relative float64 `json:"relative"`
}

// policyBreadth is how many of the nearest roads, counting each direction, a policy weighs.
const policyBreadth = 16

// rule gives the nearest-road rule for a nil policy.
func (p *Policy) rule() solver.Policy {
	rule := solver.Policy{CostUnit: int32(1000 / geo.Metres(1)), DemandUnit: int32(1000 / geo.Kg(1)), Breadth: policyBreadth}
	if p != nil {
		rule.Formula = p.Formula
	}
	return rule
}

// A Term is a word of a formula, and what it means.
type Term struct{ Name, Meaning string }

var meanings = map[string]string{
	"CFH":  "km from the truck to the road",
	"CFR1": "km to the road from the nearest other truck",
	"RQ1":  "tonnes of salt on that other truck",
	"CTD":  "km from the road's end to a reload",
	"CTT1": "km from the road's end to the nearest road still to salt",
	"DEM":  "tonnes of salt that the road needs",
	"DEM1": "tonnes that the nearest road after it needs",
	"SC":   "the road's length in km",
	"FF":   "how many unsalted roads are reached from the depot along this one",
	"CR":   "km from the truck to a reload",
	"FRT":  "the share of the roads not yet salted",
	"FUT":  "the share of the roads not yet given to a truck",
	"FULL": "the share of the truck's load that is spent",
	"RQ":   "tonnes of salt on the truck",
}

// Terms explains the words of the formula, or says why it cannot be read.
func (p *Policy) Terms() ([]Term, error) {
	names, err := p.rule().Terminals()
	return convert(names, func(name string) Term { return Term{name, meanings[name]} }), err
}

// Verdict sets the policy beside the rule that it was bred from.
func (p *Policy) Verdict() string {
	than := fmt.Sprintf("%.1f%% less", 100*(1-p.Relative))
	if p.Relative > 1 {
		than = fmt.Sprintf("%.1f%% more", 100*(p.Relative-1))
	}
	return fmt.Sprintf("After %s, it drives %s than always going to the nearest road.", Count(p.Generations, "generation", "generations"), than)
}

// DefaultEvolution is a minute's breeding on nights as uncertain as the stress test's.
func DefaultEvolution() solver.Evolution {
	return solver.Evolution{Uncertainty: DefaultUncertainty(), Population: 256, Generations: 51, Time: time.Minute, Seed: 1}
}

// Evolve breeds a policy on samples of the training nights and the all-cold one, starting from
// the study's policy if it has one. Cancelling keeps the best so far. progress may be nil.
func (v *View) Evolve(ctx context.Context, e solver.Evolution, progress func(best Policy, done float64)) (*Policy, error) {
	if v.unready != nil {
		return nil, v.unready
	}
	trucks := len(v.Study.Robust.routeList())
	if trucks == 0 && v.Study.Fleet.open() {
		return nil, ErrNoPlan
	}
	model := v.model(v.fleet(trucks))
	e.Forecasts = convert(v.nights(Train, Worst), model.Demand)
	saved := func(best solver.Evolved) Policy {
		return Policy{best.Policy.Formula, time.Now().Truncate(time.Second), best.Generations, best.Relative}
	}
	if progress != nil {
		e.Progress = func(best solver.Evolved) { progress(saved(best), best.Done) }
	}
	best, err := e.Run(ctx, model.Problem, v.Study.Policy.rule())
	if err != nil {
		return nil, err
	}
	return new(saved(best)), nil
}

func (p *Plan) routeList() []PlannedRoute {
	if p == nil {
		return nil
	}
	return p.Routes
}

// Advice is where one truck should go next.
type Advice struct {
	// Steps lead to the next roads and salt them. With none, the truck is to reload at Reload or, with neither, has nothing to do.
	Steps  []geo.Step
	Reload *Place
}

// Advise answers for each truck as if it were the next to ask, by the study's policy or, with
// none, by the nearest road. The answer for a truck that cannot move is nil.
func (m *Moment) Advise(ctx context.Context) ([]*Advice, error) {
	fleet, f := m.muster(0, true), m.View.Study.Fleet
	plan := carp.Plan{Routes: make([]carp.Route, len(fleet.trucks))}
	if len(fleet.trucks) > 0 && len(fleet.Problem.Tasks) > 0 {
		var err error
		if plan, err = m.View.Study.Policy.rule().Advise(ctx, fleet.Problem, fleet.Underway, len(m.salted)); err != nil {
			return nil, err
		}
	}
	advice := make([]*Advice, len(m.Trucks))
	for i, route := range fleet.Routes(plan) {
		a := &Advice{Steps: route.Steps}
		for len(a.Steps) > 0 && !a.Steps[len(a.Steps)-1].Salts() {
			a.Steps = a.Steps[:len(a.Steps)-1]
		}
		if stops := plan.Routes[i]; len(stops) > 0 && stops[0].Task == carp.Reload {
			a.Reload = &slices.Concat(f.Barns, f.Depots)[stops[0].Way]
		}
		advice[fleet.trucks[i]] = a
	}
	return advice, nil
}

// Sentence puts advice into words. distance gives a length in the user's units.
func (a *Advice) Sentence(n *geo.Network, distance func(metres float64) string) string {
	switch {
	case a == nil:
		return "It cannot move."
	case a.Reload != nil:
		return fmt.Sprintf("Reload at %s.", a.Reload.Name)
	case len(a.Steps) == 0:
		return "Nothing is left for it: back to the depot."
	}
	var roads []int
	var away, salted float64
	for _, step := range a.Steps {
		if link := step.Arc.Link(); step.Salts() {
			roads, salted = append(roads, link), salted+n.Links[link].Length
		} else if len(roads) == 0 {
			away += n.Links[link].Length
		}
	}
	if away == 0 {
		return fmt.Sprintf("From here, salt %s along %s.", distance(salted), n.Titles(roads))
	}
	return fmt.Sprintf("Travel %s, then salt %s along %s.", distance(away), distance(salted), n.Titles(roads))
}
