package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"time"

	"gritplan/solver/carp"
	"gritplan/solver/internal/chance"
	"gritplan/solver/internal/policy"
)

// A Policy dispatches trucks with no plan: a free truck serves the task to which Formula gives
// the least value. It refills at the nearest barn or depot, and ignores pins, locks and deadlines.
type Policy struct {
	// Formula is made of terminals, numbers, + - * /, max and min. If empty, it is path scanning's rule PS5.
	Formula string
	// CostUnit and DemandUnit are the amounts that the formula sees as 1; 0 means 1.
	CostUnit, DemandUnit int32
	// Breadth is how many of the nearest ways of serving a task are weighed; 0 for all.
	Breadth int
}

// Terminals names those that the formula uses, or says why the policy cannot be followed.
func (y Policy) Terminals() ([]string, error) {
	formula, err := y.parse()
	return formula.Terminals(), err
}

func (y Policy) parse() (policy.Formula, error) {
	switch {
	case y.CostUnit < 0 || y.DemandUnit < 0 || y.Breadth < 0:
		return nil, errors.New("a policy's units and breadth must not be negative")
	case y.Formula == "":
		return policy.PathScanning(), nil
	}
	return policy.Parse(y.Formula)
}

// lay checks the policy and a problem, and lays the problem out. Trucks that are not underway stand at depots.
func (y Policy) lay(ctx context.Context, p *carp.Problem, threads int, underway []carp.Underway) (*policy.Course, policy.Formula, error) {
	formula, err := y.parse()
	if err = cmp.Or(err, validate(p)); err != nil {
		return nil, nil, err
	}
	q := *p
	q.Barns = slices.Clone(p.Barns)
	for i, t := range p.Trucks {
		out := slices.ContainsFunc(underway, func(u carp.Underway) bool { return u.Truck == i })
		if !out && !slices.ContainsFunc(q.Barns, func(b carp.Site) bool { return b.In == t.End }) {
			q.Barns = append(q.Barns, carp.Site{In: t.End, Out: t.Start})
		}
	}
	if len(q.Barns) == 0 || len(p.Tasks) == 0 {
		return nil, nil, errors.New("a policy needs tasks to serve, and a barn or a depot to refill at")
	}
	rules := policy.Rules{Breadth: y.Breadth, Cost: float32(max(y.CostUnit, 1)), Demand: float32(max(y.DemandUnit, 1))}
	course, err := policy.NewCourse(ctx, &q, rules, cmp.Or(threads, runtime.GOMAXPROCS(0)))
	return course, formula, err
}

// driver takes the fleet through a stress test's nights.
func (y Policy) driver(ctx context.Context, p *carp.Problem, threads int) (driver, error) {
	course, formula, err := y.lay(ctx, p, threads, nil)
	if err != nil {
		return nil, err
	}
	idle := sync.Pool{New: func() any { return course.NewDispatcher() }}
	return func(_ int, night *chance.Course) chance.Outcome {
		d, _ := idle.Get().(*policy.Dispatcher)
		defer idle.Put(d)
		d.Follow(formula)
		o := d.Drive(course.NewTrial(night.Night, night))
		o.Dry, o.Missed = slices.Clone(o.Dry), slices.Clone(o.Missed)
		return o
	}, nil
}

// Advise gives each truck's next stop if it were the next to be free: a task, or a reload at one
// of the problem's barns, which must include the depots. The route is empty if the truck has
// nothing left to do. served counts the tasks already done, which are no longer in the problem.
func (y Policy) Advise(ctx context.Context, p *carp.Problem, underway []carp.Underway, served int) (carp.Plan, error) {
	if err := validateUnderway(p, underway); err != nil {
		return carp.Plan{}, err
	}
	course, formula, err := y.lay(ctx, p, 0, underway)
	if err != nil {
		return carp.Plan{}, err
	}
	var salt []int32
	for _, t := range p.Trucks {
		salt = append(salt, t.Capacity)
	}
	for _, u := range underway {
		salt[u.Truck] = u.Salt
	}
	d := course.NewDispatcher()
	d.Follow(formula)
	plan := carp.Plan{Routes: make([]carp.Route, len(p.Trucks))}
	for truck := range plan.Routes {
		if stop, found := d.Advise(truck, salt, served); found {
			plan.Routes[truck] = carp.Route{stop}
		}
	}
	return plan, nil
}

// An Evolution breeds a policy by genetic programming. With no Time, the same Seed gives the same
// policy, whatever the Threads.
type Evolution struct {
	// Uncertainty is that of the nights of training, but for Closed: they have no closures.
	Uncertainty
	// Forecasts are the demands that those nights stray from, taken in turn. With none, it is the all-cold night.
	Forecasts               [][]int32
	Population, Generations int
	// Time, if above 0, may end the run before its last generation.
	Time time.Duration
	Seed uint64
	// Threads is the number of cores to use; 0 for all.
	Threads int
	// Progress, if set, is called after each generation.
	Progress func(Evolved)
}

// Evolved is the best policy so far.
type Evolved struct {
	Policy      Policy
	Generations int
	// Relative is its cost over that of PS5: on new nights at the end, and until then on those of its generation.
	Relative float64
	// Done is the share of the budget spent.
	Done float64
}

const (
	mostFormulas = 100_000
	// scoringNights are the new nights on which the result is set against PS5.
	scoringNights = 100
)

// Run breeds a policy with the units and breadth of founder, whose formula joins the first
// generation. If ctx ends during breeding, the result is the best so far.
func (e Evolution) Run(ctx context.Context, p *carp.Problem, founder Policy) (Evolved, error) {
	began := time.Now()
	if e.Population < 2 || e.Population > mostFormulas || e.Generations < 1 || e.Time < 0 {
		return Evolved{}, fmt.Errorf("a policy cannot be bred from %d formulas over %d generations in %v. Give 2 to %d formulas, and generations and time above 0",
			e.Population, e.Generations, e.Time, mostFormulas)
	}
	if err := (StressTest{Uncertainty: e.Uncertainty, Samples: 1, Threads: e.Threads, Forecasts: e.Forecasts}).check(p, nil); err != nil {
		return Evolved{}, err
	}
	course, formula, err := founder.lay(ctx, p, e.Threads, nil)
	if err != nil {
		return Evolved{}, err
	}
	e.Closed = 0
	sampler := &chance.Sampler{Problem: p, Odds: e.odds(), Seed: ^e.Seed, Forecasts: e.Forecasts}
	settings := policy.Evolution{
		Population: e.Population, Generations: e.Generations, Threads: cmp.Or(e.Threads, runtime.GOMAXPROCS(0)), Seed: e.Seed,
		Founders: []policy.Formula{formula}, Night: func(i int) *chance.Night { return sampler.Night(scoringNights + i) },
	}
	if e.Time > 0 {
		settings.Time = max(e.Time-time.Since(began), time.Millisecond)
	}
	evolved := func(f policy.Formula, generations int, relative, done float64) Evolved {
		founder.Formula = f.String()
		return Evolved{founder, generations, relative, done}
	}
	if e.Progress != nil {
		settings.Report = func(g policy.Generation) { e.Progress(evolved(g.Best, g.Number, g.Relative, g.Done)) }
	}
	best, generations := course.Evolve(ctx, settings)
	var trials []*policy.Trial
	for i := range scoringNights {
		trials = append(trials, course.Drill(sampler.Night(i)))
	}
	return evolved(best, generations, course.NewDispatcher().Relative(best, trials), 1), nil
}
