package atlas

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"gritplan/app/internal/window/look"
)

const cardWidth = 300

// contents make a card's title and rows. They are made again whenever the study or the night
// changes, and no rows close the card.
type contents func() (title string, rows []fyne.CanvasObject)

// A card floats over the maps, and tells of what the user clicked. Unlike a pop-up, it leaves the map and the keyboard in use.
type card struct {
	widget.BaseWidget
	onClose, onResize func()
	onRight           bool

	contents   contents
	title      *look.Text
	head, rows *fyne.Container
	scroll     *container.Scroll
	back       *canvas.Rectangle
}

func newCard() *card {
	const inset = 12
	c := &card{title: look.Strong(""), rows: look.Column(4), back: &canvas.Rectangle{CornerRadius: 8, StrokeWidth: 1}}
	c.head = look.Pad(4, 4, look.Row(0, look.Pad(inset-4, 0, c.title.Clipped()), look.Quiet(theme.CancelIcon(), func() { c.onClose() })))
	c.scroll = container.NewVScroll(look.Wide(cardWidth, look.Pad(inset, 0, look.Column(inset, c.rows, look.Gap()))))
	c.Hidden = true
	c.ExtendBaseWidget(c)
	return c
}

func (c *card) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(c.back, container.New(column{1}, c.head, c.scroll)))
}

func (c *card) Refresh() {
	c.back.FillColor, c.back.StrokeColor = theme.Color(theme.ColorNameOverlayBackground), look.Colour(look.Edge)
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
		title, rows := c.contents()
		c.title.Set(title)
		c.rows.Objects = rows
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
	c.Resize(fyne.NewSize(cardWidth, min(most, c.head.MinSize().Height+c.scroll.Content.MinSize().Height)))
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

func heading(text string) fyne.CanvasObject { return look.Pad(0, 2, look.Caption(text)) }

// facts sets out names and values in two columns.
type facts []fyne.CanvasObject

func (f *facts) add(name, value string) {
	if value != "" {
		*f = append(*f, look.TopRow(1, look.Wide(80, look.Body(name).In(look.Muted).Clipped()), look.Body(value)))
	}
}

func (f facts) table() fyne.CanvasObject { return look.Column(2, f...) }
