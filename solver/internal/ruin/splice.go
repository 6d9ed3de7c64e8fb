package ruin

const (
	// spliceNeighbours is how many of a task's neighbours a splice may join it to.
	spliceNeighbours = 8
	// longestStretch is the most tasks that a route offers in a swap of stretches.
	longestStretch = 100
)

// A cut is a place between two stops of a route that has end stops.
type cut struct {
	route, at, end int32
}

func (c cut) before() piece { return piece{route: c.route, to: c.at} }
func (c cut) after() piece  { return piece{route: c.route, from: c.at, to: c.end} }

// to is the piece between this cut and another position, whichever comes first.
func (c cut) to(at int32) piece { return piece{route: c.route, from: min(c.at, at), to: max(c.at, at)} }

func (c cut) moved(at int32) cut { return cut{c.route, at, c.end} }

func (p piece) turned(reversed bool) piece {
	p.reversed = reversed
	return p
}

func (s *state) cutBefore(task int32) cut {
	r := s.stops[task].route
	end := s.index(r)
	return cut{r, s.splicer.position[task], end}
}

func (s *state) closest(task int32) []int32 {
	near := s.m.Near(task)
	return near[:min(len(near), spliceNeighbours)]
}

// splice tries one move that shifts long stretches whole, which removing strings cannot:
// it cuts after a random task and joins that to one of its neighbours.
func (s *state) splice(allowance int64) bool {
	s.splicer.allowance = allowance
	s.splicer.effort++
	task, kind := s.wander(), s.intn(64)
	x, near := s.cutBefore(task), s.closest(task)
	if kind == 0 {
		return s.rechooseWays(x.route)
	}
	if kind/4 == 1 && len(s.reserve) > 0 {
		return s.relieve(x)
	}
	if kind < 4 || len(near) == 0 {
		return s.spliceAtDepot(x)
	}
	other := near[s.intn(len(near))]
	if s.stops[other].route == s.nowhere {
		return false
	}
	y := s.cutBefore(other)
	reversed := kind%2 == 0
	if !reversed {
		x.at++
	} else if kind%4 == 0 {
		x.at, y.at = x.at+1, y.at+1
	}
	switch {
	case x.route != y.route:
		return s.swapTails(x, y, reversed) || s.swapStretches(x, y, reversed)
	case reversed:
		return s.reverse(x, y.at)
	default:
		return s.shift(x, y)
	}
}

// spliceAtDepot joins at the ends of routes: it splits, merges or turns them, or swaps their trucks.
func (s *state) spliceAtDepot(x cut) bool {
	r := s.own[s.intn(len(s.own))]
	y := cut{route: r, end: s.index(r)}
	y.at = y.end * int32(s.intn(2))
	if s.intn(2) == 0 {
		x.at = x.end * int32(s.intn(2))
	}
	if r == x.route {
		return s.reverse(x, y.at) || s.rejoin(r, x.after(), x.before())
	}
	return s.swapTails(x, y, s.intn(2) == 0)
}

// reverse drives a stretch backwards (2-opt).
func (s *state) reverse(x cut, at int32) bool {
	middle := x.to(at).turned(true)
	return x.at != at && s.rejoin(x.route, x.moved(middle.from).before(), middle, x.moved(middle.to).after())
}

// swapTails exchanges the ends of two routes (2-opt*).
func (s *state) swapTails(x, y cut, reversed bool) bool {
	if reversed {
		return s.exchange(x.route, y.route, []piece{x.before(), y.before().turned(true)}, []piece{x.after().turned(true), y.after()})
	}
	return s.exchange(x.route, y.route, []piece{x.before(), y.after()}, []piece{y.before(), x.after()})
}

// shift swaps two adjacent stretches of one route without turning either. Where a route passes a
// junction several times, this takes its loops in another order.
func (s *state) shift(x, y cut) bool {
	if x.at == y.at || y.at == 0 {
		return false
	}
	for _, task := range s.closest(s.taskAt(y.route, y.at-1)) {
		if s.stops[task].route != x.route {
			continue
		}
		p, q, r := x.at, y.at, s.splicer.position[task]
		for turn := 0; turn < 2 && (p > q || p > r); turn++ {
			p, q, r = q, r, p
		}
		if p < q && q < r && s.rejoin(x.route, x.moved(p).before(), x.moved(q).to(r), x.moved(p).to(q), x.moved(r).after()) {
			return true
		}
	}
	return false
}

// swapStretches exchanges what two routes do between two places where they meet (cross-exchange).
// One stretch may be empty.
func (s *state) swapStretches(x, y cut, reversed bool) bool {
	var anchor int32
	onward := x
	switch {
	case x.at < x.end && s.intn(4) > 0:
		onward.at += 1 + int32(s.intn(min(int(x.end-x.at), longestStretch)))
		anchor = s.taskAt(x.route, onward.at-1)
	case reversed && y.at < y.end:
		anchor = s.taskAt(y.route, y.at)
	case y.at > 0:
		anchor = s.taskAt(y.route, y.at-1)
	default:
		return false
	}
	for _, task := range s.closest(anchor) {
		if s.stops[task].route != y.route {
			continue
		}
		at := s.splicer.position[task] + int32(count(reversed))
		if at == y.at || at < y.at != reversed {
			continue
		}
		given, taken := x.to(onward.at).turned(reversed), y.to(at).turned(reversed)
		forX := []piece{x.before(), taken, onward.after()}
		forY := []piece{y.moved(taken.from).before(), given, y.moved(taken.to).after()}
		if s.exchange(x.route, y.route, forX, forY) {
			return true
		}
	}
	return false
}

func (s *state) taskAt(r, position int32) int32 {
	return s.m.Ways[s.splicer.marks[r][position].way].Task
}
