package main

import (
	"math/rand/v2"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/quadtree"
	"github.com/paulmach/orb/simplify"
)

// stride is the metres between vertices while roads are laid. Junctions are made only at vertices.
const stride = 12.7

// A class is a kind of road. Its name is OpenStreetMap's, and its width is in metres.
type class struct {
	name   string
	width  float64
	salted bool
	// winding is how many metres a main road strays from its smooth course.
	winding float64
}

var (
	trunk        = class{"trunk", 7.3, true, 70}
	primary      = class{"primary", 7.3, true, 120}
	secondary    = class{"secondary", 6.5, true, 190}
	tertiary     = class{"tertiary", 5.5, true, 200}
	unclassified = class{"unclassified", 4.5, false, 220}
	residential  = class{name: "residential", width: 5.5}
	service      = class{name: "service", width: 3.5}
)

type form int

const (
	twoWay form = iota
	oneWay
	dual
	ring
)

type road struct {
	line      []spot
	name, ref string
	class     class
	form      form
	bridge    bool
}

// A node is a vertex that a new road may start from, join, or have to keep clear of.
type node struct {
	at, heading spot
	road        *road
}

func (n node) Point() orb.Point { return flat(n.at) }

type county struct {
	random    *rand.Rand
	roads     []*road
	nodes     []node
	index     *quadtree.Quadtree
	junctions *quadtree.Quadtree
	named     map[string]bool
}

func newCounty(random *rand.Rand) *county {
	bound := orb.Bound{}.Pad(15000)
	return &county{random: random, index: quadtree.New(bound), junctions: quadtree.New(bound), named: map[string]bool{}}
}

func (c *county) add(r *road) {
	c.roads = append(c.roads, r)
	c.named[r.name] = true
	last := len(r.line) - 1
	for i, at := range r.line {
		n := node{at, unit(r.line[min(i+1, last)] - r.line[max(i-1, 0)]), r}
		c.nodes = append(c.nodes, n)
		mustAdd(c.index, n)
		if i == 0 || i == last {
			mustAdd(c.junctions, n)
		}
	}
}

func mustAdd(tree *quadtree.Quadtree, n node) {
	if err := tree.Add(n); err != nil {
		panic(n.road.name + " runs off the map")
	}
}

func nearest(tree *quadtree.Quadtree, at spot) (node, float64) {
	n := tree.Find(flat(at)).(node)
	return n, apart(n.at, at)
}

// links cuts every road at its junctions, and keeps their order.
func (c *county) links() []road {
	uses := map[spot]int{}
	for _, r := range c.roads {
		for _, at := range r.line {
			uses[at]++
		}
	}
	var links []road
	for _, r := range c.roads {
		start := 0
		for i := 1; i < len(r.line); i++ {
			if uses[r.line[i]] > 1 || i == len(r.line)-1 {
				link := *r
				link.line, start = r.line[start:i+1], i
				links = append(links, link)
			}
		}
	}
	return links
}

// simplify drops the vertices that make no junction and no visible bend.
func (c *county) simplify() {
	links := c.links()
	for _, r := range c.roads {
		kept := []spot{r.line[0]}
		for covered := 1; covered < len(r.line); links = links[1:] {
			kept = append(kept, simplified(links[0])[1:]...)
			covered += len(links[0].line) - 1
		}
		r.line = kept
	}
}

func simplified(link road) []spot {
	if link.form == ring {
		return link.line
	}
	var line orb.LineString
	for _, at := range link.line {
		line = append(line, flat(at))
	}
	var kept []spot
	for _, p := range simplify.DouglasPeucker(0.8).LineString(line) {
		kept = append(kept, complex(p[0], p[1]))
	}
	return kept
}
