package main

import (
	"math"
	"slices"
)

// turnBans draws each of the atlas's bans along the roads' own vertices.
func (c *county) turnBans() [][]spot {
	leaving := map[spot][][]spot{}
	for _, link := range c.links() {
		if link.class.salted {
			back := slices.Clone(link.line)
			slices.Reverse(back)
			leaving[link.line[0]] = append(leaving[link.line[0]], link.line)
			leaving[back[0]] = append(leaving[back[0]], back)
		}
	}
	towards := func(from, to spot) []spot {
		off := func(line []spot) float64 { return math.Abs(turn(line[1]-from, to-from)) }
		best := leaving[from][0]
		for _, line := range leaving[from] {
			if off(line) < off(best) {
				best = line
			}
		}
		return best
	}
	var lines [][]spot
	for _, ban := range bans {
		last := len(ban) - 1
		line := []spot{towards(ban[1], ban[0])[1], ban[1]}
		for _, junction := range ban[2:last] {
			for line[len(line)-1] != junction {
				line = append(line, towards(line[len(line)-1], junction)[1:]...)
			}
		}
		lines = append(lines, append(line, towards(ban[last-1], ban[last])[1]))
	}
	return lines
}
