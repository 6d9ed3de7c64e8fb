package shortest

type entry struct {
	key  Length
	node int32
}

// A heap is a binary min-heap. container/heap's interface calls would double the time of a search.
type heap []entry

func (h *heap) push(e entry) {
	s := append(*h, e)
	i := len(s) - 1
	for ; i > 0 && s[(i-1)/2].key > e.key; i = (i - 1) / 2 {
		s[i] = s[(i-1)/2]
	}
	s[i] = e
	*h = s
}

func (h *heap) pop() entry {
	s := *h
	n := len(s) - 1
	top, last := s[0], s[n]
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		right := 0
		if s[child+1].key < s[child].key {
			right = 1
		}
		child += right
		if s[child].key >= last.key {
			break
		}
		s[i], i = s[child], child
	}
	s[i] = last
	*h = s[:n]
	return top
}
