package main

import (
	"math"
	"math/cmplx"

	"github.com/paulmach/orb"
)

// A spot is metres east (the real part) and north of the county's middle. Multiplying turns it.
type spot = complex128

func km(east, north float64) spot { return complex(east*1000, north*1000) }

func apart(a, b spot) float64 { return cmplx.Abs(a - b) }

func scale(a spot, by float64) spot { return a * complex(by, 0) }

func unit(a spot) spot { return scale(a, 1/cmplx.Abs(a)) }

// turn gives the angle from one direction to another, positive to the left.
func turn(from, to spot) float64 { return cmplx.Phase(to / from) }

func flat(a spot) orb.Point { return orb.Point{real(a), imag(a)} }

// lonLat puts the county out in Cardigan Bay, where no real road can be mistaken for one of its own.
func lonLat(a spot) orb.Point { return orb.Point{-4.55 + real(a)/67900, 52.5 + imag(a)/111280} }

func length(line []spot) float64 {
	total := 0.0
	for i := 1; i < len(line); i++ {
		total += apart(line[i-1], line[i])
	}
	return total
}

// along gives the spot so many metres from a line's start.
func along(line []spot, metres float64) spot {
	for i := 1; i < len(line); i++ {
		piece := apart(line[i-1], line[i])
		if metres < piece {
			return line[i-1] + scale(line[i]-line[i-1], metres/piece)
		}
		metres -= piece
	}
	return line[len(line)-1]
}

// crosses reports whether ab and cd cut each other away from their ends.
func crosses(a, b, c, d spot) bool {
	if a == c || a == d || b == c || b == d {
		return false
	}
	leftOf := func(from, to, p spot) bool { return imag((p-from)*cmplx.Conj(to-from)) > 0 }
	return leftOf(a, b, c) != leftOf(a, b, d) && leftOf(c, d, a) != leftOf(c, d, b)
}

// noise is a smooth field between -1 and 1, with features about size metres across.
// Each layer is a different field.
func noise(at spot, size float64, layer int) float64 {
	x, y := real(at)/size, imag(at)/size
	west, south := math.Floor(x), math.Floor(y)
	corner := func(dx, dy int64) float64 {
		h := uint64((int64(west)+dx)*73856093 ^ (int64(south)+dy)*19349663 ^ int64(layer+seed)*83492791)
		h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
		h = (h ^ h>>27) * 0x94d049bb133111eb
		return float64(h>>11)/(1<<52) - 1
	}
	blend := func(a, b, t float64) float64 { return a + (b-a)*t*t*(3-2*t) }
	return blend(blend(corner(0, 0), corner(1, 0), x-west), blend(corner(0, 1), corner(1, 1), x-west), y-south)
}

// bell is 1 at no distance, and fades to about a third at the radius.
func bell(distance, radius float64) float64 {
	return math.Exp(-distance * distance / (radius * radius))
}
