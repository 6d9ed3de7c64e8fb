package thermal

import (
	"encoding/csv"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/paulmach/orb"

	"gritplan/geo"
	"gritplan/internal/fixture"
)

// readShared reads a table of lon, lat and a column for each night.
func readShared(t *testing.T, name string) (s geo.Survey) {
	t.Helper()
	f, err := os.Open(fixture.Shared(t, "data/"+name))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	rows, err := csv.NewReader(f).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	lon := slices.Index(rows[0], "lon")
	for _, name := range rows[0][lon+2:] {
		s.Nights = append(s.Nights, geo.Readings{Night: name})
	}
	for _, row := range rows[1:] {
		var values []float64
		for _, cell := range row[lon:] {
			v, err := strconv.ParseFloat(cell, 64)
			if err != nil {
				v = math.NaN()
			}
			values = append(values, v)
		}
		s.Points = append(s.Points, orb.Point(values))
		for i, v := range values[2:] {
			s.Nights[i].Celsius = append(s.Nights[i].Celsius, float32(v))
		}
	}
	return s
}

// A score has the error at the points not given, and the shares of all cold points left unsalted and of all warm points salted.
type score struct{ squares, missed, wasted, margin mean }

func (s *score) add(e Estimate, truth []float32) {
	share := map[bool]float64{true: 1}
	for i, decided := range e.cautious("").Celsius {
		if wrong := float64(e.Celsius[i] - truth[i]); e.Margins[i] > 0 {
			s.squares.add(wrong * wrong)
			s.margin.add(float64(e.Margins[i]))
		}
		if truth[i] < 0 {
			s.missed.add(share[decided >= 0])
		} else if truth[i] >= 0 {
			s.wasted.add(share[decided < 0])
		}
	}
}

func (s *score) rmse() float64 { return math.Sqrt(s.squares.value()) }

func TestSpreadsHeldOutNights(t *testing.T) {
	for _, c := range []struct {
		place                string
		rmse, missed, wasted float64
	}{{"newport", 0.11, 0.01, 0.30}, {"colorado", 1.31, 0.01, 0.30}} {
		t.Run(c.place, func(t *testing.T) {
			train, truth := readShared(t, c.place+"/nights-train.csv"), readShared(t, c.place+"/nights-test.csv")
			stations := readShared(t, c.place+"/stations-test.csv")
			m := must(Learn(train))
			if !slices.Equal(m.Points, truth.Points) {
				t.Fatal("the map's points are not the survey's")
			}
			var mapped, blank score
			var e Estimate
			for i, night := range truth.Nights {
				blank.add(must(New(m.Points, nil).Spread(stationsOf(stations, i))), night.Celsius)
				e = must(m.Spread(stationsOf(stations, i)))
				mapped.add(e, night.Celsius)
			}
			t.Logf("the last night's accuracy: %+v", e.ByStations)
			for _, row := range []struct {
				name string
				score
			}{{"with the map", mapped}, {"by distance", blank}} {
				t.Logf("%s: RMSE %.3f, mean margin %.2f, %.0f of %.0f cold unsalted (%.2f%%), %.1f%% of warm salted", row.name, row.rmse(),
					row.margin.value(), row.missed.sum, row.missed.count, 100*row.missed.value(), 100*row.wasted.value())
			}
			if !(mapped.rmse() <= c.rmse && mapped.missed.value() <= c.missed && mapped.wasted.value() <= c.wasted) {
				t.Errorf("want at most %+v", c)
			}
		})
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
