package atlas

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

const cardWidth = 320

// contents make a card's title and rows. They are made again whenever the study or the night
// changes, and no rows close the card.
type contents func() (title string, rows []fyne.CanvasObject)

// A card floats over the maps, and tells of what the user clicked. Unlike a pop-up, it leaves the map and the keyboard in use.
type card struct {
	widget.BaseWidget
	onClose, onResize func()
	onRight           bool

	contents   contents
	title      *widget.Label
	head, rows *fyne.Container
	scroll     *container.Scroll
	back       *canvas.Rectangle
}

func newCard() *card {
	c := &card{title: widget.NewLabel(""), rows: container.New(layout.NewCustomPaddedVBoxLayout(-theme.Padding())), back: &canvas.Rectangle{CornerRadius: 8, StrokeWidth: 1}}
	c.title.TextStyle.Bold, c.title.Truncation = true, fyne.TextTruncateEllipsis
	c.head = container.NewBorder(nil, nil, nil, flatButton("", theme.CancelIcon(), func() { c.onClose() }), c.title)
	c.scroll = container.NewVScroll(c.rows)
	c.Hidden = true
	c.ExtendBaseWidget(c)
	return c
}

func (c *card) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(c.back, container.NewPadded(container.NewBorder(c.head, nil, nil, nil, c.scroll))))
}

func (c *card) Refresh() {
	c.back.FillColor, c.back.StrokeColor = theme.Color(theme.ColorNameOverlayBackground), mapStyle().Colours().Edge
	c.BaseWidget.Refresh()
}

func (c *card) show(contents contents, onRight bool) {
	c.contents, c.onRight = contents, onRight
	c.rebuild()
	c.scroll.ScrollToTop()
}

func (c *card) rebuild() {
	c.rows.Objects = nil
	if c.contents != nil {
		c.title.Text, c.rows.Objects = c.contents()
	}
	if len(c.rows.Objects) == 0 {
		c.contents = nil
		c.Hide()
		return
	}
	c.Show()
	c.onResize()
	c.Refresh()
}

// fit makes the card as tall as its rows, up to some height.
func (c *card) fit(most float32) {
	// Wrapped text knows its height only once it has its width.
	for _, row := range c.rows.Objects {
		row.Resize(fyne.NewSize(cardWidth-2*theme.Padding(), row.MinSize().Height))
	}
	c.Resize(fyne.NewSize(cardWidth, min(most, c.head.MinSize().Height+c.rows.MinSize().Height+3*theme.Padding()+1)))
}

// These keep the pointer from reaching the map underneath.
func (*card) Tapped(*fyne.PointEvent)        {}
func (*card) Dragged(*fyne.DragEvent)        {}
func (*card) DragEnd()                       {}
func (*card) MouseIn(*desktop.MouseEvent)    {}
func (*card) MouseMoved(*desktop.MouseEvent) {}
func (*card) MouseOut()                      {}
func (*card) Cursor() desktop.Cursor         { return desktop.DefaultCursor }

// showCard opens the card on the side away from the pointer.
func (a *Atlas) showCard(at pointer, fill contents) {
	a.card.show(func() (string, []fyne.CanvasObject) {
		if a.desk.View() == nil {
			return "", nil
		}
		return fill()
	}, at.pane.content.Position().X+float32(at.At.X) < a.maps.Size().Width/2)
	a.showOverlay()
}

func heading(text string) fyne.CanvasObject {
	label := widget.NewLabel(text)
	label.TextStyle.Bold, label.Truncation, label.SizeName = true, fyne.TextTruncateEllipsis, theme.SizeNameCaptionText
	return label
}

func paragraph(text string) fyne.CanvasObject {
	label := widget.NewLabel(text)
	label.Wrapping = fyne.TextWrapWord
	return label
}

// facts sets out names and values in two close columns.
type facts []fyne.CanvasObject

func (f *facts) add(name, value string) {
	if value != "" {
		label := widget.NewLabel(shorten(name, 16))
		label.TextStyle.Bold = true
		*f = append(*f, container.NewBorder(nil, nil, container.New(wide(112), label), nil, paragraph(value)))
	}
}

func (f facts) table() fyne.CanvasObject {
	return container.New(layout.NewCustomPaddedVBoxLayout(-1.6*theme.InnerPadding()), f...)
}

func shorten(text string, most int) string {
	if letters := []rune(text); len(letters) > most {
		return string(letters[:most-1]) + "…"
	}
	return text
}
