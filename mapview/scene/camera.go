package scene

import (
	"math"

	"github.com/paulmach/orb"
)

// A Camera is the part of the world that a map shows, in Web Mercator with north up.
type Camera struct {
	Centre orb.Point
	// Zoom is a web map's zoom level: the world is 256 × 2^Zoom points wide.
	Zoom float64
	Size XY
}

const (
	minZoom, maxZoom = 2, 21
	// closestFit keeps some surroundings in view when a single point is fitted.
	closestFit  = 18
	maxLatitude = 85
	equator     = 40075016.686 // metres
)

// Fit gives the camera that shows all of a bound, with a margin in points on every side.
func Fit(bound orb.Bound, size XY, margin float64) Camera {
	a, b := mercator(bound.Min), mercator(bound.Max)
	across := max(size.X-2*margin, size.X/4, 1) / math.Abs(b.X-a.X)
	down := max(size.Y-2*margin, size.Y/4, 1) / math.Abs(b.Y-a.Y)
	zoom := math.Log2(min(across, down) / 256)
	return Camera{degrees(a.towards(b, 0.5)), clamp(zoom, minZoom, closestFit), size}
}

// Project gives the place of a point on the surface.
func (c Camera) Project(point orb.Point) XY { return c.view().at(mercator(point)) }

// Unproject gives the point at a place on the surface.
func (c Camera) Unproject(at XY) orb.Point { return degrees(c.view().world(at)) }

// Bound gives what is in view.
func (c Camera) Bound() orb.Bound {
	return orb.Bound{Min: c.Unproject(XY{0, c.Size.Y}), Max: c.Unproject(XY{c.Size.X, 0})}
}

// MetresPerPoint gives the scale at the centre.
func (c Camera) MetresPerPoint() float64 {
	return equator * math.Cos(c.Centre[1]*math.Pi/180) / (256 * math.Exp2(c.Zoom))
}

// Panned gives the camera after the map is dragged by some points.
func (c Camera) Panned(by XY) Camera {
	c.Centre = c.Unproject(c.Size.times(0.5).minus(by))
	c.Centre = orb.Point{clamp(c.Centre[0], -180, 180), clamp(c.Centre[1], -maxLatitude, maxLatitude)}
	return c
}

// Zoomed gives the camera some levels closer, with the point at one place staying there.
func (c Camera) Zoomed(levels float64, at XY) Camera {
	fixed := c.Unproject(at)
	c.Zoom = clamp(c.Zoom+levels, minZoom, maxZoom)
	return c.Panned(at.minus(c.Project(fixed)))
}

// mercator gives a point's place on a world one unit square.
func mercator(p orb.Point) XY {
	sin := math.Sin(clamp(p[1], -maxLatitude, maxLatitude) * math.Pi / 180)
	return XY{p[0]/360 + 0.5, 0.5 - math.Atanh(sin)/(2*math.Pi)}
}

func degrees(w XY) orb.Point {
	return orb.Point{(w.X - 0.5) * 360, math.Atan(math.Sinh((0.5-w.Y)*2*math.Pi)) * 180 / math.Pi}
}

// A view takes the unit world to the surface.
type view struct {
	corner XY
	scale  float64
}

func (c Camera) view() view {
	scale := 256 * math.Exp2(c.Zoom)
	return view{mercator(c.Centre).minus(c.Size.times(0.5 / scale)), scale}
}

func (v view) at(world XY) XY { return world.minus(v.corner).times(v.scale) }

func (v view) world(at XY) XY { return at.times(1 / v.scale).plus(v.corner) }

func (v view) lines(lines ...orb.LineString) [][]XY {
	flat := make([][]XY, 0, len(lines))
	for _, line := range lines {
		if len(line) > 0 {
			flat = append(flat, v.trace(nil, worldLine(line)))
		}
	}
	return flat
}

// trace appends a line's places on the surface, at least two, less the vertices too close to see.
func (v view) trace(to, world []XY) []XY {
	const closest = 1.5
	last := v.at(world[0])
	to = append(to, last)
	for i := 1; i < len(world)-1; i++ {
		at := v.at(world[i])
		if d := at.minus(last); d.dot(d) > closest*closest {
			to, last = append(to, at), at
		}
	}
	return append(to, v.at(world[len(world)-1]))
}

func worldLine(line orb.LineString) []XY {
	world := make([]XY, len(line))
	for i, p := range line {
		world[i] = mercator(p)
	}
	return world
}
