package intake

import (
	"slices"

	"github.com/paulmach/orb"

	"gritplan/geo"
)

var solidBarriers = meanings(map[bool]string{true: "bollard block jersey_barrier cycle_barrier motorcycle_barrier " +
	"bus_trap sump_buster planter debris log stile kissing_gate fence wall"})

// barriers gives the nodes of an OpenStreetMap file that a truck cannot pass.
func (s *source) barriers(tags osmTags) map[orb.Point]bool {
	barrier, locked := s.Column("barrier"), s.Column("locked")
	blocked := map[orb.Point]bool{}
	for i, shape := range s.shapes {
		if len(shape.Points) != 1 || barrier.Text(i) == "" {
			continue
		}
		if tags.barsTrucks(i) || tags.access(i) == "" && (solidBarriers[barrier.Text(i)] || locked.Text(i) == "yes") {
			blocked[shape.Points[0]] = true
		}
	}
	return blocked
}

// closeAtBarriers cuts a road at its barriers, and closes the shorter step beside each, so that both sides can still be salted.
// It takes the barriers that it has dealt with out of blocked.
func closeAtBarriers(road geo.Road, blocked map[orb.Point]bool) (pieces []geo.Road) {
	line, start := road.Line, 0
	piece := func(end int, flow geo.Flow) {
		if part := road; end > start {
			part.Line, part.Flow = slices.Clip(line[start:end+1]), flow
			pieces, start = append(pieces, part), end
		}
	}
	for i, p := range line {
		if !blocked[p] || road.Flow == geo.Closed {
			continue
		}
		delete(blocked, p)
		step := max(0, i-1)
		if i > 0 && i+1 < len(line) && geo.Length(line[i:i+2]) < geo.Length(line[i-1:i+1]) {
			step = i
		}
		piece(step, road.Flow)
		piece(step+1, geo.Closed)
	}
	piece(len(line)-1, road.Flow)
	return pieces
}

// dropJunctions forgets the barriers that are not between exactly two steps of open road. One at a
// dead end stops nothing, and one drawn on a junction is meant for a side path, not the road through.
func dropJunctions(blocked map[orb.Point]bool, roads []geo.Road) {
	steps := map[orb.Point]int{}
	for _, road := range roads {
		for i, p := range road.Line {
			if blocked[p] && road.Flow != geo.Closed {
				steps[p] += min(1, i) + min(1, len(road.Line)-1-i)
			}
		}
	}
	for p := range blocked {
		if steps[p] != 2 {
			delete(blocked, p)
		}
	}
}
