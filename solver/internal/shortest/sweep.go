package shortest

import (
	"context"
	"slices"
	"sync"
)

// lanes is the number of sources that share one pass over the arcs.
const lanes = 8

// A descent is the part of a hierarchy that leads down to some targets, highest node first.
type descent struct {
	// slot numbers the nodes that take part; the others share one last slot.
	slot  []int32
	slots int32
	into  *Graph
}

// ManyToMany calls row(i, lengths) with the length from sources[i] to each target. It climbs
// from each source and then sweeps down once (Delling's RPHAST). Calls come from several
// goroutines, and lengths is reused.
func (h *Hierarchy) ManyToMany(ctx context.Context, sources, targets []int32, threads int, row func(int, []Length)) error {
	d := h.descentTo(targets)
	var wg sync.WaitGroup
	for thread := range threads {
		wg.Go(func() {
			tree := NewTree(len(h.ranked))
			reach := make([][lanes]Length, d.slots+1)
			lengths := make([]Length, len(targets))
			for first := thread * lanes; first < len(sources) && ctx.Err() == nil; first += threads * lanes {
				batch := sources[first:min(first+lanes, len(sources))]
				h.climb(tree, batch, d, reach)
				d.sweep(reach)
				for lane := range batch {
					for j, target := range targets {
						lengths[j] = reach[d.slot[target]][lane]
					}
					row(first+lane, lengths)
				}
			}
		})
	}
	wg.Wait()
	return ctx.Err()
}

func (h *Hierarchy) descentTo(targets []int32) *descent {
	needed := make([]bool, len(h.ranked))
	for _, v := range targets {
		needed[v] = true
	}
	d := &descent{}
	for _, v := range h.ranked {
		if needed[v] {
			d.slots++
			for _, above := range h.down.leaving(v) {
				needed[above.to] = true
			}
		}
	}
	d.slot = slices.Repeat([]int32{d.slots}, len(h.ranked))
	var arcs []Arc
	var next int32
	for _, v := range slices.Backward(h.ranked) {
		if needed[v] {
			d.slot[v] = next
			for _, above := range h.down.leaving(v) {
				arcs = append(arcs, Arc{From: d.slot[above.to], To: next, Length: above.length})
			}
			next++
		}
	}
	d.into = NewGraph(int(d.slots), arcs, true)
	return d
}

func (h *Hierarchy) climb(tree *Tree, sources []int32, d *descent, reach [][lanes]Length) {
	for i := range reach {
		reach[i] = [lanes]Length{None, None, None, None, None, None, None, None}
	}
	for lane, source := range sources {
		tree.Grow(h.up, source, Everywhere)
		for _, v := range tree.reached {
			reach[d.slot[v]][lane] = tree.Length(v)
		}
	}
}

func (d *descent) sweep(reach [][lanes]Length) {
	for v := range d.slots {
		here := &reach[v]
		for _, h := range d.into.leaving(v) {
			above := &reach[h.to]
			for lane := range here {
				here[lane] = min(here[lane], above[lane]+h.length)
			}
		}
	}
}
