package sheet

import (
	"image/color"
	"math"

	"gritplan/app/internal/sheet/directions"
	"gritplan/app/internal/sheet/paper"
	"gritplan/mapview/scene"
)

// A sketch draws a junction's diagram round a point: the way to go as a heavy arrow, and the other roads thin.
type sketch struct {
	page   *paper.Page
	middle scene.XY
}

const (
	reach     = 15.0 // from the middle to the end of a road, in points
	headSize  = 7
	wayWidth  = 3
	roadWidth = 1.6
)

var sideRoad = color.NRGBA{115, 115, 115, 255}

func drawDiagram(page *paper.Page, middle scene.XY, d directions.Diagram, drivesOnLeft bool) {
	s := sketch{page, middle}
	switch d.Shape {
	case directions.Junction:
		s.junction(d)
	case directions.TurnRound:
		s.turnRound(drivesOnLeft)
	case directions.Roundabout:
		s.roundabout(d)
	case directions.Start:
		s.middle.Y += 9
		s.yard()
		s.arrow(0, s.middle, s.at(0, 17))
	case directions.Stop:
		s.arrow(0, s.at(180, reach-1), s.at(180, 5))
		s.middle.Y -= 9
		s.yard()
	}
}

// at gives the point some way from the middle, at degrees clockwise from straight up.
func (s sketch) at(degrees, distance float64) scene.XY {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return scene.XY{X: s.middle.X + distance*sin, Y: s.middle.Y - distance*cos}
}

func (s sketch) arc(from, to, radius float64) (points []scene.XY) {
	pieces := math.Ceil(math.Abs(to-from)/15) + 1
	for i := 0.0; i <= pieces; i++ {
		points = append(points, s.at(from+(to-from)*i/pieces, radius))
	}
	return points
}

func (s sketch) road(points ...scene.XY) { s.page.Stroke([][]scene.XY{points}, roadWidth, sideRoad) }

// arrow draws a line, and a head beyond its end that points at some degrees.
func (s sketch) arrow(degrees float64, points ...scene.XY) {
	s.page.Stroke([][]scene.XY{points}, wayWidth, black)
	s.middle = points[len(points)-1]
	s.page.Fill([]scene.XY{s.at(degrees, headSize), s.at(degrees+100, 4.8), s.at(degrees-100, 4.8)}, black)
}

func (s sketch) junction(d directions.Diagram) {
	entry, arm := s.at(180, reach-1), reach-headSize+1
	// A hairpin is opened out and given more room, or its head would lie on the road that it leaves.
	angle := max(-140, min(140, d.Angle))
	// So is a fork, whose other road would be hidden by the arrow.
	const apart = 50 // degrees
	for _, other := range d.Others {
		if math.Abs(other-d.Angle) < apart/2 && math.Abs(d.Angle) < 20 {
			angle = math.Copysign(apart/2, d.Angle-other)
		}
	}
	if math.Abs(angle) > 110 {
		s.middle.Y -= 5
		arm += 4
	}
	for _, other := range d.Others {
		if math.Abs(other-angle) < apart || other < angle != (other < d.Angle) {
			other = angle + math.Copysign(apart, other-d.Angle)
		}
		s.road(s.middle, s.at(max(-150, min(150, other)), reach-3))
	}
	s.arrow(angle, entry, s.middle, s.at(angle, arm))
}

func (s sketch) yard() {
	s.page.Fill(paper.Box{X: s.middle.X - 7, Y: s.middle.Y - 4.5, W: 14, H: 9}.Corners(), black)
}

// turnRound swings across the road, away from the driver's own side.
func (s sketch) turnRound(drivesOnLeft bool) {
	const radius = 6
	from := 90.0
	if drivesOnLeft {
		from = -90
	}
	s.middle.Y -= 6
	bend := s.arc(from, -from, radius)
	start, end := bend[0], bend[len(bend)-1]
	start.Y, end.Y = start.Y+19, end.Y+11
	s.arrow(180, append(append([]scene.XY{start}, bend...), end)...)
}

func (s sketch) roundabout(d directions.Diagram) {
	const radius = 6
	s.road(s.arc(0, 360, radius)...)
	for _, angle := range d.Others {
		s.road(s.at(angle, radius), s.at(angle, radius+5.5))
	}
	entry, angle := 180.0, max(-135, min(135, d.Angle))
	if d.Clockwise {
		entry = -180
	}
	if d.Lap {
		entry *= 3
	}
	way := append([]scene.XY{s.at(180, reach-1)}, s.arc(entry, angle, radius)...)
	s.arrow(angle, append(way, s.at(angle, radius+4.5))...)
}
