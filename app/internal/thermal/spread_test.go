package thermal

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"gritplan/geo"
	"gritplan/internal/fixture"
)

// simulate gives nights on a square of points: a level, a lasting pattern that each night stretches, a front, and noise of 0.2 °C.
func simulate(side int, step float64, nights int, seed uint64) geo.Survey {
	random := rand.New(rand.NewPCG(seed, 0))
	var s geo.Survey
	for i := range side * side {
		s.Points = append(s.Points, at(step*float64(i%side), step*float64(i/side)))
	}
	for range nights {
		level, scale, front := 2*random.NormFloat64(), 0.5+random.Float64(), 0.5*random.NormFloat64()
		celsius := make([]float32, len(s.Points))
		for i := range celsius {
			celsius[i] = float32(level + scale*2*math.Sin(float64(i*i)) + front*float64(i%side)/float64(side) + 0.2*random.NormFloat64())
		}
		s.Nights = append(s.Nights, geo.Readings{Celsius: celsius})
	}
	return s
}

// sample gives a night at so many of its points.
func sample(s geo.Survey, night, count int) Forecast {
	return Forecast{Stations: evenly(stationsOf(s, night).Stations, count)}
}

// covered gives the share of the estimated points that are no colder than the estimate less its margin, and the last estimate.
func covered(m *Map, truth geo.Survey, forecast func(night int) Forecast) (share float64, e Estimate) {
	var safe mean
	for night, readings := range truth.Nights {
		e = must(m.Spread(forecast(night)))
		for i, decided := range e.cautious("").Celsius {
			if e.Margins[i] > 0 {
				safe.add(map[bool]float64{true: 1}[decided <= readings.Celsius[i]])
			}
		}
	}
	return safe.value(), e
}

// Errors run together within a night, so 30 nights meet Cover only to a few per cent.
func TestMarginsCoverNewNights(t *testing.T) {
	m, truth := must(Learn(simulate(15, 500, 20, 1))), simulate(15, 500, 30, 2)
	share, e := covered(m, truth, func(night int) Forecast { return sample(truth, night, 7) })
	if a := e.ByStations; share < 0.93 || a.Basis != NightsLeftOut || a.Margin > 0.6 || a.Nights != 20 || a.Places != 225-7 {
		t.Errorf("stations: %.3f covered by %+v", share, a)
	}

	// Stations 350 m from any point have offsets that the map does not know.
	onRoad := e.ByStations.Margin
	_, e = covered(m, truth, func(night int) Forecast {
		f := sample(truth, night, 7)
		for i := range f.Stations {
			f.Stations[i].At[0] += 250.0 / 68_678
			f.Stations[i].At[1] += 250.0 / 111_267
		}
		return f
	})
	if e.ByStations.Margin < 1.5*onRoad {
		t.Errorf("stations off the roads give a margin of %v, against %v on them", e.ByStations.Margin, onRoad)
	}

	share, e = covered(m, truth, func(night int) Forecast {
		groups := make([]Group, 3)
		for i, celsius := range truth.Nights[night].Celsius {
			g := &groups[i/75]
			g.Points, g.Celsius = append(g.Points, i), g.Celsius+celsius/75
		}
		return Forecast{Groups: groups}
	})
	if a := e.ByGroups; share < 0.9 || a.Basis != NightsLeftOut || a.Margin > 1.2 || e.ByStations.Basis != Unused {
		t.Errorf("groups: %.3f covered by %+v", share, a)
	}
}

func TestStationsScaleTheOffsets(t *testing.T) {
	m := New(road(0, 0, 5), []float32{-2, -1, 0, 1, 2})
	e := must(m.Spread(Forecast{Stations: []Station{{m.Points[0], -3}, {m.Points[4], 5}}}))
	if math.Abs(e.Scale-2) > 0.1 || math.Abs(float64(e.Celsius[1]+1)) > 0.1 {
		t.Errorf("scale %v gives %v", e.Scale, e.Celsius)
	}
	expect(t, e.Margins, 0, WideMargin, WideMargin, WideMargin, 0)
}

