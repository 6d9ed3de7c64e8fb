package ruin

import "gritplan/solver/internal/model"

// A mark holds the sums over a route's stops before one position, so that any piece of the
// route can be priced, forwards or backwards, in constant time.
type mark struct {
	way int32
	// link is the travel on from this stop, and backLink the same when the route is reversed.
	link, backLink int32
	// lag is the time of link. A reversed piece is taken to need as long as it does forwards.
	lag            int32
	cost, backCost int64
	load, time     int64
}

// A backLink remembers a task's mark.backLink when costs are on demand, since most of a route
// is as it was when last indexed.
type backLink struct {
	truck         *model.Truck
	out, in, cost int32
}

func (b *backLink) recall(truck *model.Truck, out, in int32) int32 {
	if b.truck != truck || b.out != out || b.in != in {
		*b = backLink{truck, out, in, truck.Cost.At(out, in)}
	}
	return b.cost
}

// A piece is the stops of a route from one position up to, but not including, another.
type piece struct {
	route, from, to int32
	reversed        bool
}

// A splicer is the working space for moves that cut routes and join the pieces afresh.
type splicer struct {
	marks     [][]mark
	stale     []bool
	position  []int32
	backLinks []backLink
	drafts    [2]model.Route
	// allowance is how much worse the present move may make the plan.
	allowance int64
	// effort counts the work done, in estimates.
	effort int
	// choices is the working space of rechooseWays, indexed by way.
	choices []choice
}

func newSplicer(tasks, trucks int) splicer {
	return splicer{marks: make([][]mark, trucks), stale: make([]bool, trucks), position: make([]int32, tasks), backLinks: make([]backLink, tasks)}
}

// index brings a route's marks and its tasks' positions up to date, and returns its length.
func (s *state) index(r int32) int32 {
	if s.splicer.stale[r] {
		s.reindex(r)
	}
	return s.routes[r].count
}

func (s *state) reindex(r int32) {
	sp, ways, full := &s.splicer, s.m.Ways, s.m.Trucks[r].Cost.Full
	marks := sp.marks[r][:0]
	var sum mark
	for id := s.stops[s.head(r)].next; s.isTask(id); id = s.stops[id].next {
		st := &s.stops[id]
		next, back := &s.stops[st.next], &ways[ways[st.way].Mirror]
		sum.way, sum.link, sum.lag = st.way, next.leg, next.lag
		if from := ways[ways[next.way].Mirror].Out; uint(from+back.In) < uint(len(full)) {
			sum.backLink = full[from+back.In]
		} else {
			sum.backLink = sp.backLinks[id].recall(&s.m.Trucks[r], from, back.In)
		}
		sp.position[id], marks = int32(len(marks)), append(marks, sum)
		sum.cost += int64(ways[st.way].Cost) + int64(sum.link)
		sum.backCost += int64(back.Cost) + int64(sum.backLink)
		sum.time += int64(ways[st.way].Time) + int64(sum.lag)
		sum.load += int64(s.m.Tasks[id].Demand)
	}
	sp.marks[r], sp.stale[r] = append(marks, sum), false
}

// estimate is about how much dearer a route would be if made of pieces, judging by the all-cold night.
func (s *state) estimate(r int32, pieces []piece) int64 {
	truck, ways, rt := &s.m.Trucks[r], s.m.Ways, &s.routes[r]
	at := truck.Out
	var cost, load, time int64
	for _, p := range pieces {
		if p.from == p.to {
			continue
		}
		marks := s.splicer.marks[p.route]
		first, last, end := &marks[p.from], &marks[p.to-1], &marks[p.to]
		in, out, along := ways[first.way].In, ways[last.way].Out, end.cost-first.cost-int64(last.link)
		if p.reversed {
			in, out, along = ways[ways[last.way].Mirror].In, ways[ways[first.way].Mirror].Out, end.backCost-first.backCost-int64(last.backLink)
		}
		cost += int64(truck.Cost.At(at, in)) + along
		time += int64(s.lag(r, at, in)) + end.time - first.time - int64(last.lag)
		load, at = load+end.load-first.load, out
	}
	cost += int64(truck.Cost.At(at, truck.In))
	weight := int64(model.Unit)
	if s.m.Nightly || s.m.Whole {
		// Other nights may gain what the all-cold one loses.
		weight = model.Unit / 4
	}
	if len(s.m.Barns) > 0 {
		direct := s.splicer.marks[r][rt.count].cost + int64(s.stops[s.stops[s.head(r)].next].leg)
		return weight * (cost - direct) / 2
	}
	change := weight*(cost-rt.Cost) + s.loadFine(r, load-truck.Capacity) - rt.loadFine
	if s.m.Timed {
		change += s.timeFine(r, time+int64(s.lag(r, at, truck.In))-s.m.Limit) - s.timeFine(r, rt.Time-s.m.Limit)
	}
	return change
}

func (s *state) assemble(draft model.Route, pieces []piece) model.Route {
	for _, p := range pieces {
		marks := s.splicer.marks[p.route][p.from:p.to]
		for i := range marks {
			if p.reversed {
				draft = append(draft, s.m.Ways[marks[len(marks)-1-i].way].Mirror)
			} else {
				draft = append(draft, marks[i].way)
			}
		}
	}
	s.splicer.effort += 1 + len(draft)/4
	return draft
}

// rejoin makes a route of pieces of itself, if the allowance permits.
func (s *state) rejoin(r int32, pieces ...piece) bool {
	sp := &s.splicer
	sp.effort++
	if s.estimate(r, pieces) > sp.allowance {
		return false
	}
	sp.drafts[0] = s.assemble(sp.drafts[0][:0], pieces)
	return s.adopt(r, sp.drafts[0])
}

func (s *state) adopt(r int32, draft model.Route) bool {
	measured := s.measure(r, draft)
	if measured.price-s.routes[r].price > s.splicer.allowance {
		return false
	}
	s.rewrite(r, draft, measured)
	return true
}

// exchange makes two routes of pieces of both, if the allowance permits.
func (s *state) exchange(a, b int32, forA, forB []piece) bool {
	sp := &s.splicer
	sp.effort += 2
	if s.estimate(a, forA)+s.estimate(b, forB) > sp.allowance {
		return false
	}
	sp.drafts[0], sp.drafts[1] = s.assemble(sp.drafts[0][:0], forA), s.assemble(sp.drafts[1][:0], forB)
	newA, newB := s.measure(a, sp.drafts[0]), s.measure(b, sp.drafts[1])
	if newA.price+newB.price-s.routes[a].price-s.routes[b].price > sp.allowance {
		return false
	}
	s.rewrite(a, sp.drafts[0], newA)
	s.rewrite(b, sp.drafts[1], newB)
	return true
}
