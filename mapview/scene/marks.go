package scene

import (
	"math"

	"github.com/paulmach/orb"
)

// A Mark is a symbol at a point.
type Mark struct {
	Kind MarkKind
	At   orb.Point
	// Text is a Step's number, a Tag's words, or a caption for a Depot or a Barn.
	Text string
	// Route is the number of a Truck's route, and Ahead a point that it faces.
	Route int
	Ahead orb.Point
	// Tone colours a Finding, a Tag or a Handle.
	Tone Tone
}

// A MarkKind is what a mark stands for.
type MarkKind uint8

// The kinds of mark.
const (
	Depot MarkKind = iota
	Barn
	// A Step is a number that moves aside from others, with a line back to its point.
	Step
	// A Finding is a warning sign, left out where others crowd it.
	Finding
	Truck
	// A Tag is a few words above its point.
	Tag
	// A Handle is a point that is picked, or about to be.
	Handle
)

func (p *painter) placeMarks() {
	for _, kind := range []MarkKind{Tag, Truck, Handle, Depot, Barn, Finding} {
		for _, m := range p.Marks {
			if m.Kind != kind {
				continue
			}
			at := p.view.at(mercator(m.At))
			if !p.frame.grown(12).holds(at) || kind == Finding && !p.room.claim(around(at, XY{13, 13})) {
				continue
			}
			if kind == Truck {
				p.room.take(around(at, XY{30, 30}))
			}
			if kind == Depot || kind == Barn {
				p.room.take(around(at, XY{24, 24}))
				p.placeCaption(m.Text, at)
			}
			p.place(func() { p.mark(m, at) })
		}
	}
}

func (p *painter) placeCaption(words string, near XY) {
	if words == "" {
		return
	}
	t := Text{Words: words, Size: p.textSize, Bold: true, Ink: p.Ink, Halo: p.Ground}
	size := XY{t.Width(), t.Size}
	for _, away := range []XY{{0, 22}, {0, -22}, {17 + size.X/2, 0}, {-17 - size.X/2, 0}} {
		if at := near.plus(away); p.room.claim(around(at, size)) {
			p.place(func() { p.centred(t, at) })
			return
		}
	}
}

func (p *painter) mark(m Mark, at XY) {
	switch m.Kind {
	case Depot, Barn:
		p.building(m.Kind, at, 10)
	case Finding:
		p.warning(at, 8, m.Tone)
	case Truck:
		p.truck(at, p.view.at(mercator(m.Ahead)).minus(at).unit(), m.Route)
	case Tag:
		p.tag(at, m.Text, m.Tone)
	case Handle:
		p.disc(at, 7.5, p.Panel)
		p.disc(at, 6, p.tones[m.Tone])
		p.disc(at, 2.5, p.Panel)
	case Step: // placeSteps draws these
	}
}

func (p *painter) building(kind MarkKind, at XY, size float64) {
	p.edged(around(at, XY{2 * size, 2 * size}).rounded(size*0.4), p.Ink, size*0.15, p.Panel)
	if kind == Barn { // a heap of salt
		p.Fill(upright(at, size, XY{-0.72, 0.5}, XY{-0.2, -0.5}, XY{0.12, 0}, XY{0.3, -0.2}, XY{0.72, 0.5}), p.Panel)
		return
	}
	p.Fill(upright(at, size, XY{0, -0.68}, XY{0.66, -0.12}, XY{0.66, 0.58}, XY{0.3, 0.58}, XY{0.3, 0.02},
		XY{-0.3, 0.02}, XY{-0.3, 0.58}, XY{-0.66, 0.58}, XY{-0.66, -0.12}), p.Panel)
}

func (p *painter) warning(at XY, size float64, tone Tone) {
	ink := p.tones[tone]
	p.edged(upright(at, size, XY{0, -1}, XY{1.05, 0.8}, XY{-1.05, 0.8}), ink, 1.2, p.Panel)
	p.centred(Text{Words: "!", Size: size * 1.3, Bold: true, Ink: InkOn(ink)}, at.plus(XY{0, size * 0.15}))
}

// truck draws a gritter from above.
func (p *painter) truck(at, direction XY, route int) {
	part := func(b box, radius float64) []XY { return figure(at, direction, 1, b.rounded(radius)...) }
	p.disc(at, 19, fade(p.Style.Route(route), 0.3))
	p.edged(part(box{XY{-13, -6}, XY{13, 6}}, 2.5), rgb(0xffb81c), 1.4, black)
	p.Fill(part(box{XY{-11, -4.2}, XY{3, 4.2}}, 1.5), p.Style.Route(route))
	p.Fill(part(box{XY{8, -4.5}, XY{10.8, 4.5}}, 1), black)
}

func (p *painter) tag(at XY, words string, tone Tone) {
	ink := p.tones[tone]
	if tone == Hover {
		ink = p.Ink
	}
	t := Text{Words: words, Size: p.textSize + 1, Bold: true, Ink: InkOn(ink)}
	size := XY{t.Width() + 14, t.Size + 10}
	at = XY{clamp(at.X, size.X/2+2, p.frame.max.X-size.X/2-2), max(at.Y-size.Y-6, size.Y/2+2)}
	p.edged(around(at, size).rounded(5), ink, 1, p.Panel)
	p.centred(t, at)
}

// placeSteps numbers the steps, and lists those that found no room.
func (p *painter) placeSteps() (crowded []int) {
	var leaders, dots [][]XY
	for i, m := range p.Marks {
		if m.Kind != Step {
			continue
		}
		point := p.view.at(mercator(m.At))
		if !p.frame.holds(point) {
			continue
		}
		t := Text{Words: m.Text, Size: p.textSize, Bold: true, Ink: p.Ink}
		size := XY{max(t.Width()+5, t.Size+4), t.Size + 4}
		at, found := p.roomNear(point, size)
		if !found {
			crowded = append(crowded, i)
			continue
		}
		leaders, dots = append(leaders, []XY{point, at}), append(dots, []XY{point, point})
		p.place(func() {
			p.edged(around(at, size).rounded(size.Y/2), p.Panel, 0.8, p.Ink)
			p.centred(t, at)
		})
	}
	if len(leaders) > 0 {
		p.place(func() {
			p.Stroke(dots, 4.6, p.Panel)
			p.Stroke(leaders, 0.7, p.Ink)
			p.Stroke(dots, 3, p.Ink)
		})
	}
	return crowded
}

// roomNear claims a place near a point, off the routes if it can.
func (p *painter) roomNear(point, size XY) (XY, bool) {
	const directions = 12
	for _, overRoutes := range [2]bool{false, true} {
		for _, away := range [...]float64{1.15, 1.8, 2.6} {
			for i := range directions {
				at := point.plus(heading(2 * math.Pi * (float64(i) - 1.5) / directions).times(away * size.Y))
				if b := around(at, size); (overRoutes || p.underRoutes.free(b.grown(-1))) && p.room.claim(b) {
					return at, true
				}
			}
		}
	}
	return XY{}, false
}