func TestWarmStationsWithNoMapNeedNoSalt(t *testing.T) {
	for _, c := range [][3]float32{{8, 9, 8}, {2.5, 2.5, 2.5}, {2.5, 6, 3}} {
		f := Forecast{Stations: []Station{{at(0, 300), c[0]}, {at(3000, -40), c[1]}, {at(9000, 2000), c[2]}}}
		e := must(New(road(0, 0, 400), nil).Spread(f))
		if coldest := slices.Min(e.cautious("").Celsius); !(coldest > 0) || e.ByStations.Basis != Fixed {
			t.Errorf("%v: down to %v, with %+v", c, coldest, e.ByStations)
		}
	}
}

func TestStationHistoryMeasuresAMapThatWasNotLearnt(t *testing.T) {
	history := simulate(4, 2000, 20, 1)
	offsets := make([]float32, len(history.Points))
	for i := range offsets {
		offsets[i] = float32(2 * math.Sin(float64(i*i)))
	}
	imported := New(append(slices.Clone(history.Points), at(50, 50)), append(offsets, 0))
	if a := must(imported.Spread(stationsOf(history, 0), history)).ByStations; a.Basis != StationsLeftOut || a.Margin > 0.7 {
		t.Errorf("a good map: %+v", a)
	}
	if a := must(New(road(50, 50, 2), nil).Spread(stationsOf(history, 0), history)).ByStations; a.Basis != StationsLeftOut || a.Margin < WideMargin {
		t.Errorf("no map: %+v", a)
	}
}

func TestPointsThatWereHardlySurveyedKeepTheWideMargin(t *testing.T) {
	often, pair := simulate(15, 500, 10, 1), []float32{1, 2}
	once, apart := survey([]orb.Point{often.Points[0], at(100, 100)}, pair), survey(road(100, 700, 2), pair, pair, pair, pair)
	m := must(Learn(often, once, apart)).Carry(append(slices.Clone(often.Points), at(100, 100), at(100, 700), at(250, 250)))
	e := must(m.Spread(sample(often, 0, 7)))
	expect(t, e.Margins[225:], WideMargin, WideMargin, WideMargin)
	if slices.Max(e.Margins[:225]) > 1 || e.Untested != 3 {
		t.Errorf("margins %v, %d untested", e.Margins, e.Untested)
	}
}

func TestGroups(t *testing.T) {
	m := New(road(0, 0, 6), []float32{-1, 0, 1, 1, 0, 0})
	e := must(m.Spread(Forecast{Groups: []Group{
		{Points: []int{0, 1, 2}, Celsius: 3}, {Points: []int{2, 3}, Celsius: 1},
		{Points: []int{4}, Celsius: 0.5, Exact: true}, {Points: []int{5}, Celsius: nan},
	}}))
	// Where two overlap the colder stands, and a point with no figure has no estimate.
	expect(t, e.Celsius, 2, 3, 1, 1, 0.5, nan)
	expect(t, e.Margins, WideMargin, WideMargin, WideMargin, WideMargin, 0, 0)
}

func TestFarStationsAreIgnored(t *testing.T) {
	m, far := New(road(0, 0, 2), nil), Station{at(0, 90_000), -20}
	e := must(m.Spread(Forecast{Stations: []Station{{at(0, 900), 4}, far}}))
	expect(t, e.Celsius, 4, 4)
	if !slices.Equal(e.Far, []int{1}) {
		t.Errorf("far: %v", e.Far)
	}
	if _, err := m.Spread(Forecast{Stations: []Station{far, {at(0, 0), nan}}}); err == nil {
		t.Error("a night with no usable figure was spread")
	}
}

