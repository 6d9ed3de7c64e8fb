package geo

import "math"

// Spread says when and how thickly salt is spread.
type Spread struct {
	// Threshold is the road temperature, in °C, below which a road needs salt.
	Threshold float64
	// Rate is in g/m².
	Rate float64
	// Bands, if any, give other rates on colder roads.
	Bands []Band
}

// A Band is the rate for road temperatures below a limit, down to the next colder band.
type Band struct {
	Below, Rate float64
}

func (s Spread) rateAt(celsius float32) float64 {
	if celsius >= float32(s.Threshold) {
		return 0
	}
	rate, limit := s.Rate, math.Inf(1)
	for _, band := range s.Bands {
		if celsius < float32(band.Below) && band.Below < limit {
			rate, limit = band.Rate, band.Below
		}
	}
	return rate
}

// A Night is what each link needs on one night. Its slices have an entry for each link.
type Night struct {
	Name string
	// SaltKg is S(e); 0 on a warm link, and off the salting network.
	SaltKg []float32
	// Rate is the highest rate that any part of the link needs, in g/m².
	Rate []float32
	// Coldest is the link's lowest reading in °C; NaN where it has none.
	Coldest []float32
}

func (n *Network) emptyNight(name string) Night {
	night := Night{name, make([]float32, len(n.Links)), make([]float32, len(n.Links)), make([]float32, len(n.Links))}
	for i := range night.Coldest {
		night.Coldest[i] = float32(math.NaN())
	}
	return night
}

func (night Night) add(i int, link *Link, length, rate float64) {
	night.SaltKg[i] += float32(length * link.Width * rate / 1000)
	night.Rate[i] = max(night.Rate[i], float32(rate))
}

// Night works out S(e) from one night's readings. Each reading stands for the road from it to the
// next, and the first also for the road before it. A salting link with no reading counts as cold.
func (p *Placement) Night(readings Readings, salting []bool, spread Spread) Night {
	n := p.network
	night := n.emptyNight(readings.Night)
	for i := range n.Links {
		link := &n.Links[i]
		from, rate, read := 0.0, spread.Rate, false
		for _, mark := range p.On(i) {
			celsius := readings.Celsius[mark.Point]
			if math.IsNaN(float64(celsius)) {
				continue
			}
			if read && salting[i] {
				night.add(i, link, float64(mark.Along)-from, rate)
				from = float64(mark.Along)
			}
			if !read || celsius < night.Coldest[i] {
				night.Coldest[i] = celsius
			}
			rate, read = spread.rateAt(celsius), true
		}
		if salting[i] {
			night.add(i, link, max(0, link.Length-from), rate)
		}
	}
	return night
}

// AllCold gives the night on which every salting link is cold from end to end, at the flat rate
// or at the highest that any of the nights asks of it. No night needs more on any link.
func (n *Network) AllCold(name string, salting []bool, spread Spread, nights []Night) Night {
	all := n.emptyNight(name)
	for i := range n.Links {
		if !salting[i] {
			continue
		}
		rate, most := spread.Rate, float32(0)
		for _, night := range nights {
			rate, most = max(rate, float64(night.Rate[i])), max(most, night.SaltKg[i])
		}
		all.add(i, &n.Links[i], n.Links[i].Length, rate)
		all.SaltKg[i] = max(all.SaltKg[i], most) // sums of parts can round a little higher
	}
	return all
}

// Unread lists the salting roads that have no reading on some or all of the nights.
func (n *Network) Unread(salting []bool, nights []Night) []Finding {
	if len(nights) == 0 {
		return nil
	}
	missing := make([]int, len(n.Links))
	for _, night := range nights {
		for i, celsius := range night.Coldest {
			if salting[i] && math.IsNaN(float64(celsius)) {
				missing[i]++
			}
		}
	}
	never := n.findings(NoReading, func(i int) bool { return missing[i] == len(nights) },
		"no temperature reading.", "It counts as cold on every night.")
	return append(never, n.findings(NoReading, func(i int) bool { return missing[i] > 0 && missing[i] < len(nights) },
		"no temperature reading on some nights.", "It counts as cold on those nights.")...)
}
