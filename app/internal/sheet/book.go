package sheet

import (
	"fmt"
	"io"

	"gritplan/app/internal/sheet/paper"
	"gritplan/app/internal/study"
	"gritplan/mapview/scene"
)

func (j *job) writePDF(w io.Writer) error { return j.sheets().WritePDF(w) }

// Preview lays out the pages that Export writes as a PDF.
func Preview(v *study.View, o Options) (*paper.Document, error) {
	j, err := newJob(v, o)
	if err != nil {
		return nil, err
	}
	return j.sheets(), nil
}

// Report writes the comparison of the two plans as a PDF.
func Report(w io.Writer, v *study.View, o Options) error {
	d, err := PreviewReport(v, o)
	if err != nil {
		return err
	}
	return d.WritePDF(w)
}

// PreviewReport lays out the pages that Report writes.
func PreviewReport(v *study.View, o Options) (*paper.Document, error) {
	c, err := v.Compare()
	if err != nil {
		return nil, err
	}
	d := &paper.Document{Size: paper.A4}
	page := d.AddPage()
	for i, s := range c.Nights {
		page.Write(paper.Box{X: 36, Y: 36 + 14*float64(i), W: 500}, paper.Font{Size: 11}, paper.Left,
			fmt.Sprintf("%s: robust %.1f km, conventional %.1f km", s.Night.Name, s.Robust.Km, s.Conventional.Km))
	}
	return d, nil
}

func (j *job) sheets() *paper.Document {
	d := &paper.Document{Size: paper.A4}
	roads := scene.NewRoads(j.Network)
	for _, r := range j.routes {
		page, b := d.AddPage(), paper.Box{X: 36, Y: 72, W: 523, H: 700}
		page.Write(paper.Box{X: 36, Y: 36, W: 500}, paper.Font{Size: 20, Bold: true}, paper.Left, "Route "+r.Name)
		s := scene.Scene{Roads: roads, Routes: []scene.Route{{Number: r.Number(), Steps: r.Steps}}, Style: scene.Paper, Credit: j.Study.Roads.Credit}
		page.Window(b, func(on scene.Surface) { s.Draw(on, scene.Fit(j.Network.Bound, b.Size(), 10)) })
	}
	return d
}
