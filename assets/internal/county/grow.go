package main

import (
	"math"
	"math/cmplx"
	"slices"
)

// A habit is the way that one kind of minor road grows. Distances are in metres.
type habit struct {
	class class
	// endings finish its names; with none it goes unnamed.
	endings []string
	// room is how far from all other roads it must get somewhere, so that it serves new ground.
	room float64
	// gap is how near it may pass another road without joining it.
	gap     float64
	longest float64
	// It swings by up to wiggle radians, about once a wavelength, and curls by up to curl radians in 100 m.
	wiggle, wavelength, curl float64
	deadEnd                  bool
	// shy is the chance that it declines to leave or join a salted road.
	shy float64
}

var (
	laneEndings   = []string{"Lane", "Lane", "Lane", "Road", "Hill", "Green Lane"}
	streetEndings = []string{"Street", "Street", "Row", "Terrace"}
	avenueEndings = []string{"Road", "Avenue", "Drive", "Crescent", "Way"}
	closeEndings  = []string{"Close", "Close", "Court", "Gardens", "Grove", "Rise"}

	byway = habit{class: tertiary, endings: laneEndings, gap: 170, longest: 4500, wiggle: 0.65, wavelength: 480}
	lane  = habit{class: unclassified, endings: laneEndings, gap: 120, longest: 3200,
		wiggle: 0.8, wavelength: 330, shy: 0.7}
	longLane = habit{class: unclassified, endings: laneEndings, room: 700, gap: 350, longest: 2400,
		wiggle: 0.7, wavelength: 380, deadEnd: true}
	farmRoad = habit{class: service, room: 200, gap: 130, longest: 520, wiggle: 0.6, wavelength: 200, deadEnd: true, shy: 1}
	busRoute = habit{class: tertiary, endings: avenueEndings[:2], room: 270, gap: 110, longest: 1700,
		wiggle: 0.3, wavelength: 300, curl: 0.15}
	oldStreet = habit{class: residential, endings: streetEndings, room: 48, gap: 38, longest: 480,
		wiggle: 0.08, wavelength: 200, shy: 0.6}
	avenue = habit{class: residential, endings: avenueEndings, gap: 48, longest: 800,
		wiggle: 0.25, wavelength: 200, curl: 0.45, shy: 0.85}
	estateRoad = habit{class: residential, endings: avenueEndings, room: 115, gap: 60, longest: 520,
		wiggle: 0.35, wavelength: 200, curl: 0.3, deadEnd: true, shy: 0.85}
	culDeSac = habit{class: residential, endings: closeEndings, room: 55, gap: 46, longest: 210,
		wiggle: 0.2, wavelength: 120, curl: 0.4, deadEnd: true, shy: 1}
)

func (h habit) withRoom(metres float64) habit {
	h.room = metres
	return h
}

// growMinorRoads fills the widest spaces first. Salted roads come before all others, so that they
// make one network.
func (c *county) growMinorRoads() {
	farmland := func(at spot) bool { return inCounty(at) && !town.holds(at) && height(at) < 430 }
	c.grow(busRoute, town.holds, 300)
	for _, room := range []float64{1200, 980} {
		c.grow(byway.withRoom(room), farmland, 1000)
	}
	c.grow(lane.withRoom(650), farmland, 1500)
	c.grow(longLane, farmland, 350)
	for _, room := range []float64{560, 430} {
		c.grow(lane.withRoom(room), farmland, 2200)
	}
	c.grow(oldStreet, oldTown.holds, 2200)
	for _, s := range append([]settlement{town}, villages...) {
		tries := int(s.radius * (0.3 + s.radius/1500))
		c.grow(avenue.withRoom(130), s.holds, 2*tries)
		c.grow(estateRoad, s.holds, tries)
		c.grow(avenue.withRoom(75), s.holds, 4*tries)
		c.grow(culDeSac, s.holds, tries)
	}
	c.grow(farmRoad, farmland, 1000)
}

// grow tries so many times to start a road from one that is already there, and to keep it within an area.
func (c *county) grow(h habit, within func(spot) bool, tries int) {
	starts := slices.DeleteFunc(slices.Clone(c.nodes), func(n node) bool { return !within(n.at) })
	for range tries {
		from := starts[c.random.IntN(len(starts))]
		if !c.admits(from, h) {
			continue
		}
		side := []spot{1i, -1i}[c.random.IntN(2)]
		// A road that ends at another may go on across it, which makes a crossroads.
		for at, heading := from.at, from.heading*side; ; {
			line := c.wander(at, heading, h, within)
			if line == nil {
				break
			}
			c.add(&road{line: line, name: c.newName(at, h.endings), class: h.class})
			starts = append(starts, c.nodes[len(c.nodes)-len(line):]...)
			if h.deadEnd {
				break
			}
			at = line[len(line)-1]
			heading = unit(at - line[len(line)-3])
		}
	}
}

// admits reports whether a new road may make a junction at a node.
func (c *county) admits(n node, h habit) bool {
	if n.road.bridge || n.road.form == dual || n.road.form == ring {
		return false
	}
	if _, away := nearest(c.junctions, n.at); away < h.gap*0.9 {
		return false
	}
	return !n.road.class.salted || c.random.Float64() >= h.shy
}

// wander gives the line of a new road, or nil if it finds no good place to end.
func (c *county) wander(from, heading spot, h habit, within func(spot) bool) []spot {
	layer, curl := c.random.IntN(1<<20), h.curl*(2*c.random.Float64()-1)/100
	swing := func(metres float64) float64 {
		at := complex(metres, 0)
		return h.wiggle*(noise(at, h.wavelength, layer)+0.5*noise(at, h.wavelength/3.3, layer+1)) + curl*metres
	}
	longest := h.longest
	if h.deadEnd {
		longest *= 0.35 + 0.65*c.random.Float64()
	}
	line, room := []spot{from}, 0.0
	for gone := stride; gone < longest; gone += stride {
		direction := heading * cmplx.Rect(1, swing(gone)-swing(0)*bell(gone, h.wavelength))
		at := line[len(line)-1] + scale(direction, stride)
		other, away := nearest(c.index, at)
		room = max(room, away)
		if !within(at) || math.Abs(northOfRiver(at)) < 70 {
			break
		}
		if away < min(h.gap, 0.75*gone) {
			if h.deadEnd {
				break
			}
			if room < h.room || math.Abs(turn(direction, other.at-at)) > 0.9 {
				return nil
			}
			return c.join(append(line, at), direction, h)
		}
		line = append(line, at)
	}
	if h.deadEnd && room >= h.room {
		return line
	}
	return nil
}

// join bends a line towards the nearest road until they meet.
func (c *county) join(line []spot, direction spot, h habit) []spot {
	for range int(2 * h.gap / stride) {
		at := line[len(line)-1]
		other, away := nearest(c.index, at)
		if away < 1.6*stride {
			if !c.admits(other, h) {
				return nil
			}
			return append(line, other.at)
		}
		direction *= cmplx.Rect(1, turn(direction, other.at-at)*stride/away)
		line = append(line, at+scale(direction, stride))
	}
	return nil
}
