package scene

import (
	"math"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"gritplan/geo"
	"gritplan/internal/fixture"
)

func TestZoomingKeepsThePointUnderThePointer(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		between := func(low, high float64) float64 { return rapid.Float64Range(low, high).Draw(t, "") }
		camera := Camera{orb.Point{between(-170, 170), between(-70, 70)}, between(10, 20), XY{800, 600}}
		at := XY{between(0, 800), between(0, 600)}
		if moved := camera.Zoomed(between(-2, 3), at).Project(camera.Unproject(at)).minus(at).length(); moved > 0.01 {
			t.Errorf("it moved %g points", moved)
		}
	})
}

func TestFitFillsTheNarrowerSide(t *testing.T) {
	bound := orb.Bound{Min: orb.Point{-3.1, 51.5}, Max: orb.Point{-2.9, 51.55}}
	camera := Fit(bound, XY{500, 500}, 20)
	a, b := camera.Project(bound.Min), camera.Project(bound.Max)
	if math.Abs(a.X-20) > 1e-3 || math.Abs(b.X-480) > 1e-3 || math.Abs(a.Y+b.Y-500) > 1e-3 || b.Y >= a.Y {
		t.Errorf("the corners are at %v and %v", a, b)
	}
	if point := Fit(orb.Point{1, 2}.Bound(), XY{}, 20); point.Zoom != closestFit {
		t.Errorf("a point on a map of no size gives zoom %g", point.Zoom)
	}
}

func TestTheScaleIsTrueOnTheGround(t *testing.T) {
	camera := Camera{orb.Point{-3, 57}, 14, XY{400, 400}}
	ground := geo.Length(orb.LineString{camera.Unproject(XY{100, 200}), camera.Unproject(XY{300, 200})})
	if got := 200 * camera.MetresPerPoint(); math.Abs(got/ground-1) > 0.004 {
		t.Errorf("200 points are said to be %.1f m, and are %.1f m", got, ground)
	}
}

func TestScaleBarsAreRound(t *testing.T) {
	for _, c := range []struct {
		most  float64
		miles bool
		want  string
	}{{999, false, "500 m"}, {1000, false, "1 km"}, {4900, false, "2 km"}, {900, true, "0.5 mi"}, {300, true, "200 yd"}, {9000, true, "5 mi"}} {
		if metres, words := roundDistance(c.most, c.miles); words != c.want || metres > c.most {
			t.Errorf("within %g m: %s (%g m), want %s", c.most, words, metres, c.want)
		}
	}
}
