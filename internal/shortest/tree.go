package shortest

import "iter"

// A Tree holds the shortest paths from one root. It can be grown again and again, at a
// cost that depends on the nodes reached and not on the size of the graph.
type Tree struct {
	labels  []label
	reached []int32
	queue   heap
}

type label struct {
	length      Length
	parent, arc int32
}

// Everywhere is the goal that makes Grow reach every node it can.
const Everywhere int32 = -1

// NewTree makes room for a tree in a graph of so many nodes.
func NewTree(nodes int) *Tree {
	t := &Tree{labels: make([]label, nodes)}
	for v := range t.labels {
		t.labels[v].length = None
	}
	return t
}

// Grow searches from root until the path to goal is known.
func (t *Tree) Grow(g *Graph, root, goal int32) {
	t.plant(root)
	for v, ok := t.settle(); ok && v != goal; v, ok = t.settle() {
		t.relax(v, g.leaving(v), None)
	}
}

// Outwards searches from several roots at once, and yields each node as its length becomes known.
func (t *Tree) Outwards(g *Graph, roots []int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		t.plant(roots[0])
		for _, root := range roots[1:] {
			if t.labels[root].length == None {
				t.labels[root], t.reached, t.queue = label{parent: -1}, append(t.reached, root), append(t.queue, entry{node: root})
			}
		}
		for v, ok := t.settle(); ok && yield(v); v, ok = t.settle() {
			t.relax(v, g.leaving(v), None)
		}
	}
}

// Length is the length of the path between the root and v, or None.
func (t *Tree) Length(v int32) Length { return t.labels[v].length }

// Arcs lists the IDs of the arcs on the path, from v towards the root.
func (t *Tree) Arcs(v int32) []int32 {
	var arcs []int32
	for ; t.labels[v].parent >= 0; v = t.labels[v].parent {
		arcs = append(arcs, t.labels[v].arc)
	}
	return arcs
}

func (t *Tree) plant(root int32) {
	for _, v := range t.reached {
		t.labels[v].length = None
	}
	t.labels[root] = label{parent: -1}
	t.reached = append(t.reached[:0], root)
	t.queue = append(t.queue[:0], entry{node: root})
}

func (t *Tree) settle() (int32, bool) {
	for len(t.queue) > 0 {
		if e := t.queue.pop(); e.key == t.labels[e.node].length {
			return e.node, true
		}
	}
	return 0, false
}

func (t *Tree) relax(v int32, hops []hop, limit Length) {
	base := t.labels[v].length
	for _, h := range hops {
		l := &t.labels[h.to]
		if length := base + h.length; length < min(l.length, limit) {
			if l.length == None {
				t.reached = append(t.reached, h.to)
			}
			*l = label{length, v, h.id}
			t.queue.push(entry{length, h.to})
		}
	}
}

// Preorder numbers the nodes depth first, so that nodes with close numbers mostly lie close
// together. Nodes that the tree does not reach get 0.
func (t *Tree) Preorder() []int32 {
	var branches []Arc
	for _, v := range t.reached[1:] {
		branches = append(branches, Arc{From: t.labels[v].parent, To: v})
	}
	children := NewGraph(len(t.labels), branches, false)
	numbers := make([]int32, len(t.labels))
	stack := []int32{t.reached[0]}
	for next := int32(1); len(stack) > 0; next++ {
		v := stack[len(stack)-1]
		stack, numbers[v] = stack[:len(stack)-1], next
		for _, h := range children.leaving(v) {
			stack = append(stack, h.to)
		}
	}
	return numbers
}
