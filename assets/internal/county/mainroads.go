package main

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
)

// layMainRoads turns the atlas into roads.
func (c *county) layMainRoads() {
	var roads []*road
	for _, w := range ways {
		roads = append(roads, w.roads()...)
	}
	for _, r := range roundabouts {
		roads = append(roads, r.build(roads))
	}
	for _, r := range roads {
		for _, piece := range splitAtBridges(r, roads) {
			c.add(piece)
		}
	}
}

// roads gives a road for each leg of the way, or both carriageways of a dual one.
func (w way) roads() []*road {
	var legs []*road
	name := ""
	for i, s := range w.stops[:len(w.stops)-1] {
		name = cmp.Or(s.name, name)
		legs = append(legs, &road{line: w.course(i), name: name, ref: w.ref, class: w.class, form: w.form})
	}
	if w.form != dual {
		return legs
	}
	var middle []spot
	for _, leg := range legs {
		middle = append(middle[:max(0, len(middle)-1)], leg.line...)
	}
	out, back := *legs[0], *legs[0]
	out.line = keepLeft(middle)
	slices.Reverse(middle)
	back.line = keepLeft(middle)
	return []*road{&out, &back}
}

// keepLeft gives the carriageway beside a central reservation.
func keepLeft(middle []spot) []spot {
	line := slices.Clone(middle)
	for i := 1; i < len(line)-1; i++ {
		line[i] += 11i * unit(middle[i+1]-middle[i-1])
	}
	return line
}

// course gives the line from one stop to the next: a spline, which strays more in the hills and
// not at all at the stops.
func (w way) course(leg int) []spot {
	at := func(i int) spot { return w.stops[min(max(i, 0), len(w.stops)-1)].at }
	from, to := at(leg), at(leg+1)
	span := apart(from, to)
	reach, winding := span, w.class.winding
	switch w.form {
	case oneWay:
		reach /= 3
	case dual:
		winding = 0
	}
	leave, arrive := scale(unit(to-at(leg-1)), reach), scale(unit(at(leg+2)-from), reach)

	fine := make([]spot, 401)
	for i := range fine {
		t := float64(i) / 400
		u := 1 - t
		p := scale(from, u*u*(1+2*t)) + scale(to, t*t*(1+2*u)) + scale(leave, t*u*u) - scale(arrive, t*t*u)
		stray := noise(p, 800, 7) + 0.3*noise(p, 270, 8)*(0.6+height(p)/300)
		freedom := (1 - bell(t*span, 330)) * (1 - bell(u*span, 330)) * (1 - 0.6*builtUp(p))
		fine[i] = p + 1i*scale(unit(to-from), winding*stray*freedom)
	}
	total := length(fine)
	steps := math.Ceil(total / stride)
	line := []spot{from}
	for i := 1.0; i < steps; i++ {
		line = append(line, along(fine, total*i/steps))
	}
	return append(line, to)
}

type roundabout struct {
	centre spot
	radius float64
	name   string
}

// build cuts back the roads that end at the centre, and gives the clockwise ring that joins them.
func (r roundabout) build(roads []*road) *road {
	circle := &road{name: r.name, form: ring}
	var mouths []spot
	for _, arm := range roads {
		for range 2 { // Once from each end.
			if arm.line[0] == r.centre {
				outside := slices.IndexFunc(arm.line, func(p spot) bool { return apart(p, r.centre) > r.radius+5 })
				arm.line = arm.line[outside-1:]
				arm.line[0] = r.centre + scale(unit(arm.line[1]-r.centre), r.radius)
				mouths = append(mouths, arm.line[0])
				if arm.class.width > circle.class.width {
					circle.class, circle.ref = arm.class, arm.ref
				}
			}
			slices.Reverse(arm.line)
		}
	}
	bearing := func(p spot) float64 { return cmplx.Phase(p - r.centre) }
	slices.SortFunc(mouths, func(a, b spot) int { return cmp.Compare(bearing(b), bearing(a)) })
	for i, mouth := range mouths {
		sweep := math.Mod(bearing(mouth)-bearing(mouths[(i+1)%len(mouths)])+2*math.Pi, 2*math.Pi)
		steps := math.Ceil(sweep / 0.27)
		circle.line = append(circle.line, mouth)
		for s := 1.0; s < steps; s++ {
			circle.line = append(circle.line, r.centre+cmplx.Rect(r.radius, bearing(mouth)-sweep*s/steps))
		}
	}
	circle.line = append(circle.line, mouths[0])
	return circle
}

// splitAtBridges makes a road of its own of each stretch over the river or the dual carriageway.
func splitAtBridges(r *road, roads []*road) []*road {
	const halfSpan = 4 // vertices
	piece := func(line []spot, bridge bool) *road {
		p := *r
		p.line, p.bridge = line, bridge
		return &p
	}
	var pieces []*road
	start := 0
	for i := halfSpan + 1; i < len(r.line)-halfSpan-1; i++ {
		if r.form == twoWay && needsBridge(r.line[i-1], r.line[i], roads) {
			pieces = append(pieces, piece(r.line[start:i-halfSpan+1], false), piece(r.line[i-halfSpan:i+halfSpan+1], true))
			start = i + halfSpan
			i = start + halfSpan
		}
	}
	return append(pieces, piece(r.line[start:], false))
}

func needsBridge(a, b spot, roads []*road) bool {
	for _, under := range roads {
		for i := 1; under.form == dual && i < len(under.line); i++ {
			if crosses(a, b, under.line[i-1], under.line[i]) {
				return true
			}
		}
	}
	return northOfRiver(a)*northOfRiver(b) < 0
}
