package geo

import "time"

// A Route is what one truck drives on one night, link by link, from its depot and back.
type Route struct {
	// Truck indexes the fleet's trucks. The route's number is one more.
	Truck int
	// Steps is empty when the truck stays in.
	Steps []Step
}

// A Step is one link of a route.
type Step struct {
	Arc Arc
	// SaltKg is what is spread along the link; 0 when the truck only travels.
	SaltKg float64
	// Rate is the spread rate in g/m², and Width the spread width in metres.
	Rate, Width float64
	// Elapsed is the time from leaving the depot to the end of the link.
	Elapsed time.Duration
	// Reload says that the truck refills at the end of the link.
	Reload bool
}

// Salts reports whether the spreader is on.
func (s Step) Salts() bool { return s.SaltKg > 0 }
