package sheet

import (
	"strconv"

	"gritplan/app/internal/sheet/paper"
	"gritplan/app/internal/wording"
	"gritplan/mapview/scene"
)

// addTitle heads a section, beside the badge of a route unless that is 0.
func (b *book) addTitle(route int, title, subtitle string) {
	strip := b.take(48)
	if route != 0 {
		b.drawBadge(scene.XY{X: strip.X + 21, Y: strip.Y + 21}, 21, route)
		strip.X, strip.W = strip.X+52, strip.W-52
	}
	b.Label(paper.Box{X: strip.X, Y: strip.Y, W: strip.W, H: 26}, titleFont, paper.Left, title)
	b.Label(paper.Box{X: strip.X, Y: strip.Y + 27, W: strip.W, H: 15}, paper.Font{Size: 12}, paper.Left, subtitle)
}

func (b *book) drawBadge(at scene.XY, radius float64, route int) {
	ink := scene.Paper.Route(route)
	b.Stroke([][]scene.XY{{at, at}}, 2*radius, ink)
	b.Label(paper.Box{X: at.X - radius, Y: at.Y - radius, W: 2 * radius, H: 2 * radius},
		paper.Font{Size: 1.2 * radius, Bold: true, Ink: scene.InkOn(ink)}, paper.Centre, strconv.Itoa(route))
}

// addHeading keeps a heading on the same page as the start of what follows it.
func (b *book) addHeading(words string) {
	b.need(84)
	b.y += gap
	b.Label(b.take(20), headingFont, paper.Left, words)
}

func (b *book) addParagraph(font paper.Font, words string) {
	for _, line := range font.Wrap(words, b.body.W) {
		b.need(font.Leading())
		b.Label(b.take(font.Leading()), font, paper.Left, line)
	}
	b.y += gap / 2
}

// addWarnings sets sentences beside a heavy bar, which stands out in grey too.
func (b *book) addWarnings(sentences []string) {
	for _, words := range sentences {
		words = wording.Brief(words, 600)
		height := strongFont.Height(words, b.body.W-22) + gap
		b.need(height)
		strip := b.take(height)
		b.Fill(strip.Corners(), tint)
		b.Fill(paper.Box{X: strip.X, Y: strip.Y, W: 5, H: height}.Corners(), black)
		b.Write(strip.Shrunk(11, gap/2), strongFont, paper.Left, words)
		b.y += 3
	}
	if len(sentences) > 0 {
		b.y += gap / 2
	}
}

// A fact is a figure under its name, with an optional remark below.
type fact struct{ name, value, remark string }

// addFacts sets facts side by side.
func (b *book) addFacts(size float64, facts ...fact) {
	font, width, height := paper.Font{Size: size, Bold: true}, b.body.W/float64(len(facts)), 0.0
	remarkFont := paper.Font{Size: 9.5}
	b.Rule(b.body.X, b.y, b.body.W, 0.6, ruled)
	for i, f := range facts {
		cell := paper.Box{X: b.body.X + float64(i)*width, Y: b.y + 5, W: width - gap}
		cell.Y += b.Write(cell, captionFont, paper.Left, f.name) + 1
		cell.Y += b.Write(cell, font, paper.Left, wording.Brief(f.value, 80))
		cell.Y += b.Write(cell, remarkFont, paper.Left, f.remark)
		height = max(height, cell.Y-b.y)
	}
	b.y += height + 5
}

// drawMap draws a scene in a frame.
func (b *book) drawMap(frame paper.Box, s scene.Scene, camera scene.Camera) {
	b.Window(frame, func(on scene.Surface) { s.Draw(on, camera) })
	b.Frame(frame, 0.8, black)
}

func legendHeight(s scene.Scene, width float64) float64 {
	return s.DrawLegend(nil, scene.XY{}, width).Y + 3
}

func (b *book) addLegend(s scene.Scene) {
	strip := b.take(legendHeight(s, b.body.W))
	s.DrawLegend(b.Page, scene.XY{X: strip.X, Y: strip.Y + 3}, strip.W)
}
