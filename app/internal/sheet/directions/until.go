package directions

import (
	"math"
	"slices"

	"gritplan/geo"
)

// until describes the place where a run of the route's links ends. Where the run passes other
// places that fit the description, it counts them.
func (w *writer) until(from, to int) (words string, unmarked bool) {
	if w.leavesYard(to) {
		return w.yard(to), false
	}
	in, out := w.arc(to-1), w.arc(to)
	count := func(fits func(in, out geo.Arc) bool) int {
		n := 1
		for i := from + 1; i < to; i++ {
			if fits(w.arc(i-1), w.arc(i)) {
				n++
			}
		}
		return n
	}
	switch branches := w.branches(in); {
	case out == in.Reverse():
		return w.turningPlace(in), false
	case w.ring(out) != nil:
		return "the roundabout", false
	case len(branches) == 1 && w.sameRoad(in, out):
		return "the distance shown (no junction)", true
	case len(branches) == 1:
		return "the start of " + w.mention(out), false
	}
	if landmark, found := w.landmark(in, out); found {
		n := count(func(in, _ geo.Arc) bool {
			return slices.ContainsFunc(w.branches(in), func(a geo.Arc) bool { return w.sameRoad(a, landmark) })
		})
		switch title := w.mention(landmark); {
		case n > 1:
			return "the " + ordinal(n) + " junction with " + title, false
		case w.tee(in):
			return "the T-junction with " + title, false
		default:
			return title, false
		}
	}
	if w.tee(in) && count(func(in, _ geo.Arc) bool { return w.tee(in) }) == 1 {
		return "the T-junction", false
	}
	ahead := w.straightest(in, w.branches(in))
	left := w.Turn(in, out) < w.Turn(in, ahead) || out == ahead && w.turning(in, ahead, true)
	n := count(func(in, out geo.Arc) bool { return w.turning(in, out, left) })
	return "the " + ordinal(n) + " side road on the " + side(left), false
}

func (w *writer) yard(to int) string {
	if to == len(w.Steps) {
		return w.Depot
	}
	return w.YardAt(w.endOf(w.arc(to - 1)))
}

// landmark picks the road that names a junction: the one to be taken, or else the greatest.
func (w *writer) landmark(in, out geo.Arc) (best geo.Arc, found bool) {
	for _, a := range w.branches(in) {
		if !w.named(a) || w.sameRoad(in, a) {
			continue
		}
		if a == out {
			return a, true
		}
		if !found || w.link(a).Class > w.link(best).Class {
			best, found = a, true
		}
	}
	return best, found
}

// tee reports whether a road ends at another that runs to left and right.
func (w *writer) tee(in geo.Arc) bool {
	branches := w.branches(in)
	across := func(angle float64) bool { return math.Abs(angle-90) < 35 }
	return len(branches) == 2 && across(-w.Turn(in, branches[0])) && across(w.Turn(in, branches[1]))
}

// turning reports whether any road branches off to one side of the way through a junction.
func (w *writer) turning(in, through geo.Arc, left bool) bool {
	branches := w.branches(in)
	if left {
		return branches[0] != through
	}
	return branches[len(branches)-1] != through
}
