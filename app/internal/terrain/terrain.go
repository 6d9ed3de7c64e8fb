// Package terrain estimates road temperatures from the lie of the land. It reads heights, describes
// the geography of each point of road, and turns that into offsets and nights. No real survey has
// validated it, so whatever it gives must be called an estimate.
package terrain

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"gritplan/geo"
)

// Label goes with everything that is made from the terrain alone.
const Label = "estimated from terrain"

// A Site is the geography of one point of road. It is all that a Model needs, so the files need not be kept.
type Site struct {
	// Height is in metres: that of the finest file's cell that the point is in. It is NaN in a gap,
	// and then so is SkyView. The ground's other figures are from interpolated heights.
	Height float32
	// Hollow is the metres by which the point lies below the ground around it; 0 if it does not.
	Hollow float32
	// Slope is the ground's, and Aspect the bearing that it faces, in degrees.
	Slope, Aspect float32
	// Shade runs from -1, for a cliff that faces the noon sun, to 1, for one that faces away.
	Shade float32
	// SkyView is the share of a level road's view of the sky that the ground leaves open.
	SkyView float32
	// Bridge is 1 on a bridge, and Class is the road's geo.Class.
	Bridge, Class float32
	// BuiltUp runs from 0, in open country, to 1, in a town.
	BuiltUp float32
}

// Files are the heights to read.
type Files struct {
	// Paths are Esri ASCII grids, SRTM tiles or GeoTIFFs, or zips, gzips or folders of them.
	Paths []string
	// System is an EPSG code, name or well-known text for the files that name no coordinate system.
	System string
}

// Roads are the points to describe.
type Roads struct {
	// Network should have the minor roads too, since they show where the towns are.
	Network *geo.Network
	Points  []orb.Point
	// Links has each point's link.
	Links []int
	// Bridges marks the links that are bridges; nil for none.
	Bridges []bool
}

// A Geography is a site for each point, and what was amiss.
type Geography struct {
	Sites []Site
	// GapMetres is the road that has no height, and FirstGap its first point.
	GapMetres float64
	FirstGap  orb.Point
	Warnings  []string
}

// coarse is the size of cell, in metres, past which hollows are lost.
const coarse = 150

// Describe works out the geography of each point. It holds one file at a time, and only the part
// near the roads. It fails if no point has a height.
func Describe(ctx context.Context, files Files, roads Roads) (*Geography, error) {
	if len(roads.Points) == 0 || len(files.Paths) == 0 {
		return nil, errors.New("an estimate from terrain needs roads to salt and a file of heights. Add both")
	}
	g := &Geography{Sites: slices.Repeat([]Site{{Height: float32(math.NaN()), SkyView: float32(math.NaN())}}, len(roads.Points))}
	ground, err := g.readHeights(ctx, files, roads.Points)
	if err != nil {
		return nil, err
	}
	towns := findTowns(roads.Network, ground.plane)
	for i, p := range roads.Points {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		site, link := &g.Sites[i], roads.Links[i]
		x, y := ground.flat(p)
		if known(site.Height) {
			ground.shape(site, x, y)
		}
		site.Class, site.BuiltUp = float32(roads.Network.Links[link].Class), towns.builtUp(x, y)
		if roads.Bridges != nil && roads.Bridges[link] {
			site.Bridge = 1
		}
	}
	g.noteGaps(roads)
	return g, nil
}

// readHeights sets the sites' heights, and gives the ground as far as their horizons.
func (g *Geography) readHeights(ctx context.Context, files Files, points []orb.Point) (*surface, error) {
	box := orb.MultiPoint(points).Bound()
	p := planeOver(box)
	width, height := p.flat(box.Max)
	wider := orb.Bound{Min: p.point(-horizonReach, -horizonReach), Max: p.point(width+horizonReach, height+horizonReach)}
	ground := newSurface(wider)
	// cells has the size of the cell that gave each point its height; 0 until one does.
	cells := make([]float64, len(points))
	r := reader{ctx: ctx, box: wider, system: files.System, use: func(t *tile) {
		ground.add(t)
		size := t.metres * float64(t.stride)
		for i, p := range points {
			if h := t.nearest(p); known(h) && (cells[i] == 0 || size < cells[i]) {
				g.Sites[i].Height, cells[i] = h, size
			}
		}
		if t.stride > 1 {
			g.Warnings = append(g.Warnings, fmt.Sprintf("%s: it is too fine to hold whole, so its heights were taken every %.2g m", t.name, size))
		}
	}}
	for _, path := range files.Paths {
		if err := r.readPath(path); err != nil {
			return nil, err
		}
	}
	ground.finish()
	if size := slices.Max(cells); size == 0 {
		return nil, fmt.Errorf("the terrain has no height for any road. The roads are around %s, and its first file is around %s. "+
			"Download the tiles that cover the roads, or check the coordinate system", middle(box), middle(r.first))
	} else if size > coarse {
		g.Warnings = append(g.Warnings, fmt.Sprintf("the terrain's heights are up to %.0f m apart, which hides hollows. Heights every 50 m or less are better", size))
	}
	return ground, nil
}

func middle(box orb.Bound) string {
	if box.IsEmpty() {
		return "no place on earth"
	}
	return fmt.Sprintf("longitude %.2f, latitude %.2f", box.Center()[0], box.Center()[1])
}

// noteGaps measures the road whose sites have no height.
func (g *Geography) noteGaps(roads Roads) {
	counts := make([]float64, len(roads.Network.Links))
	for _, link := range roads.Links {
		counts[link]++
	}
	for i, site := range slices.Backward(g.Sites) {
		if link := roads.Links[i]; !known(site.Height) {
			g.GapMetres, g.FirstGap = g.GapMetres+roads.Network.Links[link].Length/counts[link], roads.Points[i]
		}
	}
}
