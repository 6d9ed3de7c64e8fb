package carp

import (
	"slices"
	"testing"
)

const (
	mon Days = 1 << iota
	tue
	wed
	thu
	fri
)

func TestDemandBuildsUpSinceTheVisitBefore(t *testing.T) {
	for _, c := range []struct {
		week              Week
		tuesday, thursday int
	}{
		{Week{Length: 7}, 1, 1},
		{Week{Length: 7, BuildsUp: true}, 2, 2},
		{Week{Length: 7, BuildsUp: true, Cyclic: true}, 5, 2},
	} {
		if a, b := c.week.Factor(tue|thu, 1), c.week.Factor(tue|thu, 3); a != c.tuesday || b != c.thursday {
			t.Errorf("%+v: got %d and %d days' worth, want %d and %d", c.week, a, b, c.tuesday, c.thursday)
		}
	}
}

func TestSpacingCountsRoundTheWeekendOnlyIfTheWeekRepeats(t *testing.T) {
	const weekdays = mon | tue | wed | thu | fri
	cyclic, open := Week{Length: 7, Cyclic: true}, Week{Length: 7}
	if got, want := cyclic.Spaced(weekdays, 2, 3, 4), []Days{mon | thu, mon | fri, tue | fri}; !slices.Equal(got, want) {
		t.Errorf("cyclic: got %b, want %b", got, want)
	}
	if got := cyclic.Spaced(weekdays, 2, 2, 2); got != nil {
		t.Errorf("two gaps of two days cannot make a week, yet got %b", got)
	}
	if got, want := open.Spaced(weekdays, 2, 2, 2), []Days{mon | wed, tue | thu, wed | fri}; !slices.Equal(got, want) {
		t.Errorf("open: got %b, want %b", got, want)
	}
}
