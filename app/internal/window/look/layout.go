package look

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// Fyne's layouts cannot ask how tall wrapped text is at a given width. These can, all the way down
// from a Wide, which fixes the width.

type flowLayout interface {
	heightFor(objects []fyne.CanvasObject, width float32) float32
}

func heightFor(o fyne.CanvasObject, width float32) float32 {
	switch o := o.(type) {
	case interface{ heightFor(float32) float32 }:
		return o.heightFor(width)
	case *fyne.Container:
		if flow, ok := o.Layout.(flowLayout); ok {
			return flow.heightFor(o.Objects, width)
		}
	}
	return ceil(o.MinSize().Height)
}

func shown(objects []fyne.CanvasObject) []fyne.CanvasObject {
	return slices.DeleteFunc(slices.Clone(objects), func(o fyne.CanvasObject) bool { return !o.Visible() || hollow(o) })
}

// hollow reports whether an object is a column with nothing to show, which then gets no gap either.
func hollow(o fyne.CanvasObject) bool {
	c, is := o.(*fyne.Container)
	if is {
		_, is = c.Layout.(column)
	}
	return is && !slices.ContainsFunc(c.Objects, func(o fyne.CanvasObject) bool { return o.Visible() && !hollow(o) })
}

func present(objects []fyne.CanvasObject) []fyne.CanvasObject {
	return slices.DeleteFunc(objects, func(o fyne.CanvasObject) bool { return o == nil })
}

func place(o fyne.CanvasObject, x, y, width, height float32) {
	o.Move(fyne.NewPos(x, y))
	o.Resize(fyne.NewSize(width, height))
}

// ceil keeps edges on whole pixels, where hairlines stay sharp.
func ceil(length float32) float32 { return float32(math.Ceil(float64(length))) }

// Column stacks objects with a gap between them. It leaves out nil ones.
func Column(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(column(gap), present(objects)...)
}

type column float32

func (gap column) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	var y float32
	for _, o := range shown(objects) {
		height := heightFor(o, size.Width)
		place(o, 0, y, size.Width, height)
		y += height + float32(gap)
	}
}

func (gap column) heightFor(objects []fyne.CanvasObject, width float32) (height float32) {
	for _, o := range shown(objects) {
		height += heightFor(o, width) + float32(gap)
	}
	return max(0, height-float32(gap))
}

func (gap column) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	for _, o := range shown(objects) {
		least := o.MinSize()
		size = fyne.NewSize(max(size.Width, least.Width), size.Height+ceil(least.Height)+float32(gap))
	}
	return fyne.NewSize(size.Width, max(0, size.Height-float32(gap)))
}

// Row sets objects side by side, centred on one line. The one at index wide takes the spare width.
func Row(wide int, objects ...fyne.CanvasObject) *fyne.Container {
	stretched := objects[wide]
	return container.New(row{stretched: stretched}, present(objects)...)
}

// TopRow is Row with the objects' tops in line.
func TopRow(wide int, objects ...fyne.CanvasObject) *fyne.Container {
	stretched := objects[wide]
	return container.New(row{stretched: stretched, top: true}, present(objects)...)
}

// Even sets objects side by side at equal widths.
func Even(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(row{top: true}, present(objects)...)
}

const rowGap = 8

type row struct {
	// stretched is nil where all share the width.
	stretched fyne.CanvasObject
	top       bool
}

func (r row) widths(objects []fyne.CanvasObject, width float32) []float32 {
	widths := make([]float32, len(objects))
	spare := width - rowGap*float32(len(objects)-1)
	if r.stretched == nil {
		return slices.Repeat([]float32{spare / float32(len(objects))}, len(objects))
	}
	for i, o := range objects {
		if o != r.stretched {
			widths[i] = ceil(o.MinSize().Width)
			spare -= widths[i]
		}
	}
	if i := slices.Index(objects, r.stretched); i >= 0 {
		widths[i] = max(0, spare)
	}
	return widths
}

func (r row) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects = shown(objects)
	var x float32
	for i, width := range r.widths(objects, size.Width) {
		height, y := heightFor(objects[i], width), float32(0)
		if !r.top {
			y = float32(int(size.Height-height) / 2)
		}
		place(objects[i], x, y, width, height)
		x += width + rowGap
	}
}

func (r row) heightFor(objects []fyne.CanvasObject, width float32) (height float32) {
	objects = shown(objects)
	for i, width := range r.widths(objects, width) {
		height = max(height, heightFor(objects[i], width))
	}
	return height
}

func (r row) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	for _, o := range shown(objects) {
		least := o.MinSize()
		size = fyne.NewSize(size.Width+ceil(least.Width)+rowGap, max(size.Height, ceil(least.Height)))
	}
	return fyne.NewSize(max(0, size.Width-rowGap), size.Height)
}

// Pad leaves x clear to the left and right of an object, and y above and below.
func Pad(x, y float32, o fyne.CanvasObject) *fyne.Container {
	return container.New(frame{x: x, y: y}, o)
}

// Wide gives an object a width, and the height that it then needs.
func Wide(width float32, o fyne.CanvasObject) *fyne.Container {
	return container.New(frame{width: width}, o)
}

// Sized gives an object a least size. A zero leaves that side to the object.
func Sized(width, height float32, o fyne.CanvasObject) *fyne.Container {
	return container.New(frame{width: width, height: height}, o)
}

// Gap is empty room, for the wide place in a Row.
func Gap() fyne.CanvasObject { return container.NewWithoutLayout() }

type frame struct{ x, y, width, height float32 }

func (f frame) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	place(objects[0], f.x, f.y, size.Width-2*f.x, size.Height-2*f.y)
}

func (f frame) heightFor(objects []fyne.CanvasObject, width float32) float32 {
	if f.height > 0 {
		return f.height
	}
	return heightFor(objects[0], width-2*f.x) + 2*f.y
}

func (f frame) MinSize(objects []fyne.CanvasObject) fyne.Size {
	if f.width > 0 {
		return fyne.NewSize(f.width, f.heightFor(objects, f.width))
	}
	size := objects[0].MinSize().AddWidthHeight(2*f.x, 2*f.y)
	if f.height > 0 {
		size.Height = f.height
	}
	return size
}

// Show shows or hides an object.
func Show(o fyne.CanvasObject, visible bool) {
	if visible && !o.Visible() {
		o.Show()
	} else if !visible && o.Visible() {
		o.Hide()
	}
}

// Enable lets a control be used, or greys it out.
func Enable(control fyne.Disableable, enabled bool) {
	if enabled && control.Disabled() {
		control.Enable()
	} else if !enabled && !control.Disabled() {
		control.Disable()
	}
}
