package panel

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"gritplan/app/internal/chart"
	"gritplan/app/internal/window/desk"
	"gritplan/app/internal/window/look"
	"gritplan/mapview/scene"
)

// progress is the card that follows a search.
func (f *form) progress() fyne.CanvasObject {
	stage, note := look.Strong("").Clipped(), look.Caption("").Clipped()
	stop := look.Button("Stop", theme.MediaStopIcon(), f.StopPlanning)
	bar, curve := look.NewDrawing(f.drawBar), look.NewDrawing(f.drawCurve)
	samples := 0
	follow := func() {
		p := f.Planning()
		if p == nil || !f.front {
			return
		}
		name, _, _ := strings.Cut(p.Stage, ",") // the card has room for a stage's name, and not its reason
		stage.Set(name)
		switch {
		case p.Stopping:
			note.Set("Finishing the comparison…")
		case len(p.Curve) == 0:
			note.Set("No plan yet")
		case p.Km > 0 && !p.Feasible:
			note.Set("The plan so far breaks a limit")
		default:
			note.Set("Mean night, with turns and penalties as " + f.Units().Name())
		}
		if label := map[bool]string{true: "Stop", false: "Stop and keep the best"}[len(p.Curve) == 0]; label != stop.Text {
			stop.SetText(label)
		}
		look.Enable(stop, !p.Stopping)
		bar.Refresh()
		if len(p.Curve) != samples {
			samples = len(p.Curve)
			curve.Refresh()
		}
	}
	f.on(follow)
	f.Subscribe(desk.Progressed, func(desk.Change) { follow() })
	card := look.Card("", look.Column(8, stage, look.Sized(0, 8, bar), note, look.Sized(0, 130, curve), stop))
	card.Border = look.Edge
	return card
}

func (f *form) drawBar(on scene.Surface, size scene.XY) {
	if p := f.Planning(); p != nil {
		r := size.Y / 2
		on.Stroke([][]scene.XY{{{X: r, Y: r}, {X: size.X - r, Y: r}}}, size.Y, look.Colour(look.Edge))
		on.Stroke([][]scene.XY{{{X: r, Y: r}, {X: r + p.Done*(size.X-2*r), Y: r}}}, size.Y, look.Colour(look.Accent))
	}
}

func (f *form) drawCurve(on scene.Surface, size scene.XY) {
	p := f.Planning()
	if p == nil {
		return
	}
	curve := chart.Curve{Unit: f.Units().Name(), Style: look.Style()}
	samples := recent(p.Curve)
	// An hour's search has far more samples than the chart has pixels.
	for i := len(samples) - 1; i >= 0; i -= 1 + len(samples)/300 {
		curve.Points = append(curve.Points, scene.XY{X: samples[i].Done, Y: samples[i].Km * f.Units().PerKm()})
	}
	slices.Reverse(curve.Points)
	curve.Draw(on, size)
}

// recent drops the first rough plans, beside which all later gains would look like a flat line.
func recent(curve []desk.Sample) []desk.Sample {
	const rough = 1.15
	for len(curve) > 2 && curve[0].Km > rough*curve[len(curve)-1].Km {
		curve = curve[1:]
	}
	return curve
}
