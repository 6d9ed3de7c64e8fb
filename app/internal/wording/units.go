package wording

import "fmt"

// The imperial units, in metres.
const (
	Mile = 1609.344
	Yard = 0.9144
)

// Units say how distances are shown. Studies always hold kilometres and metres.
type Units struct {
	Miles bool
}

// Name is "km" or "mi".
func (u Units) Name() string {
	if u.Miles {
		return "mi"
	}
	return "km"
}

// PerKm is how many of the unit make a kilometre.
func (u Units) PerKm() float64 {
	if u.Miles {
		return 1000 / Mile
	}
	return 1
}

// Number gives kilometres in the unit, to one decimal place and without its name.
func (u Units) Number(km float64) string { return fmt.Sprintf("%.1f", km*u.PerKm()) }

// Distance gives metres as "12.3 km" or "7.6 mi", or when short as "250 m" or "270 yd".
func (u Units) Distance(metres float64) string {
	switch {
	case metres/1000*u.PerKm() >= 0.5:
		return Km(metres/1000, u.Miles)
	case u.Miles:
		return fmt.Sprintf("%.0f yd", metres/Yard)
	}
	return fmt.Sprintf("%.0f m", metres)
}

// Km gives kilometres in the user's units, as "12.3 km" or "7.6 mi".
func Km(km float64, miles bool) string {
	u := Units{miles}
	return u.Number(km) + " " + u.Name()
}
