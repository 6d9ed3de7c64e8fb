package sheet

import (
	"fmt"
	"strings"

	"gritplan/app/internal/picture"
	"gritplan/app/internal/sheet/directions"
	"gritplan/app/internal/study"
)

func (j *job) distance(metres float64) string { return picture.Distance(metres/1000, j.options.Miles) }

// routeName does not repeat the word where the council's own name has it.
func routeName(r study.Route) string {
	if strings.HasPrefix(strings.ToLower(r.Name), "route") {
		return r.Name
	}
	return "Route " + r.Name
}

// loads gives the tonnes for each load: "1.75 t + 0.90 t".
func loads(r study.Route) string {
	var each []string
	for _, kg := range r.Loads() {
		each = append(each, directions.Tonnes(kg))
	}
	return strings.Join(each, " + ")
}

func truck(kind study.Trucks) string {
	words := fmt.Sprintf("%g t", rounded(kind.CapacityKg/1000, 2))
	if kind.Large {
		words += ", large"
	}
	if kind.Name == "" {
		return words
	}
	return kind.Name + " (" + words + ")"
}
