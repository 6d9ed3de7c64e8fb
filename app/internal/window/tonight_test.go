package window

import (
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"gritplan/app/internal/study"
	"gritplan/app/internal/study/studytest"
	"gritplan/internal/fixture"
)

// adopted is a user whose town is planned, adopted and saved.
func adopted(t *testing.T) (u *user, path string) {
	u = planned(t)
	u.press("Tonight", "Adopt a plan…")
	u.sees("Every sheet will carry this name")
	u.begin("Plan's name", "Our winter")
	u.press("Adopt")
	path = filepath.Join(t.TempDir(), "town.gritplan")
	u.write(path, nil)
	u.Wait()
	return u, path
}

func townForecast(celsius float64) string {
	return fmt.Sprintf("station,lon,lat,rst\nMoor,%f,%f,%g\n", corner(0.5, 0.5)[0], corner(0.5, 0.5)[1], celsius)
}

func TestTheDutyOfficerDecidesANightAndNoUndoTakesItFromTheLog(t *testing.T) {
	u, path := adopted(t)
	u.receive([]string{u.file("forecast.csv", townForecast(11))})
	u.Wait()
	u.sees("Our winter, adopted", "Every truck stays in", "margin")
	same(u, "unsaved after a forecast", u.Unsaved(), false)

	u.choose("Route 1", "Send out in full")
	u.sees("Goes out", "10 g/m²")
	u.enter("Note for the log", "Frost in the dip")
	u.press("Issue and print")
	u.sees("Issued, and in the log", "trucks went out on 1 of 1 night")
	entry := studytest.Got(study.Open(path))(t).Log.Entries[0]
	same(u, "the entry", fmt.Sprint(entry.Overrides, entry.Note), "[Send out Route 1 in full.]Frost in the dip")

	u.press("Type figures…")
	u.begin("Route 1", "-2")
	u.press("Use these")
	u.sees("100% of the network is cold")

	u.Undo()
	u.Wait()
	same(u, "the entries after an undo", len(u.Study().Log.Entries), 1)
}

func TestADoubleClickIssuesTheNightOnce(t *testing.T) {
	u, path := adopted(t)
	u.receive([]string{u.file("forecast.csv", townForecast(-3))})
	u.Wait()
	u.hurry("Issue and print")
	u.press("Issue and print")
	u.sees("Issued, and in the log")
	same(u, "the entries in the file", len(studytest.Got(study.Open(path))(t).Log.Entries), 1)
}

func TestAForecastThatRaisesAQuestionIsAskedAbout(t *testing.T) {
	u, _ := adopted(t)
	u.receive([]string{u.file("forecast.csv", townForecast(28))})
	u.Wait()
	u.press("They are Fahrenheit", "Use this forecast")
	u.sees("100% of the network is cold")
	same(u, "unsaved", u.Unsaved(), false)
}

func TestFromASavedStudyToTonightsSheetsInThreeClicksAndAFile(t *testing.T) {
	s := newScreen(t)
	u, path := adopted(t)
	forecast, opened := filepath.Join(s.home, "forecast.csv"), filepath.Join(s.home, "opened")
	// The viewer notes the file that it is given.
	if err := errors.Join(os.WriteFile(forecast, []byte(townForecast(-3)), 0o600),
		os.WriteFile(filepath.Join(s.home, "xdg-open"), []byte("#!/bin/sh\nprintf %s \"$1\" > \"$HOME/opened\"\n"), 0o700)); err != nil {
		t.Fatal(err)
	}
	s.env = append(s.env, "PATH="+s.home+":"+os.Getenv("PATH"), "TMPDIR="+s.home)

	w := newTwin(t, u.Study())
	middle := func(name string) fyne.Position { return w.within(w.control(name), 100, 15) }
	choose := middle("Choose the forecast…")
	w.receive([]string{forecast})
	w.Wait()
	w.Window.Content().Refresh()
	issue := middle("Issue and print")

	s.start(path)
	s.await("the study to open", s.titled("town.gritplan - Gritplan"))
	s.insist("to print", func() {
		s.clicks("Escape", choose)()
		s.xdotool("type", forecast)
		s.xdotool("key", "Return", "sleep", 8*s.pace) // or a click on Open
		s.clicks("Escape", issue)()
	}, func() bool {
		address, _ := os.ReadFile(opened)
		return len(address) > 0
	})

	address := studytest.Got(url.Parse(string(studytest.Got(os.ReadFile(opened))(t))))(t)
	text := string(studytest.Got(exec.Command(fixture.Tool(t, "pdftotext"), address.Path, "-").Output())(t))
	for _, words := range []string{"Our winter, adopted", "GOES OUT", "Moor: -3.0", "ESTIMATED, MARGIN"} {
		if !strings.Contains(text, words) || strings.Contains(text, "OUT OF DATE") {
			t.Errorf("the sheets lack %q, or are out of date:\n%s", words, text)
		}
	}
	same(u, "the entries in the file", len(studytest.Got(study.Open(path))(t).Log.Entries), 1)
}
