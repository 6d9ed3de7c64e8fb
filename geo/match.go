package geo

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// A matched line is a drawn line or GPS trace laid onto the network.
type matched struct {
	// runs are the unbroken stretches that follow the roads.
	runs [][]passage
	// strays are the parts of the line that follow no road.
	strays []orb.LineString
	// exact says that the line goes through the roads' own vertices.
	exact bool
}

// A passage is the part of an arc that a line covers, in metres from the arc's start.
type passage struct {
	arc      Arc
	from, to float64
}

// match lays a line on the roads within reach of it, whatever their one-ways and bans.
func (n *Network) match(line orb.LineString, reach float64) matched {
	line = withoutRepeats(line)
	if run := n.matchExactly(line); run != nil {
		return matched{runs: [][]passage{run}, exact: true}
	}
	return n.matchLoosely(samples(n.withoutSpikes(line, reach)), reach)
}

func (n *Network) matchExactly(line orb.LineString) []passage {
	var run []passage
	var hits []hit
steps:
	for i := 1; i < len(line); i++ {
		hits = n.index.near(between(line[i-1], line[i], 0.5), 0.1, hits)
		for _, h := range hits {
			link, s := &n.Links[h.line], h.segment
			a, b := link.Line[s.nth], link.Line[s.nth+1]
			p := passage{ArcOf(h.line, false), s.along, s.along + s.length}
			if sameVertex(a, line[i]) && sameVertex(b, line[i-1]) {
				p = passage{p.arc.Reverse(), link.Length - p.to, link.Length - p.from}
			} else if !sameVertex(a, line[i-1]) || !sameVertex(b, line[i]) {
				continue
			}
			if last := len(run) - 1; last >= 0 && run[last].arc == p.arc && run[last].to < p.to {
				run[last].to = p.to
			} else {
				run = append(run, p)
			}
			continue steps
		}
		return nil
	}
	return run
}

// withoutSpikes drops a GPS receiver's wild points: those far from any road, and far from
// two neighbours that are close to each other.
func (n *Network) withoutSpikes(line orb.LineString, reach float64) orb.LineString {
	var kept orb.LineString
	for i, p := range line {
		if i > 0 && i < len(line)-1 && 3*distance(line[i-1], line[i+1]) < distance(line[i-1], p) {
			if _, onRoad := n.Nearest(p, reach); !onRoad {
				continue
			}
		}
		kept = append(kept, p)
	}
	return kept
}

// samples drops the jitter of a standing truck, and adds points to long straight stretches,
// so that one which leaves the roads is noticed.
func samples(line orb.LineString) orb.LineString {
	const closest, farthest = 4, 150
	var points orb.LineString
	for i, p := range line {
		if i == 0 {
			points = append(points, p)
			continue
		}
		last := points[len(points)-1]
		gap := distance(last, p)
		if gap < closest && i < len(line)-1 {
			continue
		}
		parts := math.Min(math.Ceil(gap/farthest), 1000)
		for k := 1.0; k <= parts; k++ {
			points = append(points, between(last, p, k/parts))
		}
	}
	return points
}

// A guess is one position that a sample may stand for, with the best chain of guesses before it.
type guess struct {
	position
	cost   float64
	before *guess
}

// matchLoosely finds the chain of positions that lies nearest the samples and whose road distances
// agree best with the distances between them (a hidden Markov model, solved by Viterbi's method).
func (n *Network) matchLoosely(points orb.LineString, reach float64) matched {
	var m matched
	var chain []guess
	last := -1 // the last sample that had a road near it
	stray := func(from, to int) {
		if part := points[max(from, 0) : to+1]; Length(part) > 2*reach {
			m.strays = append(m.strays, part)
		}
	}
	for i, p := range points {
		next := n.guesses(p, reach)
		if len(next) == 0 {
			continue
		}
		// One wild point is passed over; more than one means that the line has left the roads.
		if last < 0 || i-last > 2 || !n.extend(chain, next, distance(points[last], p)) {
			m.runs = n.appendRun(m.runs, chain)
			stray(last, i)
		}
		chain, last = next, i
	}
	m.runs = n.appendRun(m.runs, chain)
	if len(points) > 0 {
		stray(last, len(points)-1)
	}
	return m
}

