package sheet

import (
	"io"
	"time"

	"gritplan/app/internal/sheet/paper"
	"gritplan/app/internal/study"
)

// Week writes the sheets of every day that has rounds as one PDF.
func Week(w io.Writer, r *study.Rounds, o Options) error {
	var all *paper.Document
	for _, o.Shift = range r.Days() {
		if o.Shift.Trucks == 0 {
			continue
		}
		day, err := Preview(r.View, o)
		if err != nil {
			return err
		}
		for _, page := range day.Pages {
			if page.Bookmark != "" {
				page.Bookmark = o.Shift.Night.Name + ": " + page.Bookmark
			}
		}
		if all == nil {
			all, day.Title = day, joined("Weekly rounds", r.Study.Name)
		} else {
			all.Pages = append(all.Pages, day.Pages...)
		}
	}
	if all == nil {
		return study.ErrNoPlan
	}
	return all.WritePDF(w)
}

// weekly says that the shift is a day of the weekly rounds, and not a night.
func (j *job) weekly() bool { return j.shift.Special != nil && j.shift.Special.Weekly }

// either chooses between the words for a night and those for a day of the weekly rounds.
func (j *job) either(night, day string) string {
	if j.weekly() {
		return day
	}
	return night
}

// OutOfDate speaks of the routes being written, where the view's speaks of its plans.
func (j *job) OutOfDate() bool {
	if j.shift.Special != nil {
		return j.shift.Special.Stale
	}
	return j.View.OutOfDate()
}

func (j *job) made() time.Time {
	if j.shift.Special != nil {
		return j.shift.Special.Made
	}
	return j.Study.Plan(j.shift.Plan).Made
}
