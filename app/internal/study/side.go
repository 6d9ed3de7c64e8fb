package study

import (
	"slices"

	"github.com/paulmach/orb"
)

// leftHandLands are rough boxes round the places that have frost and drive on the left.
var leftHandLands = []orb.Bound{
	{Min: orb.Point{-11, 49.85}, Max: orb.Point{1, 61}},     // Britain and Ireland
	{Min: orb.Point{1, 51.02}, Max: orb.Point{1.8, 53.5}},   // Kent and East Anglia
	{Min: orb.Point{-2.8, 49.1}, Max: orb.Point{-2, 49.85}}, // the Channel Islands
	{Min: orb.Point{32, 34.5}, Max: orb.Point{34.7, 35.8}},  // Cyprus
	{Min: orb.Point{129.7, 30}, Max: orb.Point{146, 38}},    // southern Japan
	{Min: orb.Point{138, 38}, Max: orb.Point{146, 45.6}},    // northern Japan
	{Min: orb.Point{72, 8}, Max: orb.Point{92, 35}},         // India and Nepal
	{Min: orb.Point{112, -48}, Max: orb.Point{179, -10}},    // Australia and New Zealand
	{Min: orb.Point{16, -35}, Max: orb.Point{33, -22}},      // southern Africa
}

// DrivesOnLeft gives the chosen Side or, with none, the usual one where the roads are.
func (s Study) DrivesOnLeft() bool {
	if s.Side != "" || len(s.Roads.List) == 0 {
		return s.Side != Right
	}
	line := s.Roads.List[len(s.Roads.List)/2].Line
	return len(line) > 0 && slices.ContainsFunc(leftHandLands, func(land orb.Bound) bool { return land.Contains(line[0]) })
}
