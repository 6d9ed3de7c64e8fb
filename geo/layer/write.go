package layer

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"math"
	"strconv"

	"github.com/paulmach/orb"
)

// A Property is a name and a value of a feature that is being written.
type Property struct {
	name, json string
}

// Text makes a property that is a string.
func Text(name, value string) Property { return Property{name, quote(value)} }

// Int makes a property that is a whole number.
func Int(name string, value int) Property { return Property{name, strconv.Itoa(value)} }

// Bool makes a property that is true or false.
func Bool(name string, value bool) Property { return Property{name, strconv.FormatBool(value)} }

// Float makes a property that is a number, rounded to some decimals, or in full if they are -1.
// It is null when the value is not finite.
func Float(name string, value float64, decimals int) Property {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return Property{name, "null"}
	}
	return Property{name, strconv.FormatFloat(value, 'f', decimals, 64)}
}

func quote(text string) string {
	quoted, _ := json.Marshal(text) // a string always marshals
	return string(quoted)
}

// A Writer streams a GeoJSON FeatureCollection, a feature to a line, with coordinates to 1e-7 degree.
// Close reports the first error of any write.
type Writer struct {
	out     *bufio.Writer
	buffer  []byte
	started bool
}

// NewWriter starts a collection, with any members of its own, such as a name or a credit.
func NewWriter(out io.Writer, members ...Property) *Writer {
	w := &Writer{out: bufio.NewWriter(out)}
	w.buffer = append(w.buffer, '{')
	w.properties(append([]Property{Text("type", "FeatureCollection")}, members...))
	w.buffer = append(w.buffer, `,"features":[`...)
	return w
}

// Point writes a Point feature.
func (w *Writer) Point(p orb.Point, properties ...Property) {
	w.begin("Point", properties)
	w.position(p)
	w.end("}}")
}

// Line writes a LineString feature.
func (w *Writer) Line(line orb.LineString, properties ...Property) {
	w.begin("LineString", properties)
	w.buffer = append(w.buffer, '[')
	for i, p := range line {
		if i > 0 {
			w.buffer = append(w.buffer, ',')
		}
		w.position(p)
	}
	w.end("]}}")
}

// Close ends the collection. It does not close the underlying writer.
func (w *Writer) Close() error {
	w.end("\n]}\n")
	return w.out.Flush()
}

func (w *Writer) begin(kind string, properties []Property) {
	if w.started {
		w.buffer = append(w.buffer, ',')
	}
	w.started = true
	w.buffer = append(w.buffer, "\n"+`{"type":"Feature","properties":{`...)
	w.properties(properties)
	w.buffer = append(w.buffer, `},"geometry":{"type":"`+kind+`","coordinates":`...)
}

func (w *Writer) end(closing string) {
	_, _ = w.out.Write(append(w.buffer, closing...)) // bufio keeps the error for Flush
	w.buffer = w.buffer[:0]
}

func (w *Writer) properties(properties []Property) {
	for i, p := range properties {
		if i > 0 {
			w.buffer = append(w.buffer, ',')
		}
		w.buffer = append(w.buffer, quote(p.name)+":"+p.json...)
	}
}

func (w *Writer) position(p orb.Point) {
	for i, before := range []byte("[,") {
		w.buffer = strconv.AppendFloat(append(w.buffer, before), math.Round(p[i]*1e7)/1e7, 'f', 7, 64)
		w.buffer = bytes.TrimSuffix(bytes.TrimRight(w.buffer, "0"), []byte("."))
	}
	w.buffer = append(w.buffer, ']')
}
