package scene

import (
	"encoding/binary"
	"image"
	"image/color"
	"image/draw"
	"math"

	"golang.org/x/image/vector"
)

// A Raster is a Surface of antialiased pixels. Its zero value is ready for Reset, and it keeps
// its working memory from one image to the next.
//
// Each shape is first gathered as coverage, and then painted in one pass over the pixels that it
// touched. Overlapping parts of a shape therefore leave no seams.
type Raster struct {
	image         *image.RGBA
	width, height int
	scale         float64
	top           float64 // the rows of the drawing that lie above the image
	cover         []uint8
	touched       []pixel
	outline       vector.Rasterizer
	stencil       image.Alpha
	letters       []XY
}

type pixel struct{ x, y uint16 }

// NewRaster draws on an image, or a part of one, at scale pixels to the point.
func NewRaster(on *image.RGBA, scale float64) *Raster {
	r := new(Raster)
	r.Reset(on, scale)
	return r
}

// Reset turns to another image, whose top left corner is the origin.
func (r *Raster) Reset(on *image.RGBA, scale float64) {
	r.image, r.scale, r.top = on, scale, 0
	r.width, r.height = min(on.Rect.Dx(), math.MaxUint16), min(on.Rect.Dy(), math.MaxUint16)
	if len(r.cover) < r.width*r.height {
		r.cover = make([]uint8, r.width*r.height)
	}
}

// Fill fills a polygon.
func (r *Raster) Fill(polygon []XY, ink color.NRGBA) {
	if len(polygon) < 3 {
		return
	}
	bounds := boxOf(polygon)
	area := r.pixelsOf(bounds, 0)
	if area.Empty() {
		return
	}
	if ink.A == 255 && len(polygon) == 4 && [4]XY(polygon) == [4]XY(bounds.corners()) && area.Dx() > 64 && area.Dy() > 64 {
		draw.Draw(r.image, area.Add(r.image.Rect.Min), image.NewUniform(ink), image.Point{}, draw.Src)
		return
	}
	r.outline.Reset(area.Dx(), area.Dy())
	r.addContour(polygon, area.Min)
	r.cut(area)
	r.stamp(area, solid)
	r.paint(ink)
}

// Text writes a line of text.
func (r *Raster) Text(t Text) {
	if t.Angle == 0 {
		t.At.Y = math.Round(t.At.Y*r.scale) / r.scale // a baseline between pixels blurs
	}
	along := heading(t.Angle)
	down, width := along.left().times(-1), t.Width()/t.Size
	area := r.pixelsOf(boxOf(figure(t.At, along, t.Size, box{XY{-0.3, -1.1}, XY{width + 0.3, 0.35}}.corners()...)), math.Ceil(HaloWidth*r.scale)+1)
	if area.Empty() {
		return
	}
	r.outline.Reset(area.Dx(), area.Dy())
	at, face := t.At, t.face()
	for _, letter := range t.Words {
		g := face.glyph(letter)
		for _, contour := range g.contours {
			r.letters = r.letters[:0]
			for _, p := range contour {
				r.letters = append(r.letters, at.plus(along.times(p.X*t.Size)).plus(down.times(p.Y*t.Size)))
			}
			r.addContour(r.letters, area.Min)
		}
		at = at.plus(along.times(g.advance * t.Size))
	}
	r.cut(area)
	if t.Halo.A > 0 {
		r.stamp(area, roundBrush(HaloWidth*r.scale))
		r.paint(t.Halo)
	}
	r.stamp(area, solid)
	r.paint(t.Ink)
}

// inPixels gives a place's position on the image.
func (r *Raster) inPixels(p XY) XY { return XY{p.X * r.scale, p.Y*r.scale - r.top} }

