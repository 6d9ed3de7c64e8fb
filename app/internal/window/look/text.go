package look

import (
	"math"
	"regexp"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"
)

// A Text is words with no padding round them. It wraps to the width that it is given, in this
// package's layouts, unless it is Clipped or Whole. It never reads its words as markup.
type Text struct {
	widget.BaseWidget
	words  string
	size   float32
	bold   bool
	colour fyne.ThemeColorName
	align  fyne.TextAlign
	fit    fit

	lines   []string
	linesAt float32
}

type fit uint8

const (
	wrapped fit = iota
	clipped
	whole
)

func newText(words string, size float32, bold bool, colour fyne.ThemeColorName) *Text {
	t := &Text{words: words, size: size, bold: bold, colour: colour}
	t.ExtendBaseWidget(t)
	return t
}

// Body gives ordinary text.
func Body(words string) *Text { return newText(words, bodySize, false, Ink) }

// Strong gives bold text.
func Strong(words string) *Text { return newText(words, bodySize, true, Ink) }

// Caption gives small, quiet text.
func Caption(words string) *Text { return newText(words, captionSize, false, Muted) }

// Title gives the heading of a panel or a dialog.
func Title(words string) *Text { return newText(words, titleSize, true, Ink) }

// Figure gives a number to be seen from across the room.
func Figure(words string) *Text { return newText(words, 26, true, Ink) }

// In sets the colour.
func (t *Text) In(colour fyne.ThemeColorName) *Text { t.colour = colour; return t }

// Aligned sets the alignment.
func (t *Text) Aligned(align fyne.TextAlign) *Text { t.align = align; return t }

// Clipped keeps to one line, and ends with an ellipsis if it is too long.
func (t *Text) Clipped() *Text { t.fit = clipped; return t }

// Whole keeps to one line, and asks for room for all of it.
func (t *Text) Whole() *Text { t.fit = whole; return t }

// Words gives the text.
func (t *Text) Words() string { return t.words }

// Set changes the text.
func (t *Text) Set(words string) {
	if words != t.words {
		t.words, t.lines = words, nil
		t.Refresh()
	}
}

func (t *Text) width(words string) float32 {
	return fyne.MeasureText(words, t.size, fyne.TextStyle{Bold: t.bold}).Width
}

func (t *Text) lineHeight() float32 { return float32(math.Round(1.38 * float64(t.size))) }

func (t *Text) heightFor(width float32) float32 {
	if t.fit != wrapped {
		return t.lineHeight()
	}
	return float32(len(t.broken(width))) * t.lineHeight()
}

func (t *Text) broken(width float32) []string {
	if t.lines != nil && width == t.linesAt {
		return t.lines
	}
	t.lines, t.linesAt = nil, width
	if t.fit == wrapped && width > 0 {
		for paragraph := range strings.SplitSeq(t.words, "\n") {
			t.lines = append(t.lines, t.wrap(paragraph, width)...)
		}
		return t.lines
	}
	line := strings.ReplaceAll(t.words, "\n", " ")
	if t.fit == clipped && t.width(line) > width+0.5 {
		line = line[:t.fitting(line, width-t.width("…"))] + "…"
	}
	t.lines = []string{line}
	return t.lines
}

// numberAndUnit matches round a space where a line must not break.
var numberAndUnit = regexp.MustCompile(`^\d (km|mi|m|yd|kg|t|h|min|s|°C)\b`)

func (t *Text) wrap(rest string, width float32) (lines []string) {
	for rest != "" && t.width(rest) > width+0.5 {
		end := t.fitting(rest, width)
		for space := min(end, len(rest)-1); space > 0; space-- {
			if rest[space] == ' ' && !numberAndUnit.MatchString(rest[space-1:]) {
				end = space
				break
			}
		}
		lines, rest = append(lines, rest[:end]), strings.TrimLeft(rest[end:], " ")
	}
	return append(lines, rest)
}

// fitting gives the length in bytes of the longest start of words that fits; at least one letter.
func (t *Text) fitting(words string, width float32) int {
	letters := []rune(words)
	low, high := min(1, len(letters)), min(len(letters), 400)
	for low < high {
		if middle := (low + high + 1) / 2; t.width(string(letters[:middle])) <= width {
			low = middle
		} else {
			high = middle - 1
		}
	}
	for i := range words {
		if low--; low < 0 {
			return i
		}
	}
	return len(words)
}

// CreateRenderer is for Fyne.
func (t *Text) CreateRenderer() fyne.WidgetRenderer { return &textRenderer{Text: t} }

type textRenderer struct {
	*Text
	drawn []fyne.CanvasObject
}

func (r *textRenderer) Layout(size fyne.Size) {
	r.drawn = nil
	for i, words := range r.broken(size.Width) {
		line := canvas.NewText(words, Colour(r.colour))
		line.TextSize, line.TextStyle.Bold, line.Alignment = r.size, r.bold, r.align
		line.Move(fyne.NewPos(0, float32(i)*r.lineHeight()))
		line.Resize(fyne.NewSize(size.Width, r.lineHeight()))
		r.drawn = append(r.drawn, line)
	}
}

func (r *textRenderer) MinSize() fyne.Size {
	if r.fit == whole {
		return fyne.NewSize(r.width(r.words), r.lineHeight())
	}
	return fyne.NewSize(r.size, r.lineHeight())
}

func (r *textRenderer) Refresh() {
	r.Layout(r.Size())
	canvas.Refresh(r.Text)
}

func (r *textRenderer) Objects() []fyne.CanvasObject { return r.drawn }

func (r *textRenderer) Destroy() {}

// Sentence makes an error's words into a sentence. One that starts with a file's name keeps its case.
func Sentence(words string) string {
	first, _, _ := strings.Cut(words, ": ")
	if words == "" {
		return ""
	}
	isFile := first != words && strings.Contains(first, ".") && !strings.Contains(first, ". ")
	if !isFile && words[0] >= 'a' && words[0] <= 'z' {
		words = strings.ToUpper(words[:1]) + words[1:]
	}
	if !strings.ContainsAny(words[len(words)-1:], ".?!") {
		words += "."
	}
	return words
}

// Capital is Sentence for a label, which has no full stop.
func Capital(words string) string { return strings.TrimSuffix(Sentence(words), ".") }
