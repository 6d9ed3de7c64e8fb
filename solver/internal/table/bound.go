package table

import (
	"slices"

	"gritplan/internal/shortest"
)

// A bearing holds the costs of reaching a place from each of a few landmarks. No path between
// two places costs less than the difference of theirs (Goldberg and Harrelson).
type bearing [8]int32

type bearings struct {
	rows, columns []bearing
}

// survey takes as each landmark the row furthest from those before, so that they ring the network.
func (a *axes) survey(labels *shortest.Labels) bearings {
	b := bearings{make([]bearing, len(a.rows.keys)), make([]bearing, len(a.columns.keys))}
	if len(b.rows) == 0 {
		return b
	}
	nearest, landmark := slices.Repeat([]int32{Far}, len(b.rows)), 0
	for k := range len(bearing{}) {
		length := labels.From([]int32{int32(a.rows.keys[landmark].node)})
		for i, r := range a.rows.keys {
			b.rows[i][k] = capped(length(int32(r.node)))
			nearest[i] = min(nearest[i], b.rows[i][k]%Far)
		}
		for j, c := range a.columns.keys {
			b.columns[j][k] = capped(length(int32(c.node)))
		}
		landmark = slices.Index(nearest, slices.Max(nearest))
	}
	return b
}

func capped(length shortest.Length) int32 { return int32(min(length.Cost(), Far)) }

// AtLeast is a bound on the cost from one way to another, and far quicker to find than the cost
// of a pair that is seldom asked for. The table must be on demand.
func (t *Table) AtLeast(out, in int32) (least int32) {
	m := t.Cost.memo
	from, to := &m.bearings.rows[out>>m.rowBits], &m.bearings.columns[in]
	for k := range from {
		least = max(least, to[k]-from[k])
	}
	return least
}
