package duty

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"gritplan/internal/fixture"

	"gritplan/app/internal/intake"
	"gritplan/app/internal/seq"
	"gritplan/app/internal/sheet"
	"gritplan/app/internal/sheet/directions"
	"gritplan/app/internal/study"
	st "gritplan/app/internal/study/studytest"
	"gritplan/app/internal/wording"
	"gritplan/geo"
)

var afternoon = time.Date(2026, 12, 20, 15, 0, 0, 0, time.UTC)

// village has room on each truck for a neighbour's roads.
func village(t *testing.T) (study.Study, *study.View) {
	s := st.Village()
	s.Fleet.Trucks[0].CapacityKg = 180
	s = st.Adopted(t, s)
	return s, st.Got(s.ViewInForce())(t)
}

// frost is a forecast every 20 m that is cold east of x.
func frost(v *study.View, x float64) Forecast {
	f := Forecast{Survey: study.Survey{Source: "frost.csv"}}
	f.Points = v.Study.Surveys[0].Points
	f.Nights = []geo.Readings{{Night: "2026-12-20", Celsius: seq.Map(f.Points, func(p orb.Point) float32 { return float32(1e3 * (st.Corner(x, 0)[0] - p[0])) })}}
	return f
}

func decide(t *testing.T, v *study.View, f Forecast, o Orders) *Decision {
	t.Helper()
	return st.Got(Decide(v, study.Robust, f, o))(t)
}

func own(r study.Route) (links []int) {
	for _, step := range r.Steps {
		if step.Salts() && r.Added(step.Arc.Link()) == "" {
			links = append(links, step.Arc.Link())
		}
	}
	return links
}

func TestEveryColdRoadIsSaltedInTheAdoptedOrderWhateverIsSpared(t *testing.T) {
	_, v := village(t)
	usual, spared := st.ColdShift(t, v, study.Robust), 0
	fixture.Check(t, func(r *rapid.T) {
		f := frost(v, rapid.Float64Range(1, 4.2).Draw(r, "x"))
		plain, d := decide(t, v, f, Orders{}), decide(t, v, f, Orders{SpareAll: true})
		spared += int(plain.Trucks - d.Trucks)
		if len(d.Uncovered)+len(d.Faults)+len(d.Offers) > 0 || math.Abs(d.SaltKg-plain.SaltKg) > 0.01 {
			r.Fatalf("uncovered %v, faults %q, offers left %d; %g kg against %g", d.Uncovered, d.Faults, len(d.Offers), d.SaltKg, plain.SaltKg)
		}
		for i, route := range d.Routes {
			cold := slices.DeleteFunc(own(usual.Routes[i]), func(link int) bool { return d.Night.SaltKg[link] == 0 })
			if route.Status != "spared" && !slices.Equal(own(route), cold) {
				r.Fatalf("route %d salts %v of its own; want %v", i+1, own(route), cold)
			}
		}
	})
	if spared == 0 {
		t.Error("no truck was ever spared")
	}
}

func TestAnOfferCostsWhatItSays(t *testing.T) {
	_, v := village(t)
	for x := 3.9; x > 2; x -= 0.5 {
		before := decide(t, v, frost(v, x), Orders{})
		for _, offer := range before.Offers {
			after := decide(t, v, frost(v, x), Orders{Spare: []string{offer.Route}})
			if math.Abs(1000*(after.Km-before.Km)-offer.Extra) > 0.01 || after.Trucks != before.Trucks-1 {
				t.Errorf("%s But the night went from %+v to %+v", offer.Words(wording.Units{}), before.Figures, after.Figures)
			}
			to := *st.Got(after.Route(offer.To))(t)
			if !slices.ContainsFunc(sheet.Directions(v, to, false), func(s directions.Step) bool { return strings.Contains(fmt.Sprint(s.Notes), "EXTRA") }) {
				t.Error("the neighbour's sheet marks no addition")
			}
			return
		}
	}
	t.Error("nothing was offered")
}

