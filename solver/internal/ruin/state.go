package ruin

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"gritplan/solver/internal/model"
	"gritplan/solver/internal/table"
)

// A stop is a task, or one end of a route, in a doubly linked list. The tasks come first,
// then a head and a tail for each truck.
type stop struct {
	prev, next int32
	// route is state.nowhere for a task that is removed, or that another thread holds.
	route int32
	way   int32
	table.Place
	// leg is the cost of travel from prev, and lag its time if that matters.
	leg, lag int32
	cold     uint64
}

type route struct {
	model.Totals
	affinity int64
	// price is the route's value plus its penalties.
	price int64
	// spare is the capacity left, and loadFine the part of the price that is for overload.
	spare, loadFine int64
	count           int32
}

type savedStop struct {
	id   int32
	stop stop
}

type savedRoute struct {
	id    int32
	route route
}

// A state is one thread's share of a plan. Changes are made in place and journalled, so that
// a rejected move is undone in time proportional to its size.
type state struct {
	m     *model.Model
	gauge *model.Gauge
	shape *model.Shape
	rng   rand.PCG
	// plain says that only cost and capacity matter, on one night and one full table.
	plain bool
	// local says that moves seldom look far, which nights and shapes lose by unless distances are slow to find.
	// dwells says that they also stay about one place, which short routes lose by.
	local, dwells bool

	stops   []stop
	routes  []route
	fines   []fine
	visits  []model.Visit
	nowhere int32
	// own and tasks list the routes and tasks that this thread holds.
	own, tasks []int32
	// reserve are the idle trucks that it holds besides.
	reserve []int32
	// price is the sum of the own routes' prices.
	price int64

	savedStops  []savedStop
	savedRoutes []savedRoute
	touched     []bool

	// focus is the task about which moves are being made.
	focus   int32
	removed []removal
	seeker  seeker
	splicer splicer
	// best is the spell's best feasible state, and latest its last.
	best, latest record
	buffer       model.Route
}

func newState(m *model.Model, seed, stream uint64) *state {
	n, trucks := len(m.Tasks), len(m.Trucks)
	s := &state{
		m: m, gauge: m.NewGauge(), rng: *rand.NewPCG(seed, stream),
		stops: make([]stop, n+2*trucks), routes: make([]route, trucks), touched: make([]bool, trucks+1),
		nowhere: int32(trucks),
		seeker:  newSeeker(n, trucks), splicer: newSplicer(n, trucks), best: newRecord(trucks), latest: newRecord(trucks),
	}
	if m.Scheduled() {
		s.visits = make([]model.Visit, len(s.stops))
	}
	for i := range n {
		s.stops[i].route = s.nowhere
	}
	return s
}

func (s *state) head(r int32) int32   { return int32(len(s.m.Tasks)) + 2*r }
func (s *state) tail(r int32) int32   { return s.head(r) + 1 }
func (s *state) isTask(id int32) bool { return int(id) < len(s.m.Tasks) }

// intn is a random number from 0 up to, but not including, n.
func (s *state) intn(n int) int {
	high, _ := bits.Mul64(s.rng.Uint64(), uint64(n))
	return int(high)
}

func (s *state) uniform() float64 { return float64(s.rng.Uint64()>>11+1) / (1 << 53) }

// allowance is how much worse a move may make the plan, by Metropolis's rule.
func (s *state) allowance(temperature float64) int64 {
	return int64(-temperature * math.Log(s.uniform()))
}

// load takes up some routes of a plan, in place of those held before.
func (s *state) load(plan model.Plan, own, reserve []int32, shape *model.Shape, fines []fine) {
	for _, task := range s.tasks {
		s.stops[task].route = s.nowhere
	}
	s.shape, s.fines, s.own, s.reserve, s.tasks, s.price = shape, fines, own, reserve, s.tasks[:0], 0
	s.plain = shape.Plain() && !s.m.OnDemand() && !s.m.Timed && !s.m.Nightly && !s.m.Whole && !s.m.Scheduled() && !s.m.KeepsOn()
	s.local = large(s.m) && !shape.Fitted() && (s.m.OnDemand() || !s.m.Nightly)
	held := slices.Concat(own, reserve)
	for _, r := range held {
		s.plain = s.plain && s.m.Trucks[r].Table == s.m.Trucks[held[0]].Table
		s.routes[r].price = 0
		s.rewrite(r, plan[r], s.measure(r, plan[r]))
		for _, way := range plan[r] {
			s.tasks = append(s.tasks, s.m.Ways[way].Task)
		}
	}
	s.best.value, s.latest.value = math.MaxInt64, math.MaxInt64
}

// measure works out a route from nothing.
func (s *state) measure(r int32, ways model.Route) route {
	measured := route{Totals: s.gauge.Measure(r, ways), affinity: s.shape.RouteAffinity(r, ways), count: int32(len(ways))}
	s.reprice(r, &measured)
	return measured
}

// rewrite replaces a route for good.
func (s *state) rewrite(r int32, ways model.Route, measured route) {
	truck, prev := &s.m.Trucks[r], s.head(r)
	s.stops[prev] = stop{route: r, Place: truck.Place, cold: model.EveryNight}
	link := func(id int32, st stop) {
		st.prev, st.route, st.leg = prev, r, truck.Cost.At(s.stops[prev].Out, st.In)
		st.lag = s.lag(r, s.stops[prev].Out, st.In)
		s.stops[id], s.stops[prev].next, prev = st, id, id
	}
	for _, way := range ways {
		w := &s.m.Ways[way]
		link(w.Task, stop{way: way, Place: w.Place, cold: w.Cold})
	}
	link(s.tail(r), stop{Place: truck.Place, cold: model.EveryNight})
	s.price += measured.price - s.routes[r].price
	s.routes[r] = measured
	if s.visits != nil {
		s.survey(r)
	}
	s.changed(r)
}

// lag is the time that a truck takes between two places; 0 if times do not matter.
func (s *state) lag(r, out, in int32) int32 {
	if !s.m.Timed {
		return 0
	}
	return s.m.Trucks[r].Time.At(out, in)
}

// ways appends a route's ways to a buffer.
func (s *state) ways(buffer model.Route, r int32) model.Route {
	for id := s.stops[s.head(r)].next; s.isTask(id); id = s.stops[id].next {
		buffer = append(buffer, s.stops[id].way)
	}
	return buffer
}

// changed notes that a route differs for good from the copies kept of it.
func (s *state) changed(r int32) {
	s.splicer.stale[r], s.best.stale[r], s.latest.stale[r] = true, true, true
}
