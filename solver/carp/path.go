package carp

import (
	"slices"
	"sync"

	"gritplan/internal/shortest"
)

// A Path is the least-cost way to travel between two nodes, and the quickest of those.
type Path struct {
	Cost, Time int64
	// Edges indexes Graph.Edges, in driving order. It is shared, and must not be changed.
	Edges []int32
}

// A pathFinder finds and remembers the paths of one size of truck.
type pathFinder struct {
	forward *shortest.Graph
	scratch sync.Pool
	// Paths from and to yards are many and long, so each yard gets a whole tree when first asked.
	from, to map[Node]func() *shortest.Tree

	mu    sync.RWMutex
	known map[[2]Node]*Path // nil where there is no path
}

func newPathFinder(p *Problem, large bool) *pathFinder {
	nodes := p.Graph.Nodes
	arcs := make([]shortest.Arc, 0, len(p.Graph.Edges))
	for i, e := range p.Graph.Edges {
		if !large || !e.NoLarge {
			arcs = append(arcs, shortest.Arc{From: int32(e.From), To: int32(e.To), ID: int32(i), Length: shortest.Of(e.Cost, e.Time)})
		}
	}
	f := &pathFinder{
		forward: shortest.NewGraph(nodes, arcs, false),
		scratch: sync.Pool{New: func() any { return shortest.NewTree(nodes) }},
		from:    map[Node]func() *shortest.Tree{},
		to:      map[Node]func() *shortest.Tree{},
		known:   map[[2]Node]*Path{},
	}
	backward := shortest.NewGraph(nodes, arcs, true)
	wholeTree := func(g *shortest.Graph, root Node) func() *shortest.Tree {
		return sync.OnceValue(func() *shortest.Tree {
			tree := shortest.NewTree(nodes)
			tree.Grow(g, int32(root), shortest.Everywhere)
			return tree
		})
	}
	for _, t := range p.Trucks {
		f.from[t.Start], f.to[t.End] = wholeTree(f.forward, t.Start), wholeTree(backward, t.End)
	}
	for _, b := range p.Barns {
		f.from[b.Out], f.to[b.In] = wholeTree(f.forward, b.Out), wholeTree(backward, b.In)
	}
	return f
}

func (f *pathFinder) path(from, to Node) *Path {
	key := [2]Node{from, to}
	f.mu.RLock()
	path, ok := f.known[key]
	f.mu.RUnlock()
	if !ok {
		path = f.search(from, to)
		f.mu.Lock()
		f.known[key] = path
		f.mu.Unlock()
	}
	return path
}

func (f *pathFinder) search(from, to Node) *Path {
	if tree, ok := f.to[to]; ok {
		return pathToRoot(tree(), from)
	}
	var tree *shortest.Tree
	if whole, ok := f.from[from]; ok {
		tree = whole()
	} else {
		tree, _ = f.scratch.Get().(*shortest.Tree)
		defer f.scratch.Put(tree)
		tree.Grow(f.forward, int32(from), int32(to))
	}
	path := pathToRoot(tree, to)
	if path != nil {
		slices.Reverse(path.Edges)
	}
	return path
}

func pathToRoot(tree *shortest.Tree, v Node) *Path {
	length := tree.Length(int32(v))
	if length == shortest.None {
		return nil
	}
	return &Path{Cost: length.Cost(), Time: length.Time(), Edges: tree.Arcs(int32(v))}
}