// pixelsOf gives the pixels that a box touches, on the image or within a margin of it.
func (r *Raster) pixelsOf(b box, margin float64) image.Rectangle {
	x := func(v float64) int { return int(clamp(v, -margin, float64(r.width)+margin)) }
	y := func(v float64) int { return int(clamp(v, -margin, float64(r.height)+margin)) }
	from, to := r.inPixels(b.min), r.inPixels(b.max)
	return image.Rect(x(from.X), y(from.Y), x(math.Ceil(to.X)), y(math.Ceil(to.Y)))
}

func (r *Raster) addContour(points []XY, corner image.Point) {
	for i, p := range points {
		p = r.inPixels(p)
		x, y := float32(p.X-float64(corner.X)), float32(p.Y-float64(corner.Y))
		if i == 0 {
			r.outline.MoveTo(x, y)
		} else {
			r.outline.LineTo(x, y)
		}
	}
	r.outline.ClosePath()
}

// cut makes the stencil from the contours added.
func (r *Raster) cut(area image.Rectangle) {
	size := area.Dx() * area.Dy()
	if cap(r.stencil.Pix) < size {
		r.stencil.Pix = make([]uint8, 2*size)
	}
	r.stencil = image.Alpha{Pix: r.stencil.Pix[:size], Stride: area.Dx(), Rect: image.Rectangle{Max: area.Size()}}
	r.outline.DrawOp = draw.Src
	r.outline.Draw(&r.stencil, r.stencil.Rect, image.Opaque, image.Point{})
}

// A bristle spreads a stencil's pixel to a neighbour, with a weight out of 256.
type bristle struct{ dx, dy, weight int }

var solid = []bristle{{0, 0, 256}}

func roundBrush(radius float64) (brush []bristle) {
	reach := int(radius + 1)
	for dy := -reach; dy <= reach; dy++ {
		for dx := -reach; dx <= reach; dx++ {
			// Thin strokes only part fill their pixels, so the weights go above one.
			if weight := clamp(radius+0.6-math.Hypot(float64(dx), float64(dy)), 0, 1); weight > 0.15 {
				brush = append(brush, bristle{dx, dy, int(weight * 512)})
			}
		}
	}
	return brush
}

// stamp adds the stencil to the coverage.
func (r *Raster) stamp(area image.Rectangle, brush []bristle) {
	for row := range area.Dy() {
		for column, alpha := range r.stencil.Pix[row*area.Dx():][:area.Dx()] {
			if alpha < 4 {
				continue
			}
			for _, b := range brush {
				if x, y := area.Min.X+column+b.dx, area.Min.Y+row+b.dy; uint(x) < uint(r.width) && uint(y) < uint(r.height) {
					r.raise(x, y, uint8(min(int(alpha)*b.weight>>8, 255)))
				}
			}
		}
	}
}

func (r *Raster) raise(x, y int, cover uint8) {
	if old := &r.cover[y*r.width+x]; cover > *old {
		if *old == 0 {
			r.touched = append(r.touched, pixel{uint16(x), uint16(y)})
		}
		*old = cover
	}
}

// paint inks the coverage onto the image, and clears it.
func (r *Raster) paint(ink color.NRGBA) {
	// The four channels are blended at once, each in sixteen bits of one word.
	const lanes = 0x00ff00ff00ff00ff
	spread := func(v uint32) uint64 { return (uint64(v) | uint64(v)<<24) & lanes }
	source := spread(uint32(ink.R) | uint32(ink.G)<<8 | uint32(ink.B)<<16 | 255<<24)
	opacity := uint64(ink.A) * 260
	pix, stride, cover := r.image.Pix, r.image.Stride, r.cover
	for _, p := range r.touched {
		covered := &cover[int(p.y)*r.width+int(p.x)]
		share := min(uint64(*covered)*opacity>>16, 256)
		*covered = 0
		target := pix[int(p.y)*stride+4*int(p.x):][:4]
		mixed := (source*share + spread(binary.LittleEndian.Uint32(target))*(256-share)) >> 8 & lanes
		binary.LittleEndian.PutUint32(target, uint32(mixed|mixed>>24))
	}
	r.touched = r.touched[:0]
}
