package geo

import (
	"math"

	"github.com/paulmach/orb"
)

// A segmentIndex finds the lines near a point. It is a uniform grid, held as one flat array.
type segmentIndex struct {
	plane         plane
	segments      []segment
	corner        xy
	cell          float64
	columns, rows int
	first         []int32 // where each cell's entries begin
	entries       []int32
}

type segment struct {
	a, b          xy
	line, nth     int32
	along, length float64 // metres from the line's start to a, and from a to b
}

// A hit is the nearest place on one line.
type hit struct {
	line    int
	segment *segment
	share   float64
	away    float64
}

func (h hit) along() float64 { return h.segment.along + h.share*h.segment.length }

func (h hit) heading() xy { return h.segment.b.minus(h.segment.a) }

func (h hit) on(line orb.LineString) orb.Point {
	return between(line[h.segment.nth], line[h.segment.nth+1], h.share)
}

func indexLines(p plane, bound orb.Bound, count int, lineAt func(int) orb.LineString) *segmentIndex {
	x := &segmentIndex{plane: p, corner: p.flat(bound.Min)}
	total := 0
	for i := range count {
		total += len(lineAt(i))
	}
	x.segments = make([]segment, 0, total)
	for i := range count {
		line, along := lineAt(i), 0.0
		for j := 1; j < len(line); j++ {
			length := distance(line[j-1], line[j])
			x.segments = append(x.segments, segment{p.flat(line[j-1]), p.flat(line[j]), int32(i), int32(j - 1), along, length})
			along += length
		}
	}
	size := p.flat(bound.Max).minus(x.corner)
	x.cell = max(40, math.Sqrt(size.x*size.y/float64(total+1)), (size.x+size.y)/float64(total+1))
	x.columns, x.rows = int(size.x/x.cell)+1, int(size.y/x.cell)+1

	x.first = make([]int32, x.columns*x.rows+2)
	x.eachEntry(func(cell, _ int) { x.first[cell+2]++ })
	for i := 2; i < len(x.first); i++ {
		x.first[i] += x.first[i-1]
	}
	x.entries = make([]int32, x.first[len(x.first)-1])
	x.eachEntry(func(cell, segment int) {
		x.entries[x.first[cell+1]] = int32(segment)
		x.first[cell+1]++
	})
	return x
}

// eachEntry visits the cells that each segment passes through, a column at a time.
func (x *segmentIndex) eachEntry(visit func(cell, segment int)) {
	for i, s := range x.segments {
		a, b := s.a, s.b
		if a.x > b.x {
			a, b = b, a
		}
		first, last := x.column(a.x), x.column(b.x)
		y0 := a.y
		for column := first; column <= last; column++ {
			y1 := b.y
			if column < last {
				y1 = a.y + (b.y-a.y)*(x.corner.x+float64(column+1)*x.cell-a.x)/(b.x-a.x)
			}
			for row := x.row(min(y0, y1)); row <= x.row(max(y0, y1)); row++ {
				visit(row*x.columns+column, i)
			}
			y0 = y1
		}
	}
}

func (x *segmentIndex) column(east float64) int {
	return int(min(float64(x.columns-1), max(0, (east-x.corner.x)/x.cell)))
}

func (x *segmentIndex) row(north float64) int {
	return int(min(float64(x.rows-1), max(0, (north-x.corner.y)/x.cell)))
}

// near gives a hit for each line within reach of a point, in no order. It reuses hits.
func (x *segmentIndex) near(point orb.Point, reach float64, hits []hit) []hit {
	hits = hits[:0]
	p := x.plane.flat(point)
	west, east := x.column(p.x-reach), x.column(p.x+reach)
	for row := x.row(p.y - reach); row <= x.row(p.y+reach); row++ {
		for _, i := range x.entries[x.first[row*x.columns+west]:x.first[row*x.columns+east+1]] {
			s := &x.segments[i]
			if share, away := foot(p, s.a, s.b); away <= reach {
				hits = keepNearer(hits, hit{int(s.line), s, share, away})
			}
		}
	}
	return hits
}

func keepNearer(hits []hit, h hit) []hit {
	for i := len(hits) - 1; i >= 0; i-- {
		if hits[i].line == h.line {
			if h.away < hits[i].away {
				hits[i] = h
			}
			return hits
		}
	}
	return append(hits, h)
}

// nearest gives the nearest wanted line within reach. It widens its search in steps, so that a
// long reach costs little when a line is close.
func (x *segmentIndex) nearest(point orb.Point, reach float64, wanted func(line int) bool) (best hit, found bool) {
	var buffer [16]hit
	for r := min(reach, x.cell/2); ; r = min(reach, 2*r) {
		for _, h := range x.near(point, r, buffer[:]) {
			if (!found || h.away < best.away) && (wanted == nil || wanted(h.line)) {
				best, found = h, true
			}
		}
		if found || r >= reach {
			return best, found
		}
	}
}
