// Package looktest lets tests read what a window made of look's widgets shows.
package looktest

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"gritplan/app/internal/window/look"
)

// Says reports whether some text within an object has the given words.
func Says(within fyne.CanvasObject, words string) bool {
	return slices.ContainsFunc(test.LaidOutObjects(within), func(o fyne.CanvasObject) bool {
		text, is := o.(*look.Text)
		return is && strings.Contains(text.Words(), words)
	})
}
