package look

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// Beside sets panes edge to edge from left to right. The last takes the spare width.
func Beside(panes ...fyne.CanvasObject) *fyne.Container {
	return container.New(dock{stretched: panes[len(panes)-1]}, panes...)
}

// Over sets panes edge to edge from top to bottom. The first takes the spare height.
func Over(panes ...fyne.CanvasObject) *fyne.Container {
	return container.New(dock{stretched: panes[0], down: true}, panes...)
}

type dock struct {
	stretched fyne.CanvasObject
	down      bool
}

// turned swaps the sides of a size if the panes run down, so that they can be taken to run across.
func (d dock) turned(size fyne.Size) fyne.Size {
	if d.down {
		return fyne.NewSize(size.Height, size.Width)
	}
	return size
}

func (d dock) Layout(panes []fyne.CanvasObject, size fyne.Size) {
	size = d.turned(size)
	spare := size.Width - d.turned(d.MinSize(panes)).Width
	var along float32
	for _, pane := range shown(panes) {
		length := d.turned(pane.MinSize()).Width
		if pane == d.stretched {
			length += spare
		}
		at, extent := d.turned(fyne.NewSize(along, 0)), d.turned(fyne.NewSize(max(0, length), size.Height))
		place(pane, at.Width, at.Height, extent.Width, extent.Height)
		along += length
	}
}

func (d dock) MinSize(panes []fyne.CanvasObject) (size fyne.Size) {
	for _, pane := range shown(panes) {
		least := d.turned(pane.MinSize())
		size = fyne.NewSize(size.Width+least.Width, max(size.Height, least.Height))
	}
	return d.turned(size)
}
