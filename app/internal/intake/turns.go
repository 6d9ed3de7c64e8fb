package intake

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"gritplan/geo"
	"gritplan/geo/layer"
)

// A turnReader makes rules of an OpenStreetMap file's restrictions and marked nodes.
type turnReader struct {
	*source
	// roads has the roads of each feature.
	roads map[int][]geo.Road
	// exits has, for each vertex of interest, the vertices that can be driven to next.
	exits map[orb.Point][]orb.Point
}

// A manoeuvre is a way through a restriction: the last step of its "from", all its "via", and the first steps of its "to".
type manoeuvre struct {
	approach orb.LineString
	onto     []orb.Point
}

func (s *source) osmRules(roads map[int][]geo.Road) []geo.Rule {
	r := turnReader{source: s, roads: roads, exits: map[orb.Point][]orb.Point{}}
	r.findExits()
	var rules []geo.Rule
	var broken []string
	for _, restriction := range s.Restrictions {
		kind := truckRestriction(restriction.Tags)
		if kind == "" || !r.drivable(restriction) {
			continue
		}
		manoeuvres, joined := r.manoeuvres(restriction)
		if !joined {
			broken = append(broken, fmt.Sprint(restriction.ID))
		}
		for _, m := range manoeuvres {
			for _, line := range r.bans(m, kind) {
				rules = append(rules, geo.Rule{Kind: geo.NoTurn, Line: line})
			}
		}
	}
	if len(broken) > 0 {
		s.warn("turn restrictions whose ways do not meet were left out: relations %s. Draw them on the map if they matter", list(broken))
	}
	highway := s.Column("highway")
	for i, shape := range s.shapes {
		if len(shape.Points) == 1 && len(r.exits[shape.Points[0]]) > 0 && isTurningPlace[highway.Text(i)] {
			rules = append(rules, geo.Rule{Kind: geo.TurningPlace, Line: orb.LineString{shape.Points[0]}})
		}
	}
	return rules
}

var isTurningPlace = map[string]bool{"mini_roundabout": true, "turning_circle": true, "turning_loop": true}

// truckRestriction gives a restriction's kind, such as no_left_turn, or "" if it does not bind a truck.
// One that holds only at some hours is obeyed at all hours.
func truckRestriction(tags map[string]string) string {
	for exempt := range strings.SplitSeq(tags["except"], ";") {
		if slices.Contains([]string{"hgv", "motor_vehicle", "vehicle"}, strings.TrimSpace(exempt)) {
			return ""
		}
	}
	if !slices.Contains([]string{"restriction", "restriction:hgv", "restriction:motorcar", "restriction:motor_vehicle"}, tags["type"]) {
		return ""
	}
	for _, suffix := range []string{"", ":conditional"} {
		for _, key := range []string{"restriction:hgv", "restriction:motorcar", "restriction:motor_vehicle", "restriction"} {
			kind, _, _ := strings.Cut(tags[key+suffix], "@")
			if kind = strings.TrimSpace(kind); (strings.HasPrefix(kind, "no_") || strings.HasPrefix(kind, "only_")) && !strings.HasSuffix(kind, "_on_red") {
				return kind
			}
		}
	}
	return ""
}

// findExits notes the exits at the marked nodes, and all along the ways of the restrictions.
func (r *turnReader) findExits() {
	for _, shape := range r.shapes {
		for _, p := range shape.Points {
			r.exits[p] = nil
		}
	}
	for _, restriction := range r.Restrictions {
		r.exits[restriction.At] = nil
		for _, feature := range restriction.Via {
			for _, road := range r.roads[feature] {
				for _, p := range road.Line {
					r.exits[p] = nil
				}
			}
		}
	}
	for feature := range r.shapes {
		for _, road := range r.roads[feature] {
			for _, p := range road.Line {
				if known, wanted := r.exits[p]; wanted {
					r.exits[p] = appendNew(known, neighbours(road, p, true))
				}
			}
		}
	}
}

func appendNew(to, more []orb.Point) []orb.Point {
	for _, p := range more {
		if !slices.Contains(to, p) {
			to = append(to, p)
		}
	}
	return to
}

// neighbours gives the vertices of a road that can be driven to from p, or else those that p can be reached from.
func neighbours(road geo.Road, p orb.Point, leaving bool) (found []orb.Point) {
	for i := 1; i < len(road.Line); i++ {
		a, b := road.Line[i-1], road.Line[i]
		for _, flow := range []geo.Flow{geo.Forward, geo.Backward} {
			if legal := a != b && (road.Flow == geo.BothWays || road.Flow == flow); legal && leaving && a == p {
				found = append(found, b)
			} else if legal && !leaving && b == p {
				found = append(found, a)
			}
			a, b = b, a
		}
	}
	return found
}