func (n *Network) guesses(p orb.Point, reach float64) []guess {
	const most = 6
	hits := n.index.near(p, reach, nil)
	slices.SortFunc(hits, func(a, b hit) int { return cmp.Or(cmp.Compare(a.away, b.away), a.line-b.line) })
	var guesses []guess
	for _, h := range hits[:min(most, len(hits))] {
		for _, at := range n.bothWays(h.line, h.along()) {
			guesses = append(guesses, guess{position: at, cost: h.away})
		}
	}
	return guesses
}

// extend ties each next guess to its best forerunner. It reports false, and changes nothing,
// if no road leads to any of them.
func (n *Network) extend(chain, next []guess, gap float64) bool {
	extra := make([]float64, len(next))
	found := false
	for j := range next {
		extra[j] = math.Inf(1)
		for i := range chain {
			if chain[i].cost >= extra[j] {
				continue
			}
			misfit := n.misfit(chain[i].position, next[j].position, gap)
			if cost := chain[i].cost + misfit; misfit <= gap+60 && cost < extra[j] {
				extra[j], next[j].before, found = cost, &chain[i], true
			}
		}
	}
	for j := range next {
		if found {
			next[j].cost += extra[j]
		}
	}
	return found
}

// misfit is how badly driving from a to b explains two samples that are gap metres apart.
func (n *Network) misfit(a, b position, gap float64) float64 {
	const turningRound, changingRoad = 25, 0.5
	length := n.Links[a.arc.Link()].Length
	stay := math.Inf(1)
	switch b.arc {
	case a.arc:
		stay = math.Abs(b.along - a.along - gap)
		if n.Start(a.arc) != n.End(a.arc) {
			return stay
		}
	case a.arc.Reverse():
		return turningRound + math.Abs(math.Abs(length-b.along-a.along)-gap)
	}
	arcs, between := n.walk(n.End(a.arc), n.Start(b.arc))
	misfit := changingRoad + math.Abs(length-a.along+between+b.along-gap)
	if len(arcs) > 0 && (Arc(arcs[0]) == a.arc.Reverse() || Arc(arcs[len(arcs)-1]) == b.arc.Reverse()) {
		misfit += turningRound
	}
	return min(stay, misfit)
}

// appendRun follows the best chain back to its start, and fills in the arcs between its positions.
func (n *Network) appendRun(runs [][]passage, chain []guess) [][]passage {
	if len(chain) == 0 {
		return runs
	}
	best := slices.MinFunc(chain, func(a, b guess) int { return cmp.Compare(a.cost, b.cost) })
	var positions []position
	for g := &best; g != nil; g = g.before {
		positions = append(positions, g.position)
	}
	if len(positions) < 2 {
		return runs
	}
	slices.Reverse(positions)
	run := []passage{{positions[0].arc, positions[0].along, positions[0].along}}
	for _, p := range positions[1:] {
		last := &run[len(run)-1]
		length := n.Links[last.arc.Link()].Length
		switch {
		case p.arc == last.arc && (p.along > last.to-length/2 || n.Start(p.arc) != n.End(p.arc)):
			last.to = max(last.to, p.along)
		case p.arc == last.arc.Reverse():
			last.to = max(last.to, length-p.along)
			run = append(run, passage{p.arc, length - last.to, p.along})
		default:
			last.to = length
			arcs, _ := n.walk(n.End(last.arc), n.Start(p.arc))
			for _, a := range arcs {
				run = append(run, passage{Arc(a), 0, n.Links[Arc(a).Link()].Length})
			}
			run = append(run, passage{p.arc, 0, p.along})
		}
	}
	return append(runs, run)
}
