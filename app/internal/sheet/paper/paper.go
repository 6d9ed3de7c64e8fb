// Package paper holds pages that are laid out once, and then drawn as a PDF or as images.
// Sizes are in points, from the top left corner.
package paper

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"
	"time"

	"gritplan/mapview/scene"
)

// The paper sizes.
var (
	A4     = scene.XY{X: 595.28, Y: 841.89}
	Letter = scene.XY{X: 612, Y: 792}
)

// A Document is pages of one size. Once laid out, it may be drawn by several goroutines at once.
type Document struct {
	Title, Creator string
	Made           time.Time
	Size           scene.XY
	Pages          []*Page
}

// A Box is a rectangle on a page.
type Box struct{ X, Y, W, H float64 }

// Right is the box's right edge.
func (b Box) Right() float64 { return b.X + b.W }

// Bottom is the box's lower edge.
func (b Box) Bottom() float64 { return b.Y + b.H }

// Size is the box's width and height.
func (b Box) Size() scene.XY { return scene.XY{X: b.W, Y: b.H} }

// Middle is the box's centre.
func (b Box) Middle() scene.XY { return scene.XY{X: b.X + b.W/2, Y: b.Y + b.H/2} }

// Shrunk moves the sides in by dx, and the top and bottom by dy.
func (b Box) Shrunk(dx, dy float64) Box { return Box{b.X + dx, b.Y + dy, b.W - 2*dx, b.H - 2*dy} }

// Corners runs clockwise from the top left.
func (b Box) Corners() []scene.XY {
	return []scene.XY{{X: b.X, Y: b.Y}, {X: b.Right(), Y: b.Y}, {X: b.Right(), Y: b.Bottom()}, {X: b.X, Y: b.Bottom()}}
}

// A Page is a scene.Surface that remembers what is drawn on it.
type Page struct {
	// Bookmark, if set, lists the page in a PDF's contents.
	Bookmark string
	parts    []part
}

// A part is drawn in its window, or on the whole page if that is empty.
type part struct {
	window Box
	draw   func(scene.Surface)
}

// Window has draw called each time that the page is drawn, on a surface that starts at a box's
// corner and is clipped to it.
func (p *Page) Window(b Box, draw func(scene.Surface)) { p.parts = append(p.parts, part{b, draw}) }

// Stroke draws lines.
func (p *Page) Stroke(lines [][]scene.XY, width float64, ink color.NRGBA) {
	kept := make([][]scene.XY, len(lines))
	for i, line := range lines {
		kept[i] = slices.Clone(line)
	}
	p.Window(Box{}, func(on scene.Surface) { on.Stroke(kept, width, ink) })
}

// Fill fills a polygon.
func (p *Page) Fill(polygon []scene.XY, ink color.NRGBA) {
	kept := slices.Clone(polygon)
	p.Window(Box{}, func(on scene.Surface) { on.Fill(kept, ink) })
}

// Text writes a line of text.
func (p *Page) Text(t scene.Text) { p.Window(Box{}, func(on scene.Surface) { on.Text(t) }) }

// Rule draws a level line.
func (p *Page) Rule(x, y, length, width float64, ink color.NRGBA) {
	p.Stroke([][]scene.XY{{{X: x, Y: y}, {X: x + length, Y: y}}}, width, ink)
}

// Frame draws a box's edge.
func (p *Page) Frame(b Box, width float64, ink color.NRGBA) {
	p.Stroke([][]scene.XY{append(b.Corners(), scene.XY{X: b.X, Y: b.Y})}, width, ink)
}

// Draw draws the page. Within gives the surface for a window, or for the whole page if the box is empty.
func (p *Page) Draw(within func(Box, func(scene.Surface))) {
	for _, part := range p.parts {
		within(part.window, part.draw)
	}
}

// Image draws a page, counted from 0, at scale pixels to the point.
func (d *Document) Image(page int, scale float64) *image.RGBA {
	pixels := func(points float64) int { return int(math.Round(points * scale)) }
	whole := image.NewRGBA(image.Rect(0, 0, pixels(d.Size.X), pixels(d.Size.Y)))
	draw.Draw(whole, whole.Rect, image.White, image.Point{}, draw.Src)
	var raster scene.Raster
	d.Pages[page].Draw(func(b Box, draw func(scene.Surface)) {
		on := whole
		if b != (Box{}) {
			on = whole.SubImage(image.Rect(pixels(b.X), pixels(b.Y), pixels(b.Right()), pixels(b.Bottom()))).(*image.RGBA)
		}
		raster.Reset(on, scale)
		draw(&raster)
	})
	return whole
}
