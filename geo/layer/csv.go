package layer

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
)

func (l *Layer) readCSV(text []byte) error {
	l.Format = "CSV"
	if !bytes.Contains(text, []byte("\n")) || bytes.Count(text, []byte("\r")) > 2*bytes.Count(text, []byte("\n")) {
		text = bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
	}
	for line := range bytes.Lines(text) {
		if len(line) > maxLine {
			return tooMany("bytes in one line", maxLine)
		}
	}
	separator, top := l.findSeparator(text)
	if len(top) == 0 {
		return errNotAMap
	}
	t, r := l.newTable(top), newCSVReader(text, separator)
	for {
		start := r.InputOffset()
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			t.finish()
			return nil
		} else if err != nil {
			return damaged("table", err)
		}
		line, _ := r.FieldPos(0)
		if record := text[start:r.InputOffset()]; runsOn(record, separator) {
			return fmt.Errorf("line %d opens a quotation that is not properly closed. Add or remove the \" there", line)
		}
		if err := t.add(row{line, cells}); err != nil {
			return err
		}
	}
}

func newCSVReader(text []byte, separator rune) *csv.Reader {
	r := csv.NewReader(bytes.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.ReuseRecord = separator, -1, true
	r.LazyQuotes = true // for inches and seconds of arc
	r.TrimLeadingSpace = separator != '\t'
	return r
}

// runsOn says whether a record has swallowed the lines after it through a stray quotation mark.
func runsOn(record []byte, separator rune) bool {
	if bytes.IndexByte(bytes.TrimSpace(record), '\n') < 0 {
		return false
	}
	strict := newCSVReader(record, separator)
	strict.LazyQuotes = false
	_, err := strict.Read()
	return err != nil
}

// findSeparator gives the separator that yields headings for the positions or, failing that,
// the most rows as wide as their headings. It also gives the top rows.
func (l *Layer) findSeparator(text []byte) (separator rune, top []row) {
	best := -1
	for _, try := range "\t;,| " {
		rows := topRows(text[:min(len(text), 1<<20)], try)
		if len(rows) == 0 {
			continue
		}
		index, sure := l.findHeadings(rows)
		score, width := 0, len(rows[index].cells)
		for _, r := range rows[index:] {
			if len(r.cells) == width && (width > 1 || sure) {
				score++
			}
		}
		if sure && (try != ' ' || best < headRows) {
			score += headRows
		}
		if score > best {
			best, separator, top = score, try, rows
		}
	}
	return separator, top
}

func topRows(text []byte, separator rune) (top []row) {
	for r := newCSVReader(text, separator); len(top) < headRows; {
		cells, err := r.Read()
		if err != nil {
			break
		}
		line, _ := r.FieldPos(0)
		top = append(top, row{line, slices.Clone(cells)})
	}
	return top
}
