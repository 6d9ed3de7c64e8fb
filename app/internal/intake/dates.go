package intake

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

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

// A stamp is a date, a time of day, or both, as written.
type stamp struct {
	year, month, day int // year is 0 if there is no date
	// loose says that day and month may be the other way round.
	loose bool
	// minute counts from midnight; -1 if there is no time.
	minute int
	utc    bool
}

var (
	clock      = regexp.MustCompile(`(?:^|t|[\s,_]+)(\d{1,2})[:.h](\d\d)(?:[:.]\d\d(?:[.,]\d+)?)?\s*([ap])?(?:\.?m\.?)?\s*(z|[a-z]{3,4})?\s*([-+]\d\d:?(?:\d\d)?)?$`)
	dateParts  = regexp.MustCompile(`\d+|` + monthNames)
	compactISO = regexp.MustCompile(`^((?:19|20)\d\d)(\d\d)(\d\d)(?:[t _]?(\d\d)(\d\d)(?:\d\d)?(z?))?$`)
)

func parseStamp(text string) (stamp, bool) {
	text = strings.ToLower(strings.Join(strings.Fields(text), " "))
	if m := compactISO.FindStringSubmatch(text); m != nil {
		if text = m[1] + "-" + m[2] + "-" + m[3]; m[4] != "" {
			text += " " + m[4] + ":" + m[5] + m[6]
		}
	} else if v, ok := layer.Number(text); ok {
		return numericStamp(v)
	}
	st := stamp{minute: -1}
	if m := clock.FindStringSubmatch(text); m != nil && (m[0] != text || strings.Contains(text, ":")) {
		hour, minute := atoi(m[1]), atoi(m[2])
		if hour > 24 || minute > 59 {
			return st, false
		}
		if m[3] != "" {
			hour = hour%12 + 12*strings.Count(m[3], "p")
		}
		st.minute = 60*hour + minute
		st.utc = (m[4] == "z" || m[4] == "utc" || m[4] == "gmt" || m[4] == "" && m[5] != "") && strings.Trim(m[5], "+-:0") == ""
		if text = strings.TrimSuffix(text, m[0]); text == "" {
			return st, true
		}
	}
	ok := st.setDate(dateParts.FindAllString(text, 4))
	return st, ok
}

// numericStamp reads a spreadsheet's days since 1900, or Unix seconds or milliseconds.
func numericStamp(v float64) (stamp, bool) {
	var t time.Time
	switch {
	case v > 30_000 && v < 80_000:
		t = time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC).Add(time.Duration(math.Round(v*86400)) * time.Second)
	case v > 5e8 && v < 5e9:
		t = time.Unix(int64(v), 0).UTC()
	case v > 5e11 && v < 5e12:
		t = time.UnixMilli(int64(v)).UTC()
	default:
		return stamp{}, false
	}
	return stamp{year: t.Year(), month: int(t.Month()), day: t.Day(), minute: 60*t.Hour() + t.Minute(), utc: v > 5e8}, true
}

func (st *stamp) setDate(parts []string) bool {
	if len(parts) != 3 {
		return false
	}
	year, month, day := parts[2], parts[1], parts[0]
	switch {
	case len(parts[0]) == 4:
		year, day = day, year
	case parts[0][0] > '9':
		month, day = day, month
	default:
		st.loose = month[0] <= '9'
	}
	st.year, st.month, st.day = atoi(year), atoi(month), atoi(day)
	if month[0] > '9' {
		st.month = strings.Index(monthNames, month)/4 + 1
	}
	if len(year) == 2 {
		st.year += 2000
	}
	return st.year > 1900 && st.year < 2200
}

func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// night gives the evening that starts the stamp's night, which runs from noon to noon.
// Noon in UTC is before dawn in America, so such times are moved by the sun's hours at lon.
func (st stamp) night(monthFirst, timed bool, lon float64) (time.Time, bool) {
	if st.loose && monthFirst {
		st.day, st.month = st.month, st.day
	}
	t := time.Date(st.year, time.Month(st.month), st.day, 0, 0, 0, 0, time.UTC)
	valid := t.Day() == st.day && int(t.Month()) == st.month
	if timed && st.minute >= 0 {
		if st.utc {
			st.minute += 60 * int(math.Round(lon/15))
		}
		t = t.Add(time.Duration(st.minute-12*60) * time.Minute).Truncate(24 * time.Hour)
	}
	return t, valid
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
