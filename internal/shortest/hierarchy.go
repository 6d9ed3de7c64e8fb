package shortest

import (
	"context"
	"slices"
)

// A Hierarchy ranks the nodes and adds shortcuts, so that between any two nodes some
// shortest path only climbs and then only descends (Geisberger's contraction hierarchies).
type Hierarchy struct {
	// up holds the arcs from each node to higher ones, down those into it from higher ones.
	up, down *Graph
	// ranked lists the nodes from lowest to highest, and rank gives each one's place there.
	ranked, rank []int32
}

// In a contraction, the id of a hop or a shortcut is the number of the graph's arcs that it stands for.
type contraction struct {
	out, in [][]hop
	// depth is how many layers of removed nodes lie below a node. Keeping it low spreads removals evenly.
	depth               []int32
	witness             *Tree
	up, down, shortcuts []Arc
}

// Contract builds the hierarchy of a graph.
func Contract(ctx context.Context, nodes int, arcs []Arc) (*Hierarchy, error) {
	c := contraction{out: make([][]hop, nodes), in: make([][]hop, nodes), depth: make([]int32, nodes), witness: NewTree(nodes)}
	for _, a := range arcs {
		c.connect(a.From, a.To, 1, a.Length)
	}
	var queue heap
	for v := range int32(nodes) {
		queue.push(entry{c.priority(v), v})
	}
	ranked, rank := make([]int32, 0, nodes), make([]int32, nodes)
	for len(queue) > 0 {
		if len(ranked)%64 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		e := queue.pop()
		if now := c.priority(e.node); now > e.key {
			queue.push(entry{now, e.node})
			continue
		}
		rank[e.node] = int32(len(ranked))
		c.remove(e.node)
		ranked = append(ranked, e.node)
	}
	return &Hierarchy{NewGraph(nodes, c.up, false), NewGraph(nodes, c.down, true), ranked, rank}, nil
}

// priority is low for the nodes to remove first: those that need few shortcuts, and short ones,
// for the arcs that go with them. It leaves those shortcuts ready for remove.
func (c *contraction) priority(v int32) Length {
	c.findShortcuts(v)
	added, removed := 0, 1
	for _, s := range c.shortcuts {
		added += int(s.ID)
	}
	for _, hops := range [][]hop{c.in[v], c.out[v]} {
		for _, h := range hops {
			removed += int(h.id)
		}
	}
	return Length(256*len(c.shortcuts)/(1+len(c.in[v])+len(c.out[v])) + 256*added/removed + 64*int(c.depth[v]))
}

// findShortcuts lists the paths through v that have no rival.
func (c *contraction) findShortcuts(v int32) {
	c.shortcuts = c.shortcuts[:0]
	for _, i := range c.in[v] {
		c.seekRivals(v, i, c.out[v])
		for _, o := range c.out[v] {
			if through := i.length + o.length; through < c.witness.Length(o.to) {
				c.shortcuts = append(c.shortcuts, Arc{i.to, o.to, i.id + o.id, through})
			}
		}
	}
}

func (c *contraction) connect(from, to, arcs int32, length Length) {
	if from != to {
		c.out[from] = withHop(c.out[from], to, arcs, length)
		c.in[to] = withHop(c.in[to], from, arcs, length)
	}
}

func withHop(hops []hop, to, arcs int32, length Length) []hop {
	for i := range hops {
		if hops[i].to == to {
			if length < hops[i].length {
				hops[i] = hop{to, arcs, length}
			}
			return hops
		}
	}
	return append(hops, hop{to, arcs, length})
}

// remove takes v out of the graph, and adds the shortcuts that its priority found.
func (c *contraction) remove(v int32) {
	isV := func(h hop) bool { return h.to == v }
	for _, o := range c.out[v] {
		c.up = append(c.up, Arc{From: v, To: o.to, Length: o.length})
		c.in[o.to] = slices.DeleteFunc(c.in[o.to], isV)
		c.depth[o.to] = max(c.depth[o.to], c.depth[v]+1)
	}
	for _, i := range c.in[v] {
		c.down = append(c.down, Arc{From: i.to, To: v, Length: i.length})
		c.out[i.to] = slices.DeleteFunc(c.out[i.to], isV)
		c.depth[i.to] = max(c.depth[i.to], c.depth[v]+1)
	}
	for _, s := range c.shortcuts {
		c.connect(s.From, s.To, s.ID, s.Length)
	}
	c.in[v], c.out[v] = nil, nil
}

// seekRivals searches a little way for paths no longer than those along in, through avoid, and then one of outs.
// Giving up early costs only a needless shortcut.
func (c *contraction) seekRivals(avoid int32, in hop, outs []hop) {
	c.witness.plant(in.to)
	for range min(16*len(outs), 100) {
		var limit Length // just over the longest path that has no rival yet
		for _, o := range outs {
			if through := in.length + o.length; through < c.witness.Length(o.to) {
				limit = max(limit, through+1)
			}
		}
		v, ok := c.witness.settle()
		if !ok || c.witness.Length(v) >= limit {
			return
		}
		if v != avoid {
			c.witness.relax(v, c.out[v], limit)
		}
	}
}
