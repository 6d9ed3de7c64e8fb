package atlas

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// themed tells of changes of theme, which reach a widget as a Refresh.
type themed struct {
	widget.BaseWidget
	content   fyne.CanvasObject
	onRefresh func()
}

func newThemed(content fyne.CanvasObject, onRefresh func()) *themed {
	t := &themed{content: content, onRefresh: onRefresh}
	t.ExtendBaseWidget(t)
	return t
}

func (t *themed) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(t.content) }

func (t *themed) Refresh() {
	t.onRefresh()
	t.BaseWidget.Refresh()
}

// column stacks objects with no gaps, and gives the spare height to one of them.
type column struct{ stretched int }

func (column) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	for _, o := range objects {
		if o.Visible() {
			size = fyne.NewSize(max(size.Width, o.MinSize().Width), size.Height+o.MinSize().Height)
		}
	}
	return size
}

func (c column) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	spare, y := size.Height-c.MinSize(objects).Height, float32(0)
	for i, o := range objects {
		if !o.Visible() {
			continue
		}
		height := o.MinSize().Height
		if i == c.stretched {
			height += spare
		}
		o.Move(fyne.NewPos(0, y))
		o.Resize(fyne.NewSize(size.Width, height))
		y += height
	}
}

// floating lays the zoom buttons and the card over the maps, below their titles.
type floating struct {
	card         *card
	buttons, top fyne.CanvasObject
}

func (*floating) MinSize(objects []fyne.CanvasObject) fyne.Size { return objects[0].MinSize() }

func (f *floating) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	const margin, credit = 8, 24
	objects[0].Resize(size)
	buttons := f.buttons.MinSize()
	f.buttons.Resize(buttons)
	f.buttons.Move(fyne.NewPos(size.Width-buttons.Width-margin, size.Height-buttons.Height-credit))

	at := fyne.NewPos(margin, f.top.MinSize().Height+margin)
	if f.card.onRight {
		at.X = size.Width - cardWidth - buttons.Width - 2*margin
	}
	f.card.Move(at)
	f.card.fit(size.Height - at.Y - margin)
}
