package scene

import (
	"image/color"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// Text is one line of Liberation Sans, not kerned.
type Text struct {
	Words string
	// At is the start of the baseline.
	At XY
	// Angle turns the text clockwise about At, in radians.
	Angle float64
	Size  float64
	Bold  bool
	Ink   color.NRGBA
	// Halo, unless transparent, surrounds the letters by HaloWidth.
	Halo color.NRGBA
}

// HaloWidth is how far a halo reaches beyond the letters, in points.
const HaloWidth = 1.5

const capHeight = 0.69 // of the size

// Width gives the length of the baseline.
func (t Text) Width() float64 {
	face, width := t.face(), 0.0
	for _, r := range t.Words {
		width += face.glyph(r).advance
	}
	return width * t.Size
}

// legible reports whether the font has every letter.
func (t Text) legible() bool {
	for _, r := range t.Words {
		if t.face().glyph(r).missing {
			return false
		}
	}
	return true
}

func (t Text) face() *face {
	if t.Bold {
		return boldFace()
	}
	return regularFace()
}

var (
	regularFace = sync.OnceValue(func() *face { return parseFace(liberationsansregular.TTF) })
	boldFace    = sync.OnceValue(func() *face { return parseFace(liberationsansbold.TTF) })
)

type face struct {
	font   *sfnt.Font
	glyphs sync.Map // rune to *glyph
}

// A glyph is a letter at size 1.
type glyph struct {
	contours [][]XY
	advance  float64
	missing  bool
}

func parseFace(ttf []byte) *face {
	parsed, err := sfnt.Parse(ttf)
	if err != nil {
		panic("the built-in font is damaged: " + err.Error())
	}
	return &face{font: parsed}
}

func (f *face) glyph(r rune) *glyph {
	if g, ok := f.glyphs.Load(r); ok {
		return g.(*glyph)
	}
	const size = 2048 << 6
	// A letter that cannot be read is left blank.
	index, _ := f.font.GlyphIndex(nil, r)
	advance, _ := f.font.GlyphAdvance(nil, index, size/8, font.HintingNone)
	segments, _ := f.font.LoadGlyph(nil, index, size/8, nil)
	g := &glyph{flatten(segments, 8.0/size), float64(advance) * 8 / size, index == 0}
	f.glyphs.Store(r, g)
	return g
}

// flatten turns TrueType outlines, whose curves are all quadratic, into polygons.
func flatten(segments sfnt.Segments, scale float64) (contours [][]XY) {
	point := func(p fixed.Point26_6) XY { return XY{float64(p.X), float64(p.Y)}.times(scale) }
	for _, s := range segments {
		if s.Op == sfnt.SegmentOpMoveTo {
			contours = append(contours, nil)
		}
		contour := &contours[len(contours)-1]
		if s.Op != sfnt.SegmentOpQuadTo {
			*contour = append(*contour, point(s.Args[0]))
			continue
		}
		a, b, c := (*contour)[len(*contour)-1], point(s.Args[0]), point(s.Args[1])
		*contour = append(*contour, a.towards(b, 0.5).towards(b.towards(c, 0.5), 0.5), c)
	}
	return contours
}
