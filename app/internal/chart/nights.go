package chart

import (
	"cmp"
	"math"
	"slices"

	"gritplan/app/internal/study"
	"gritplan/mapview/scene"
)

// Nights is the chart of both plans on every night, from the mildest to the coldest.
// The plans differ in shape as well as colour, and test nights are shaded.
type Nights struct {
	Comparison *study.Comparison
	Measure    Measure
	// Conventional is that plan's title.
	Conventional string
	Style        scene.Style
	Miles        bool
	// Chosen, if set, is picked out.
	Chosen *study.Night
}

// nameSlope is the angle at which the nights' names rise, in radians.
const nameSlope = math.Pi / 4

type nightsPlot struct {
	plot
	Nights
	// column is the width of one night.
	column float64
	// named says that there is room for the nights' names.
	named bool
}

// Draw draws the chart from the surface's origin, with no background.
func (n Nights) Draw(on scene.Surface, size scene.XY) {
	p, ok := n.lay(on, size)
	if !ok {
		return
	}
	p.drawColumns()
	p.drawGrid()
	p.drawNames()
	p.drawPlans()
	p.drawKey()
}

// At gives the night at a place on a chart of some size; nil if there is none.
func (n Nights) At(size, at scene.XY) *study.Night {
	p, ok := n.lay(nil, size)
	if !ok || at.X < p.left || at.X >= p.right {
		return nil
	}
	return n.Comparison.Nights[min(int((at.X-p.left)/p.column), len(n.Comparison.Nights)-1)].Night
}

func (n Nights) lay(on scene.Surface, size scene.XY) (p nightsPlot, ok bool) {
	if n.Comparison == nil || len(n.Comparison.Nights) == 0 {
		return p, false
	}
	low, high, finest := 0.0, 0.0, 0.1
	if n.Measure == Trucks {
		finest = 1
	}
	for _, s := range n.Comparison.Nights {
		robust, conventional := n.Measure.Values(s, n.Miles)
		low, high = min(low, robust, conventional), max(high, robust, conventional)
	}
	p = nightsPlot{plot: newPlot(on, size, n.Style, newAxis(low, high, finest)), Nights: n}
	longest := 0.0
	for _, s := range n.Comparison.Nights {
		longest = max(longest, p.width(shortName(s.Night)))
	}
	if drop := longest*math.Sin(nameSlope) + 0.8*p.textSize; drop < size.Y/3.5 {
		p.named, p.bottom, p.left = true, p.bottom-drop, max(p.left, drop-p.textSize)
	}
	p.column = (p.right - p.left) / float64(len(n.Comparison.Nights))
	return p, p.roomy()
}

func shortName(night *study.Night) string {
	const most = 14
	if letters := []rune(night.Name); len(letters) > most {
		return string(letters[:most/2-1]) + "…" + string(letters[len(letters)-most/2:])
	}
	return night.Name
}

func (p nightsPlot) x(night int) float64 { return p.left + (float64(night)+0.5)*p.column }

func (p nightsPlot) chosen(night *study.Night) bool {
	return p.Chosen != nil && p.Chosen.Name == night.Name
}

func (p nightsPlot) shade(left, top, right, bottom float64) {
	p.box(left, top, right, bottom, faded(p.Muted, 38))
}

func (p nightsPlot) drawColumns() {
	for i, s := range p.Comparison.Nights {
		left, right := p.x(i)-0.46*p.column, p.x(i)+0.46*p.column
		if s.Night.Role == study.Test {
			p.shade(left, p.top, right, p.bottom)
		}
		if p.chosen(s.Night) {
			p.line(1.2, p.Ink, scene.XY{X: left, Y: p.bottom}, scene.XY{X: left, Y: p.top}, scene.XY{X: right, Y: p.top}, scene.XY{X: right, Y: p.bottom})
		}
	}
}

func (p nightsPlot) drawNames() {
	p.write("← milder nights", p.left, p.foot(), 0, p.Muted)
	p.write("colder nights →", p.right, p.foot(), 1, p.Muted)
	if !p.named {
		return
	}
	sin, cos := math.Sincos(nameSlope)
	every := int(math.Ceil(1.05 * p.textSize / sin / p.column))
	for i := len(p.Comparison.Nights) - 1; i >= 0; i -= every {
		night := p.Comparison.Nights[i].Night
		t := scene.Text{Words: shortName(night), Size: p.textSize, Angle: -nameSlope, Ink: p.Muted}
		if p.chosen(night) {
			t.Bold, t.Ink = true, p.Ink
		}
		t.At = scene.XY{X: p.x(i) + 0.3*p.textSize - t.Width()*cos, Y: p.bottom + p.textSize + t.Width()*sin}
		p.Text(t)
	}
}

func (p nightsPlot) foot() float64 { return p.height - 0.8*p.textSize }

func (p nightsPlot) drawPlans() {
	radius := max(1.5, min(0.36*p.textSize, 0.3*p.column))
	for i, s := range p.Comparison.Nights {
		robust, conventional := p.Measure.Values(s, p.Miles)
		a, b := scene.XY{X: p.x(i), Y: p.y(robust)}, scene.XY{X: p.x(i), Y: p.y(conventional)}
		p.line(1.2, p.Muted, a, b)
		p.marker(study.Conventional, b, radius)
		p.marker(study.Robust, a, radius)
	}
}

// marker draws a dot that shows inside the hollow square where the plans are level.
func (p nightsPlot) marker(which study.Which, at scene.XY, radius float64) {
	if which == study.Robust {
		p.line(2*radius, p.Style.Route(1), at)
		return
	}
	outer, inner := 1.25*radius, 0.8*radius
	p.box(at.X-outer, at.Y-outer, at.X+outer, at.Y+outer, p.Style.Route(2))
	p.box(at.X-inner, at.Y-inner, at.X+inner, at.Y+inner, p.Panel)
}

// drawKey sets the key from the right, and the title on the left if there is still room.
func (p nightsPlot) drawKey() {
	x, y, radius := p.right, p.textSize, 0.36*p.textSize
	key := func(words string) scene.XY {
		p.write(words, x, y, 1, p.Ink)
		x -= p.width(words) + 2.4*p.textSize
		return scene.XY{X: x + 1.5*p.textSize, Y: y}
	}
	if slices.ContainsFunc(p.Comparison.Nights, func(s study.Score) bool { return s.Night.Role == study.Test }) {
		at := key("Test night")
		p.shade(at.X-1.4*radius, y-1.8*radius, at.X+1.4*radius, y+1.8*radius)
	}
	p.marker(study.Conventional, key(cmp.Or(p.Conventional, "Conventional")), radius)
	p.marker(study.Robust, key("Robust plan"), radius)
	unit := p.Measure.Unit(p.Miles)
	title := p.Measure.String()
	if unit != "" {
		title += " (" + unit + ")"
	}
	for _, words := range []string{title, unit} {
		if t := (scene.Text{Words: words, At: scene.XY{X: 2, Y: 1.35 * y}, Size: p.textSize, Bold: true, Ink: p.Ink}); t.Width() < x {
			p.Text(t)
			return
		}
	}
}
