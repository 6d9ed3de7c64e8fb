package paper

import (
	"fmt"
	"image/color"
	"io"
	"math"
	"slices"
	"strconv"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"

	"gritplan/mapview/scene"
)

const family = "sans"

// WritePDF writes the document as vectors, with the letters that it uses embedded.
func (d *Document) WritePDF(w io.Writer) error {
	pdf := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: d.Size.X, Ht: d.Size.Y}})
	pdf.SetTitle(Printable(d.Title), true)
	pdf.SetCreator(d.Creator, true)
	pdf.SetCreationDate(d.Made)
	pdf.SetModificationDate(d.Made)
	pdf.SetCatalogSort(true)
	// fpdf writes into the font's bytes as it makes a subset.
	pdf.AddUTF8FontFromBytes(family, "", slices.Clone(liberationsansregular.TTF))
	pdf.AddUTF8FontFromBytes(family, "B", slices.Clone(liberationsansbold.TTF))
	pdf.SetFont(family, "", 10)
	for _, page := range d.Pages {
		pdf.AddPage()
		if page.Bookmark != "" {
			pdf.Bookmark(Printable(page.Bookmark), 0, 0)
		}
		pdf.RawWriteStr("1 J 1 j")
		page.Draw((&vectors{pdf: pdf, height: d.Size.Y, alpha: 255}).within)
	}
	if err := pdf.Output(w); err != nil {
		return fmt.Errorf("writing the PDF: %w", err)
	}
	return nil
}

// vectors is a scene.Surface on one page. It writes its own path operators, because fpdf's
// cannot stroke several lines as one shape.
type vectors struct {
	pdf    *fpdf.Fpdf
	height float64
	origin scene.XY
	ops    []byte
	// These are what the page was last told.
	alpha uint8
	font  Font
}

func (v *vectors) within(b Box, draw func(scene.Surface)) {
	if b == (Box{}) {
		draw(v)
		return
	}
	v.op("q").op("re W n", b.X, v.height-b.Bottom(), b.W, b.H).flush()
	inner := *v
	inner.origin = scene.XY{X: b.X, Y: b.Y}
	draw(&inner)
	v.op("Q").flush()
}

func (v *vectors) op(name string, operands ...float64) *vectors {
	for _, x := range operands {
		v.number(x, 100)
	}
	v.ops = append(append(v.ops, name...), '\n')
	return v
}

func (v *vectors) number(x, steps float64) {
	v.ops = append(strconv.AppendFloat(v.ops, math.Round(x*steps)/steps, 'f', -1, 64), ' ')
}

func (v *vectors) flush() {
	v.pdf.RawWriteStr(string(v.ops))
	v.ops = v.ops[:0]
}

func (v *vectors) ink(name string, c color.NRGBA) *vectors {
	if c.A != v.alpha {
		v.alpha = c.A
		v.pdf.SetAlpha(float64(c.A)/255, "Normal")
	}
	return v.op(name, float64(c.R)/255, float64(c.G)/255, float64(c.B)/255)
}

func (v *vectors) path(points []scene.XY) *vectors {
	name := "m"
	for _, p := range points {
		v.op(name, v.origin.X+p.X, v.height-v.origin.Y-p.Y)
		name = "l"
	}
	return v
}

func (v *vectors) Stroke(lines [][]scene.XY, width float64, ink color.NRGBA) {
	if len(lines) == 0 {
		return
	}
	v.ink("RG", ink).op("w", width)
	for _, line := range lines {
		v.path(line)
	}
	v.op("S").flush()
}

func (v *vectors) Fill(polygon []scene.XY, ink color.NRGBA) {
	if len(polygon) >= 3 {
		v.ink("rg", ink).path(polygon).op("f").flush()
	}
}

func (v *vectors) Text(t scene.Text) {
	if font := (Font{Size: t.Size, Bold: t.Bold}); font != v.font {
		style := ""
		if t.Bold {
			style = "B"
		}
		v.font = font
		v.pdf.SetFont(family, style, t.Size)
	}
	if t.Halo.A > 0 {
		v.ink("RG", t.Halo).op("w", 2*scene.HaloWidth).op("q 1 Tr").letters(t)
	}
	v.ink("rg", t.Ink).op("q").letters(t)
}

func (v *vectors) letters(t scene.Text) {
	sin, cos := math.Sincos(-t.Angle)
	for _, x := range [...]float64{cos, sin, -sin, cos} {
		v.number(x, 1e4)
	}
	v.op("cm", v.origin.X+t.At.X, v.height-v.origin.Y-t.At.Y).flush()
	v.pdf.Text(0, v.height, Printable(t.Words))
	v.op("Q").flush()
}
