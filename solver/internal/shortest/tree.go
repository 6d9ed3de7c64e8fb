package shortest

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
		t.relax(v, g.leaving(v))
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

func (t *Tree) relax(v int32, hops []hop) {
	base := t.labels[v].length
	for _, h := range hops {
		l := &t.labels[h.to]
		if length := base + h.length; length < l.length {
			if l.length == None {
				t.reached = append(t.reached, h.to)
			}
			*l = label{length, v, h.id}
			t.queue.push(entry{length, h.to})
		}
	}
}
