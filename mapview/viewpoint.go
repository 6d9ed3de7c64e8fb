package mapview

import (
	"github.com/paulmach/orb"

	"gritplan/mapview/scene"
)

const fitMargin = 18 // points

// A Viewpoint is where maps look. Maps that share one pan and zoom together.
type Viewpoint struct {
	centre orb.Point
	zoom   float64
	// fitted is kept wholly in view as the maps change size, until the user moves them.
	fitted *orb.Bound
	maps   []*Map
}

// Fit shows all of a bound.
func (v *Viewpoint) Fit(bound orb.Bound) {
	v.fitted = &bound
	v.moved()
}

func (v *Viewpoint) camera(size scene.XY) scene.Camera {
	if v.fitted != nil {
		return scene.Fit(*v.fitted, size, fitMargin)
	}
	return scene.Camera{Centre: v.centre, Zoom: v.zoom, Size: size}
}

func (v *Viewpoint) set(camera scene.Camera) {
	v.centre, v.zoom, v.fitted = camera.Centre, camera.Zoom, nil
	v.moved()
}

func (v *Viewpoint) moved() {
	for _, m := range v.maps {
		m.raster.Refresh()
	}
}
