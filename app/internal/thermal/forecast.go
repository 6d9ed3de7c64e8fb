package thermal

import (
	"github.com/paulmach/orb"
)

// A Forecast is the figures for one night. A figure that is NaN is passed over.
type Forecast struct {
	Stations []Station
	Groups   []Group
}

// A Station is a temperature at one place, on the roads or near them.
type Station struct {
	At      orb.Point
	Celsius float32
}

// A Group is one figure for some of the map's points, such as a zone or a route. It is taken as
// their mean, which errs towards salt if the forecaster meant their coldest.
type Group struct {
	Points  []int
	Celsius float32
	// Exact takes the figure as each point's own, with no margin, as suits a short stretch of road.
	Exact bool
}

// An Estimate is one night at each of a map's points.
type Estimate struct {
	// Celsius is the best estimate. With groups and no station, it is NaN outside the groups.
	Celsius []float32
	// Margins are the degrees to take off before deciding; 0 where the forecast gives the point itself.
	Margins []float32
	// ByStations is the accuracy outside any group, and ByGroups inside. One that no point uses is empty.
	ByStations, ByGroups Accuracy
	// Untested counts the points that have no offset where others have, or that were too seldom read
	// along with the stations. A measured error says nothing of them, so their margin is at least WideMargin.
	Untested int
	// Scale is the factor by which the stations stretch the offsets.
	Scale float64
	// Far lists the stations that were ignored for being farther than FarAway from every point.
	Far []int
}
