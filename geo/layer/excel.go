package layer

import (
	"bytes"
	"errors"
	"regexp"
	"time"

	"github.com/xuri/excelize/v2"
)

func (l *Layer) readExcel(data []byte) (err error) {
	l.Format = "Excel"
	defer func() { // excelize trusts the indices in a workbook
		if cause := recover(); cause != nil {
			err = damaged("workbook", cause)
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxBytes})
	if err != nil {
		return damaged("workbook", err)
	}
	defer func() { _ = book.Close() }()
	var sheets []*sheet
	var parts []part
	for _, name := range book.GetSheetList() {
		s := &sheet{book: book, name: name, dates: map[int]bool{}}
		if visible, _ := book.GetSheetVisible(name); !visible && name != l.options.Layer || s.readTop() != nil || len(s.top) == 0 {
			continue
		}
		_, sure := l.findHeadings(s.top)
		sheets, parts = append(sheets, s), append(parts, part{name: name, suits: sure})
	}
	if len(sheets) == 0 {
		return errors.New("the workbook has no sheet with anything in it. Check that it was saved")
	}
	chosen, err := l.choosePart(parts)
	if err != nil {
		return err
	}
	return sheets[chosen].read(l)
}

// A sheet gives its cells' own values, not as they are rounded for show, and its dates as ISO 8601.
type sheet struct {
	book *excelize.File
	name string
	top  []row
	// dates says of each column whether its last number among the top rows was shown as a date.
	dates map[int]bool
}

// each visits the rows that have cells, until visit returns false.
func (s *sheet) each(raw bool, visit func(row) bool) error {
	rows, err := s.book.Rows(s.name)
	if err != nil {
		return damaged("workbook", err)
	}
	defer func() { _ = rows.Close() }()
	for line := 1; line <= excelize.TotalRows && rows.Next(); line++ {
		cells, err := rows.Columns(excelize.Options{RawCellValue: raw})
		if err != nil {
			return damaged("workbook", err)
		}
		if len(cells) > 0 && !visit(row{line, cells}) {
			break
		}
	}
	if err := rows.Error(); err != nil {
		return damaged("workbook", err)
	}
	return nil
}

var shownAsDate = regexp.MustCompile(`(?i)\d[-/:]\d|\d\.\d+\.\d|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec`)

// readTop reads the top rows twice, since only the way that a number is shown says that it is a date.
func (s *sheet) readTop() error {
	shown := map[int][]string{}
	if err := s.each(false, func(r row) bool { shown[r.line] = r.cells; return len(shown) < headRows }); err != nil {
		return err
	}
	return s.each(true, func(r row) bool {
		for i, cell := range r.cells[:min(len(r.cells), len(shown[r.line]))] {
			if _, ok := plainNumber(cell); ok {
				s.dates[i] = shownAsDate.MatchString(shown[r.line][i])
			}
		}
		s.top = append(s.top, s.withDates(r))
		return len(s.top) < headRows
	})
}

func (s *sheet) withDates(r row) row {
	for i, cell := range r.cells {
		if !s.dates[i] {
			continue
		}
		serial, ok := plainNumber(cell)
		properties, _ := s.book.GetWorkbookProps()
		t, err := excelize.ExcelDateToTime(serial, properties.Date1904 != nil && *properties.Date1904)
		switch t = t.Round(time.Second); {
		case !ok || err != nil:
		case serial < 1:
			r.cells[i] = t.Format(time.TimeOnly)
		case t.Equal(t.Truncate(24 * time.Hour)):
			r.cells[i] = t.Format(time.DateOnly)
		default:
			r.cells[i] = t.Format(time.DateTime)
		}
	}
	return r
}

func (s *sheet) read(l *Layer) (err error) {
	t, seen, total := l.newTable(s.top), 0, 0
	readErr := s.each(true, func(r row) bool {
		if seen++; seen <= len(s.top) {
			r = s.top[seen-1]
		} else {
			r = s.withDates(r)
		}
		for _, cell := range r.cells {
			total += 1 + len(cell)
		}
		if total > maxBytes { // one shared string may fill any number of cells
			err = errTooBig
			return false
		}
		// Beside a sheet's table there may be remarks and sums, which shift nothing.
		r.cells = r.cells[:min(len(r.cells), len(t.headings.cells))]
		err = t.add(r)
		return err == nil
	})
	t.finish()
	return errors.Join(err, readErr)
}