func TestOverrides(t *testing.T) {
	_, v := village(t)
	usual, warm, hard := st.ColdShift(t, v, study.Robust), frost(v, 9), frost(v, -1)
	st.WantSame(t, "a warm night", decide(t, v, warm, Orders{}).Verdict(), "0% of the network is cold. Every truck stays in.")
	st.WantSame(t, "salting everything", decide(t, v, warm, Orders{SaltAll: true}).Km, usual.Km)
	st.WantSame(t, "no forecast", decide(t, v, Typed("x", nil), Orders{}).Km, usual.Km)
	st.WantSame(t, "one route sent", decide(t, v, warm, Orders{Send: []string{"2"}}).Km, usual.Routes[1].Metres/1000)

	held := decide(t, v, hard, Orders{Hold: []string{"1"}})
	st.WantSame(t, "what a held route leaves", len(held.Uncovered), len(own(usual.Routes[0])))
	st.WantSame(t, "its status", Status(held.Routes[0]), "held")

	thick := decide(t, v, hard, Orders{Rate: 20})
	if math.Abs(thick.SaltKg/usual.SaltKg-2) > 0.01 || len(thick.Faults) > 0 || !slices.ContainsFunc(thick.Routes, func(r study.Route) bool { return len(r.Loads()) > 1 }) {
		t.Errorf("at twice the rate: %g kg against %g, faults %q", thick.SaltKg, usual.SaltKg, thick.Faults)
	}

	closed := decide(t, v, hard, Orders{Closed: []orb.Point{st.Corner(1.5, 1)}})
	link := st.LinkOf(closed.View, 1, 1, 2, 1)
	if !slices.Equal(closed.Uncovered, []int{link}) || closed.OutOfDate || slices.ContainsFunc(closed.Routes, func(r study.Route) bool {
		return slices.ContainsFunc(r.Steps, func(s geo.Step) bool { return s.Arc.Link() == link })
	}) {
		t.Errorf("with link %d closed: uncovered %v, out of date %v", link, closed.Uncovered, closed.OutOfDate)
	}

	for words, o := range map[string]Orders{
		"only one of these": {Send: []string{"1"}, Hold: []string{"1"}}, "no route": {Hold: []string{"9"}}, "cannot be spared": {Spare: []string{"1"}}, "spread rate": {Rate: -1},
	} {
		_, err := Decide(v, study.Robust, hard, o)
		st.WantError(t, err, words)
	}
}

func TestATruckLeavesInTimeForItsFirstFrost(t *testing.T) {
	s := st.Village()
	s.Surveys = nil
	v := st.Planned(t, s)
	// Every station falls from 3 °C at 22:00 to −1 °C at midnight, so passes 0 °C at 23:30, and 1 °C at 23:00.
	text := "lon,lat,time,rst\n"
	for _, at := range []string{st.At(0, 0), st.At(4, 4)} {
		text += fmt.Sprintf("%s,2026-12-20 22:00,3\n%[1]s,2026-12-21 00:00,-1\n", at)
	}
	f := st.Got(Pick(st.Temperatures(t, "hours.csv", text, intake.Options{Forecast: true}), "", afternoon))(t)
	st.WantSame(t, "the night", f.Night(), "2026-12-20")
	for margin, frost := range map[float64]time.Duration{0: 1410 * time.Minute, 1: 1380 * time.Minute} {
		for _, r := range decide(t, v, f, Orders{Margin: &margin}).Routes {
			st.WantSame(t, "the time to leave", r.LeaveBy, time.Time{}.Add(frost-r.Treated).Truncate(5*time.Minute).Format("15:04"))
		}
	}
}

func TestPickTakesTonightOrSaysWhy(t *testing.T) {
	file := st.Temperatures(t, "week.csv", "lon,lat,2026-12-19,2026-12-20,2026-12-21\n-3,52,1,2,3\n", intake.Options{Forecast: true})
	st.WantSame(t, "in the afternoon", st.Got(Pick(file, "", afternoon))(t).Night(), "2026-12-20")
	st.WantSame(t, "in the small hours", st.Got(Pick(file, "", afternoon.Add(11*time.Hour)))(t).Night(), "2026-12-20")
	_, err := Pick(file, "", afternoon.AddDate(0, 1, 0))
	st.WantError(t, err, "week.csv", "no night 2027-01-20", "2026-12-19, 2026-12-20")
	st.WantSame(t, "the warning", st.Got(Pick(file, "2026-12-19", afternoon))(t).Stale(afternoon), "This forecast is for the night of 2026-12-19, and tonight is 2026-12-20.")
	daily := st.Temperatures(t, "forecast.csv", "lon,lat,rst\n-3,52,1\n", intake.Options{Forecast: true})
	st.WantSame(t, "an undated file's night", st.Got(Pick(daily, "", afternoon))(t).Night(), "2026-12-20")
}

