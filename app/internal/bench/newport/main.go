// Newport states the Newport planning case for the solver's experiments, which know no road files.
// It writes two gobs to standard output: the carp.Problem, and its test nights.
//
//	go run ./app/internal/bench/newport ../shared/data/newport
package main

import (
	"encoding/gob"
	"errors"
	"log"
	"os"
	"path/filepath"

	"github.com/paulmach/orb"

	"gritplan/app/internal/intake"
	"gritplan/app/internal/study"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("name the folder that holds the Newport case")
	}
	if err := state(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func state(folder string) error {
	var o intake.Options
	roads, roadsErr := intake.Roads(filepath.Join(folder, "roads.geojson"), o)
	rules, _, rulesErr := intake.Rules(filepath.Join(folder, "restrictions.geojson"), o)
	train, trainErr := intake.Temperatures(filepath.Join(folder, "nights-train.csv"), o)
	test, testErr := intake.Temperatures(filepath.Join(folder, "nights-test.csv"), o)
	if err := errors.Join(roadsErr, rulesErr, trainErr, testErr); err != nil {
		return err
	}
	s := study.New().WithRoads(roads).WithRules(rules...).WithDepot(0, orb.Point{-2.9984642, 51.5784099})
	s, _ = s.WithTemperatures(train, study.Train)
	s, _ = s.WithTemperatures(test, study.Test)
	s.Snap, s.Preferences.UTurnCost = 0, 0
	s.Fleet.Trucks, s.Fleet.MaxTime = []study.Trucks{{Count: 6, CapacityKg: 1800}}, 0
	v, err := s.View()
	if err != nil {
		return err
	}
	problem, tests, err := v.Problem()
	if err != nil {
		return err
	}
	out := gob.NewEncoder(os.Stdout)
	return errors.Join(out.Encode(problem), out.Encode(tests))
}
