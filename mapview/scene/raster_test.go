package scene

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"runtime"
	"testing"

	"pgregory.net/rapid"

	"gritplan/internal/fixture"
)

func distanceToLine(p XY, line []XY) float64 {
	nearest := math.Inf(1)
	for i := 1; i < len(line); i++ {
		d, share := line[i].minus(line[i-1]), 0.0
		if d.dot(d) > 0 {
			share = clamp(p.minus(line[i-1]).dot(d)/d.dot(d), 0, 1)
		}
		nearest = min(nearest, p.minus(line[i-1].towards(line[i], share)).length())
	}
	return nearest
}

func TestStrokeCoversEachPixelByItsDistanceFromTheLine(t *testing.T) {
	point := rapid.Custom(func(t *rapid.T) XY {
		return XY{float64(rapid.IntRange(-200, 600).Draw(t, "x")) / 10, float64(rapid.IntRange(-200, 500).Draw(t, "y")) / 10}
	})
	fixture.Check(t, func(t *rapid.T) {
		line, width := rapid.SliceOfN(point, 2, 5).Draw(t, "line"), rapid.Float64Range(1, 12).Draw(t, "width")
		img := image.NewRGBA(image.Rect(0, 0, 40, 30))
		NewRaster(img, 1).Stroke([][]XY{line}, width, white)
		for y := range 30 {
			for x := range 40 {
				want := 255 * clamp(width/2+0.5-distanceToLine(XY{float64(x) + 0.5, float64(y) + 0.5}, line), 0, 1)
				if got := img.RGBAAt(x, y).A; math.Abs(float64(got)-want) > 4 {
					t.Fatalf("pixel %d,%d has %d, want %.0f", x, y, got, want)
				}
			}
		}
	})
}

func TestATranslucentStrokeIsNoDarkerWhereItCrossesItself(t *testing.T) {
	img := image.NewRGBA(image.Rect(0, 0, 20, 20))
	NewRaster(img, 1).Stroke([][]XY{{{0, 10}, {20, 10}}, {{10, 0}, {10, 20}}}, 4, color.NRGBA{255, 0, 0, 128})
	if crossing, arm := img.RGBAAt(10, 10), img.RGBAAt(2, 10); crossing != arm || arm.A < 126 || arm.A > 129 {
		t.Errorf("the crossing is %v and an arm %v", crossing, arm)
	}
}

func TestDrawingKeepsToItsPartOfAnImage(t *testing.T) {
	img, part := image.NewRGBA(image.Rect(0, 0, 120, 120)), image.Rect(10, 20, 100, 100)
	r := NewRaster(img.SubImage(part).(*image.RGBA), 2)
	r.Fill(box{XY{-50, -50}, XY{500, 500}}.corners(), white)
	r.Fill([]XY{{-20, -20}, {90, 10}, {10, 90}}, signRed)
	r.Stroke([][]XY{{{-1e7, -1e7}, {1e7, 1e7}}}, 9, black)
	r.Text(Text{Words: "Ffordd Tŷ Isaf", At: XY{-8, 3}, Angle: 0.6, Size: 14, Ink: black, Halo: white})
	for y := range 120 {
		for x := range 120 {
			if inked := img.RGBAAt(x, y).A > 0; inked != image.Pt(x, y).In(part) {
				t.Fatalf("pixel %d,%d: inked is %v", x, y, inked)
			}
		}
	}
}

func TestTextIsAsWideAsItMeasures(t *testing.T) {
	img, text := image.NewRGBA(image.Rect(0, 0, 400, 60)), Text{Words: "Łódź Ωmega Мост", At: XY{5, 20}, Size: 14, Ink: white}
	NewRaster(img, 2).Text(text)
	last := 0
	for i := 3; i < len(img.Pix); i += 4 {
		if img.Pix[i] > 100 {
			last = max(last, i/4%400)
		}
	}
	if want := 2 * (5 + text.Width()); !text.legible() || math.Abs(float64(last)-want) > 3 {
		t.Errorf("the ink ends at pixel %d, want about %.0f", last, want)
	}
}

func TestARasterLeavesNothingBehindForTheNextImage(t *testing.T) {
	s, camera := townScene(t)
	first, second := image.NewRGBA(image.Rect(0, 0, 600, 600)), image.NewRGBA(image.Rect(0, 0, 600, 600))
	r := NewRaster(first, 1)
	s.Draw(r, camera)
	r.Reset(image.NewRGBA(image.Rect(0, 0, 333, 777)), 1.5)
	s.Draw(r, camera)
	r.Reset(second, 1)
	s.Draw(r, camera)
	if !bytes.Equal(first.Pix, second.Pix) {
		t.Error("the same scene gave two different images")
	}
}

func TestBandsLeaveNoSeams(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	s, camera := townScene(t)
	s.Hide = 0
	whole, banded := image.NewRGBA(image.Rect(0, 0, 900, 900)), image.NewRGBA(image.Rect(0, 0, 900, 900))
	s.Draw(NewRaster(whole, 1.5), camera)
	new(Press).Print(banded, 1.5, func(band Surface) { s.Draw(band, camera) })
	for i := range whole.Pix {
		if math.Abs(float64(whole.Pix[i])-float64(banded.Pix[i])) > 12 {
			t.Fatalf("pixel %d,%d is %d whole and %d in bands", i/4%900, i/4/900, whole.Pix[i], banded.Pix[i])
		}
	}
}
