package atlas

import (
	"image"
	"image/png"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"gritplan/app/internal/window/look"
)

func TestTheBackgroundIsOffUntilTheUserTurnsItOn(t *testing.T) {
	asked := make(chan struct{}, 1000)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		asked <- struct{}{}
		_ = png.Encode(w, image.NewGray(image.Rect(0, 0, 256, 256)))
	}))
	defer server.Close()
	// With none of these there is no folder for a cache, so the test leaves nothing behind.
	for _, name := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(name, "")
	}
	u := newUser(t)
	address := server.URL + "/{z}/{x}/{y}.png"
	fyne.CurrentApp().Preferences().SetString(tilesURL, address)
	u.restoreTiles()
	u.choose(u.layerItems(), "Background map")
	u.desk.Window.Canvas().Capture()
	u.Settle()
	u.expect(u.tiles == nil && len(asked) == 0, "the server was asked before the user agreed")

	dialog := u.desk.Window.Canvas().Overlays().Top()
	entry, turnOn := all[*look.Entry](dialog)[0], all[*widget.Button](dialog)[1]
	entry.SetText(server.URL)
	u.press(turnOn)
	u.expect(u.tiles == nil, "an address with no {z} was taken")
	entry.SetText(address)
	u.press(turnOn)
	u.desk.Window.Canvas().Capture()
	select {
	case <-asked:
	case <-time.After(time.Minute):
		t.Error("no tile was asked for")
	}
	u.choose(u.layerItems(), "Background map")
	u.expect(u.tiles == nil && !fyne.CurrentApp().Preferences().Bool(tilesOn), "the background stayed on")
}
