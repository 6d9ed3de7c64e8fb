package geo

import (
	"fmt"
	"slices"
	"strings"
)

// Title names a road for a sentence: "A48 Cardiff Road", or "an unnamed road".
func (r Road) Title() string {
	if r.Name == r.Ref && r.Name != "" {
		return r.Name
	}
	if title := strings.TrimSpace(r.Ref + " " + r.Name); title != "" {
		return title
	}
	if r.Roundabout {
		return "a roundabout"
	}
	return "an unnamed road"
}

// Titles names the roads of some links for a sentence, the first three by name.
func (n *Network) Titles(links []int) string {
	var titles []string
	for _, i := range links {
		if title := n.Links[i].Title(); !slices.Contains(titles, title) {
			if len(titles) == 3 {
				return strings.Join(titles, ", ") + " and others"
			}
			titles = append(titles, title)
		}
	}
	if last := len(titles) - 1; last > 0 {
		return strings.Join(titles[:last], ", ") + " and " + titles[last]
	}
	return strings.Join(titles, "")
}

// sentence capitalises the article that Title gives a road with no name.
func sentence(text string) string {
	if strings.HasPrefix(text, "a ") || strings.HasPrefix(text, "an ") {
		return "A" + text[1:]
	}
	return text
}

func metres(length float64) string {
	if length >= 1000 {
		return fmt.Sprintf("%.1f km", length/1000)
	}
	return fmt.Sprintf("%.0f m", length)
}

// finding describes a group of links as "Names (length): what".
func (n *Network) finding(kind FindingKind, links []int, what, done string) Finding {
	length := 0.0
	for _, i := range links {
		length += n.Links[i].Length
	}
	return Finding{
		Kind: kind, At: n.Halfway(links[0]), Links: links, Metres: length,
		What: fmt.Sprintf("%s (%s): %s", sentence(n.Titles(links)), metres(length), what), Done: done,
	}
}

// findings gives a finding for each connected group of the wanted links.
func (n *Network) findings(kind FindingKind, wanted func(link int) bool, what, done string) []Finding {
	var all []Finding
	for _, group := range n.groups(wanted) {
		all = append(all, n.finding(kind, group, what, done))
	}
	return all
}
