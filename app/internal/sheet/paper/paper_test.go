package paper

import (
	"bytes"
	"image/color"
	"image/png"
	"math"
	"os/exec"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gritplan/internal/fixture"
	"gritplan/mapview/scene"
)

func TestWrappingLosesNothingAndFitsTheWidth(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		font, width := Font{Size: 10, Bold: rapid.Bool().Draw(t, "bold")}, rapid.Float64Range(20, 200).Draw(t, "width")
		text := rapid.StringOf(rapid.RuneFrom([]rune("iWŵЩλ-  \n"))).Draw(t, "text")
		lines := font.Wrap(text, width)
		for _, line := range lines {
			if font.Width(line) > width+1e-9 {
				t.Fatalf("%q is too wide", line)
			}
		}
		if squash := func(s string) string { return strings.Join(strings.Fields(s), "") }; squash(strings.Join(lines, "")) != squash(text) {
			t.Fatalf("the lines are %q", lines)
		}
	})
}

func TestOnlyWhatTheFontLacksIsReplaced(t *testing.T) {
	for text, want := range map[string]string{
		"Tŷ Þór Łódź Ωμέγα Їжак": "Tŷ Þór Łódź Ωμέγα Їжак", "w\u0302": "ŵ", "a\tb\x00": "a b ", "道🚚\xff": "???", "a\u202eb": "ab",
	} {
		if got := Printable(text); got != want {
			t.Errorf("%q gave %q", text, got)
		}
	}
}

func TestThePreviewLooksLikeThePDF(t *testing.T) {
	d := &Document{Size: scene.XY{X: 200, Y: 100}}
	page, blue := &Page{}, color.NRGBA{0, 0, 255, 128}
	d.Pages = append(d.Pages, page)
	page.Write(Box{10, 10, 80, 0}, Font{Size: 16, Bold: true}, Right, "Ffordd Tŷ Gŵyr")
	page.Window(Box{100, 20, 60, 60}, func(on scene.Surface) {
		on.Stroke([][]scene.XY{{{X: -50, Y: -50}, {X: 200, Y: 200}}}, 20, blue)
		on.Text(scene.Text{Words: "WWW", At: scene.XY{X: 5, Y: 55}, Angle: -0.7, Size: 20, Bold: true, Ink: color.NRGBA{A: 255}, Halo: color.NRGBA{255, 0, 0, 255}})
	})
	page.Fill(Box{10, 70, 40, 20}.Corners(), color.NRGBA{0, 128, 0, 255})
	var file, complaints bytes.Buffer
	if err := d.WritePDF(&file); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(fixture.Tool(t, "pdftoppm"), "-r", "288", "-png", "-singlefile", "-")
	cmd.Stdin, cmd.Stderr = &file, &complaints
	out, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatal(err, complaints.String())
	}
	printed, err := png.Decode(bytes.NewReader(out))
	if err != nil {
		t.Fatal(err)
	}
	preview, inked, unlike := d.Image(0, 4), 0, 0
	for i := range 800 * 400 {
		_, green, _, _ := printed.At(i%800, i/800).RGBA()
		if green < 0xc000 {
			inked++
		}
		if math.Abs(float64(green>>8)-float64(preview.RGBAAt(i%800, i/800).G)) > 100 {
			unlike++
		}
	}
	// Only the edges of shapes may differ.
	if unlike*12 > inked {
		t.Errorf("%d of %d inked pixels differ", unlike, inked)
	}
}
