// County writes the sample: the roads, turn bans and simulated nights of Wendshire, a fictional
// county on the Welsh border. The main roads follow an atlas; lanes and streets grow from a seed.
//
// Usage:
//
//	county FOLDER
package main

import (
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
)

const seed = 1

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: county FOLDER")
	}
	for name, content := range generate().files() {
		if err := os.WriteFile(filepath.Join(os.Args[1], name), content, 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

func generate() *county {
	c := newCounty(rand.New(rand.NewPCG(seed, 0)))
	c.layMainRoads()
	c.growMinorRoads()
	c.simplify()
	return c
}

func (c *county) files() map[string][]byte {
	points := c.surveyPoints()
	return map[string][]byte{
		"roads.geojson":        roadsGeoJSON(c.roads),
		"restrictions.geojson": bansGeoJSON(c.turnBans()),
		"nights-train.csv":     nightsCSV(points, trainingNights),
		"nights-test.csv":      nightsCSV(points, testNights),
	}
}
