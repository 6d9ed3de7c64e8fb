package shortest

import (
	"context"
	"slices"
)

// Labels give the length between any two nodes without a search (Abraham's hub labels). Each node
// lists some hubs that it reaches and some that reach it, and a shortest path runs through a hub
// that its two ends share. They are read-only, so goroutines may share them.
type Labels struct {
	// Nodes are numbered from the top of the hierarchy down.
	number  []int32
	out, in hubLists
	down    *Graph
}

// hubLists holds each node's hubs in rising order, and the lengths to or from them.
type hubLists struct {
	hubs    [][]int32
	lengths [][]Length
}

// Label works out the labels of all the hierarchy's nodes.
func (h *Hierarchy) Label(ctx context.Context) (*Labels, error) {
	n := len(h.ranked)
	l := &Labels{number: make([]int32, n)}
	for v, rank := range h.rank {
		l.number[v] = int32(n-1) - rank
	}
	up := l.renumber(h.up)
	l.down = l.renumber(h.down)
	l.out, l.in = hubLists{make([][]int32, n), make([][]Length, n)}, hubLists{make([][]int32, n), make([][]Length, n)}
	draft := labelDraft{reach: slices.Repeat([]Length{None}, n)}
	for v := range int32(n) {
		if v%256 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		draft.label(v, up.leaving(v), &l.out, &l.in)
		draft.label(v, l.down.leaving(v), &l.in, &l.out)
	}
	return l, nil
}

func (l *Labels) renumber(g *Graph) *Graph {
	arcs := make([]Arc, 0, len(g.hops))
	for v, number := range l.number {
		for _, h := range g.leaving(int32(v)) {
			arcs = append(arcs, Arc{From: number, To: l.number[h.to], Length: h.length})
		}
	}
	return NewGraph(len(l.number), arcs, false)
}

// A labelDraft is the working space for one label. Between labels every reach is None.
type labelDraft struct {
	reach     []Length
	met, kept []int32
}

// label gives v the hubs of the nodes just above it, less those to which another hub knows a shorter path.
func (d *labelDraft) label(v int32, above []hop, lists, opposite *hubLists) {
	d.met, d.kept = d.met[:0], d.kept[:0]
	for _, h := range above {
		hubs := lists.hubs[h.to]
		for i, length := range lists.lengths[h.to] {
			if d.reach[hubs[i]] == None {
				d.met = append(d.met, hubs[i])
			}
			d.reach[hubs[i]] = min(d.reach[hubs[i]], h.length+length)
		}
	}
	for _, hub := range d.met {
		if !d.beaten(hub, opposite) {
			d.kept = append(d.kept, hub)
		}
	}
	slices.Sort(d.kept)
	lengths := make([]Length, len(d.kept)+1)
	for i, hub := range d.kept {
		lengths[i] = d.reach[hub]
	}
	d.kept = append(d.kept, v)
	lists.hubs[v], lists.lengths[v] = slices.Clone(d.kept), lengths
	for _, hub := range d.met {
		d.reach[hub] = None
	}
}

func (d *labelDraft) beaten(hub int32, opposite *hubLists) bool {
	rivals, own := opposite.hubs[hub], d.reach[hub]
	for i, length := range slices.Backward(opposite.lengths[hub]) {
		if d.reach[rivals[i]]+length < own {
			return true
		}
	}
	return false
}

// Between is the length of the shortest path from one node to another, or None.
func (l *Labels) Between(from, to int32) Length {
	from, to = l.number[from], l.number[to]
	out, in, outward, inward := l.out.hubs[from], l.in.hubs[to], l.out.lengths[from], l.in.lengths[to]
	least := None
	// The loop is written to compile without branches, which the processor could not predict.
	for i, j := 0, 0; i < len(outward) && j < len(inward); {
		a, b, length := out[i], in[j], outward[i]+inward[j]
		if a != b {
			length = None
		}
		least = min(least, length)
		i, j = i+int(uint32(a-b-1)>>31), j+int(uint32(b-a-1)>>31)
	}
	return least
}

// From gives the length from the nearest of some sources to any node, after one sweep down the hierarchy.
func (l *Labels) From(sources []int32) func(to int32) Length {
	reach := slices.Repeat([]Length{None}, len(l.number))
	for _, source := range sources {
		hubs := l.out.hubs[l.number[source]]
		for i, length := range l.out.lengths[l.number[source]] {
			reach[hubs[i]] = min(reach[hubs[i]], length)
		}
	}
	for v, least := range reach {
		for _, h := range l.down.leaving(int32(v)) {
			least = min(least, reach[h.to]+h.length)
		}
		reach[v] = least
	}
	return func(to int32) Length { return reach[l.number[to]] }
}
