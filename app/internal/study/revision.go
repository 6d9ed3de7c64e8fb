package study

import (
	"time"

	"gritplan/geo"
)

// A Revision says when and why a night was planned again. The times of its routes count from then.
type Revision struct {
	After time.Duration
	// Reasons are short sentences for the drivers.
	Reasons []string
	// Stopped lists the numbers of the routes whose trucks cannot move.
	Stopped []int
}

// Underway is how a truck stands when its new route begins.
type Underway struct {
	// Arc is the one just driven. The truck is at its end, facing on.
	Arc geo.Arc
	// SaltKg is what is on board.
	SaltKg float64
}
