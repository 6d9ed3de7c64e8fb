package geo

import (
	"math"
	"time"
)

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
