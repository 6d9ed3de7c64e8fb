package wording

import (
	"testing"
	"time"
)

func TestWords(t *testing.T) {
	for _, c := range [][2]string{
		{Count(1, "truck", "trucks"), "1 truck"}, {Count(0, "truck", "trucks"), "0 trucks"},
		{Clock(3590 * time.Second), "1 h"}, {Clock(65 * time.Minute), "1 h 05 min"},
		{Percent(0.374), "37%"}, {Brief("Heol Tŷ Gwyn", 8), "Heol Tŷ…"}, {Brief("Heol Tŷ", 7), "Heol Tŷ"},
		{Compass(-90), "west"}, {Compass(338), "north"}, {Compass(495), "south-east"},
		{Km(16.09344, true), "10.0 mi"}, {Units{}.Distance(499), "499 m"}, {Units{Miles: true}.Distance(91.44), "100 yd"},
	} {
		if c[0] != c[1] {
			t.Errorf("%q, want %q", c[0], c[1])
		}
	}
}
