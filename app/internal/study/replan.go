package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"gritplan/geo"
	"gritplan/solver"
	"gritplan/solver/carp"
)

// DefaultReplanTime leaves room to read the study and write the sheets within five seconds.
const DefaultReplanTime = 2 * time.Second

const (
	// loyalty is the share of a road's length that it is worth driving to leave the road with its driver.
	loyalty = 0.15
	// lastResort is the metres of driving that it is worth to do without a truck that may not exist.
	lastResort = 50_000
)

// A Replan is new routes for the rest of a night.
type Replan struct {
	*Moment
	// Shift has a route for each truck of the fleet, and then for each extra one. Its Uncovered are
	// the cold links that no truck can reach.
	Shift *Shift
	// Split is the one that was made.
	Split solver.Split
	// Stranded lists the numbers of the trucks that closures have shut in.
	Stranded []int
	// Late says that the time limits can no longer be kept.
	Late bool
}

// A muster is the trucks that can work, as a fleet. trucks gives each one's index in a shift.
type muster struct {
	*geo.Resumption
	trucks, stranded []int
}

// Replan finds routes for the rest of the night, within the options' Time. Cancelling keeps the best so far.
func (m *Moment) Replan(ctx context.Context, split solver.Split, o solver.Options) (*Replan, error) {
	began := time.Now()
	if o.Time < 0 {
		return nil, fmt.Errorf("the time for the search is %v. Give one above 0", o.Time)
	}
	fleet := m.muster(m.extraTrucks(), m.Situation.Spare != nil)
	if len(fleet.trucks) == 0 {
		return nil, errors.New("no truck is left that can work. Allow a spare truck")
	}
	start := fleet.Merged.Plan(m.orderLeft(fleet.trucks))
	o.Start, o.Time = &start, max(time.Millisecond, cmp.Or(o.Time, DefaultReplanTime)-time.Since(began))
	found, err := solver.Replan(ctx, fleet.Merged.Problem, fleet.Underway, split, o)
	if limit, is := errors.AsType[*solver.InfeasibleError](err); is {
		return nil, m.explain(fleet.Merged, limit)
	}
	if err != nil {
		return nil, err
	}
	r := &Replan{
		Moment: m, Shift: m.shift(fleet, fleet.Routes(fleet.Unmerged(found.Plan))), Split: found.Split,
		Stranded: convert(fleet.stranded, func(truck int) int { return truck + 1 }),
	}
	r.Late = found.Late || m.View.Study.Fleet.MaxTime > 0 && r.Shift.SaltKg > 0 && m.Situation.After >= m.View.Study.Fleet.MaxTime
	return r, nil
}

func (m *Moment) explain(model *geo.Model, limit *solver.InfeasibleError) error {
	roads := cmp.Or(m.View.Network.Titles(model.Links(limit.Tasks...)), "the roads that are left")
	if limit.Limit == carp.Overload {
		return fmt.Errorf("the trucks cannot carry the salt for %s. Allow more spare trucks, or spread less", roads)
	}
	return fmt.Errorf("none of the trucks that are left can get to %s and back. Check the closed roads and the trucks' places, or allow a spare truck", roads)
}

// extraTrucks is how many to offer besides the fleet.
func (m *Moment) extraTrucks() int {
	if m.Situation.Spare != nil {
		return *m.Situation.Spare
	}
	// Loads never pack perfectly, and a truck that a closure shuts in cannot be counted on.
	const usable = 0.85
	short, extra := m.Night.TotalKg, 1+len(m.Closed)
	for _, truck := range m.Trucks {
		if truck.State == BrokenDown {
			extra++
		} else {
			short -= usable * truck.SaltKg
		}
	}
	lineup := m.View.Study.Fleet.Lineup(len(m.Trucks) + 1)
	return min(extra+int(math.Ceil(max(0, short)/usable/lineup[len(lineup)-1].CapacityKg)), mostTrucks)
}

