// Package chart draws charts on a scene.Surface, so that the window and the report show the same ones.
package chart

import (
	"image/color"
	"math"
	"strconv"

	"gritplan/mapview/scene"
)

// A plot is the frame of a chart, and its upright axis.
type plot struct {
	scene.Surface
	scene.Colours
	textSize, height         float64
	left, right, top, bottom float64
	axis                     axis
}

func newPlot(on scene.Surface, size scene.XY, style scene.Style, a axis) plot {
	p := plot{Surface: on, Colours: style.Colours(), textSize: 11, height: size.Y, axis: a}
	if style == scene.Paper {
		p.textSize = 8.5
	}
	p.left = max(p.width(a.label(a.low)), p.width(a.label(a.high))) + 12
	p.right, p.top, p.bottom = size.X-8, 2.8*p.textSize, size.Y-2*p.textSize
	return p
}

// roomy reports whether there is room to draw in.
func (p plot) roomy() bool { return p.right-p.left > 20 && p.bottom-p.top > 10 }

func (p plot) y(value float64) float64 {
	return p.bottom - (p.bottom-p.top)*(value-p.axis.low)/(p.axis.high-p.axis.low)
}

func (p plot) width(words string) float64 { return scene.Text{Words: words, Size: p.textSize}.Width() }

// write centres a line of text on a height. Align is the share of it that lies left of x.
func (p plot) write(words string, x, y, align float64, ink color.NRGBA) {
	p.Text(scene.Text{Words: words, At: scene.XY{X: x - align*p.width(words), Y: y + 0.35*p.textSize}, Size: p.textSize, Ink: ink})
}

func (p plot) line(width float64, ink color.NRGBA, points ...scene.XY) {
	if len(points) == 1 {
		points = append(points, points[0])
	}
	p.Stroke([][]scene.XY{points}, width, ink)
}

func (p plot) box(left, top, right, bottom float64, ink color.NRGBA) {
	p.Fill([]scene.XY{{X: left, Y: top}, {X: right, Y: top}, {X: right, Y: bottom}, {X: left, Y: bottom}}, ink)
}

func (p plot) drawGrid() {
	steps := int(math.Round((p.axis.high - p.axis.low) / p.axis.step))
	every := int(math.Ceil(1.3 * p.textSize * float64(steps) / (p.bottom - p.top)))
	for i := 0; i <= steps; i += every {
		value := p.axis.low + float64(i)*p.axis.step
		ink := faded(p.Muted, 50)
		if i == 0 {
			ink = p.Muted
		}
		p.line(0.7, ink, scene.XY{X: p.left, Y: p.y(value)}, scene.XY{X: p.right, Y: p.y(value)})
		p.write(p.axis.label(value), p.left-6, p.y(value), 1, p.Muted)
	}
}

func faded(ink color.NRGBA, alpha uint8) color.NRGBA {
	ink.A = alpha
	return ink
}

// An axis runs between two multiples of a round step.
type axis struct{ low, high, step float64 }

// newAxis covers a range in about five steps, each of at least finest.
func newAxis(low, high, finest float64) axis {
	rough := max((high-low)/5, finest)
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= rough {
			step *= factor
			break
		}
	}
	low = math.Floor(low/step) * step
	return axis{low, max(math.Ceil(high/step)*step, low+step), step}
}

func (a axis) label(value float64) string {
	return strconv.FormatFloat(value, 'f', max(0, int(math.Ceil(-math.Log10(a.step)-1e-9))), 64)
}
