package look

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"gritplan/mapview/scene"
)

// A Drawing shows a chart, at the screen's own resolution. It is for what takes a few milliseconds to draw.
type Drawing struct {
	widget.BaseWidget
	// OnTap and OnHover, if set, are given a place and the drawing's size. The place is off the
	// drawing when the pointer leaves.
	OnTap, OnHover func(at, size scene.XY)

	draw func(on scene.Surface, size scene.XY)
}

// NewDrawing gives a drawing that calls draw after each Refresh.
func NewDrawing(draw func(on scene.Surface, size scene.XY)) *Drawing {
	d := &Drawing{draw: draw}
	d.ExtendBaseWidget(d)
	return d
}

func (d *Drawing) extent() scene.XY {
	return scene.XY{X: float64(d.Size().Width), Y: float64(d.Size().Height)}
}

// CreateRenderer is for Fyne.
func (d *Drawing) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(canvas.NewRaster(func(width, height int) image.Image {
		img := image.NewRGBA(image.Rect(0, 0, max(1, width), max(1, height)))
		if size := d.extent(); size.X > 0 && width > 0 {
			d.draw(scene.NewRaster(img, float64(width)/size.X), size)
		}
		return img
	}))
}

func (d *Drawing) tell(hear func(at, size scene.XY), at fyne.Position) {
	if hear != nil {
		hear(scene.XY{X: float64(at.X), Y: float64(at.Y)}, d.extent())
	}
}

// Tapped is for Fyne.
func (d *Drawing) Tapped(e *fyne.PointEvent) { d.tell(d.OnTap, e.Position) }

// MouseIn is for Fyne.
func (d *Drawing) MouseIn(e *desktop.MouseEvent) { d.tell(d.OnHover, e.Position) }

// MouseMoved is for Fyne.
func (d *Drawing) MouseMoved(e *desktop.MouseEvent) { d.tell(d.OnHover, e.Position) }

// MouseOut is for Fyne.
func (d *Drawing) MouseOut() { d.tell(d.OnHover, fyne.NewPos(-1, -1)) }

// Cursor is for Fyne.
func (d *Drawing) Cursor() desktop.Cursor {
	if d.OnTap != nil {
		return desktop.PointerCursor
	}
	return desktop.DefaultCursor
}
