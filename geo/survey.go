package geo

import "github.com/paulmach/orb"

// A Survey is a set of points with their road temperatures on one or more nights.
type Survey struct {
	Points []orb.Point
	Nights []Readings
}

// Readings are one night's temperatures.
type Readings struct {
	Night string
	// Celsius has one entry for each of the survey's points; NaN where there was no reading.
	Celsius []float32
}

// A Trace is one of the council's own routes as its file draws it: a line in driving order,
// or loose pieces in no order.
type Trace struct {
	Name  string
	Lines []orb.LineString
	// Travel, where the file says, marks each line that is driven without salting.
	Travel []bool
	// Ordered says that the lines are in driving order and direction.
	Ordered bool
}
