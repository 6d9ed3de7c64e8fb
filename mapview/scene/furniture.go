package scene

import (
	"fmt"
	"math"
)

const furnitureMargin = 10

func (p *painter) placeFurniture() {
	if p.shows(Legend) {
		p.placeLegend()
	}
	if p.shows(North) {
		p.placeNorth()
	}
	if p.shows(ScaleBar) {
		p.placeScaleBar()
	}
	if p.shows(Credit) && p.Credit != "" {
		p.placeCredit()
	}
}

func (p *painter) placeNorth() {
	at := XY{p.frame.max.X - furnitureMargin - 10, furnitureMargin + 25}
	p.room.take(around(at.minus(XY{0, 6}), XY{22, 42}))
	p.place(func() {
		p.edged(upright(at, 11, XY{0, -1}, XY{0.55, 1}, XY{0, 0.55}, XY{-0.55, 1}), p.Panel, 0.9, p.Ink)
		p.Fill(upright(at, 11, XY{0, -1}, XY{0.55, 1}, XY{0, 0.55}), p.Ink)
		p.centred(Text{Words: "N", Size: p.textSize, Bold: true, Ink: p.Ink, Halo: p.Ground}, at.minus(XY{0, 19}))
	})
}

// roundDistance gives the longest round distance that is at most some metres, and its words.
func roundDistance(most float64, miles bool) (metres float64, words string) {
	const mile, yard = 1609.344, 0.9144
	unit, name := 1.0, "m"
	switch {
	case miles && most >= mile/2:
		unit, name = mile, "mi"
	case miles:
		unit, name = yard, "yd"
	case most >= 1000:
		unit, name = 1000, "km"
	}
	count := math.Pow(10, math.Floor(math.Log10(most/unit)))
	if 5*count*unit <= most {
		count *= 5
	} else if 2*count*unit <= most {
		count *= 2
	}
	return count * unit, fmt.Sprintf("%g %s", count, name)
}

func (p *painter) placeScaleBar() {
	metres, words := roundDistance(min(120, p.frame.max.X/3)*p.perPoint, p.Miles)
	length, at := metres/p.perPoint, XY{furnitureMargin + 2, p.frame.max.Y - furnitureMargin - 2}
	t := Text{Words: words, At: at.plus(XY{5, -5}), Size: p.textSize, Ink: p.Ink}
	if t.Width()+10 > length {
		t.At = at.plus(XY{length + 5, 0})
	}
	panel := box{at.minus(XY{5, t.Size + 7}), XY{max(at.X+length, t.At.X+t.Width()) + 5, at.Y + 5}}
	p.room.take(panel)
	p.place(func() {
		bar := upright(at, 1, XY{0, -6}, XY{}, XY{length, 0}, XY{length, -6})
		p.Fill(panel.rounded(4), fade(p.Ground, 0.85))
		p.line(1.4, p.Ink, bar...)
		p.Text(t)
	})
}

func (p *painter) placeCredit() {
	t := Text{Words: p.Credit, Size: p.textSize * 0.88, Ink: p.Muted}
	// A long credit shrinks to keep clear of the scale bar.
	t.Size *= clamp((p.frame.max.X-150)/t.Width(), 0.6, 1)
	b := box{p.frame.max.minus(XY{t.Width() + 10, t.Size + 6}), p.frame.max}
	p.room.take(b)
	p.place(func() {
		p.Fill(b.corners(), fade(p.Panel, 0.85))
		p.centred(t, b.min.towards(b.max, 0.5))
	})
}
