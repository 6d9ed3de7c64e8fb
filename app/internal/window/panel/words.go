package panel

import (
	"gritplan/app/internal/study"
	"gritplan/app/internal/wording"
)

func countOr(n int, one, many, none string) string {
	if n == 0 {
		return none
	}
	return wording.Count(n, one, many)
}

func nightName(night *study.Night) string {
	switch {
	case night == nil:
		return ""
	case night.Role == study.AllColdRole:
		return "All-cold night"
	}
	return night.Name
}
