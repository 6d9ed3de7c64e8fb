package cli

import (
	"testing"

	"gritplan/app/internal/study/studytest"
)

func TestAValueStaysTextAtWindowsPrompt(t *testing.T) {
	for text, want := range map[string]string{
		`STATUS=Private & gated`: `"STATUS=Private & gated"`,
		`%PATH%`:                 `""^%"PATH"^%""`,
		`A="x, y" & z`:           `"A="\^""x, y"\^"" & z"`,
		`a\b\`:                   `"a\b\\"`,
	} {
		studytest.WantSame(t, text, quotedForWindows(text), want)
	}
}
