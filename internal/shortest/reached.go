package shortest

// Reached marks the nodes that some path from root leads to.
func (g *Graph) Reached(root int32) []bool {
	reached := make([]bool, len(g.first)-2)
	reached[root] = true
	for stack := []int32{root}; len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, h := range g.leaving(v) {
			if !reached[h.to] {
				reached[h.to], stack = true, append(stack, h.to)
			}
		}
	}
	return reached
}
