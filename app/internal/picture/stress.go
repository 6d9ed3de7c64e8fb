package picture

import (
	"image/png"
	"io"

	"gritplan/app/internal/chart"
	"gritplan/app/internal/stress"
	"gritplan/app/internal/wording"
	"gritplan/mapview/scene"
)

// DryScene is a map of where an entrant's trucks run dry, over its routes for the all-cold night.
func DryScene(r *stress.Report, e stress.Entrant, roads *scene.Roads) scene.Scene {
	v := r.View
	s := Scene(v, roads)
	s.Hide = scene.Signs | scene.OneWays | scene.Travel
	if shift, err := v.Shift(e.Plan, v.AllCold()); err == nil {
		s.Routes = Routes(shift, -1)
	}
	var links []int
	for _, trouble := range e.Troubles() {
		links = append(links, trouble.Links...)
		s.Marks = append(s.Marks, scene.Mark{Kind: scene.Step, At: v.Network.Halfway(trouble.Links[0]), Text: trouble.Label()})
	}
	if len(links) > 0 {
		s.Highlights = []scene.Highlight{{Lines: Lines(v, links), Tone: scene.Fault, Key: "A truck runs dry"}}
	}
	return s
}

// Spreads charts the entrants' costs.
func Spreads(r *stress.Report, o Options) chart.Spreads {
	units := wording.Units{Miles: o.Miles}
	c := chart.Spreads{Unit: units.Name(), Style: o.Style}
	for _, e := range r.Entrants {
		series := chart.Series{Name: e.Title}
		for _, km := range e.Costs {
			series.Values = append(series.Values, km*units.PerKm())
		}
		c.Series = append(c.Series, series)
	}
	return c
}

// Stress writes a PNG of a stress test: its figures, its costs, and where each plan's trucks run dry.
func Stress(w io.Writer, r *stress.Report, o Options) error {
	const chartHeight = 200
	p := newPage(r.View, o)
	camera := scene.Fit(Extent(r.View), scene.XY{X: 780, Y: 660}, 26)
	inner, top := 2*camera.Size.X+gutter, float64(headHeight+chartHeight+captionHeight)
	size := scene.XY{X: inner + 2*margin, Y: top + camera.Size.Y + margin}
	p.begin(size)
	p.write(scene.Text{Words: "Stress test: " + r.View.Study.Name, At: scene.XY{X: margin, Y: 40}, Size: 22, Bold: true, Ink: p.Ink}, inner)
	p.write(scene.Text{Words: r.Subject() + ". " + r.Verdict(), At: scene.XY{X: margin, Y: 62}, Size: 14, Ink: p.Muted}, inner)
	p.drawFigures(r)
	chartSize := scene.XY{X: camera.Size.X, Y: chartHeight}
	Spreads(r, o).Draw(p.part(scene.XY{X: margin + camera.Size.X + gutter, Y: headHeight}, chartSize), chartSize)
	for i, e := range r.Entrants[:2] {
		at := scene.XY{X: margin + float64(i)*(camera.Size.X+gutter), Y: top}
		s := DryScene(r, e, p.base.Roads)
		s.Style, s.Miles = o.Style, o.Miles
		p.drawMap(e.Title+": where trucks run dry", s, camera, at)
	}
	return png.Encode(w, p.image)
}

func (p *page) drawFigures(r *stress.Report) {
	const labelWidth, cellWidth, lineHeight = 220, 160, 22
	for line, row := range r.Table(func(km float64) string { return wording.Km(km, p.Miles) }) {
		y := float64(headHeight + lineHeight*(line+1))
		p.surface.Text(scene.Text{Words: row.Label, At: scene.XY{X: margin, Y: y}, Size: 14, Ink: p.Muted})
		for i, cell := range row.Cells {
			t := scene.Text{Words: cell, Size: 14, Bold: line == 0, Ink: p.Ink}
			t.At = scene.XY{X: margin + labelWidth + cellWidth*float64(i+1) - t.Width(), Y: y}
			p.surface.Text(t)
		}
	}
}
