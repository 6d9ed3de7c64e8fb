package main

import (
	"fmt"
	"math"
	"strings"
)

// The files are written a feature to a line, so that a change to the county makes a readable diff.

func roadsGeoJSON(roads []*road) []byte {
	var features []string
	for i, r := range roads {
		properties := fmt.Sprintf(`"id":"r%d"`, i+1)
		text := func(key, value string) {
			if value != "" {
				properties += fmt.Sprintf(",%q:%q", key, value)
			}
		}
		text("name", r.name)
		text("ref", r.ref)
		text("highway", r.class.name)
		if r.form == ring {
			text("junction", "roundabout")
		}
		if r.bridge {
			text("bridge", "yes")
		}
		if r.form == twoWay {
			text("oneway", "no")
		} else {
			text("oneway", "yes")
		}
		properties += fmt.Sprintf(`,"width":%g,"salt":%t`, r.class.width, r.class.salted)
		features = append(features, feature(properties, r.line))
	}
	return collection("Simulated roads of Wendshire, a fictional county", features)
}

func bansGeoJSON(lines [][]spot) []byte {
	var features []string
	for _, line := range lines {
		features = append(features, feature(`"restriction":"no_turn"`, line))
	}
	return collection("Simulated turn bans of Wendshire, a fictional county", features)
}

func collection(description string, features []string) []byte {
	return fmt.Appendf(nil, "{\"type\":\"FeatureCollection\",\"description\":%q,\"features\":[\n%s\n]}\n",
		description, strings.Join(features, ",\n"))
}

func feature(properties string, line []spot) string {
	positions := make([]string, len(line))
	for i, at := range line {
		positions[i] = "[" + position(at) + "]"
	}
	return fmt.Sprintf(`{"type":"Feature","properties":{%s},"geometry":{"type":"LineString","coordinates":[%s]}}`,
		properties, strings.Join(positions, ","))
}

func position(at spot) string {
	p := lonLat(at)
	return fmt.Sprintf("%.6f,%.6f", p.Lon(), p.Lat())
}

func nightsCSV(points []surveyPoint, nights []night) []byte {
	out := []byte("lon,lat")
	var columns [][]float64
	for _, n := range nights {
		out = fmt.Appendf(out, ",%s", n.date)
		columns = append(columns, n.celsius(points))
	}
	for i, p := range points {
		out = fmt.Appendf(out, "\n%s", position(p.at))
		for _, column := range columns {
			tenths := int(math.Round(column[i] * 10)) // An int has no "-0.0".
			out = fmt.Appendf(out, ",%.1f", float64(tenths)/10)
		}
	}
	return append(out, '\n')
}
