package chance

import "gritplan/solver/carp"

// Travel gives the night's cost of going between two nodes, and whether it can be done.
func (c *Course) Travel(from, to carp.Node, large bool) (cost int64, ok bool) {
	path, ok := c.evaluator.Path(from, to, large)
	return path.Cost, ok
}

// Within says whether a truck can make a round trip through a way.
func (c *Course) Within(truck int, w carp.Way) bool { return c.within(truck, w) }
