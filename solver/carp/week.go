package carp

import "math/bits"

// MostDays is the longest horizon of a Week.
const MostDays = 14

// Days is a set of days, with bit 0 for the first day of the horizon.
type Days uint16

// Has says whether a day is in the set.
func (d Days) Has(day int) bool { return d>>day&1 == 1 }

// Count is the number of days in the set.
func (d Days) Count() int { return bits.OnesCount16(uint16(d)) }

// A Week makes a Problem periodic: each task is served on all the days of one of its combinations.
// Every route is driven by a truck like the problem's first, within its capacity and the time
// limit. Nights, barns, deadlines, pins, locks and shape play no part.
type Week struct {
	// Length is the number of days, worked or not, from 1 to MostDays.
	Length int
	// Cyclic says that the horizon repeats, so that the first visit follows the last.
	Cyclic bool
	// BuildsUp says that Task.Demand arises each day and waits for the next visit. Otherwise it is what each visit needs.
	BuildsUp bool
	// Combinations lists, for each task, the sets of days allowed. A task's sets are all of one size: its frequency.
	Combinations [][]Days
	// Trucks is the size of a fixed fleet; 0 asks for the fewest, and only then for the least cost.
	Trucks int
}

// gap is the number of days to a visit from the one before. An open horizon begins as if
// there had been a visit on its eve.
func (w *Week) gap(visits Days, day int) int {
	if earlier := visits & (1<<day - 1); earlier != 0 || !w.Cyclic {
		return day + 1 - bits.Len16(uint16(earlier))
	}
	return day + 1 + w.Length - bits.Len16(uint16(visits))
}

// Factor is the multiple of Task.Demand that a visit finds.
func (w *Week) Factor(visits Days, day int) int {
	if !w.BuildsUp {
		return 1
	}
	return w.gap(visits, day)
}

// Spaced lists the combinations of so many of the allowed days in which each visit comes from
// least to most days after the one before. A most of 0 is no limit.
func (w *Week) Spaced(allowed Days, visits, least, most int) (combinations []Days) {
	for days := Days(1); days < 1<<w.Length; days++ {
		fits := days&^allowed == 0 && days.Count() == visits
		for day := 0; fits && day < w.Length; day++ {
			if first := days&(1<<day-1) == 0; days.Has(day) && (w.Cyclic || !first) {
				since := w.gap(days, day)
				fits = since >= least && (most == 0 || since <= most)
			}
		}
		if fits {
			combinations = append(combinations, days)
		}
	}
	return combinations
}
