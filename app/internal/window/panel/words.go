package panel

import (
	"fmt"
	"strings"

	"gritplan/app/internal/study"
	"gritplan/app/internal/window/look"
)

func percent(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) }

func capital(words string) string { return strings.TrimSuffix(look.Sentence(words), ".") }

func countOr(n int, one, many, none string) string {
	if n == 0 {
		return none
	}
	return study.Count(n, one, many)
}

func nightName(night *study.Night) string {
	switch {
	case night == nil:
		return ""
	case night.Role == study.Worst:
		return "All-cold night"
	}
	return night.Name
}
