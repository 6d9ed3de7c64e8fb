// Package sheet puts a plan on paper and into files: the drivers' sheets, the manager's report,
// and routes for a sat-nav, a GIS or a spreadsheet.
package sheet

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"gritplan/app/internal/study"
)

// Options choose what is written. The zero value is all of the robust plan on the all-cold night, on A4, in km.
type Options struct {
	Plan study.Which
	// Night is nil for the all-cold night.
	Night *study.Night
	// Route is a route's number; 0 for all.
	Route         int
	Letter, Miles bool
	// Shift, if set, is written in place of Plan and Night.
	Shift *study.Shift
}

// A Format is a kind of file that Export writes.
type Format struct {
	// Extension includes its dot.
	Extension   string
	Description string

	write func(*job, io.Writer) error
}

// Formats lists what Export writes.
func Formats() []Format {
	return []Format{
		{".pdf", "Route sheets for drivers (PDF)", (*job).writePDF},
		{".geojson", "Lines for a GIS (GeoJSON)", (*job).writeGeoJSON},
	}
}

// Export writes a plan in the format that a file name's extension stands for.
func Export(w io.Writer, v *study.View, extension string, o Options) error {
	wanted := strings.ToLower(extension)
	if wanted == ".json" {
		wanted = ".geojson"
	}
	var known []string
	for _, format := range Formats() {
		if known = append(known, format.Extension); format.Extension != wanted {
			continue
		}
		j, err := newJob(v, o)
		if err != nil {
			return err
		}
		return format.write(j, w)
	}
	return fmt.Errorf("routes cannot be written as %q. End the file's name with one of %s", extension, strings.Join(known, ", "))
}

// A job is one plan on one night, on its way to a file.
type job struct {
	*study.View
	options Options
	shift   *study.Shift
	// routes are the chosen ones that go out.
	routes []study.Route
}

func newJob(v *study.View, o Options) (*job, error) {
	shift := o.Shift
	if shift == nil {
		var err error
		if shift, err = v.Shift(cmp.Or(o.Plan, study.Robust), cmp.Or(o.Night, v.AllCold())); err != nil {
			return nil, err
		}
	}
	if o.Route < 0 || o.Route > len(shift.Routes) {
		return nil, fmt.Errorf("there is no route %d. Choose one from 1 to %d", o.Route, len(shift.Routes))
	}
	j := &job{View: v, options: o, shift: shift}
	for _, r := range shift.Routes {
		if r.Out() && (o.Route == 0 || o.Route == r.Number()) {
			j.routes = append(j.routes, r)
		}
	}
	return j, nil
}
