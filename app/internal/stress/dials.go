package stress

import "gritplan/solver"

// A Dial is one of the ways in which a night strays, as the user sets it: in per cent.
type Dial struct {
	Flag, Label, Help string
	Of                func(*solver.Uncertainty) *float64
}

// Dials lists them all.
func Dials() []Dial {
	return []Dial{
		{"vary-night", "Salt, whole night", "standard deviation of a whole night's salt", func(u *solver.Uncertainty) *float64 { return &u.Weather }},
		{"vary-salt", "Salt, each road", "standard deviation of each road's salt", func(u *solver.Uncertainty) *float64 { return &u.Salt }},
		{"vary-travel", "Travel, each road", "standard deviation of the cost of travel on each road", func(u *solver.Uncertainty) *float64 { return &u.Travel }},
		{"closed", "Roads closed", "chance that a road is closed", func(u *solver.Uncertainty) *float64 { return &u.Closed }},
		{"thaw", "Cold roads thaw", "chance that a cold road needs no salt after all", func(u *solver.Uncertainty) *float64 { return &u.Thaw }},
		{"freeze", "Warm roads freeze", "chance that a warm road needs salt after all", func(u *solver.Uncertainty) *float64 { return &u.Freeze }},
	}
}
