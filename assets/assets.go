// Package assets holds the files built into the program: the icon and the sample county.
package assets

import (
	"embed"
	"io/fs"

	"github.com/paulmach/orb"
)

//go:generate go run ./internal/county sample

// The sample's name and fleet. Its all-cold night needs every one of the trucks.
const (
	SampleName       = "Wendshire (simulated)"
	SampleTrucks     = 11
	SampleCapacityKg = 1750
)

// SampleDepot is the junction where the sample's trucks start and finish.
var SampleDepot = orb.Point{-4.512445, 52.494428}

//go:embed sample
var embedded embed.FS

// Sample is a fictional county with simulated nights. Its root holds roads.geojson,
// restrictions.geojson, nights-train.csv and nights-test.csv.
var Sample, _ = fs.Sub(embedded, "sample") // Sub fails only on a malformed name.

// Icon is the program's icon: icon.svg as a PNG, 512 pixels square.
//
//go:embed icon.png
var Icon []byte
