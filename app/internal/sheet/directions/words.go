package directions

import (
	"fmt"
	"math"
	"strings"

	"gritplan/app/internal/wording"
)

// Distance words a length as finely as a driver can use it: "37 m", "350 m", "1.24 km", "220 yd" or "0.77 mi".
func Distance(metres float64, miles bool) string {
	small, limit := metres, 995.0
	if miles {
		small, limit = metres/wording.Yard, 875
	}
	switch {
	case small < 100:
		return exactly(metres, miles)
	case small < limit:
		return exactly(metres/small*10*math.Round(small/10), miles)
	case miles:
		return fmt.Sprintf("%.2f mi", metres/wording.Mile)
	}
	return fmt.Sprintf("%.2f km", metres/1000)
}

func exactly(metres float64, miles bool) string {
	if miles {
		return fmt.Sprintf("%.0f yd", max(1, metres/wording.Yard))
	}
	return fmt.Sprintf("%.0f m", max(1, metres))
}

// Loaded rounds a load up to 10 kg, so that the salt does not run out.
func Loaded(kg float64) float64 { return 10 * max(0, math.Ceil(kg/10-1e-6)) }

// Tonnes words what is Loaded.
func Tonnes(kg float64) string { return fmt.Sprintf("%.2f t", Loaded(kg)/1000) }

// Distance words the step's length; empty if it has none.
func (s Step) Distance(miles bool) string {
	switch {
	case len(s.Arcs) == 0:
		return ""
	case s.unmarked:
		return exactly(s.Metres, miles)
	}
	return Distance(s.Metres, miles)
}

// Sentence gives the turn, the road and how far to follow it.
func (s Step) Sentence() string {
	if s.Until == "" {
		return s.Instruction + " " + s.Road
	}
	return s.Instruction + " " + s.Road + ", as far as " + s.Until
}

func ordinal(n int) string {
	if last := n % 10; last >= 1 && last <= 3 && n%100/10 != 1 {
		return fmt.Sprint(n, [...]string{"st", "nd", "rd"}[last-1])
	}
	return fmt.Sprint(n, "th")
}

// capital is for the package's own words, which are ASCII.
func capital(words string) string { return strings.ToUpper(words[:1]) + words[1:] }
