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
	lanes    = []string{"Lane", "Lane", "Lane", "Road", "Hill", "Green Lane"}
	byway    = habit{class: tertiary, endings: lanes, gap: 170, longest: 4500, wiggle: 0.65, wavelength: 480}
	lane     = habit{class: unclassified, endings: lanes, gap: 120, longest: 2800, wiggle: 0.8, wavelength: 330, shy: 0.6}
	farmRoad = habit{class: service, room: 200, gap: 130, longest: 520, wiggle: 0.6, wavelength: 200, deadEnd: true, shy: 1}
	busRoute = habit{class: tertiary, endings: []string{"Road", "Avenue"}, room: 190, gap: 80, longest: 1500, wiggle: 0.3, wavelength: 300, curl: 0.2}
	oldRow   = habit{class: residential, endings: []string{"Street", "Street", "Row", "Terrace"}, room: 46, gap: 38, longest: 420, wiggle: 0.1, wavelength: 200, shy: 0.5}
	avenue   = habit{class: residential, endings: []string{"Road", "Avenue", "Drive", "Crescent", "Way"}, gap: 48, longest: 850, wiggle: 0.25, wavelength: 200, curl: 0.6, shy: 0.75}
	culDeSac = habit{class: residential, endings: []string{"Close", "Close", "Court", "Gardens", "Grove", "Rise"}, room: 55, gap: 44, longest: 210, wiggle: 0.2, wavelength: 120, curl: 0.4, deadEnd: true, shy: 0.985}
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
	for _, room := range []float64{1100, 900, 720} {
		c.grow(byway.withRoom(room), farmland, 500)
	}
	for _, room := range []float64{600, 480, 380} {
		c.grow(lane.withRoom(room), func(at spot) bool { return farmland(at) && height(at) < 330 }, 1500)
	}
	c.grow(avenue.withRoom(120), town.holds, 900)
	c.grow(oldRow, oldTown.holds, 700)
	c.grow(avenue.withRoom(72), town.holds, 2500)
	c.grow(culDeSac, town.holds, 2500)
	for _, v := range villages {
		c.grow(avenue.withRoom(80), v.holds, int(v.radius/2))
		c.grow(culDeSac, v.holds, int(v.radius/2))
	}
	c.grow(farmRoad, farmland, 900)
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
