package main

import "math"

// northOfRiver gives the metres from the river Wend, negative on its south side.
func northOfRiver(at spot) float64 {
	x := real(at) - 1500
	return imag(at) - (-1950 - 0.13*x + 330*math.Sin(x/1100) + 110*math.Sin(x/390))
}

// height is in metres: a moor in the north-west, lower hills in the south-west, and the valley between.
func height(at spot) float64 {
	hills := 400*bell(apart(at, km(-6.2, 4.9)), 4300) + 130*bell(apart(at, km(-4, -6)), 3000)
	rolling := 70 + 35*noise(at, 2300, 1) + 14*noise(at, 700, 2)
	return 30 + (hills+rolling)*(1-bell(northOfRiver(at), 1100))
}

func inCounty(at spot) bool {
	return math.Pow(real(at)/11000, 4)+math.Pow(imag(at)/8000, 4) < 1+0.3*noise(at, 2500, 3)
}

// frostHollow is 1 where cold air pools on a still night, and 0 where it drains away.
func frostHollow(at spot) float64 {
	valley := bell(northOfRiver(at), 1000) * (0.75 + 0.4*noise(at, 1200, 4))
	dips := max(0, noise(at, 900, 5)-0.35)
	return min(1, valley+dips)
}

// A settlement is built up to about its radius, in metres.
type settlement struct {
	centre spot
	radius float64
}

func (s settlement) holds(at spot) bool {
	return apart(at, s.centre) < s.radius*(1+0.4*noise(at, s.radius*0.7, 6))
}

// builtUp is 1 in the middle of the town, less in a village, and 0 in open country.
func builtUp(at spot) float64 {
	most := 0.0
	for _, s := range append([]settlement{town}, villages...) {
		most = max(most, math.Sqrt(s.radius/town.radius)*bell(apart(at, s.centre), s.radius))
	}
	return most
}
