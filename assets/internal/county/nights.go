package main

import (
	"hash/crc32"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
)

// spacing is the metres between survey points.
const spacing = 20

// A night has a share of its points below 0 C, and a wind from 0 (still) to 1. In a wind the moor
// is the coldest place; on a still night the hollows are.
type night struct {
	date       string
	cold, wind float64
}

var trainingNights = []night{
	{"2024-11-19", 0.10, 0.8}, {"2024-11-28", 0.28, 0.2}, {"2024-12-06", 0.19, 0.5}, {"2024-12-17", 0.47, 0.7},
	{"2025-01-03", 0.76, 0.3}, {"2025-01-09", 0.95, 0.5}, {"2025-01-21", 0.66, 0.9}, {"2025-02-02", 0.85, 0.1},
	{"2025-02-14", 0.57, 0.4}, {"2025-03-04", 0.38, 0.6},
}

var testNights = []night{
	{"2025-11-17", 0.10, 0.6}, {"2025-11-26", 0.27, 0.9}, {"2025-12-04", 0.35, 0.2}, {"2025-12-15", 0.52, 0.5},
	{"2025-12-29", 0.69, 0.1}, {"2026-01-06", 0.95, 0.4}, {"2026-01-15", 0.86, 0.7}, {"2026-01-27", 0.61, 0.8},
	{"2026-02-08", 0.78, 0.3}, {"2026-02-19", 0.44, 0.6}, {"2026-03-07", 0.18, 0.3},
}

type surveyPoint struct {
	at spot
	// lasting is the degrees by which the place is warmer than open country, in any weather.
	lasting float64
}

// surveyPoints covers every salted link, and keeps off the junctions so that each point is on one road only.
func (c *county) surveyPoints() []surveyPoint {
	var points []surveyPoint
	for _, link := range c.links() {
		if !link.class.salted {
			continue
		}
		metres := length(link.line)
		count := max(1, math.Round(metres/spacing))
		for i := range int(count) {
			at := along(link.line, metres/2+(float64(i)-(count-1)/2)*spacing)
			lasting := 1.6*builtUp(at) + 0.45*noise(at, 1600, 9) + 0.15*noise(at, 220, 10)
			if link.class == trunk {
				lasting += 0.4 // Traffic and a deep pavement hold the heat.
			}
			if link.bridge {
				lasting -= 0.9 // A deck has no warm ground beneath it.
			}
			points = append(points, surveyPoint{at, lasting})
		}
	}
	return points
}

// celsius gives the night's road temperature at each point.
func (n night) celsius(points []surveyPoint) []float64 {
	random := rand.New(rand.NewPCG(seed, uint64(crc32.ChecksumIEEE([]byte(n.date)))))
	cloud := random.IntN(1 << 20)
	front := cmplx.Rect(0.05/1000, 2*math.Pi*random.Float64()) // degrees a metre
	readings := make([]float64, len(points))
	for i, p := range points {
		land := -height(p.at)*(0.004+0.005*n.wind) - frostHollow(p.at)*2.4*(1-n.wind)
		weather := real(p.at*front) + 0.45*noise(p.at, 4000, cloud) + 0.12*noise(p.at, 600, cloud+1)
		readings[i] = p.lasting + land + weather
	}
	// Readings are written to a tenth of a degree, so only those below -0.05 come out as cold.
	freezing := slices.Sorted(slices.Values(readings))[int(n.cold*float64(len(readings)))] + 0.049
	for i := range readings {
		readings[i] -= freezing
	}
	return readings
}
