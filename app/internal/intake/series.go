package intake

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"gritplan/geo"
	"gritplan/geo/layer"
)

// A DateOrderError says that a file's dates read as well with the day first as with the month first.
// Options.DateOrder cures it.
type DateOrderError struct {
	// Example is one of the dates.
	Example string
}

func (e *DateOrderError) Error() string {
	return fmt.Sprintf("dates such as %q may have the day or the month first. Use --date-order dmy or --date-order mdy", e.Example)
}

// maxReadings bounds points times nights in a time series, whose every night has room for every point.
const maxReadings = 100_000_000

// series gives each point's lowest reading on each night, from any of the columns.
func (s *source) series(columns [][]float32) (survey geo.Survey, err error) {
	nightOf, nights, err := s.nightOfRows()
	if err != nil {
		return survey, err
	}
	number, pointOf := map[orb.Point]int32{}, make([]int32, 0, s.Len())
	for _, shape := range s.shapes {
		for _, p := range shape.Points {
			n, seen := number[p]
			if !seen {
				n = int32(len(survey.Points))
				number[p], survey.Points = n, append(survey.Points, p)
			}
			pointOf = append(pointOf, n)
		}
	}
	if len(nights)*len(survey.Points) > maxReadings {
		return survey, fmt.Errorf("it has %d points on %d nights, and the limit is %d readings. Split it into a file for each night",
			len(survey.Points), len(nights), maxReadings)
	}
	for _, name := range nights {
		survey.Nights = append(survey.Nights, geo.Readings{Night: name, Celsius: slices.Repeat([]float32{float32(math.NaN())}, len(survey.Points))})
	}
	for i, shape := range s.shapes {
		for _, point := range pointOf[:len(shape.Points)] {
			for _, column := range columns {
				if lowest := &survey.Nights[nightOf[i]].Celsius[point]; !isReading(*lowest) || column[i] < *lowest {
					*lowest = column[i]
				}
			}
		}
		pointOf = pointOf[len(shape.Points):]
	}
	if len(columns) > 1 {
		s.warn("each night has the lowest of %s. To use one alone, give --field temperature=NAME", list(names(s.nights)))
	}
	slices.SortFunc(survey.Nights, func(a, b geo.Readings) int { return naturalOrder(a.Night, b.Night) })
	return survey, nil
}

// nightOfRows gives the names of a time series' nights, and the night of each row that has a position.
func (s *source) nightOfRows() (nightOf []int, nights []string, err error) {
	stamps, labelled, err := s.stamps()
	if err != nil {
		return nil, nil, err
	}
	monthFirst, err := s.monthFirst(stamps)
	if err != nil {
		return nil, nil, err
	}
	timed := false // dates that all stand at midnight are dates alone
	for _, st := range stamps {
		timed = timed || st.minute > 0
	}
	nightOf = make([]int, s.Len())
	number := map[string]int{}
	for i, shape := range s.shapes {
		if len(shape.Points) == 0 {
			continue
		}
		name := s.stem()
		if labelled {
			name = s.text(Date, i)
		} else if stamps[i].year != 0 {
			evening, valid := stamps[i].night(monthFirst, timed, shape.Points[0][0])
			if !valid {
				return nil, nil, s.badStamp(i)
			}
			name = evening.Format(time.DateOnly)
		}
		if _, seen := number[name]; !seen {
			number[name], nights = len(nights), append(nights, name)
		}
		nightOf[i] = number[name]
	}
	if len(nights) == 1 && !labelled {
		nights[0] = s.stem()
	}
	return nightOf, nights, nil
}

// stampText gives a row's date and time, from one field or two.
func (s *source) stampText(i int) string {
	date, clock := s.text(Date, i), s.text(Time, i)
	if date == "" || clock == "" {
		return date + clock
	}
	if st, _ := parseStamp(clock); st.year != 0 {
		return clock
	}
	if len(clock) <= 4 && strings.Trim(clock, "0123456789") == "" { // 0230, or 230 once a spreadsheet has had it
		clock = fmt.Sprintf("%d:%02d", atoi(clock)/100, atoi(clock)%100)
	}
	return strings.TrimSuffix(strings.TrimSuffix(date, "T00:00:00"), " 00:00:00") + " " + clock
}

// stamps reads each placed row's date and time. It gives none if the rows are labelled with their nights instead.
func (s *source) stamps() (stamps []stamp, labelled bool, err error) {
	if c := s.fields[Date]; c != nil {
		isDate := func(text string) bool { _, ok := parseStamp(text); return ok }
		labelled = strings.HasPrefix(layer.Key(c.Name), "night") || !s.mostly(c, isDate)
	}
	inUTC := strings.Contains(strings.ToLower(cmp.Or(s.fields[Time], s.fields[Date]).Name), "utc")
	known := map[string]stamp{} // stations share their times, and parsing is slow
	stamps = make([]stamp, s.Len())
	for i, shape := range s.shapes {
		if len(shape.Points) == 0 || labelled && s.text(Date, i) != "" {
			continue
		}
		text := s.stampText(i)
		st, ok := known[text]
		if !ok {
			if st, ok = parseStamp(text); !ok || labelled {
				return nil, false, s.badStamp(i)
			}
			st.utc = st.utc || inUTC
			if len(known) > 1<<16 {
				clear(known)
			}
			known[text] = st
		}
		stamps[i] = st
	}
	return stamps, labelled, nil
}

func (s *source) badStamp(i int) error {
	return fmt.Errorf("%s: %.40q is not a date and time. Write it as 2026-01-14 02:30, check --date-order, "+
		"or use --field time=- --field date=- if the file is of one night", s.Place(i), s.stampText(i))
}

// monthFirst settles the order of loose dates by a day above 12, or else by the option.
func (s *source) monthFirst(stamps []stamp) (bool, error) {
	order := strings.ToLower(s.options.DateOrder)
	if order != "" && order != "dmy" && order != "mdy" {
		return false, fmt.Errorf("--date-order %s is not known. Use dmy or mdy", s.options.DateOrder)
	}
	doubt := -1
	for i, st := range stamps {
		switch {
		case !st.loose:
		case st.day > 12 || st.month > 12:
			return st.month > 12, nil
		case st.day != st.month && doubt < 0:
			doubt = i
		}
	}
	if doubt >= 0 && order == "" {
		return false, &DateOrderError{s.stampText(doubt)}
	}
	return order == "mdy", nil
}
