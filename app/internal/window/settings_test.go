package window

import (
	"math"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"gritplan/app/internal/study"
	"gritplan/app/internal/window/look"
	"gritplan/geo"
	"gritplan/mapview/scene"
)

func TestEachFieldChangesItsSettingAndCanBeUndone(t *testing.T) {
	u := inTown(t)
	for _, c := range []struct {
		clicks       []string
		field, typed string
		holds        func(s study.Study) bool
	}{
		{[]string{"Data", "Study and network"}, "Join loose ends within", "2,5", func(s study.Study) bool { return s.Snap == 2.5 }},
		{[]string{"Fleet"}, "Number of trucks", "", func(s study.Study) bool { return s.Fleet.Trucks[0].Count == 0 }},
		{nil, "Each carries", "1,800 kg", func(s study.Study) bool { return s.Fleet.Trucks[0].CapacityKg == 1800 }},
		{nil, "Depot's name", "Top yard", func(s study.Study) bool { return s.Fleet.Depots[0].Name == "Top yard" }},
		{nil, "Time limit for a route", "90", func(s study.Study) bool { return s.Fleet.MaxTime == 90*time.Minute }},
		{nil, "Salt roads colder than", "-0.5", func(s study.Study) bool { return s.Spread.Threshold == -0.5 }},
		{nil, "Spread rate", "15", func(s study.Study) bool { return s.Spread.Rate == 15 }},
		{[]string{"Rates by temperature", "Add a rate"}, "Band's rate", "20", func(s study.Study) bool { return s.Spread.Bands[0].Rate == 20 }},
		{[]string{"Reloading"}, "A reload takes", "5", func(s study.Study) bool { return s.Fleet.ReloadTime == 5*time.Minute }},
		{[]string{"Priority roads"}, "Salt them within", "30", func(s study.Study) bool { return s.Fleet.PriorityTime == 30*time.Minute }},
		{[]string{"Speeds"}, "Travel speed on primary roads", "55", func(s study.Study) bool { return s.Fleet.Speeds[geo.Primary].Travel == 55 }},
		{[]string{"Plan", "What makes a good plan"}, "Sending a truck out", "5000", func(s study.Study) bool { return s.Preferences.TruckCost == 5000 }},
		{nil, "Turning across traffic", "40", func(s study.Study) bool { return s.Preferences.CrossingCost == 40 }},
		{[]string{"How to search"}, "Seed", "7", func(s study.Study) bool { return s.Search.Seed == 7 }},
	} {
		u.press(c.clicks...)
		before := u.control(c.field).(*look.Entry).Text
		u.enter(c.field, c.typed)
		same(u, c.field+" being set", c.holds(u.Study()), true)
		u.menu("Undo")
		same(u, c.field+" being set after undo", c.holds(u.Study()), false)
		same(u, c.field+" after undo", u.control(c.field).(*look.Entry).Text, before)
	}
}

func TestSwitchesChangeTheirSettings(t *testing.T) {
	u := inTown(t)
	u.press("What makes a good plan", "Drive whole routes", "Use as few trucks as will do")
	u.press("Data", "Test only", "Study and network", "Right")
	u.press("Fleet", "Back to the depot", "Reloading", "Trucks may reload at the depots", "Add another kind", "Large: barred from some roads")
	s := u.Study()
	if s.Preferences.Run != study.Whole || !s.Search.Fewest || s.Surveys[0].Role != study.Test || s.Side != study.Right ||
		!s.Fleet.ToReturn || !s.Fleet.ReloadAtDepots || len(s.Fleet.Trucks) != 2 || !s.Fleet.Trucks[0].Large || s.Fleet.Trucks[1].Large {
		t.Errorf("the settings are %+v, and the search %+v", s.Settings, s.Search)
	}
}

func TestABadNumberIsExplainedAndNotTaken(t *testing.T) {
	u := inTown(t)
	u.press("Fleet")
	for typed, words := range map[string]string{"lots": "from 0 to 1000", "-1": "from 0 to 1000", "NaN": "from 0 to 1000", "2.5": "not a whole number"} {
		u.enter("Number of trucks", typed)
		u.sees(words)
		u.press("OK")
		same(u, "the field", u.control("Number of trucks").(*look.Entry).Text, "2")
	}
	same(u, "unsaved", u.Unsaved(), false)
}

func TestAHalfTypedNumberCountsWhenPlanningStarts(t *testing.T) {
	u := inTown(t)
	u.press("Fleet")
	u.begin("Each carries", "500")
	u.menu("Plan routes")
	same(u, "the capacity planned for", u.Shift(study.Robust).Routes[0].Kind.CapacityKg, 500)
	same(u, "out of date", u.Report().OutOfDate, false)
}

func TestRoadsToSaltAreChosenByAttribute(t *testing.T) {
	u := inTown(t)
	all := u.View().SaltingMetres()
	u.press("Data", "By attribute…", "Avenue", "Salt these")
	u.sees("those whose kind is Avenue")
	if share := u.View().SaltingMetres() / all; math.Abs(share-0.48) > 0.02 { // avenues are a little shorter than streets
		t.Errorf("%.2f of the town is salted", share)
	}
	u.press("By attribute…", "Clear the choice")
	same(u, "the salting network", u.View().SaltingMetres(), all)
}

func TestMilesAreShownAndKilometresKept(t *testing.T) {
	u := planned(t)
	u.menu("Miles")
	u.sees(" mi against ")
	u.press("Fleet", "Speeds")
	u.enter("Travel speed on primary roads", "50")
	same(u, "50 mph in km/h", math.Round(u.Study().Fleet.Speeds[geo.Primary].Travel), 80)
}

func TestEveryStepFitsASmallScreenInBothThemes(t *testing.T) {
	u := planned(t)
	for name, style := range map[string]scene.Style{"Dark": scene.Dark, "Light": scene.Light} {
		u.menu(name)
		same(u, "the style of maps", look.Style(), style)
		for _, p := range u.panels {
			u.press(p.Name)
			if least := u.Window.Content().MinSize(); least.Max(fyne.NewSize(1280, 640)) != fyne.NewSize(1280, 640) {
				t.Errorf("%s needs %v", p.Name, least)
			}
		}
	}
}

func TestTheChoiceByAttributeStartsOnAFieldThatGroupsAndCanBeFiltered(t *testing.T) {
	s := town()
	s.Roads.Fields = []string{"class", "name"}
	for i, road := range s.Roads.List {
		s.Roads.List[i].Values = []string{"all alike", road.Name}
	}
	u := newUser(t)
	u.put(s, "")
	u.Wait()
	u.press("Data", "By attribute…")
	u.begin("Find a value", "street")
	u.press("Tick all", "Street 1", "Salt these")
	u.sees("those whose name is Street 0 or Street 2")
}

func TestWithNoTemperaturesNothingSpeaksOfNights(t *testing.T) {
	u := newUser(t)
	u.put(town().WithoutSurvey(0), "")
	u.Wait()
	u.press("Plan", "Plan routes")
	u.doesNotSee("coldest first")
	u.doesNotSee("Nights, by")
	u.press("Compare")
	u.sees("compared on one night", "Districts, by route")
	u.doesNotSee("Mild to cold")
}
