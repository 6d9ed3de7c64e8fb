package scene

import "image/color"

// A pen draws the shapes that maps are made of.
type pen struct{ Surface }

func (p pen) line(width float64, ink color.NRGBA, points ...XY) {
	p.Stroke([][]XY{points}, width, ink)
}

func (p pen) disc(at XY, radius float64, ink color.NRGBA) { p.line(2*radius, ink, at, at) }

// edged fills a polygon, with an edge outside it.
func (p pen) edged(polygon []XY, ink color.NRGBA, edge float64, edgeInk color.NRGBA) {
	p.line(2*edge, edgeInk, append(polygon[:len(polygon):len(polygon)], polygon[0])...)
	p.Fill(polygon, ink)
}

// figure places a shape that is drawn facing right, one unit in size.
func figure(at, direction XY, size float64, shape ...XY) []XY {
	placed := make([]XY, len(shape))
	for i, s := range shape {
		placed[i] = at.plus(direction.times(s.X * size)).minus(direction.left().times(s.Y * size))
	}
	return placed
}

func upright(at XY, size float64, shape ...XY) []XY { return figure(at, XY{1, 0}, size, shape...) }

func arrowhead(at, direction XY, size float64) []XY {
	return figure(at, direction, size, XY{1, 0}, XY{-0.9, 0.85}, XY{-0.45, 0}, XY{-0.9, -0.85})
}

// arrow draws a line with a head at its end.
func (p pen) arrow(line []XY, width float64, ink, halo color.NRGBA) {
	size, path := 2*width+1, measure(line)
	neck := max(path.length()-size, 0)
	head := arrowhead(path.at(neck), line[len(line)-1].minus(path.at(neck-size/2)).unit(), size)
	shaft := path.part(0, neck)
	p.line(width+2.5, halo, shaft...)
	p.edged(head, ink, 1.25, halo)
	p.line(width, ink, shaft...)
}

// centred writes level text with the middle of its capitals at a place.
func (p pen) centred(t Text, at XY) {
	t.At = at.plus(XY{-t.Width() / 2, t.Size * capHeight / 2})
	p.Text(t)
}
