package layer

import (
	"fmt"
	"slices"
	"strings"
)

// headRows is how far down a table its headings may be.
const headRows = 100

// A row is a table's cells, and the line that they start on.
type row struct {
	line  int
	cells []string
}

func (r row) filled() (n int) {
	for _, cell := range r.cells {
		if strings.TrimSpace(cell) != "" {
			n++
		}
	}
	return n
}

// findHeadings picks the row of headings from the top of a table: the first that names the
// positions, which makes it sure, or else the first of the fullest.
func (l *Layer) findHeadings(top []row) (index int, sure bool) {
	for i, r := range top {
		if x, _, wkt := l.positionFields(r.cells); x >= 0 || wkt >= 0 {
			return i, true
		}
		if r.filled() > top[index].filled() {
			index = i
		}
	}
	return index, false
}

// A table adds rows to a layer, passing over titles, blank rows and repeated headings.
type table struct {
	layer    *Layer
	headings row
	notes    []int
	// totals are rows that look like sums, held back until another row shows that they are not the last.
	totals []row
}

func (l *Layer) newTable(top []row) *table {
	index, _ := l.findHeadings(top)
	for _, r := range top[:index] {
		l.Title = strings.TrimSpace(l.Title + " " + strings.Join(r.cells, " "))
	}
	for i, heading := range top[index].cells[:min(maxFields+1, len(top[index].cells))] {
		name := strings.Join(strings.Fields(heading), " ")
		if name == "" {
			name = fmt.Sprintf("column %d", i+1)
		}
		l.newField(name)
	}
	return &table{layer: l, headings: top[index]}
}

func (t *table) add(r row) error {
	width, filled := len(t.layer.Columns), r.filled()
	switch {
	case width > maxFields:
		return tooMany("fields", maxFields)
	case r.line <= t.headings.line, filled == 0, slices.Equal(r.cells, t.headings.cells):
		return nil
	case strings.HasPrefix(r.cells[0], "#") && len(r.cells) != width, filled == 1 && width > 1 && isNote(r.cells[0]):
		t.notes = append(t.notes, r.line)
		return nil
	case len(r.cells) > width && (row{cells: r.cells[width:]}).filled() > 0:
		return fmt.Errorf("line %d has %d values under %d headings. Give every column a heading, and put quotes round any value that holds the separator",
			r.line, len(r.cells), width)
	case isTotal(r.cells[0]) && len(t.totals) < 5 && !slices.ContainsFunc(r.cells, looksLikeWKT):
		t.totals = append(t.totals, row{r.line, slices.Clone(r.cells)})
		return nil
	}
	for _, held := range t.totals {
		if err := t.keep(held); err != nil {
			return err
		}
	}
	t.totals = nil
	return t.keep(r)
}

func isTotal(cell string) bool {
	return cell != "" && cell[0] > '9' && slices.Contains(totalWords, strings.ToLower(strings.Trim(cell, " :")))
}

var totalWords = []string{"total", "totals", "grand total", "sum", "average", "mean", "min", "minimum", "max", "maximum", "count"}

func (t *table) keep(r row) error {
	l := t.layer
	for i, cell := range r.cells[:min(len(l.Columns), len(r.cells))] {
		l.set(l.Columns[i], cell)
	}
	l.lines = append(l.lines, int32(r.line))
	return l.next()
}

// isNote says whether a cell that is alone in its row is words, such as "Source: county survey".
func isNote(cell string) bool {
	_, number := Number(strings.TrimSpace(cell))
	return strings.TrimSpace(cell) != "" && !number && !looksLikeWKT(cell)
}

func (t *table) finish() {
	if len(t.totals) > 0 {
		t.layer.warn("the totals from line %d on were passed over", t.totals[0].line)
	}
	if len(t.notes) > 0 {
		t.layer.warn("lines that hold only a note were passed over: %d, the first being line %d", len(t.notes), t.notes[0])
	}
}
