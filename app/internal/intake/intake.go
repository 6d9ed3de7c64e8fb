// Package intake gives meaning to a user's files: it finds the fields that matter, in their usual
// spellings, and turns features into roads, temperatures, rules and routes.
// Every error and warning starts with the file's name.
package intake

import (
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"gritplan/geo"
	"gritplan/geo/layer"
)

// Options say what a file leaves unsaid, or correct a guess. The zero value suits most files.
type Options struct {
	// FS holds the file; nil for the computer's own files.
	FS fs.FS
	// CRS is the coordinate system of a file that names none; see layer.Options.
	CRS string
	// Layer picks a layer or sheet by name.
	Layer string
	// Fields override the guesses; NoField means none. Roles that the kind of file lacks are ignored.
	Fields map[Role]string
	// Unit is "C", "F" or "K", or "" to go by the file.
	Unit string
	// Encoding names the encoding of text that is not Unicode.
	Encoding string
	// DateOrder is "dmy" or "mdy", for dates such as 01/02/2026.
	DateOrder string
	// OneWayValues say what values of the one-way field mean.
	OneWayValues map[string]geo.Flow
	// Near, unless zero, is the box of the roads. It exposes swapped latitude and longitude.
	Near orb.Bound
}

// A CRSError says that the coordinates cannot be placed on the earth. Options.CRS may cure it.
type CRSError = layer.CRSError

// A source is an open file, with the fields chosen for its roles.
type source struct {
	*layer.Layer
	name    string
	options Options
	kind    Kind
	shapes  []layer.Shape
	fields  map[Role]*layer.Column
	// nights are the columns of temperatures.
	nights []*layer.Column
}

// load reads a file. The source is there, for a preview, whenever the attributes could be read.
func load(path string, o Options, kind Kind) (*source, error) {
	s := &source{name: filepath.Base(path), options: o, kind: kind}
	var err error
	s.Layer, err = layer.Read(path, layer.Options{
		FS: o.FS, CRS: o.CRS, Layer: o.Layer, Encoding: o.Encoding, Near: o.Near,
		X: o.Fields[Lon], Y: o.Fields[Lat], WKT: o.Fields[WKT], Points: kind == TemperatureKind,
		Tags: slices.Sorted(maps.Values(o.Fields)),
	})
	if err != nil {
		return nil, s.fail(err)
	}
	s.shapes, err = s.Shapes()
	if kind == UnknownKind {
		s.kind = s.guessKind()
	}
	if fieldErr := s.chooseFields(); err == nil {
		err = fieldErr
	}
	return s, s.fail(err)
}

// fail puts the file's name before an error, if there is one.
func (s *source) fail(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", s.name, err)
}

func (s *source) warn(format string, args ...any) {
	s.Warnings = append(s.Warnings, fmt.Sprintf(format, args...))
}

func (s *source) warnings() (named []string) {
	for _, w := range s.Warnings {
		named = append(named, s.name+": "+w+".")
	}
	return named
}

// stem gives the file's name without its extension.
func (s *source) stem() string {
	name := strings.TrimSuffix(s.name, ".gz")
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// text gives a feature's value for a role; "" if it is null or the role has no field.
func (s *source) text(role Role, feature int) string {
	if text := s.fields[role].Text(feature); !layer.Blank(text) {
		return text
	}
	return ""
}

// A tally counts features with one fault, so that they make one warning.
type tally struct {
	count, first int
	value        string
}

func (t *tally) add(feature int, value string) {
	if t.count++; t.count == 1 {
		t.first, t.value = feature, value
	}
}

// report warns of a tally, if it counted anything: "what (3, the first at line 7)".
func (s *source) report(t tally, what string) {
	if t.count == 0 {
		return
	}
	where := s.Place(t.first)
	if t.value != "" {
		where += fmt.Sprintf(": %.40q", t.value)
	}
	if t.count > 1 {
		where = fmt.Sprintf("%d, the first at %s", t.count, where)
	}
	s.warn("%s (%s)", what, where)
}

// drawn gives a shape's lines that have any length.
func drawn(shape layer.Shape) (lines []orb.LineString) {
	for _, line := range shape.Lines {
		for _, p := range line {
			if p != line[0] {
				lines = append(lines, line)
				break
			}
		}
	}
	return lines
}
