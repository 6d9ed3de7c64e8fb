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

type contraction struct {
	out, in [][]hop
	// depth is how many layers of removed nodes lie below a node. Keeping it low spreads removals evenly.
	depth    []int32
	witness  *Tree
	up, down []Arc
}

// Contract builds the hierarchy of a graph.
func Contract(ctx context.Context, nodes int, arcs []Arc) (*Hierarchy, error) {
	c := contraction{out: make([][]hop, nodes), in: make([][]hop, nodes), depth: make([]int32, nodes), witness: NewTree(nodes)}
	for _, a := range arcs {
		c.connect(a.From, a.To, a.Length)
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

// priority is low for the nodes to remove first. It bounds the shortcuts without searching for them.
func (c *contraction) priority(v int32) Length {
	return Length(len(c.in[v])*len(c.out[v]) + int(c.depth[v])/2)
}

func (c *contraction) connect(from, to int32, length Length) {
	if from != to {
		c.out[from] = withHop(c.out[from], to, length)
		c.in[to] = withHop(c.in[to], from, length)
	}
}

func withHop(hops []hop, to int32, length Length) []hop {
	for i := range hops {
		if hops[i].to == to {
			hops[i].length = min(hops[i].length, length)
			return hops
		}
	}
	return append(hops, hop{to: to, length: length})
}

// remove takes v out of the graph, and adds a shortcut for each path through it that has no rival.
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
	for _, i := range c.in[v] {
		c.seekRivals(i, c.out[v])
		for _, o := range c.out[v] {
			if through := i.length + o.length; through < c.witness.Length(o.to) {
				c.connect(i.to, o.to, through)
			}
		}
	}
	c.in[v], c.out[v] = nil, nil
}

// seekRivals searches a little way for paths no longer than those along in and then one of outs.
// Giving up early costs only a needless shortcut.
func (c *contraction) seekRivals(in hop, outs []hop) {
	c.witness.plant(in.to)
	for range min(6*len(outs), 40) {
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
		c.witness.relax(v, c.out[v], limit)
	}
}
