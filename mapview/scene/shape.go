package scene

import (
	"math"
	"sort"
)

// An XY is a place or a size on a surface, in points.
type XY struct{ X, Y float64 }

func (a XY) plus(b XY) XY       { return XY{a.X + b.X, a.Y + b.Y} }
func (a XY) minus(b XY) XY      { return XY{a.X - b.X, a.Y - b.Y} }
func (a XY) times(k float64) XY { return XY{a.X * k, a.Y * k} }
func (a XY) dot(b XY) float64   { return a.X*b.X + a.Y*b.Y }
func (a XY) length() float64    { return math.Sqrt(a.dot(a)) }

// left gives a direction turned a quarter to the left, as seen on the page.
func (a XY) left() XY { return XY{a.Y, -a.X} }

func (a XY) towards(b XY, share float64) XY { return a.plus(b.minus(a).times(share)) }

func (a XY) unit() XY {
	if length := a.length(); length > 0 {
		return a.times(1 / length)
	}
	return XY{1, 0}
}

func heading(radians float64) XY {
	sin, cos := math.Sincos(radians)
	return XY{cos, sin}
}

func clamp(v, low, high float64) float64 {
	if v < low {
		return low
	}
	if v > high {
		return high
	}
	return v
}

type box struct{ min, max XY }

func around(centre, size XY) box {
	return box{centre.minus(size.times(0.5)), centre.plus(size.times(0.5))}
}

func boxOf(points []XY) box {
	b := box{points[0], points[0]}
	for _, p := range points[1:] {
		b = box{XY{min(b.min.X, p.X), min(b.min.Y, p.Y)}, XY{max(b.max.X, p.X), max(b.max.Y, p.Y)}}
	}
	return b
}

func (b box) grown(by float64) box { return box{b.min.minus(XY{by, by}), b.max.plus(XY{by, by})} }

func (b box) meets(c box) bool {
	return b.min.X <= c.max.X && c.min.X <= b.max.X && b.min.Y <= c.max.Y && c.min.Y <= b.max.Y
}

func (b box) holds(p XY) bool { return b.meets(box{p, p}) }

func (b box) corners() []XY { return []XY{b.min, {b.max.X, b.min.Y}, b.max, {b.min.X, b.max.Y}} }

// rounded gives the outline of the box with its corners rounded.
func (b box) rounded(radius float64) []XY {
	const steps = 4
	outline := make([]XY, 0, 4*(steps+1))
	for i, centre := range b.grown(-radius).corners() {
		for step := range steps + 1 {
			outline = append(outline, centre.plus(heading((float64(i+2)+float64(step)/steps)*math.Pi/2).times(radius)))
		}
	}
	return outline
}

// A path is a line that is measured, so that things can be put along it.
type path struct {
	points []XY
	along  []float64
}

func measure(points []XY) path {
	along := make([]float64, len(points))
	for i := 1; i < len(points); i++ {
		along[i] = along[i-1] + points[i].minus(points[i-1]).length()
	}
	return path{points, along}
}

func (p path) length() float64 { return p.along[len(p.along)-1] }

// after gives the end of the segment that holds a distance.
func (p path) after(distance float64) int {
	return min(max(sort.SearchFloat64s(p.along, distance), 1), len(p.points)-1)
}

func (p path) at(distance float64) XY {
	i := p.after(distance)
	span := p.along[i] - p.along[i-1]
	if span == 0 {
		return p.points[i]
	}
	return p.points[i-1].towards(p.points[i], clamp((distance-p.along[i-1])/span, 0, 1))
}

func (p path) part(from, to float64) []XY {
	part := append([]XY{p.at(from)}, p.points[p.after(from):p.after(max(from, to))]...)
	return append(part, p.at(to))
}

// chord gives the middle and the direction of a stretch, and how far the line strays from straight.
func (p path) chord(middle, length float64) (at, direction XY, stray float64) {
	from, to := middle-length/2, middle+length/2
	a, b := p.at(from), p.at(to)
	direction = b.minus(a).unit()
	var low, high float64
	for _, point := range p.points[p.after(from):p.after(to)] {
		side := point.minus(a).dot(direction.left())
		low, high = min(low, side), max(high, side)
	}
	at = a.towards(b, 0.5).plus(direction.left().times((low + high) / 2))
	return at, direction, max(high-low, length-b.minus(a).length())
}

// dashed cuts lines into the dashes that lie within a box.
func dashed(lines [][]XY, dash, gap float64, within box) [][]XY {
	var dashes [][]XY
	for _, line := range lines {
		p := measure(line)
		for d := 0.0; d < p.length(); d += dash + gap {
			if within.holds(p.at(d)) {
				dashes = append(dashes, p.part(d, min(d+dash, p.length())))
			}
		}
	}
	return dashes
}
