package look

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"gritplan/mapview/scene"
)

const radius = 6

// A Box is a background, in the theme's colours, behind some content.
type Box struct {
	widget.BaseWidget
	Content      fyne.CanvasObject
	Fill, Border fyne.ThemeColorName
	radius       float32
	lit          bool
}

// Filled puts a square background behind some content.
func Filled(fill fyne.ThemeColorName, content fyne.CanvasObject) *Box {
	b := &Box{Content: content, Fill: fill}
	b.ExtendBaseWidget(b)
	return b
}

// Card puts a rounded background behind some content, with room round it.
func Card(fill fyne.ThemeColorName, content fyne.CanvasObject) *Box {
	b := Filled(fill, Pad(10, 9, content))
	b.radius = radius
	return b
}

// Line is a hairline, across or down.
func Line() fyne.CanvasObject { return Filled(Edge, Sized(1, 1, Gap())) }

func (b *Box) heightFor(width float32) float32 { return heightFor(b.Content, width) }

// CreateRenderer is for Fyne.
func (b *Box) CreateRenderer() fyne.WidgetRenderer {
	r := &boxRenderer{box: b, back: &canvas.Rectangle{}, light: &canvas.Rectangle{}}
	r.paint()
	return r
}

type boxRenderer struct {
	box         *Box
	back, light *canvas.Rectangle
}

func (r *boxRenderer) paint() {
	b := r.box
	r.back.FillColor, r.back.StrokeColor, r.back.StrokeWidth, r.back.CornerRadius = Colour(b.Fill), Colour(b.Border), 0, b.radius
	if b.Border != "" {
		r.back.StrokeWidth = 1
	}
	r.light.FillColor, r.light.CornerRadius, r.light.Hidden = Colour(theme.ColorNameHover), b.radius, !b.lit
}

func (r *boxRenderer) Layout(size fyne.Size) {
	for _, o := range r.Objects() {
		o.Resize(size)
	}
}

func (r *boxRenderer) MinSize() fyne.Size { return r.box.Content.MinSize() }

func (r *boxRenderer) Refresh() {
	r.paint()
	r.Layout(r.box.Size())
	for _, o := range r.Objects() {
		o.Refresh()
	}
}

func (r *boxRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.back, r.light, r.box.Content}
}

func (r *boxRenderer) Destroy() {}

// An Item is a Box that can be clicked, or reached with Tab and pressed with Space.
type Item struct {
	Box
	OnTap func()
}

// NewItem makes content clickable.
func NewItem(content fyne.CanvasObject, tapped func()) *Item {
	i := &Item{Box: Box{Content: content, radius: radius}, OnTap: tapped}
	i.ExtendBaseWidget(i)
	return i
}

// Paint changes the item's background.
func (i *Item) Paint(fill fyne.ThemeColorName) {
	if fill != i.Fill {
		i.Fill = fill
		i.Refresh()
	}
}

func (i *Item) light(lit bool) {
	i.lit = lit
	i.Refresh()
}

// Tapped is for Fyne.
func (i *Item) Tapped(*fyne.PointEvent) { i.OnTap() }

// MouseIn is for Fyne.
func (i *Item) MouseIn(*desktop.MouseEvent) { i.light(true) }

// MouseMoved is for Fyne.
func (i *Item) MouseMoved(*desktop.MouseEvent) {}

// MouseOut is for Fyne.
func (i *Item) MouseOut() { i.light(false) }

// Cursor is for Fyne.
func (i *Item) Cursor() desktop.Cursor { return desktop.PointerCursor }

// FocusGained is for Fyne.
func (i *Item) FocusGained() { i.light(true) }

// FocusLost is for Fyne.
func (i *Item) FocusLost() { i.light(false) }

// TypedRune is for Fyne.
func (i *Item) TypedRune(rune) {}

// TypedKey is for Fyne.
func (i *Item) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeySpace || key.Name == fyne.KeyReturn {
		i.OnTap()
	} else {
		passOn(i, key)
	}
}

// Banner says something that needs attention, in the tone of Accent, Good, Caution or Fault.
func Banner(tone fyne.ThemeColorName, words string, more ...fyne.CanvasObject) *Box {
	icon, tint := theme.InfoIcon(), AccentTint
	switch tone {
	case Good:
		icon, tint = theme.ConfirmIcon(), GoodTint
	case Caution:
		icon, tint = theme.WarningIcon(), CautionTint
	case Fault:
		icon, tint = theme.ErrorIcon(), FaultTint
	}
	return Card(tint, TopRow(1, Icon(icon, tone), Column(7, append([]fyne.CanvasObject{Body(words)}, more...)...)))
}

// Badge is a route's number on the route's colour.
func Badge(number int) fyne.CanvasObject {
	colour := Style().Route(number)
	text := canvas.NewText(strconv.Itoa(number), scene.InkOn(colour))
	text.TextSize, text.TextStyle.Bold, text.Alignment = captionSize, true, fyne.TextAlignCenter
	return Sized(26, 20, container.NewStack(&canvas.Rectangle{FillColor: colour, CornerRadius: 5}, text))
}
