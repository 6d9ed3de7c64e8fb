package memetic

import (
	"cmp"
	"slices"

	"gritplan/solver/internal/model"
)

// A piece is one stop, or two in a row, with the gap that would be left without it.
type piece struct {
	hole model.Gap
	ways []int32
	need int64
	// saving is the travel saved by taking the piece out, and promise adds the fine saved. No
	// detour is less than nothing, so no move of the piece gains more than its promise.
	saving, promise int64
}

// A choice is the best move seen so far.
type choice struct {
	gain int64
	make func()
}

// improve makes the best of all moves of one task, moves of two in a row, and swaps of two
// tasks, if any lowers the penalised cost.
func (d *draft) improve() bool {
	d.listGaps(0)
	var best choice
	singles := d.pieces(1)
	for _, pieces := range [][]piece{singles, d.pieces(2)} {
		for i := 0; i < len(pieces) && pieces[i].promise > best.gain; i++ {
			d.tryMoves(&pieces[i], &best)
		}
	}
	for i := range singles {
		for j := i + 1; j < len(singles) && singles[i].promise+singles[j].promise > best.gain; j++ {
			d.trySwap(&singles[i], &singles[j], &best)
		}
	}
	if best.gain > 0 {
		best.make()
	}
	return best.gain > 0
}

// pieces lists those of a length, the most promising first.
func (d *draft) pieces(length int) []piece {
	pieces := make([]piece, 0, len(d.gaps))
	for truck, route := range d.routes {
		for i := 0; i+length <= len(route); i++ {
			p := piece{hole: d.GapAround(truck, route, i, i+length), ways: route[i : i+length]}
			for _, way := range p.ways {
				p.need += d.need(way)
			}
			p.saving = p.hole.Detour(d.Model, p.ways...)
			p.promise = p.saving - d.extraFine(truck, -p.need)
			pieces = append(pieces, p)
		}
	}
	slices.SortFunc(pieces, func(a, b piece) int { return cmp.Compare(b.promise, a.promise) })
	return pieces
}

func (d *draft) extraFine(truck int, need int64) int64 {
	return d.fine(truck, d.loads[truck]+need) - d.fine(truck, d.loads[truck])
}

// turnings lists the ways in which a piece may be served elsewhere: one task in any of its ways,
// and two as they are or backwards.
func (d *draft) turnings(p *piece) (turnings [][]int32) {
	first := &d.Ways[p.ways[0]]
	if len(p.ways) == 2 {
		return [][]int32{slices.Clone(p.ways), {d.Ways[p.ways[1]].Mirror, first.Mirror}}
	}
	for way := d.Tasks[first.Task].First; way < d.Tasks[first.Task].End; way++ {
		turnings = append(turnings, []int32{way})
	}
	return turnings
}

func (d *draft) tryMoves(p *piece, best *choice) {
	from := &p.hole
	for _, ways := range d.turnings(p) {
		try := func(g *model.Gap, gain int64) {
			if gain -= g.Detour(d.Model, ways...); gain > best.gain {
				*best = choice{gain, func() { d.move(from.Truck, from.At, *g, ways...) }}
			}
		}
		try(from, p.saving)
		gaps, last := d.gaps, &d.Ways[ways[len(ways)-1]]
		for truck, route := range d.routes {
			own, gain := truck == from.Truck, p.saving
			if !own {
				gain = p.promise - d.extraFine(truck, p.need)
			}
			open := gain > best.gain && allowed(d.Model, ways[0], truck) && allowed(d.Model, ways[len(ways)-1], truck)
			// The travel onward lies in one row of the table, and alone rules out most gaps.
			onward := d.Trucks[truck].Cost
			for at := 0; open && at <= len(route); at++ {
				g := &gaps[at]
				if gain+g.Cost-int64(onward.At(last.Out, g.In))-int64(last.Cost) > best.gain && (!own || at < from.At || at > from.At+len(ways)) {
					try(g, gain)
				}
			}
			gaps = gaps[len(route)+1:]
		}
	}
}

func (d *draft) trySwap(a, b *piece, best *choice) {
	truckA, truckB, gain := a.hole.Truck, b.hole.Truck, a.saving+b.saving
	if truckA != truckB {
		gain -= d.extraFine(truckA, b.need-a.need) + d.extraFine(truckB, a.need-b.need)
	} else if apart := a.hole.At - b.hole.At; apart*apart == 1 {
		return // Swapping neighbours is moving one of them.
	}
	if gain <= best.gain || !allowed(d.Model, a.ways[0], truckB) || !allowed(d.Model, b.ways[0], truckA) {
		return
	}
	wayB, detour := a.hole.BestWay(d.Model, d.Ways[b.ways[0]].Task)
	if gain -= detour; gain <= best.gain {
		return
	}
	if wayA, detour := b.hole.BestWay(d.Model, d.Ways[a.ways[0]].Task); gain-detour > best.gain {
		*best = choice{gain - detour, func() {
			a.ways[0], b.ways[0] = wayB, wayA
			d.handOver(wayA, truckA, truckB)
			d.handOver(wayB, truckB, truckA)
		}}
	}
}