func TestAWarmerForecastWarmsEveryPointAlike(t *testing.T) {
	m := must(Learn(simulate(5, 300, 4, 1)))
	fixture.Check(t, func(t *rapid.T) {
		var f, warmer Forecast
		for range rapid.IntRange(1, 2*mostSites).Draw(t, "stations") {
			s := Station{at(100*float64(rapid.IntRange(-9, 20).Draw(t, "east")), 100*float64(rapid.IntRange(0, 20).Draw(t, "north"))),
				float32(rapid.IntRange(-10, 10).Draw(t, "celsius"))}
			f.Stations, warmer.Stations = append(f.Stations, s), append(warmer.Stations, Station{s.At, s.Celsius + 3})
		}
		a, b := must(m.Spread(f)), must(m.Spread(warmer))
		for i := range a.Celsius {
			if !(math.Abs(float64(b.Celsius[i]-a.Celsius[i]-3)) < 0.01) || a.Margins[i] != b.Margins[i] || !(a.Margins[i] >= 0) {
				t.Fatalf("point %d: %v less %v, and %v less %v", i, a.Celsius[i], a.Margins[i], b.Celsius[i], b.Margins[i])
			}
		}
	})
}

func TestChosenNightsStandForThoseThatNeedSalt(t *testing.T) {
	history := simulate(3, 3000, 1800, 1)
	for night, readings := range history.Nights {
		for i := range readings.Celsius {
			readings.Celsius[i] += float32(9 + 8*math.Cos(2*math.Pi*float64(night)/365))
			if night%50 == 0 && i > 0 {
				readings.Celsius[i] = nan
			}
		}
	}
	means := func(nights []int) (all []float32) {
		for _, night := range nights {
			var level mean
			for _, celsius := range history.Nights[night].Celsius {
				level.add(float64(celsius))
			}
			all = append(all, float32(level.value()))
		}
		return slices.Sorted(slices.Values(all))
	}
	train, test := ChooseNights(history, 0, 30, 20)
	every, _ := ChooseNights(history, 0, 1800, 0)
	if len(train) != 30 || len(test) != 20 || !slices.IsSorted(train) || len(every) < 300 {
		t.Fatalf("%v and %v of %d", train, test, len(every))
	}
	for _, night := range slices.Concat(train, test) {
		if !(slices.Min(history.Nights[night].Celsius) < nearly) || slices.Contains(train, night) == slices.Contains(test, night) {
			t.Errorf("night %d is warm, mostly unread, or in both sets", night)
		}
	}
	for _, chosen := range [][]int{train, test} {
		for i, want := range evenly(means(every), 5) {
			if got := evenly(means(chosen), 5)[i]; math.Abs(float64(got-want)) > 0.6 {
				t.Errorf("fifth %d has a mean of %v, want %v", i+1, got, want)
			}
		}
	}
	if train, test = ChooseNights(history, -40, 30, 20); len(train)+len(test) > 0 {
		t.Errorf("chose %v and %v where no night needs salt", train, test)
	}
}

func BenchmarkCounty(b *testing.B) {
	county := simulate(224, 100, 30, 1) // 50,176 points
	m := must(Learn(county))
	b.Run("learn", func(b *testing.B) {
		for b.Loop() {
			must(Learn(county))
		}
	})
	for name, count := range map[string]int{"spread 12 stations": 12, "spread 500 stations": 500} {
		f := sample(county, 0, count)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(m.Spread(f))
			}
		})
	}
}

// stationsOf gives one night of a survey as a forecast.
func stationsOf(survey geo.Survey, night int) (f Forecast) {
	for i, at := range survey.Points {
		f.Stations = append(f.Stations, Station{at, survey.Nights[night].Celsius[i]})
	}
	return f
}

// cautious gives the estimate less its margins, which is what to decide on.
func (e Estimate) cautious(night string) geo.Readings {
	r := geo.Readings{Night: night, Celsius: make([]float32, len(e.Celsius))}
	for i, celsius := range e.Celsius {
		r.Celsius[i] = celsius - e.Margins[i]
	}
	return r
}
