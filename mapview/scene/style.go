package scene

import "image/color"

// A Style is a map's colours and weights.
type Style uint8

// The styles. Paper tells salt from travel in black and white too.
const (
	Light Style = iota
	Dark
	Paper
)

// A Tone is what a highlight or a mark means.
type Tone uint8

// The tones.
const (
	Hover Tone = iota
	Chosen
	Good
	Caution
	Fault
)

// Colours are a style's plain colours, for what is drawn around a map.
type Colours struct {
	Ground, Panel, Edge, Ink, Muted color.NRGBA
}

type look struct {
	Colours
	minorRoad, majorRoad, roadFill, salting, label color.NRGBA
	tones                                          [Fault + 1]color.NRGBA
	textSize, roadScale                            float64
}

var (
	white = rgb(0xffffff)
	black = rgb(0x14171c)

	dayTones = [...]color.NRGBA{rgb(0x0a9bf0), rgb(0xffc400), rgb(0x1b7f4b), rgb(0xf5a300), rgb(0xd62828)}

	looks = [...]look{
		Light: {
			Colours:   Colours{rgb(0xf6f5f1), white, rgb(0xd5d7da), rgb(0x20262e), rgb(0x5d6672)},
			minorRoad: rgb(0xd0d1d2), majorRoad: rgb(0xb0b4ba), roadFill: white, salting: rgb(0x3f7fc4), label: rgb(0x3c444f),
			tones: dayTones, textSize: 11, roadScale: 1,
		},
		Dark: {
			Colours:   Colours{rgb(0x181c22), rgb(0x232830), rgb(0x3c434e), rgb(0xe9edf2), rgb(0xa2acb9)},
			minorRoad: rgb(0x3a404a), majorRoad: rgb(0x565d68), roadFill: rgb(0x282e37), salting: rgb(0x5b9fe8), label: rgb(0xc3cbd6),
			tones:    [...]color.NRGBA{rgb(0x5fd0ff), rgb(0xffd43b), rgb(0x3ecf8e), rgb(0xffb224), rgb(0xff5c5c)},
			textSize: 11, roadScale: 1,
		},
		Paper: {
			Colours:   Colours{white, white, rgb(0x999999), rgb(0x000000), rgb(0x444444)},
			minorRoad: rgb(0xcfcfcf), majorRoad: rgb(0xb4b4b4), roadFill: white, salting: rgb(0x3f7fc4), label: rgb(0x1a1a1a),
			tones: dayTones, textSize: 8, roadScale: 0.75,
		},
	}
)

// The route colours keep as far apart as they can for normal sight and for all three kinds of
// dichromat, and away from the greys of the roads. The earliest are the farthest apart.
var (
	dayRoutes = [...]uint32{
		0x055ad0, 0xe36e00, 0x069679, 0xa00a43, 0x62abf9, 0x4d1395, 0xe8c40d, 0xe567d2,
		0x94d872, 0xc61815, 0xa5984f, 0xae5a48, 0x6c0f00, 0x5d5376, 0x621348, 0xff407e,
		0x9673ff, 0xe8b5f1, 0x272e70, 0xa262a2, 0x00e298, 0x186c01, 0x9c26a1, 0xeea541,
	}
	nightRoutes = [...]uint32{
		0x407dff, 0xe68110, 0x0fc7ac, 0xf4557b, 0x9aecff, 0x9a45c8, 0xf7ec41, 0xffb8d9,
		0xb6ff71, 0xca3d10, 0xc4bf59, 0xc0904d, 0x7a6d45, 0x37916d, 0x8976bd, 0xdb003b,
		0xc58cff, 0xe2f4cb, 0x869dc3, 0xc3b6ff, 0x4fff90, 0x86cf86, 0xc23094, 0xefb200,
	}
)

func (s Style) look() *look { return &looks[min(s, Paper)] }

// Colours gives the style's plain colours.
func (s Style) Colours() Colours { return s.look().Colours }

// Route gives the colour of a route by its number, from 1. There are 24, and then they repeat.
func (s Style) Route(number int) color.NRGBA {
	i := max(number-1, 0) % len(dayRoutes)
	if s == Dark {
		return rgb(nightRoutes[i])
	}
	return rgb(dayRoutes[i])
}

// InkOn gives black or white, whichever reads better on a colour.
func InkOn(c color.NRGBA) color.NRGBA {
	r, g, b := float64(c.R), float64(c.G), float64(c.B)
	if 0.2126*r*r+0.7152*g*g+0.0722*b*b > 135*135 {
		return black
	}
	return white
}

// saltingInk is grey under a plan, where colour is kept for the roads that are salted.
func (p *painter) saltingInk() color.NRGBA {
	if p.showsRoutes() || p.showsHeat() {
		return p.majorRoad
	}
	return p.salting
}

func (p *painter) strokeSalt(lines [][]XY, width float64, ink color.NRGBA) {
	if p.Style == Paper {
		p.Stroke(lines, width+0.8, p.Ink)
		p.Stroke(lines, width-0.6, ink)
		return
	}
	p.Stroke(lines, width+1.6, p.Ground)
	p.Stroke(lines, width, ink)
}

func (p *painter) strokeTravel(lines [][]XY, width float64, ink color.NRGBA) {
	if p.Style == Paper {
		lines = dashed(lines, 2.5*width, 2.2*width, p.frame.grown(10))
	}
	p.Stroke(lines, width, p.travelInk(ink))
}

func (p *painter) travelInk(route color.NRGBA) color.NRGBA {
	if p.Style == Paper {
		return mix(route, p.Ink, 0.5)
	}
	return route
}

func rgb(v uint32) color.NRGBA { return color.NRGBA{uint8(v >> 16), uint8(v >> 8), uint8(v), 255} }

func fade(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(float64(c.A) * opacity)
	return c
}

// mix gives a colour some share of the way from a to b.
func mix(a, b color.NRGBA, share float64) color.NRGBA {
	channel := func(a, b uint8) uint8 { return uint8(float64(a) + share*(float64(b)-float64(a)) + 0.5) }
	return color.NRGBA{channel(a.R, b.R), channel(a.G, b.G), channel(a.B, b.B), 255}
}
