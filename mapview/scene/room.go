package scene

// A room records which parts of the surface are taken by labels and symbols.
type room struct {
	size    XY
	columns int
	taken   []bool
}

const roomCell = 3 // points

func newRoom(size XY) room {
	size = XY{max(size.X, 0), max(size.Y, 0)}
	columns := int(size.X/roomCell) + 1
	return room{size, columns, make([]bool, columns*(int(size.Y/roomCell)+1))}
}

// rows visits the cells under a box, a row at a time.
func (r room) rows(b box) func(yield func([]bool) bool) {
	return func(yield func([]bool) bool) {
		west, east := int(clamp(b.min.X, 0, r.size.X)/roomCell), int(clamp(b.max.X, 0, r.size.X)/roomCell)
		for y := int(clamp(b.min.Y, 0, r.size.Y) / roomCell); y <= int(clamp(b.max.Y, 0, r.size.Y)/roomCell); y++ {
			if !yield(r.taken[y*r.columns+west : y*r.columns+east+1]) {
				return
			}
		}
	}
}

// free reports whether a box is wholly on the surface and clear of all that is there.
func (r room) free(b box) bool {
	if frame := (box{XY{}, r.size}); !frame.holds(b.min) || !frame.holds(b.max) {
		return false
	}
	for row := range r.rows(b) {
		for _, taken := range row {
			if taken {
				return false
			}
		}
	}
	return true
}

func (r room) take(b box) {
	for row := range r.rows(b) {
		for i := range row {
			row[i] = true
		}
	}
}

func (r room) takeLine(line []XY) {
	frame := box{XY{}, r.size}
	for i := 1; i < len(line); i++ {
		steps := int(line[i].minus(line[i-1]).length()/roomCell) + 1
		for step := range steps {
			if at := line[i-1].towards(line[i], float64(step)/float64(steps)); frame.holds(at) {
				r.taken[int(at.Y/roomCell)*r.columns+int(at.X/roomCell)] = true
			}
		}
	}
}

// claim takes the boxes if all of them are free.
func (r room) claim(boxes ...box) bool {
	for _, b := range boxes {
		if !r.free(b) {
			return false
		}
	}
	for _, b := range boxes {
		r.take(b)
	}
	return true
}

// strip gives squares that cover a strip of any slope.
func strip(middle, direction XY, length, height float64) []box {
	count := int(length/height*1.5) + 2
	squares := make([]box, count)
	for i := range squares {
		along := (float64(i)/float64(count-1) - 0.5) * max(length-height, 0)
		squares[i] = around(middle.plus(direction.times(along)), XY{height, height})
	}
	return squares
}
