package model

import "slices"

// Reverse turns a route round, in place.
func (m *Model) Reverse(route Route) {
	slices.Reverse(route)
	for i, way := range route {
		route[i] = m.Ways[way].Mirror
	}
}

// A Yardstick compares nights of unlike size. Its slices have an entry for each of the problem's
// nights and last for the all-cold one.
type Yardstick struct {
	// Best is the best known cost of the night alone, and Locked that of the locked routes.
	Best, Locked []int64
}

// Ratio is a night's cost, with the locked routes, over its best.
func (y Yardstick) Ratio(night int, cost int64) float64 {
	return float64(cost+y.Locked[night]) / float64(max(y.Best[night], 1))
}

// Worst is the greatest Ratio of the costs that NightCosts gives.
func (y Yardstick) Worst(costs []int64) (worst float64) {
	for night, cost := range costs {
		worst = max(worst, y.Ratio(night, cost))
	}
	return worst
}
