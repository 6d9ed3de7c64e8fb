package look

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"
)

func TestWrappingLosesNothingAndKeepsUnitsWithTheirNumbers(t *testing.T) {
	test.NewTempApp(t)
	const words = "Llanfairpwllgwyngyllgogerychwyrndrobwll is 12.5 km from Οδός Αθηνάς and 3 km more"
	for width := float32(60); width < 600; width += 13 {
		text := Body(words)
		lines := text.broken(width)
		for _, line := range lines {
			if text.width(line) > width+1 || strings.HasPrefix(line, "km") {
				t.Errorf("at %v: %q", width, lines)
			}
		}
		if strings.ReplaceAll(strings.Join(lines, ""), " ", "") != strings.ReplaceAll(words, " ", "") {
			t.Errorf("at %v: %q", width, lines)
		}
	}
}

func TestSentencesKeepTheCaseOfAFilesName(t *testing.T) {
	for words, want := range map[string]string{
		"roads.csv: it is empty":    "roads.csv: it is empty.",
		"too few trucks: add some.": "Too few trucks: add some.",
		"":                          "",
	} {
		if got := Sentence(words); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
