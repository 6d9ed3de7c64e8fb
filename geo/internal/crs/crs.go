// Package crs converts coordinates to WGS84 longitude and latitude.
package crs

import (
	"fmt"
	"strings"

	"github.com/paulmach/orb"
)

// A System is a coordinate reference system.
type System struct{ Name string }

// WGS84 gives longitude and latitude as GPS has them.
func WGS84() *System { return &System{Name: "WGS 84"} }

// Parse reads the name of a system.
func Parse(definition string) (*System, error) {
	if strings.HasSuffix(definition, "4326") || strings.HasSuffix(definition, "CRS84") {
		return WGS84(), nil
	}
	return nil, fmt.Errorf("the coordinate system %.60q is not known", definition)
}

// Geographic reports whether the coordinates are degrees.
func (s *System) Geographic() bool { return true }

// ToWGS84 converts a point.
func (s *System) ToWGS84(p orb.Point) orb.Point { return p }