func TestATypedFigureIsForItsRouteAndTheRestCountAsCold(t *testing.T) {
	_, v := village(t)
	d := decide(t, v, Typed("x", []Figure{{"1", 9}, {"route 2", -9}, {"Moor", 1}}), Orders{})
	st.WantSame(t, "who goes out", fmt.Sprint(seq.Map(d.Routes, study.Route.Out)), "[false true true]")
	if cautions := fmt.Sprint(d.Cautions(afternoon, wording.Units{})); !strings.Contains(cautions, "called Moor") || !strings.Contains(cautions, "no figure") {
		t.Errorf("the cautions are %s", cautions)
	}
	_, err := Decide(v, study.Robust, Typed("x", []Figure{{"Moor", 1}}), Orders{})
	st.WantError(t, err, "called Moor", "Route 1, Route 2")
}

func pages(t *testing.T, p *study.Printout) string {
	var all bytes.Buffer
	for _, extension := range []string{".pdf", ".geojson"} {
		if err := sheet.Export(&all, p, extension, sheet.Options{}); err != nil {
			t.Fatal(err)
		}
	}
	return all.String()
}

func TestANightReprintsAsItWasIssuedWhateverBecomesOfTheStudy(t *testing.T) {
	s, v := village(t)
	path := filepath.Join(t.TempDir(), "village.gritplan")
	if err := s.Save(path); err != nil {
		t.Fatal(err)
	}
	var printed []string
	for i, o := range []Orders{{SpareAll: true}, {Hold: []string{"1"}, Rate: 15, Closed: []orb.Point{st.Corner(3.5, 1)}}} {
		d, now := decide(t, v, frost(v, 3-2*float64(i)), o), afternoon.Add(time.Duration(i)*time.Hour)
		st.Got(st.Got(d.Issue(now, "=1+1"))(t).Record(path))(t)
		d.Dated, d.Made, d.Remarks = "Issued", now, slices.Concat([]string{"Issued at " + now.Format("15:04") + " on 20 December 2026."}, d.Remarks, []string{"Note: =1+1"})
		printed = append(printed, pages(t, d.Printout))
	}

	// The engineer, who opened the study before either, changes everything and saves over it.
	s.Fleet.Trucks = []study.Trucks{{Count: 2, CapacityKg: 300}}
	if err := st.Adopted(t, s.WithRules(geo.Rule{Kind: geo.Close, Line: st.Street(3, 3, 4, 3)})).Save(path); err != nil {
		t.Fatal(err)
	}
	log := st.Got(study.Open(path))(t).Log
	st.WantSame(t, "the entries", len(log.Entries), 2)
	for i, entry := range log.Entries {
		if pages(t, st.Got(Reprint(log, entry))(t)) != printed[i] {
			t.Errorf("entry %d reprints differently", i+1)
		}
	}
	st.WantSame(t, "the editions", log.Entries[0].Edition, log.Entries[1].Edition)
	_, km, _ := log.Entries[1].Totals()
	if season := log.Seasons()[0]; season.Nights != 1 || season.Km != km {
		t.Errorf("a night that was issued twice must count once, as last issued: %+v", season)
	}

	var book bytes.Buffer
	if err := errors.Join(sheet.Log(&book, v, log, ".xlsx", sheet.Options{}), sheet.Log(io.Discard, v, log, ".pdf", sheet.Options{})); err != nil {
		t.Fatal(err)
	}
	opened := st.Got(excelize.OpenReader(&book))(t)
	st.WantSame(t, "the note", st.Got(opened.GetCellValue("Nights", "J2"))(t)+st.Got(opened.GetCellFormula("Nights", "J2"))(t), "=1+1")

	st.WantError(t, st.Village().Save(path), "log of 2 entries would be lost")
	log.Papers = nil
	_, err := Reprint(log, log.Entries[0])
	st.WantError(t, err, "damaged", "backup")
}

func TestSparingATruckSaltsNoPassOfAWideRoadTwice(t *testing.T) {
	s := st.Village()
	for i := range s.Roads.List {
		s.Roads.List[i].Width = 14
	}
	s.Fleet.Trucks = []study.Trucks{{Count: 5, CapacityKg: 260}}
	v, spared := st.Got(st.Adopted(t, s).ViewInForce())(t), 0.0
	for x := 3.9; x > 2; x -= 0.4 {
		plain, d := decide(t, v, frost(v, x), Orders{}), decide(t, v, frost(v, x), Orders{SpareAll: true})
		if spared += plain.Trucks - d.Trucks; math.Abs(d.SaltKg-plain.SaltKg) > 0.01 || len(d.Uncovered) > 0 {
			t.Errorf("cold beyond %.1f: %g kg against %g, and %v uncovered", x, d.SaltKg, plain.SaltKg, d.Uncovered)
		}
	}
	if spared == 0 {
		t.Error("no truck was ever spared")
	}
}
