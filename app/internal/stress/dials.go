package stress

import "gritplan/solver"

// A Dial is one of the ways in which a night strays, as the user sets it: in per cent.
type Dial struct {
	// Group and Label are for the window, Flag and Help for the command line.
	Group, Label, Flag, Help string
	Of                       func(*solver.Uncertainty) *float64
}

// Dials lists them all.
func Dials() []Dial {
	const varies, chance = "Usual variation in", "Chance of"
	type u = solver.Uncertainty
	return []Dial{
		{varies, "A whole night's salt", "vary-night", "standard deviation of a whole night's salt", func(u *u) *float64 { return &u.Weather }},
		{varies, "Each road's salt", "vary-salt", "standard deviation of each road's salt", func(u *u) *float64 { return &u.Salt }},
		{varies, "Each road's travel", "vary-travel", "standard deviation of the cost of travel on each road", func(u *u) *float64 { return &u.Travel }},
		{chance, "A road being closed", "closed", "chance that a road is closed", func(u *u) *float64 { return &u.Closed }},
		{chance, "A cold road thawing", "thaw", "chance that a cold road needs no salt after all", func(u *u) *float64 { return &u.Thaw }},
		{chance, "A warm road freezing", "freeze", "chance that a warm road needs salt after all", func(u *u) *float64 { return &u.Freeze }},
	}
}
