package study

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"gritplan/app/internal/seq"
	"gritplan/app/internal/terrain"
	"gritplan/app/internal/thermal"
	"gritplan/app/internal/wording"
	"gritplan/geo"
	"gritplan/internal/cure"
)

// Terrain is the geography of every open road, every 20 m. It outlives the files of heights.
type Terrain struct {
	Source string         `json:"source"`
	Points []orb.Point    `json:"-"`
	Sites  []terrain.Site `json:"-"`
	// Trusted lets the terrain's estimate leave a road unsalted. Otherwise it can only add salt.
	Trusted bool `json:"trusted,omitempty"`
}

// ReadTerrain works out the geography of some links; with nil, of all that are open or salted.
func (v *View) ReadTerrain(ctx context.Context, files terrain.Files, marked []bool) (t *Terrain, warnings []string, err error) {
	n, fields := v.Network, v.Study.Roads.Fields
	roads := terrain.Roads{Network: n, Bridges: make([]bool, len(n.Links))}
	wanted := slices.Clone(v.Salting)
	for i := range n.Links {
		wanted[i] = wanted[i] || n.Links[i].Flow != geo.Closed
		for k, value := range n.Links[i].Values {
			roads.Bridges[i] = roads.Bridges[i] || saysBridge(fields[k], value)
		}
	}
	if marked != nil {
		wanted = marked
	}
	roads.Points, roads.Links = thermal.Points(n, wanted)
	g, err := terrain.Describe(ctx, files, roads)
	if errors.Is(err, terrain.ErrNoSystem) {
		err = cure.Cure{To: "name it", Setting: cure.System, Value: "SYSTEM"}.Notef("%v", err)
	}
	if err != nil {
		return nil, nil, err
	}
	t = &Terrain{Source: wording.Brief(strings.Join(seq.Map(files.Paths, filepath.Base), ", "), 200), Points: roads.Points, Sites: g.Sites}
	warnings = g.Warnings
	if g.GapMetres > 0 {
		warnings = append(warnings, fmt.Sprintf("%s of road has no height, the first near %.5f,%.5f. It counts as cold on the estimated nights. Add the tiles that cover it.",
			wording.Units{}.Distance(g.GapMetres), g.FirstGap[0], g.FirstGap[1]))
	}
	return t, warnings, nil
}

func saysBridge(field, value string) bool {
	field, value = strings.ToLower(field), strings.ToLower(value)
	if strings.Contains(field, "bridge") {
		return !slices.Contains([]string{"", "no", "n", "f", "false", "0"}, value)
	}
	return strings.Contains(field, "struct") && (strings.Contains(value, "bridge") || strings.Contains(value, "viaduct"))
}

// WithTerrain replaces the terrain; nil removes it.
func (s Study) WithTerrain(t *Terrain) Study {
	s.Terrain = t
	return s
}

// WithTerrainTrusted says whether the study's terrain may leave a road unsalted.
func (s Study) WithTerrainTrusted(trusted bool) Study {
	t := *s.Terrain
	t.Trusted = trusted
	return s.WithTerrain(&t)
}

// at gives the geography of other points. One with none near has no height.
func (t *Terrain) at(points []orb.Point) []terrain.Site {
	return seq.Map(thermal.Nearest(t.Points, points, thermal.Reach), func(i int) terrain.Site {
		if i < 0 {
			return terrain.Site{Height: float32(math.NaN()), SkyView: float32(math.NaN())}
		}
		return t.Sites[i]
	})
}

// write gives the points as pairs of float64, then each site's figures as float32, little-endian.
func (t *Terrain) write(w io.Writer) error {
	return errors.Join(binary.Write(w, binary.LittleEndian, t.Points), binary.Write(w, binary.LittleEndian, t.Sites))
}

func (t *Terrain) read(data []byte) error {
	each := binary.Size(orb.Point{}) + binary.Size(terrain.Site{})
	if len(data)%each != 0 {
		return errors.New("it is cut short")
	}
	t.Points, t.Sites = make([]orb.Point, len(data)/each), make([]terrain.Site, len(data)/each)
	r := bytes.NewReader(data)
	return errors.Join(binary.Read(r, binary.LittleEndian, t.Points), binary.Read(r, binary.LittleEndian, t.Sites))
}