// drivable says whether a restriction starts and runs on roads. One that does not can never be broken.
func (r *turnReader) drivable(restriction layer.Restriction) bool {
	isRoad := func(feature int) bool { return len(r.roads[feature]) > 0 }
	return slices.ContainsFunc(restriction.From, isRoad) && !slices.ContainsFunc(restriction.Via, func(f int) bool { return !isRoad(f) })
}

// manoeuvres gives the legal ways into a restriction, and reports whether its members join up.
func (r *turnReader) manoeuvres(restriction layer.Restriction) (all []manoeuvre, joined bool) {
	for _, via := range r.viaLines(restriction) {
		first, last := via[0], via[len(via)-1]
		if !r.touches(restriction.From, first) || !r.touches(restriction.To, last) {
			continue
		}
		joined = true
		onto := r.steps(restriction.To, last, true)
		for _, before := range r.steps(restriction.From, first, false) {
			all = append(all, manoeuvre{append(orb.LineString{before}, via...), onto})
		}
	}
	return all, joined
}

func (r *turnReader) touches(features []int, p orb.Point) bool {
	return slices.ContainsFunc(features, func(feature int) bool {
		return slices.ContainsFunc(r.shapes[feature].Lines, func(line orb.LineString) bool { return slices.Contains(line, p) })
	})
}

func (r *turnReader) steps(features []int, p orb.Point, leaving bool) (found []orb.Point) {
	for _, feature := range features {
		for _, road := range r.roads[feature] {
			found = appendNew(found, neighbours(road, p, leaving))
		}
	}
	return found
}

// viaLines gives the node of a restriction, or its via ways joined end to end, in both directions.
func (r *turnReader) viaLines(restriction layer.Restriction) []orb.LineString {
	if len(restriction.Via) == 0 {
		return []orb.LineString{{restriction.At}}
	}
	var rest []orb.LineString
	for _, feature := range restriction.Via {
		rest = append(rest, r.shapes[feature].Lines...)
	}
	line, rest := slices.Clone(rest[0]), rest[1:]
	// The ways ought to be listed in order, but are not always, so the line grows at either end.
	for stuck := 0; len(rest) > 0; {
		end := line[len(line)-1]
		i := slices.IndexFunc(rest, func(next orb.LineString) bool { return next[0] == end || next[len(next)-1] == end })
		if i < 0 {
			if stuck++; stuck == 2 {
				return nil
			}
			line.Reverse()
			continue
		}
		next := rest[i]
		if next[0] != end {
			next = reversed(next)
		}
		line, rest = append(line, next[1:]...), slices.Delete(rest, i, i+1)
	}
	return []orb.LineString{line, reversed(line)}
}

func reversed(line orb.LineString) orb.LineString {
	line = slices.Clone(line)
	line.Reverse()
	return line
}

// bans gives the lines that a manoeuvre forbids. An only_ restriction forbids every other exit along the way.
func (r *turnReader) bans(m manoeuvre, kind string) (lines []orb.LineString) {
	for i := 2; i < len(m.approach); i++ {
		if m.approach[i] != m.approach[i-1] && !slices.Contains(r.exits[m.approach[i-1]], m.approach[i]) {
			return nil // a one-way street already rules it out
		}
	}
	ban := func(length int, next orb.Point) {
		lines = append(lines, append(slices.Clone(m.approach[:length]), next))
	}
	if strings.HasPrefix(kind, "no_") {
		for _, next := range m.onto {
			// Where one way is both from and to, a ban on U-turns must not stop the truck going straight on.
			if back := m.approach[len(m.approach)-2]; kind != "no_u_turn" || next == back || !slices.Contains(m.onto, back) {
				ban(len(m.approach), next)
			}
		}
		return lines
	}
	for i := 1; i < len(m.approach); i++ {
		allowed := m.onto
		if i+1 < len(m.approach) {
			allowed = m.approach[i+1 : i+2]
		}
		exits := r.exits[m.approach[i]]
		for _, next := range exits {
			// Turning back between junctions is never planned, and needs no ban.
			if !slices.Contains(allowed, next) && (next != m.approach[i-1] || i+1 == len(m.approach)) {
				ban(i+1, next)
			}
		}
	}
	return lines
}
