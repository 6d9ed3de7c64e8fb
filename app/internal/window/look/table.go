package look

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// Cells is one row of a table. The first cell takes the spare width, and each of the others has
// the given width and is set to the right.
func Cells(width float32, first fyne.CanvasObject, rest ...*Text) *fyne.Container {
	objects := []fyne.CanvasObject{first}
	for _, cell := range rest {
		objects = append(objects, Wide(width, cell.Clipped().Aligned(fyne.TextAlignTrailing)))
	}
	return Row(0, objects...)
}

// Texts sets each of some words in one style.
func Texts(style func(string) *Text, words ...string) []*Text {
	texts := make([]*Text, len(words))
	for i, w := range words {
		texts[i] = style(w)
	}
	return texts
}

// Scroller scrolls a column of a fixed width up and down.
func Scroller(width float32, content fyne.CanvasObject) *container.Scroll {
	return container.NewVScroll(Wide(width, content))
}
