// Package shortest finds least-cost paths, the quickest among equals: one at a time by
// Dijkstra's method, or between many places through a contraction hierarchy and its hub labels.
package shortest

// A Length packs a cost above a time, so that adding and comparing treats both at once.
type Length uint64

// None is the length of a path that does not exist. Two of them add without overflow.
const None Length = 1 << 62

// Of packs a cost and a time.
func Of(cost, time int32) Length { return Length(cost)<<32 | Length(time) }

// Cost is the cost part of the length.
func (l Length) Cost() int64 { return int64(l >> 32) }

// Time is the time part of the length.
func (l Length) Time() int64 { return int64(uint32(l)) }

// An Arc is a directed move. ID is the caller's name for it.
type Arc struct {
	From, To, ID int32
	Length       Length
}

type hop struct {
	to, id int32
	length Length
}

// A Graph lists the arcs that leave each node.
type Graph struct {
	first []int32
	hops  []hop
}

// NewGraph indexes arcs by the node they leave or, if backwards, by the node they enter.
func NewGraph(nodes int, arcs []Arc, backwards bool) *Graph {
	ends := func(a Arc) (from, to int32) {
		if backwards {
			return a.To, a.From
		}
		return a.From, a.To
	}
	g := &Graph{first: make([]int32, nodes+2), hops: make([]hop, len(arcs))}
	for _, a := range arcs {
		from, _ := ends(a)
		g.first[from+2]++
	}
	for v := range nodes {
		g.first[v+2] += g.first[v+1]
	}
	for _, a := range arcs {
		from, to := ends(a)
		g.hops[g.first[from+1]] = hop{to, a.ID, a.Length}
		g.first[from+1]++
	}
	return g
}

func (g *Graph) leaving(v int32) []hop { return g.hops[g.first[v]:g.first[v+1]] }
