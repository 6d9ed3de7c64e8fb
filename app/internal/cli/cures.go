package cli

import (
	"errors"
	"fmt"
	"regexp"
	"runtime"
	"strings"

	"gritplan/app/internal/study"
	"gritplan/app/internal/wording"
	"gritplan/geo"
	"gritplan/internal/cure"
)

// flagsOf names the flag for each setting that a lower package may point to.
var flagsOf = map[cure.Setting]string{
	cure.System: "--crs", cure.Layer: "--layer", cure.Encoding: "--encoding", cure.Field: "--field", cure.Unit: "--unit",
	cure.DateOrder: "--date-order", cure.SpeedUnit: "--speed-unit", cure.OneWayValue: "--oneway-value", cure.ClassValue: "--class-value",
	cure.Night: "--night", cure.Depot: "--depot LON,LAT or --depots FILE",
}

// advised follows some words with the flag that would put them right, if there is one.
func advised(words string, c cure.Cure) string {
	if c.Setting == cure.None {
		return words
	}
	return fmt.Sprintf("%s. To %s, use %s", words, c.To, strings.TrimSpace(flagsOf[c.Setting]+" "+c.Value))
}

func explained(err error) string {
	if curable, is := errors.AsType[cure.Curable](err); is {
		return advised(err.Error(), curable.Remedy())
	}
	return err.Error()
}

func (p Program) warnOf(notes ...cure.Note) {
	for _, note := range notes {
		p.warn(advised(note.Words, note.Cure) + ".")
	}
}

// offerToHeed gives the flags that would keep trucks off the roads that the file casts doubt on.
func (p Program) offerToHeed(v *study.View) {
	for _, d := range v.Doubts() {
		others := d.Condition
		others.Not = true
		p.warn(fmt.Sprintf("%s: %s of road seems to be %s, and trucks may be sent along it. To close it, use --close-where %s. To leave it out, use --roads-where %s.",
			v.Study.Roads.Source, wording.Units{}.Distance(d.Metres), d.Words(), quoted(d.Written()), quoted(others.Written())))
	}
	if len(v.Study.Council.Traces) > 0 && v.Basis == geo.AllRoads {
		p.warn("no salting network is chosen, so every road is salted. To salt those on the council's routes, use --salt-routes.")
	}
}

// quoted makes a flag's value safe to paste into the system's shell.
func quoted(text string) string {
	if runtime.GOOS == "windows" {
		return quotedForWindows(text)
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

var beforeAQuote = regexp.MustCompile(`(\\*)(["%]|$)`)

// quotedForWindows steps out of the double quotes to escape a quote or a per cent sign, which the prompt heeds even within them.
func quotedForWindows(text string) string {
	return `"` + strings.NewReplacer(`"`, `"\^""`, "%", `"^%"`).Replace(beforeAQuote.ReplaceAllString(text, "$1$1$2")) + `"`
}
