package terrain

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"gritplan/geo"
	"gritplan/internal/crs"
	"gritplan/internal/fixture"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// The test ground lies on the central meridian of a UTM zone, where the grid's north is true.
const utm, eastOrigin, northOrigin = "EPSG:32630", 500_000, 5_700_000

var fromUTM, _ = must(crs.Parse(utm)).Converter(orb.Point{eastOrigin, northOrigin})

func at(x, y float64) orb.Point { return fromUTM(orb.Point{eastOrigin + x, northOrigin + y}) }

// grid draws a square of ground, from its south-western corner, as an Esri ASCII grid.
func grid(west, south, cell float64, side int, height func(x, y float64) float64) string {
	var text strings.Builder
	fmt.Fprintf(&text, "ncols %d\nnrows %[1]d\nxllcorner %f\nyllcorner %f\ncellsize %g\nNODATA_value -99\n", side, eastOrigin+west, northOrigin+south, cell)
	for row := side - 1; row >= 0; row-- {
		for column := range side {
			fmt.Fprintf(&text, "%.2f ", height(west+(float64(column)+0.5)*cell, south+(float64(row)+0.5)*cell))
		}
		text.WriteString("\n")
	}
	return text.String()
}

func write(tb testing.TB, name, contents string) string {
	path := filepath.Join(tb.TempDir(), name)
	if err := os.WriteFile(path, []byte(contents), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

// onOneRoad puts some points on a network of one link, 100 m long.
func onOneRoad(points ...orb.Point) Roads {
	line := orb.LineString{points[0], {points[0][0], points[0][1] + 100.0/111_250}}
	return Roads{Network: must(geo.Build([]geo.Road{{Line: line}}, nil, geo.Layout{})), Points: points, Links: make([]int, len(points))}
}

func describe(roads Roads, paths ...string) (*Geography, error) {
	return Describe(context.Background(), Files{paths, utm}, roads)
}

func near[F float32 | float64](got F, want, within float64) bool {
	return math.Abs(float64(got)-want) <= within
}

func TestShapesWithKnownAnswers(t *testing.T) {
	tan, cos := math.Tan(math.Pi/6), math.Cos(math.Pi/6) // of 30°
	for name, c := range map[string]struct {
		height             func(x, y float64) float64
		sky, slope, aspect float64
		hollow             bool
	}{
		"plain":   {func(_, _ float64) float64 { return 0 }, 1, 0, 0, false},
		"summit":  {func(x, y float64) float64 { return -tan * math.Hypot(x, y) }, 1, 0, 0, false},
		"crater":  {func(x, y float64) float64 { return tan * math.Hypot(x, y) }, cos * cos, 0, 0, true},
		"valley":  {func(x, _ float64) float64 { return tan * math.Abs(x) }, cos, 0, 0, true},
		"to west": {func(x, _ float64) float64 { return tan * x }, (1 + cos) / 2, 30, 270, false},
		"to noon": {func(_, y float64) float64 { return tan * y }, (1 + cos) / 2, 30, 180, false},
		// A level floor whose rim, 1 km off, stands at 30°.
		"basin": {func(x, y float64) float64 { return tan * min(math.Hypot(x, y), max(0, 3*math.Hypot(x, y)-2000)) }, cos * cos, 0, 0, false},
	} {
		path := write(t, "a.asc", grid(-1505, -1505, 10, 301, func(x, y float64) float64 { return 2000 + c.height(x, y) }))
		s := must(describe(onOneRoad(at(0, 0)), path)).Sites[0]
		if s.Height != 2000 || !near(s.SkyView, c.sky, 0.01) || !near(s.Slope, c.slope, 0.2) || (s.Hollow > 50) != c.hollow || !c.hollow && s.Hollow > 0.1 ||
			c.slope > 0 && !(near(s.Aspect, c.aspect, 0.5) && near(s.Shade, 0.5*math.Cos(c.aspect*math.Pi/180), 0.01)) {
			t.Errorf("%s: got %+v, want sky view %.3f", name, s, c.sky)
		}
	}
}

func TestTilesMeetWithNoSeam(t *testing.T) {
	hills := func(x, y float64) float64 { return 300 + 80*math.Sin(x/300) + 60*math.Cos((x+y)/200) }
	whole := write(t, "whole.asc", grid(-1000, -1000, 50, 40, hills))
	var quarters []string
	for i := range 4 {
		quarters = append(quarters, write(t, "quarter.asc", grid(float64(i%2-1)*1000, float64(i/2-1)*1000, 50, 20, hills)))
	}
	fixture.Check(t, func(t *rapid.T) {
		roads := onOneRoad(at(float64(rapid.IntRange(-99, 99).Draw(t, "x"))+0.5, float64(rapid.IntRange(-900, 900).Draw(t, "y"))+0.5))
		a, b := must(describe(roads, whole)).Sites[0], must(describe(roads, quarters...)).Sites[0]
		if a.Height != b.Height || !near(a.SkyView, float64(b.SkyView), 1e-3) || !near(a.Slope, float64(b.Slope), 0.05) || !near(a.Hollow, float64(b.Hollow), 0.05) {
			t.Fatalf("one file gives %+v, and four %+v", a, b)
		}
	})
}

func TestGapsAreReportedAndTheFinestFileWins(t *testing.T) {
	rough := write(t, "rough.asc", grid(0, 0, 200, 5, func(x, _ float64) float64 { return map[bool]float64{true: -99, false: 10}[x > 800] }))
	fine := write(t, "fine.asc", grid(0, 0, 10, 20, func(_, _ float64) float64 { return 12 }))
	g := must(describe(onOneRoad(at(100, 100), at(500, 100), at(900, 100), at(3000, 100)), fine, rough))
	offsets := Default().Offsets(g.Sites, Middling)
	if g.Sites[0].Height != 12 || g.Sites[1].Height != 10 || !known(offsets[1]) || known(offsets[2]) || known(offsets[3]) {
		t.Errorf("sites %+v, offsets %v", g.Sites, offsets)
	}
	if g.FirstGap != at(900, 100) || !near(g.GapMetres, 50, 0.1) || !strings.Contains(fmt.Sprint(g.Warnings), "200 m apart") {
		t.Errorf("got %+v", g)
	}
}

func TestRoadsGiveTownsBridgesAndClasses(t *testing.T) {
	lines := []geo.Road{{Line: orb.LineString{at(0, 0), at(-3000, 0)}, Class: geo.Trunk}}
	for i := range 121 {
		x, y := float64(i%11)*90, float64(i/11)*90
		lines = append(lines, geo.Road{Line: orb.LineString{at(x+90, y), at(x, y), at(x, y+90)}})
	}
	n := must(geo.Build(lines, nil, geo.Layout{}))
	roads := Roads{n, []orb.Point{at(-2000, 0), at(450, 460)}, []int{0, 1}, make([]bool, len(n.Links))}
	roads.Bridges[0] = true
	s := must(describe(roads, write(t, "a.asc", grid(-3000, -3000, 100, 60, func(_, _ float64) float64 { return 5 })))).Sites
	if s[0].BuiltUp != 0 || s[0].Bridge != 1 || geo.Class(s[0].Class) != geo.Trunk || s[1].BuiltUp != 1 || s[1].Bridge != 0 {
		t.Errorf("got %+v", s)
	}
}

// BenchmarkCounty takes 50,000 points across 50 km from heights every 50 m to estimated nights.
func BenchmarkCounty(b *testing.B) {
	path := write(b, "county.asc", grid(-5000, -5000, 50, 1200, func(x, y float64) float64 { return 300 + 200*math.Sin(x/900)*math.Cos(y/1300) }))
	var points []orb.Point
	for i := range 50_000 {
		points = append(points, at(float64(i%2500)*20, float64(i/2500)*2600))
	}
	roads := onOneRoad(points...)
	b.ReportAllocs()
	for b.Loop() {
		if g := must(describe(roads, path)); g.GapMetres > 0 || len(Default().Nights(g.Sites, 0)) == 0 {
			b.Fatal(g.FirstGap)
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys)/1e6, "MB-reserved")
}
