package geo

import (
	"cmp"
	"math"
	"slices"
)

// Ease is what a route that is easy to drive is worth, in metres. The zero value asks for distance alone.
type Ease struct {
	// Hairpin is the cost of each, and Switch that of turning the spreader off and on. With a Switch, a roundabout is salted in one visit.
	Hairpin, Switch float64
	// KeepOn is the longest gap through which the spreader stays on.
	KeepOn float64
	// Reach is how far from its own line a pass may cover the far side of an island.
	Reach float64
}

const (
	// hairpinFrom is in degrees.
	hairpinFrom = 150
	// widestMedian is the metres of the longest link that can be a gap in a median, and longestIsland of an island's side.
	widestMedian, longestIsland = 40, 100
)

// sightLine is the way that an arc sets off, as far as its first vertex 15 m away.
func (n *Network) sightLine(a Arc) (heading xy) {
	line := n.Links[a.Link()].Line
	points, start := slices.All(line), n.plane.flat(n.Junctions[n.Start(a)].Point)
	if a.Backward() {
		points = slices.Backward(line)
	}
	for _, p := range points {
		if heading = n.plane.flat(p).minus(start); heading.norm() >= 15 {
			break
		}
	}
	return heading
}

// hairpin reports whether going on to an arc after some others is a turn of over 150 degrees, a turn round
// the nose of a dual carriageway, or the second half of doubling back through its median. Turning round is none.
func (n *Network) hairpin(before []Arc, out Arc) bool {
	in := before[len(before)-1]
	if out == in.Reverse() || n.Junctions[n.End(in)].TurningPlace {
		return false
	}
	sharp := math.Cos((180 - hairpinFrom) * math.Pi / 180)
	return cosine(n.sightLine(in.Reverse()), n.sightLine(out)) > sharp || math.Abs(n.Turn(in, out)) > hairpinFrom || n.doublesBack(in, out) ||
		len(before) > 1 && n.throughMedian(before[len(before)-2], in, out)
}

func (n *Network) isCarriageway(a Arc) bool {
	l := &n.Links[a.Link()]
	return l.Flow != BothWays && l.Class >= Tertiary && !l.Roundabout && n.Open(a)
}

func (n *Network) throughMedian(in, gap, out Arc) bool {
	across := &n.Links[gap.Link()]
	if across.Length > widestMedian || across.Roundabout || !n.isCarriageway(in) || !n.isCarriageway(out) || gap == in.Reverse() {
		return false
	}
	first, second := n.Turn(in, gap), n.Turn(gap, out)
	bend := 180 / math.Pi * math.Acos(max(-1, min(1, -cosine(n.heading(in.Reverse()), n.heading(out)))))
	return first*second > 0 && bend >= hairpinFrom && max(math.Abs(first), math.Abs(second)) <= hairpinFrom
}

// medianGaps lists each pair of arcs that may be the first half of doubling back through a median.
func (n *Network) medianGaps() (pairs [][]Arc) {
	for in := Arc(0); n.lorries && int(in) < 2*len(n.Links); in++ {
		if !n.isCarriageway(in) {
			continue
		}
		for _, gap := range n.Junctions[n.End(in)].Arcs {
			if n.Open(gap) && slices.ContainsFunc(n.Junctions[n.End(gap)].Arcs, func(out Arc) bool { return n.throughMedian(in, gap, out) }) {
				pairs = append(pairs, []Arc{in, gap})
			}
		}
	}
	return pairs
}

// sameRoad reports whether two links have one name or, lacking that, one number.
func sameRoad(a, b *Link) bool {
	return a.Name != "" && a.Name == b.Name || a.Name+b.Name == "" && a.Ref != "" && a.Ref == b.Ref
}

// markHairpins notes the steps that begin with one.
func (n *Network) markHairpins(steps []Step) {
	var before []Arc
	for i, step := range steps {
		steps[i].Hairpin = len(before) > 0 && n.hairpin(before, step.Arc)
		if before = append(before, step.Arc); step.Reload {
			before = nil
		}
	}
}

// keepOn salts the short gaps between spells, the shortest first, for as long as each load lasts.
func (m *Model) keepOn(r Route, load float64) {
	for rest := r.Steps; len(rest) > 0 && m.fleet.Ease.KeepOn > 0; load = m.fleet.Trucks[r.Truck].CapacityKg {
		end := 1 + slices.IndexFunc(rest, func(s Step) bool { return s.Reload })
		end = cmp.Or(end, len(rest))
		m.fillGaps(rest[:end], load)
		rest = rest[end:]
	}
}

// passWidth is the metres that the spreader covers when it is kept on.
func (l *Link) passWidth() float64 { return l.Width / float64(max(1, l.Passes)) }

func (m *Model) fillGaps(steps []Step, spare float64) {
	type gap struct {
		steps      []Step
		rate, area float64
	}
	var gaps []gap
	last, metres, area := -1, 0.0, 0.0
	for i, s := range steps {
		if link := &m.network.Links[s.Arc.Link()]; !s.Salts() {
			if metres, area = metres+link.Length, area+link.Length*link.passWidth(); link.ruled == No {
				last = -1
			}
			continue
		}
		if last >= 0 && last < i-1 && metres <= m.fleet.Ease.KeepOn {
			gaps = append(gaps, gap{steps[last+1 : i], steps[last].Rate, area})
		}
		last, metres, area, spare = i, 0, 0, spare-s.SaltKg
	}
	slices.SortStableFunc(gaps, func(a, b gap) int { return cmp.Compare(a.area, b.area) })
	for _, g := range gaps {
		if spare -= g.area * g.rate / 1000; spare < 0 {
			return
		}
		for i, s := range g.steps {
			link := &m.network.Links[s.Arc.Link()]
			g.steps[i].KeptOn, g.steps[i].Rate, g.steps[i].Width = true, g.rate, link.passWidth()
			g.steps[i].SaltKg = link.Length * link.passWidth() * g.rate / 1000
		}
	}
}
