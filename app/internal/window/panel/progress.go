package panel

import (
	"slices"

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
	stop := look.Button("Stop and keep the best", theme.MediaStopIcon(), f.StopPlanning)
	bar, curve := look.NewDrawing(f.drawBar), look.NewDrawing(f.drawCurve)
	samples := 0
	follow := func() {
		p := f.Planning()
		if p == nil || !f.front {
			return
		}
		stage.Set(p.Stage)
		switch {
		case p.Stopping:
			note.Set("Finishing the comparison…")
		case p.Km > 0 && !p.Feasible:
			note.Set("The plan so far breaks a limit")
		default:
			note.Set("Mean cost of a night, in " + f.Units().Name() + " of driving")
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
	// An hour's search has far more samples than the chart has pixels.
	for i := len(p.Curve) - 1; i >= 0; i -= 1 + len(p.Curve)/300 {
		curve.Points = append(curve.Points, scene.XY{X: p.Curve[i].Done, Y: p.Curve[i].Km * f.Units().PerKm()})
	}
	slices.Reverse(curve.Points)
	curve.Draw(on, size)
}
