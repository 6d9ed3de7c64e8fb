package carp

// A Node is a place where a truck can be. In a road network it also holds which way the
// truck faces and what it has just driven, so that turn bans are simply missing edges.
type Node int32

// An Edge is one directed move. Cost and Time are never negative, and may be zero.
type Edge struct {
	From, To Node
	Cost     int32
	Time     int32
	// Road names what is driven, the same in both directions; -1 for a move that drives nothing.
	Road int32
	// NoLarge bars the edge to large trucks.
	NoLarge bool
}

// A Graph holds every move that a truck may make while travelling.
type Graph struct {
	Nodes int
	Edges []Edge
}