// muster states the problem for the trucks that can work, and so many more. If reload is set, trucks may reload at the depots.
func (m *Moment) muster(extra int, reload bool) muster {
	var stranded []int
	for {
		var trucks []int
		for i := range len(m.Trucks) + extra {
			if i >= len(m.Trucks) || m.Trucks[i].State != BrokenDown && !slices.Contains(stranded, i) {
				trucks = append(trucks, i)
			}
		}
		resumed := m.resume(trucks, reload)
		shutIn := resumed.Stranded()
		if len(shutIn) == 0 {
			return muster{resumed, trucks, stranded}
		}
		stranded = append(stranded, convert(shutIn, func(i int) int { return trucks[i] })...)
	}
}

func (m *Moment) resume(trucks []int, reload bool) *geo.Resumption {
	v, after := m.View, m.Situation.After
	fleet := v.fleet(slices.Max(slices.Concat(trucks, []int{0})) + 1)
	lineup := fleet.Trucks
	fleet.Trucks = convert(trucks, func(i int) geo.Truck { return lineup[i] })
	fleet.Run, fleet.Shape, fleet.Familiar = carp.Skip, carp.Shape{Familiar: loyalty}, m.orderLeft(trucks)
	// A limit that has already passed is no longer one.
	fleet.MaxTime, fleet.PriorityTime = max(0, fleet.MaxTime-after), max(0, fleet.PriorityTime-after)
	if reload && !v.Study.Fleet.ReloadAtDepots {
		fleet.Barns = slices.Concat(fleet.Barns, v.depots)
	}
	var out []geo.Standing
	var manned []int
	for i, truck := range trucks {
		if manned = append(manned, fleet.Trucks[i].Depot); truck < len(m.Trucks) && m.Trucks[truck].State == OnTheRoad {
			out = append(out, geo.Standing{Truck: i, Trail: m.Trucks[truck].Trail, SaltKg: m.Trucks[truck].SaltKg})
		}
	}
	slices.Sort(manned)
	resumed := v.Network.Reach(slices.Compact(manned)).Resume(fleet, m.Night.Night, m.salted, out, taskLength)
	for i, truck := range trucks {
		if truck >= len(m.Trucks) && m.Situation.Spare == nil {
			resumed.Merged.Problem.Trucks[i].Cost += int32(lastResort / geo.Metres(1))
		}
	}
	return resumed
}

// orderLeft gives what some trucks still had to salt.
func (m *Moment) orderLeft(trucks []int) geo.Order {
	order := make(geo.Order, len(trucks))
	for i, truck := range trucks {
		if truck >= len(m.Trucks) {
			break
		}
		for _, step := range m.Trucks[truck].Left {
			if step.Salts() {
				order[i] = append(order[i], geo.Visit{Arc: step.Arc})
			}
		}
	}
	return order
}

// shift gives the fleet's routes their old numbers and names, and numbers the extra ones after them.
func (m *Moment) shift(fleet muster, driven []geo.Route) *Shift {
	routes := make([]geo.Route, len(m.Trucks))
	for i, truck := range fleet.trucks {
		if truck < len(m.Trucks) {
			routes[truck] = driven[i]
		} else if len(driven[i].Steps) > 0 {
			routes = append(routes, driven[i])
		}
	}
	for i := range routes {
		routes[i].Truck = i
	}
	shift := m.View.shiftOf(routes, m.Night)
	shift.Plan, shift.Revised = m.Old.Plan, &Revision{After: m.Situation.After, Reasons: m.Reasons()}
	for i, truck := range m.Trucks {
		if !slices.Contains(fleet.trucks, i) {
			shift.Revised.Stopped = append(shift.Revised.Stopped, i+1)
		}
		r := &shift.Routes[i]
		if r.Name = truck.Route.Name; truck.State == OnTheRoad && r.Out() {
			r.Underway = &Underway{truck.Arc(), truck.SaltKg}
		}
	}
	return shift
}
