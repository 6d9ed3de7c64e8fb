package tiles

import (
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"gritplan/mapview/scene"
)

// camera sees parts of exactly four tiles, around the middle of the world.
var camera = scene.Camera{Centre: orb.Point{0, 0}, Zoom: 3, Size: scene.XY{X: 300, Y: 300}}

type server struct {
	*httptest.Server
	mu            sync.Mutex
	paths, agents []string
}

// serve gives black tiles, save a white one to the north-west of the middle.
func serve(t *testing.T) *server {
	t.Helper()
	s := new(server)
	s.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.mu.Lock()
		s.paths, s.agents = append(s.paths, r.URL.Path), append(s.agents, r.UserAgent())
		s.mu.Unlock()
		tile := image.NewGray(image.Rect(0, 0, 256, 256))
		if r.URL.Path == "/3/3/3.png" {
			draw.Draw(tile, tile.Rect, image.White, image.Point{}, draw.Src)
		}
		_ = png.Encode(w, tile)
	}))
	t.Cleanup(s.Close)
	return s
}

func open(t *testing.T, address, cache string) *Layer {
	t.Helper()
	l, err := Open(Source{URL: address + "/{z}/{x}/{y}.png", Credit: "Test tiles", Cache: cache})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(l.Close)
	return l
}

// drawn draws once, waits for the four tiles to come or fail, and draws again.
func drawn(t *testing.T, l *Layer) (img *image.RGBA, whole bool) {
	t.Helper()
	img, arrived := image.NewRGBA(image.Rect(0, 0, 600, 600)), make(chan struct{}, 4)
	l.Draw(img, camera, scene.Light, func() { arrived <- struct{}{} })
	for range 4 {
		select {
		case <-arrived:
		case <-time.After(time.Minute):
			t.Fatal("a tile neither came nor failed")
		}
	}
	return img, l.Draw(img, camera, scene.Light, func() { t.Error("a tile was asked for again") })
}

func TestOnlyTheTilesInViewAreFetched(t *testing.T) {
	s := serve(t)
	img, whole := drawn(t, open(t, s.URL, ""))
	slices.Sort(s.paths)
	if want := []string{"/3/3/3.png", "/3/3/4.png", "/3/4/3.png", "/3/4/4.png"}; !whole || !slices.Equal(s.paths, want) {
		t.Errorf("fetched %v, want %v", s.paths, want)
	}
	if !strings.HasPrefix(s.agents[0], "Gritplan") {
		t.Errorf("the User-Agent is %q", s.agents[0])
	}
	if light, dark := img.RGBAAt(298, 298), img.RGBAAt(301, 298); light.R < 200 || dark.R > 100 || dark.A != 255 {
		t.Errorf("either side of the meridian are %v and %v", light, dark)
	}
}

func TestKeptTilesServeWithoutTheServer(t *testing.T) {
	s, cache := serve(t), t.TempDir()
	drawn(t, open(t, s.URL, cache))
	if _, whole := drawn(t, open(t, s.URL, cache)); !whole || len(s.paths) != 4 {
		t.Errorf("whole is %v after %d requests, want 4", whole, len(s.paths))
	}
}

func TestAFailingServerLeavesTheMapAsItWasAndSaysWhy(t *testing.T) {
	for want, handler := range map[string]http.HandlerFunc{
		"404":               http.NotFound,
		"other than a PNG":  func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("<html>Sign in")) },
		"cannot be reached": func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) },
	} {
		s := httptest.NewServer(handler)
		l := open(t, s.URL, t.TempDir())
		img, whole := drawn(t, l)
		s.Close()
		if credit := l.Credit("Roads"); whole || img.RGBAAt(100, 100) != (color.RGBA{}) || !strings.Contains(credit, want) {
			t.Errorf("whole is %v and the credit %q, which should say %q", whole, credit, want)
		}
	}
}

func TestBadAddressesAreRefused(t *testing.T) {
	for _, address := range []string{"", "https://tiles.invalid/{z}/{x}.png", "tiles/{z}/{x}/{y}.png"} {
		if (Source{URL: address}).Check() == nil {
			t.Errorf("%q was accepted", address)
		}
	}
}
