package scene

import (
	"math"

	"gritplan/geo"
)

// Roads is a network made ready for drawing. Make it once for each network.
type Roads struct {
	network *geo.Network
	lines   [][]XY // of each link, on the unit world
	boxes   []box
	streets []street
}

// NewRoads prepares a network.
func NewRoads(network *geo.Network) *Roads {
	r := &Roads{network: network, lines: make([][]XY, len(network.Links)), boxes: make([]box, len(network.Links))}
	for i := range network.Links {
		r.lines[i] = worldLine(network.Links[i].Line)
		r.boxes[i] = boxOf(r.lines[i])
	}
	r.streets = r.chainStreets()
	return r
}

// Network gives the network that the roads were made from.
func (r *Roads) Network() *geo.Network { return r.network }

// classes are in the order of drawing, each with its width in points at 8 metres to the point.
var classes = [geo.Classes]geo.Class{
	geo.Service, geo.Residential, geo.Unclassified, geo.Tertiary, geo.Secondary, geo.Primary, geo.Trunk, geo.Motorway,
}

var classWidths = [geo.Classes]float64{
	geo.Service: 0.7, geo.Residential: 1.15, geo.Unclassified: 1.3, geo.Tertiary: 1.7,
	geo.Secondary: 2, geo.Primary: 2.3, geo.Trunk: 2.5, geo.Motorway: 2.8,
}

func (p *painter) roadWidth(class geo.Class) float64 {
	growth := math.Pow(8/p.perPoint, 0.65)
	if growth < 1 {
		growth = max(math.Sqrt(growth), 0.55)
	}
	// Close to, small roads catch up with large ones, as they do on the ground.
	return (classWidths[class] + clamp(growth-1, 0, 3)*0.12*(2.8-classWidths[class])) * min(growth, 11) * p.roadScale
}

// worldInView gives the part of the unit world in view, with a margin for wide lines.
func (p *painter) worldInView() box {
	frame := p.frame.grown(40)
	return box{p.view.world(frame.min), p.view.world(frame.max)}
}

func (p *painter) drawRoads() {
	if p.Roads == nil || !p.shows(Streets) {
		return
	}
	var plain, salting [geo.Classes][][]XY
	var closed [][]XY
	points, inView := make([]XY, 0, 4096), p.worldInView()
	for i, line := range p.Roads.lines {
		if !inView.meets(p.Roads.boxes[i]) {
			continue
		}
		if cap(points)-len(points) < len(line) {
			points = make([]XY, 0, 4096+len(line))
		}
		points = p.view.trace(points[len(points):], line)
		p.inView = append(p.inView, int32(i))
		switch link := &p.Roads.network.Links[i]; {
		case link.Flow == geo.Closed:
			closed = append(closed, points)
		case i < len(p.Salting) && p.Salting[i]:
			salting[link.Class] = append(salting[link.Class], points)
		default:
			plain[link.Class] = append(plain[link.Class], points)
		}
	}
	p.Stroke(dashed(closed, 2, 4, p.frame.grown(4)), min(p.roadWidth(geo.Residential), 2), p.majorRoad)
	p.strokeClasses(&plain, &salting)
}

// strokeClasses draws roads as plain lines from afar, and with edges once they are wide enough.
func (p *painter) strokeClasses(plain, salting *[geo.Classes][][]XY) {
	edged := p.roadWidth(geo.Residential) > 3.5
	for pass := range 2 {
		if pass == 1 && !edged {
			return
		}
		for group, lines := range [2]*[geo.Classes][][]XY{plain, salting} {
			for _, class := range classes {
				ink := mix(p.minorRoad, p.majorRoad, clamp((classWidths[class]-1.15)/1.2, 0, 1))
				width := p.roadWidth(class)
				if group == 1 {
					ink, width = p.saltingInk(), max(width, 1.8)
				}
				if pass == 1 {
					ink, width = mix(ink, p.roadFill, 0.72-0.25*float64(group)), width-1.8
				}
				if len(lines[class]) > 0 && width > 0 {
					p.Stroke(lines[class], width, ink)
				}
			}
		}
	}
}

func (p *painter) placeOneWays() {
	const farthest, spacing = 3.2, 110
	if !p.shows(OneWays) || p.perPoint > farthest {
		return
	}
	var arrows [][]XY
	for _, i := range p.inView {
		link := &p.Roads.network.Links[i]
		if link.Flow != geo.Forward && link.Flow != geo.Backward || link.Length < 22*p.perPoint {
			continue
		}
		line := measure(p.view.trace(nil, p.Roads.lines[i]))
		count := math.Ceil(line.length() / spacing)
		for n := 0.5; n < count; n++ {
			at, direction, _ := line.chord(line.length()*n/count, 10)
			if link.Flow == geo.Backward {
				direction = direction.times(-1)
			}
			if routes := p.spreadOn(int(i)); routes > 0 {
				at = at.minus(direction.left().times(routes/2 + 5))
			}
			if p.underRoutes.free(around(at, XY{1, 1})) && p.room.claim(around(at, XY{12, 12})) {
				arrows = append(arrows, figure(at, direction, 1, XY{-5, 0}, XY{5, 0}), figure(at, direction, 1, XY{2, -2.3}, XY{5, 0}, XY{2, 2.3}))
			}
		}
	}
	if len(arrows) > 0 {
		p.place(func() { p.Stroke(arrows, 1.1, p.Muted) })
	}
}
