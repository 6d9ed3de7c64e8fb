package scene

import (
	"cmp"
	"math"
	"slices"

	"gritplan/geo"
)

// A lane is one route's place across one link.
type lane struct {
	route int
	arc   geo.Arc
	salts bool
	// offset is in points to the left of the link's own direction.
	offset float64
}

// lanes holds the lanes of all links, those of one link together.
type lanes struct {
	first []int32
	count []uint16
	all   []lane
	// bothWays gives a route that goes out and back two lanes.
	bothWays bool
}

func (l *lanes) on(link int) []lane { return l.all[l.first[link]:][:l.count[link]] }

func (l *lanes) find(route int, arc geo.Arc) *lane {
	lanes := l.on(arc.Link())
	for i := range lanes {
		if lanes[i].route == route && (lanes[i].arc == arc || !l.bothWays) {
			return &lanes[i]
		}
	}
	return nil
}

func (p *painter) saltWidth() float64 {
	width := clamp(3.6*math.Pow(8/p.perPoint, 0.3), 2.6, 7)
	if p.single {
		return max(width, 4.2)
	}
	return width
}

func (p *painter) travelWidth() float64 {
	if p.single && p.Style == Paper {
		return 2 // a driver must follow it by the cab's light, and its dashes tell it from salt
	}
	return clamp(p.saltWidth()*0.33, 1.1, 2)
}

func (p *painter) spreadOn(link int) float64 {
	if p.spread == nil {
		return 0
	}
	return float64(p.spread[link])
}

// drawn reports whether a step is to be drawn at all.
func (p *painter) drawn(step geo.Step) bool {
	return uint(step.Arc.Link()) < uint(len(p.Roads.lines)) && (step.Salts() || p.shows(Travel))
}

// layLanes sets the routes that stand out side by side, wherever they share a link.
func (p *painter) layLanes() *lanes {
	links := len(p.Roads.lines)
	l := &lanes{first: make([]int32, links+1), count: make([]uint16, links), bothWays: p.single || p.perPoint < 3}
	each := func(visit func(route int, step geo.Step)) {
		for _, route := range p.Routes {
			for _, step := range route.Steps {
				if !route.Faint && p.drawn(step) {
					visit(route.Number, step)
				}
			}
		}
	}
	each(func(_ int, step geo.Step) { l.first[step.Arc.Link()+1]++ })
	for i := range links {
		l.first[i+1] += l.first[i]
	}
	l.all = make([]lane, l.first[links])
	each(func(route int, step geo.Step) {
		link, fresh := step.Arc.Link(), lane{route: route, arc: step.Arc, salts: step.Salts()}
		if known := l.find(route, step.Arc); known == nil {
			l.count[link]++
			l.on(link)[l.count[link]-1] = fresh
		} else if step.Salts() {
			*known = fresh
		}
	})
	p.spread = make([]float32, links)
	for link, count := range l.count {
		if count > 0 {
			p.spread[link] = float32(p.spaceOut(l.on(link)))
		}
	}
	return l
}

// spaceOut sets the offsets of one link's lanes, and gives their whole width. The order is the same
// whichever way the link was drawn, so routes do not swap sides from link to link.
func (p *painter) spaceOut(lanes []lane) float64 {
	rank := func(l lane) int {
		if l.arc.Backward() != p.RightHand {
			return l.route + 1
		}
		return -l.route - 1
	}
	slices.SortFunc(lanes, func(a, b lane) int { return cmp.Compare(rank(a), rank(b)) })
	total := 0.0
	for i := range lanes {
		width := p.travelLane
		if lanes[i].salts {
			width = p.saltLane
		}
		lanes[i].offset = total + width/2
		total += width
	}
	// The whole fleet shares the depot's road. From afar its lanes overlap, or they would bury the streets around.
	squeeze := min(1, max(2.2*p.saltLane, 50/p.perPoint)/total)
	for i := range lanes {
		lanes[i].offset = (total/2 - lanes[i].offset) * squeeze
	}
	return total * squeeze
}

// A track is a line being gathered with an offset to the left at each vertex.
type track struct {
	points  []XY
	offsets []float64
}

// add appends a link's line, easing over from the last link's offset.
func (t *track) add(line []XY, offset float64) {
	const ease, closest = 7, 2.5
	for i, at := range line {
		last := len(t.points) - 1
		if last >= 0 {
			from := t.points[last]
			gap := at.minus(from).length()
			if gap < closest {
				if i == len(line)-1 && last > 0 {
					t.points[last] = at
				}
				continue
			}
			if t.offsets[last] != offset && gap > 2*ease {
				t.points, t.offsets = append(t.points, from.towards(at, ease/gap)), append(t.offsets, offset)
			}
		}
		t.points, t.offsets = append(t.points, at), append(t.offsets, offset)
	}
}

// finish gives the offset line, and empties the track.
func (t *track) finish(end XY) []XY {
	if len(t.points) == 1 {
		t.points, t.offsets = append(t.points, end), append(t.offsets, t.offsets[0])
	}
	line := make([]XY, 0, len(t.points)+2)
	in := t.points[1].minus(t.points[0]).unit()
	for i, at := range t.points {
		out := in
		if i+1 < len(t.points) {
			out = t.points[i+1].minus(at).unit()
		}
		if cos := in.dot(out); cos > -0.5 {
			line = append(line, at.plus(in.plus(out).left().times(t.offsets[i]/(1+cos))))
		} else { // a mitre would run far past so sharp a turn
			line = append(line, at.plus(in.left().times(t.offsets[i])), at.plus(out.left().times(t.offsets[i])))
		}
		in = out
	}
	t.points, t.offsets = t.points[:0], t.offsets[:0]
	return line
}
