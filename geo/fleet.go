package geo

import (
	"math"
	"time"

	"gritplan/solver/carp"
)

// A Fleet is the trucks, and the limits and costs that they work to.
type Fleet struct {
	Trucks []Truck
	// Barns are the junctions where a truck may reload, and ReloadTime is how long that takes.
	Barns      []int
	ReloadTime time.Duration
	// Speeds are by Class.
	Speeds [Classes]Speed
	// MaxTime bounds a route to its last salted metre or, with ToReturn, to the depot; 0 for no limit.
	MaxTime  time.Duration
	ToReturn bool
	// PriorityTime is the time by which priority roads must be salted; 0 for no limit.
	PriorityTime time.Duration
	// These costs are in metres of driving: for turning round, for turning across
	// oncoming traffic, and for sending a truck out.
	UTurnCost, CrossingCost, TruckCost float64

	Run   carp.Run
	Shape carp.Shape
	// Familiar is the plan that Shape.Familiar keeps close to.
	Familiar Order
}

// A Truck drives one route.
type Truck struct {
	// Depot is a junction.
	Depot      int
	CapacityKg float64
	Large      bool
	// Locked, when not empty, is the truck's route, which planning must leave as it is.
	Locked []Visit
}

// A Speed is in km/h.
type Speed struct {
	Salting, Travel float64
}

// An Order is a plan in terms of roads: for each truck, what it salts on the all-cold night, in order.
type Order [][]Visit

// A Visit is one arc salted.
type Visit struct {
	Arc Arc
	// Barn is 1 + the index of the barn where the truck reloads before this arc; 0 for none.
	Barn int
}

// The problem's units are decimetres, tenths of a second and grams.
const (
	costPerMetre = 10
	tick         = 100 * time.Millisecond
	gramsPerKg   = 1000
)

// whole keeps a figure small enough that sums of a few do not overflow.
func whole(x float64) int32 { return int32(min(x, math.MaxInt32/4)) }

func cost(metres float64) int32 { return whole(math.Round(metres * costPerMetre)) }

func ticks(d time.Duration) int32 { return whole(float64(d / tick)) }

func drivingTicks(metres, kmh float64) int32 {
	return whole(math.Round(metres / 1000 / kmh * float64(time.Hour/tick)))
}

func grams(kg float64) int32 { return whole(math.Ceil(kg * gramsPerKg)) }

// Metres converts a cost in a Model's problem.
func Metres(cost float64) float64 { return cost / costPerMetre }

// Duration converts a time in a Model's problem.
func Duration(ticks int64) time.Duration { return time.Duration(ticks) * tick }

// Kg converts a demand in a Model's problem.
func Kg(demand int64) float64 { return float64(demand) / gramsPerKg }
