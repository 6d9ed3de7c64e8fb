package cli

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

func numbers(text, separator string) (values []float64, ok bool) {
	for part := range strings.SplitSeq(text, separator) {
		value, err := strconv.ParseFloat(strings.TrimSpace(part), 64)
		if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
			return nil, false
		}
		values = append(values, value)
	}
	return values, true
}

func parsePoint(flag, text string) (orb.Point, error) {
	values, ok := numbers(text, ",")
	if !ok || len(values) != 2 || values[0] < -180 || values[0] > 180 || values[1] < -90 || values[1] > 90 {
		return orb.Point{}, fmt.Errorf("--%s %q: write longitude and latitude in degrees, such as --%s=-2.99,51.58", flag, text, flag)
	}
	return orb.Point{values[0], values[1]}, nil
}

func parsePoints(flag string, texts []string) (points []orb.Point, err error) {
	for _, text := range texts {
		point, err := parsePoint(flag, text)
		if err != nil {
			return nil, err
		}
		points = append(points, point)
	}
	return points, nil
}

// parseNumber and parseCompass give nil for anything else.
func parseNumber(text string) *float64 {
	if values, ok := numbers(text, ","); ok && len(values) == 1 {
		return &values[0]
	}
	return nil
}

func parseCompass(text string) *float64 {
	short := strings.NewReplacer("NORTH", "N", "EAST", "E", "SOUTH", "S", "WEST", "W", "-", "").Replace(strings.ToUpper(text))
	if i := slices.Index([]string{"N", "NE", "E", "SE", "S", "SW", "W", "NW"}, short); i >= 0 {
		return new(45 * float64(i))
	}
	return nil
}
