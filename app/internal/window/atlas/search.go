package atlas

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"
	"golang.org/x/text/unicode/norm"

	"gritplan/app/internal/window/look"
	"gritplan/app/internal/wording"
	"gritplan/geo"
)

// A gazetteer lists a network's roads by name, the longest first.
type gazetteer []namedRoad

type namedRoad struct {
	title, folded string
	lines         []orb.LineString
	metres        float64
}

func newGazetteer(n *geo.Network) (g gazetteer) {
	index := map[[2]string]int{}
	for i := range n.Links {
		link := &n.Links[i]
		if link.Name+link.Ref == "" {
			continue
		}
		key := [2]string{link.Ref, link.Name}
		if _, known := index[key]; !known {
			index[key], g = len(g), append(g, namedRoad{title: link.Title(), folded: fold(link.Title())})
		}
		road := &g[index[key]]
		road.lines, road.metres = append(road.lines, link.Line), road.metres+link.Length
	}
	slices.SortStableFunc(g, func(a, b namedRoad) int { return cmp.Compare(b.metres, a.metres) })
	return g
}

// fold drops case, accents and punctuation, and puts a space before each word.
func fold(text string) string {
	return " " + strings.Map(func(r rune) rune {
		switch {
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			return unicode.ToLower(r)
		case r == ' ' || r == '-' || r == ';':
			return ' '
		}
		return -1
	}, norm.NFD.String(text))
}

// find gives the roads whose names hold every word of a query: first those where they begin words.
func (g gazetteer) find(query string) []namedRoad {
	words := strings.Fields(fold(query))
	if len(words) == 0 {
		return nil
	}
	var whole, beginning, within []namedRoad
	for _, road := range g {
		lacks := func(before string) bool {
			return slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(road.folded, before+word) })
		}
		switch {
		case lacks(""):
		case strings.HasSuffix(road.folded, " "+strings.Join(words, " ")):
			whole = append(whole, road)
		case lacks(" "):
			within = append(within, road)
		default:
			beginning = append(beginning, road)
		}
	}
	return slices.Concat(whole, beginning, within)
}

// suggest lists the best matches on the card as the user types.
func (a *Atlas) suggest(query string) {
	const most = 8
	if strings.TrimSpace(query) == "" {
		a.dismiss()
		return
	}
	a.card.show(func() (string, []fyne.CanvasObject) {
		found, list := a.prepared.names.find(query), container.NewVBox()
		for _, road := range found[:min(len(found), most)] {
			button := flatButton(wording.Brief(road.title, 36), nil, func() { a.goTo(road) })
			button.Alignment = widget.ButtonAlignLeading
			list.Add(button)
		}
		if len(found) == 0 {
			list.Add(look.Body("No road has that name or number."))
		}
		return "Roads found", []fyne.CanvasObject{list}
	}, true)
}

func (a *Atlas) goToFirst(query string) {
	if found := a.prepared.names.find(query); len(found) > 0 {
		a.goTo(found[0])
	}
}

func (a *Atlas) goTo(road namedRoad) {
	a.dismiss()
	a.freeKeys()
	a.Spotlight(road.lines...)
}
