package study

import (
	"gritplan/app/internal/intake"
	"gritplan/assets"
)

// Sample reads the built-in county, through the same readers as a user's files.
func Sample() (Study, error) {
	from := intake.Options{FS: assets.Sample}
	roads, err := intake.Roads("roads.geojson", from)
	if err != nil {
		return Study{}, err
	}
	rules, _, err := intake.Rules("restrictions.geojson", from)
	if err != nil {
		return Study{}, err
	}
	s := New().WithRoads(roads).WithRules(rules...).WithDepot(0, assets.SampleDepot)
	s.Name, s.Simulated, s.Roads.Credit = assets.SampleName, true, ""
	s.Fleet.Trucks = []Trucks{{Count: assets.SampleTrucks, CapacityKg: assets.SampleCapacityKg}}
	for _, role := range []Role{Train, Test} {
		nights, err := intake.Temperatures("nights-"+string(role)+".csv", from)
		if err != nil {
			return Study{}, err
		}
		s, _ = s.WithTemperatures(nights, role)
	}
	return s, nil
}
