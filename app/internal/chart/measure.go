package chart

import (
	"gritplan/app/internal/study"
	"gritplan/app/internal/wording"
)

// A Measure is a figure by which two plans are compared.
type Measure uint8

// The measures.
const (
	Distance Measure = iota
	SaltedShare
	Salt
	Trucks
	Longest
	// Excess is E_N.
	Excess
)

// Measures lists them all.
func Measures() []Measure { return []Measure{Distance, SaltedShare, Salt, Trucks, Longest, Excess} }

// String names the measure for a menu.
func (m Measure) String() string {
	return [...]string{"Distance", "Salted share", "Salt", "Trucks out", "Longest route", "Excess over the night's best"}[m]
}

// Unit is that of the measure's Values; empty for a count.
func (m Measure) Unit(miles bool) string {
	if m == Distance && miles {
		return "mi"
	}
	return [...]string{"km", "%", "t", "", "min", "%"}[m]
}

// Values gives the measure for both plans.
func (m Measure) Values(s study.Score, miles bool) (robust, conventional float64) {
	value := func(f study.Figures, excess float64) float64 {
		if m == Distance && miles {
			return f.Km * 1000 / wording.Mile
		}
		return [...]float64{f.Km, 100 * f.SaltedShare(), f.SaltKg / 1000, f.Trucks, f.Longest.Minutes(), 100 * excess}[m]
	}
	return value(s.Robust, s.RobustExcess), value(s.Conventional, s.ConventionalExcess)
}
