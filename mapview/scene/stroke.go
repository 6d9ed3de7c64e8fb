package scene

import (
	"image/color"
	"math"
)

// Stroke draws lines. A pixel's coverage comes from its distance to the nearest segment, which
// gives round ends and joins with no outline to build.
func (r *Raster) Stroke(lines [][]XY, width float64, ink color.NRGBA) {
	width *= r.scale
	if width < 1 {
		ink, width = fade(ink, width), 1
	}
	reach := width/2 + 0.5
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			r.segment(r.inPixels(line[i-1]), r.inPixels(line[i]), reach)
		}
	}
	r.paint(ink)
}

// segment covers the pixels whose centres are within reach of a segment.
func (r *Raster) segment(a, b XY, reach float64) {
	if a.Y > b.Y {
		a, b = b, a
	}
	a, b = a.minus(XY{0.5, 0.5}), b.minus(XY{0.5, 0.5})
	west, east := a.X, b.X
	if west > east {
		west, east = east, west
	}
	right, bottom := float64(r.width-1), float64(r.height-1)
	west, east = west-reach, east+reach
	if !(east >= 0 && west <= right && b.Y+reach >= 0 && a.Y-reach <= bottom) {
		return
	}
	west, east = clamp(west, 0, right), clamp(east, 0, right)

	d := b.minus(a)
	length2 := d.dot(d)
	var perLength XY
	if length2 > 1e-12 {
		perLength = d.times(1 / length2)
	}
	// On each row, only a band about the segment's line can be in reach.
	slope, band := 0.0, math.Inf(1)
	if d.Y > 0.01 {
		slope, band = d.X/d.Y, reach*math.Sqrt(length2)/d.Y
	}
	outer, inner := reach*reach, (reach-1)*(reach-1)
	for y, last := roundUp(clamp(a.Y-reach, 0, bottom)), int(clamp(b.Y+reach, 0, bottom)); y <= last; y++ {
		dy := float64(y) - a.Y
		middle := a.X + dy*slope
		row := r.cover[y*r.width:][:int(clamp(middle+band, west, east))+1]
		for x := roundUp(clamp(middle-band, west, east)); x < len(row); x++ {
			if row[x] == 255 {
				continue
			}
			dx := float64(x) - a.X
			share := clamp(dx*perLength.X+dy*perLength.Y, 0, 1)
			away := XY{dx - share*d.X, dy - share*d.Y}
			if away2 := away.dot(away); away2 <= inner {
				r.raise(x, y, 255)
			} else if away2 < outer {
				r.raise(x, y, uint8((reach-math.Sqrt(away2))*255))
			}
		}
	}
}

// roundUp is a quick ceiling for numbers that are not negative.
func roundUp(v float64) int { return int(v + 0.999) }
