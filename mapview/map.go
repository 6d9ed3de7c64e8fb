// Package mapview is a Fyne widget that shows a scene, and lets the user move about it and point at it.
// Like any widget, it is used from the UI goroutine only.
package mapview

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"gritplan/mapview/scene"
	"gritplan/mapview/tiles"
)

// A Map shows a scene. The scene is drawn in the background, and until that is done the last
// drawing is shifted and stretched to follow the pointer.
type Map struct {
	widget.BaseWidget

	// OnHover follows the pointer, and OnLeave is called when it leaves the map.
	OnHover func(Pointer)
	OnLeave func()
	// OnTap and OnSecondaryTap are clicks of the left and right buttons.
	OnTap, OnSecondaryTap func(Pointer)
	// OnBox, if set, is given a box dragged with Shift held.
	OnBox func(orb.Bound)
	// OnKey is given the keys that do not move the map.
	OnKey func(*fyne.KeyEvent)
	// Crosshair makes the pointer a cross, for drawing.
	Crosshair bool

	viewpoint *Viewpoint
	scene     *scene.Scene
	overlay   scene.Scene
	tiles     *tiles.Layer
	gesture   gesture

	raster  *canvas.Raster
	easel   *easel
	shown   *image.RGBA
	surface scene.Raster
}

// New makes an empty map.
func New(viewpoint *Viewpoint) *Map {
	m := &Map{viewpoint: viewpoint, scene: &scene.Scene{Hide: scene.Furniture}, overlay: scene.Scene{Hide: scene.AllLayers}}
	m.raster = canvas.NewRaster(m.compose)
	m.raster.ScaleMode = canvas.ImageScalePixels
	m.raster.SetMinSize(fyne.NewSize(160, 120))
	m.easel = newEasel(func() { fyne.Do(m.raster.Refresh) })
	viewpoint.maps = append(viewpoint.maps, m)
	m.ExtendBaseWidget(m)
	return m
}

// CreateRenderer is for Fyne.
func (m *Map) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(m.raster) }

// SetScene shows a scene, whose slices must not change afterwards.
func (m *Map) SetScene(s scene.Scene) {
	m.scene = &s
	m.raster.Refresh()
}

// Scene gives the scene on show.
func (m *Map) Scene() scene.Scene { return *m.scene }

// SetOverlay shows a few things over the scene at once, without drawing the scene again.
func (m *Map) SetOverlay(highlights []scene.Highlight, marks []scene.Mark) {
	if len(highlights)+len(marks)+len(m.overlay.Highlights)+len(m.overlay.Marks) > 0 {
		m.overlay = scene.Scene{Highlights: highlights, Marks: marks, Hide: scene.AllLayers}
		m.raster.Refresh()
	}
}

// Overlay gives what is shown over the scene.
func (m *Map) Overlay() ([]scene.Highlight, []scene.Mark) {
	return m.overlay.Highlights, m.overlay.Marks
}

// SetTiles sets the background; nil for none.
func (m *Map) SetTiles(layer *tiles.Layer) {
	m.tiles = layer
	m.raster.Refresh()
}

// Camera gives what the map sees.
func (m *Map) Camera() scene.Camera {
	size := m.Size()
	return m.viewpoint.camera(scene.XY{X: float64(size.Width), Y: float64(size.Height)})
}

// Settle waits for the drawing that is under way, if any.
func (m *Map) Settle() { m.easel.wait() }

// compose gives Fyne the pixels: the latest drawing, with what must not lag drawn over it.
func (m *Map) compose(width, height int) image.Image {
	if pixels := image.Rect(0, 0, max(width, 1), max(height, 1)); m.shown == nil || m.shown.Rect != pixels {
		m.shown = image.NewRGBA(pixels)
	}
	camera := m.Camera()
	if camera.Size.X < 1 || camera.Size.Y < 1 {
		return m.shown
	}
	want := job{scene: m.scene, camera: camera, pixels: m.shown.Rect, tiles: m.tiles}
	m.easel.show(want, m.shown)

	m.surface.Reset(m.shown, want.scale())
	m.overlay.Style = m.scene.Style
	m.overlay.Draw(&m.surface, camera)
	m.gesture.drawBox(&m.surface)
	corners := *m.scene
	if m.tiles != nil {
		corners.Credit = m.tiles.Credit(corners.Credit)
	}
	corners.DrawFurniture(&m.surface, camera)
	return m.shown
}
