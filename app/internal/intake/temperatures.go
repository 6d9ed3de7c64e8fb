package intake

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"gritplan/geo"
)

// A TemperatureFile is the road temperatures of one file.
type TemperatureFile struct {
	// Name is the file's name, without its folder.
	Name string
	// Survey has the points in the file's order.
	Survey   geo.Survey
	Warnings []string
	Preview
}

// maxReadings bounds points times nights in a time series, whose every night has room for every point.
const maxReadings = 100_000_000

// Temperatures reads points with a column for each night, one column for one night, or a time series.
// Its errors include *UnitError, *DateOrderError and *CRSError.
func Temperatures(path string, o Options) (*TemperatureFile, error) {
	s, err := load(path, o, TemperatureKind)
	if err != nil {
		return nil, err
	}
	survey, err := s.survey()
	if err != nil {
		return nil, s.fail(err)
	}
	return &TemperatureFile{Name: s.name, Survey: survey, Warnings: s.warnings(), Preview: s.preview()}, nil
}

func (s *source) survey() (survey geo.Survey, err error) {
	if points, _ := s.Census(); points == 0 {
		return survey, errors.New("it has no points. Choose a file of points with their road temperatures" + s.otherLayers())
	}
	if len(s.nights) == 0 {
		return survey, s.noNightsError()
	}
	columns := make([][]float32, len(s.nights))
	var faults readingFaults
	for i, c := range s.nights {
		if columns[i], err = s.celsiusColumn(c, &faults); err != nil {
			return survey, err
		}
	}
	s.report(faults.codes, "sensor codes and impossible temperatures were read as missing")
	s.report(faults.words, "temperatures that are not numbers were read as missing")
	s.reportUnplaced()
	if cmp.Or(s.fields[Time], s.fields[Date]) != nil && !nightHeading.MatchString(s.nights[0].Name) {
		survey, err = s.series(columns)
	} else {
		survey = s.columnsAsNights(columns)
	}
	if err == nil {
		err = s.dropEmptyNights(&survey)
	}
	return survey, err
}

func (s *source) reportUnplaced() {
	var unplaced tally
	for i, shape := range s.shapes {
		if isUnitRow := i == 0 && units[word(s.nights[0].Text(0))] != ""; len(shape.Points) == 0 && !isUnitRow {
			unplaced.add(i, "")
		}
	}
	s.report(unplaced, "readings with no position were left out")
}

func (s *source) columnsAsNights(columns [][]float32) geo.Survey {
	survey := geo.Survey{Points: make([]orb.Point, 0, s.Len())}
	for _, shape := range s.shapes {
		survey.Points = append(survey.Points, shape.Points...)
	}
	for n, column := range columns {
		night := geo.Readings{Night: s.nights[n].Name, Celsius: make([]float32, 0, len(survey.Points))}
		if len(columns) == 1 && !nightHeading.MatchString(night.Night) {
			night.Night = s.stem()
		}
		for i, shape := range s.shapes {
			for range shape.Points {
				night.Celsius = append(night.Celsius, column[i])
			}
		}
		survey.Nights = append(survey.Nights, night)
	}
	return survey
}

// series gives each point's lowest reading on each night, from any of the columns.
func (s *source) series(columns [][]float32) (survey geo.Survey, err error) {
	nightOf, nights, err := s.nightOfRows()
	if err != nil {
		return survey, err
	}
	number, pointOf := map[orb.Point]int32{}, make([]int32, 0, s.Len())
	for _, shape := range s.shapes {
		for _, p := range shape.Points {
			n, seen := number[p]
			if !seen {
				n = int32(len(survey.Points))
				number[p], survey.Points = n, append(survey.Points, p)
			}
			pointOf = append(pointOf, n)
		}
	}
	if len(nights)*len(survey.Points) > maxReadings {
		return survey, fmt.Errorf("it has %d points on %d nights, and the limit is %d readings. Split it into a file for each night",
			len(survey.Points), len(nights), maxReadings)
	}
	for _, name := range nights {
		survey.Nights = append(survey.Nights, geo.Readings{Night: name, Celsius: slices.Repeat([]float32{float32(math.NaN())}, len(survey.Points))})
	}
	for i, shape := range s.shapes {
		for _, point := range pointOf[:len(shape.Points)] {
			for _, column := range columns {
				if lowest := &survey.Nights[nightOf[i]].Celsius[point]; !isReading(*lowest) || column[i] < *lowest {
					*lowest = column[i]
				}
			}
		}
		pointOf = pointOf[len(shape.Points):]
	}
	if len(columns) > 1 {
		s.warn("each night has the lowest of %s. To use one alone, give --field temperature=NAME", list(names(s.nights)))
	}
	slices.SortFunc(survey.Nights, func(a, b geo.Readings) int { return naturalOrder(a.Night, b.Night) })
	return survey, nil
}

func isReading(celsius float32) bool { return !math.IsNaN(float64(celsius)) }

// dropEmptyNights leaves out nights with no reading at all, which would count as cold everywhere.
func (s *source) dropEmptyNights(survey *geo.Survey) error {
	var empty []string
	survey.Nights = slices.DeleteFunc(survey.Nights, func(night geo.Readings) bool {
		if slices.ContainsFunc(night.Celsius, isReading) {
			return false
		}
		empty = append(empty, night.Night)
		return true
	})
	if len(survey.Nights) == 0 {
		return fmt.Errorf("there is no usable temperature in %s. Choose the field with --field temperature=NAME, or the unit with --unit",
			list(names(s.nights)))
	}
	if len(empty) > 0 {
		s.warn("nights with no readings were left out: %s", list(empty))
	}
	return nil
}
