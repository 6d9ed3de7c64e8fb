package atlas

import (
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"gritplan/app/internal/study"
	"gritplan/geo"
	"gritplan/mapview/scene"
	"gritplan/mapview/tiles"
)

// layers are the user's choices of what the maps show.
type layers struct {
	hidden scene.Layer
	check  bool
	heat   geo.Answer
}

// showsHeat follows the user's switch. Until she touches it, temperatures give way to routes.
func (a *Atlas) showsHeat() bool {
	return a.layers.heat == geo.Yes || a.layers.heat == geo.Unsaid && a.desk.Shift(study.Robust) == nil
}

// ShowCheck turns the signs of the network check on or off.
func (a *Atlas) ShowCheck(shown bool) {
	a.layers.check = shown
	a.refresh()
}

func (a *Atlas) switchHeat() {
	if a.showsHeat() {
		a.layers.heat = geo.No
	} else if a.layers.heat = geo.Yes; a.prepared.heat == nil {
		a.desk.Say("The all-cold night has no readings. Choose another night to see its temperatures.")
	}
	a.refresh()
}

func (a *Atlas) layerItems() []*fyne.MenuItem {
	item := func(label string, layer scene.Layer) *fyne.MenuItem {
		return &fyne.MenuItem{Label: label, Checked: a.layers.hidden&layer == 0, Action: func() {
			a.layers.hidden ^= layer
			a.refresh()
		}}
	}
	return []*fyne.MenuItem{
		item("Routes", scene.Routes), item("Travel between salted roads", scene.Travel),
		item("Route numbers", scene.Badges), item("Direction arrows", scene.RouteArrows),
		fyne.NewMenuItemSeparator(),
		{Label: "Temperatures", Checked: a.showsHeat(), Action: a.switchHeat},
		item("Rules", scene.Signs),
		{Label: "Network check", Checked: a.layers.check, Action: func() { a.ShowCheck(!a.layers.check) }},
		fyne.NewMenuItemSeparator(),
		item("Roads", scene.Streets), item("Road names", scene.Names), item("One-way arrows", scene.OneWays),
		{Label: "Background map…", Checked: a.tiles != nil, Action: a.switchTiles},
	}
}

// The keys of the preferences.
const (
	tilesOn     = "tiles.on"
	tilesURL    = "tiles.url"
	tilesCredit = "tiles.credit"
)

func preferredTiles() tiles.Source {
	preferences := fyne.CurrentApp().Preferences()
	source := tiles.Source{
		URL:    preferences.StringWithFallback(tilesURL, "https://tile.openstreetmap.org/{z}/{x}/{y}.png"),
		Credit: preferences.StringWithFallback(tilesCredit, "© OpenStreetMap contributors"),
	}
	if cache, err := os.UserCacheDir(); err == nil {
		source.Cache = filepath.Join(cache, "gritplan", "tiles")
	}
	return source
}

func (a *Atlas) restoreTiles() {
	if fyne.CurrentApp().Preferences().Bool(tilesOn) {
		layer, err := tiles.Open(preferredTiles())
		a.desk.Fail(err)
		a.setTiles(layer)
	}
}

func (a *Atlas) setTiles(layer *tiles.Layer) {
	if a.tiles != nil {
		a.tiles.Close()
	}
	a.tiles = layer
	for _, p := range a.panes {
		p.view.SetTiles(layer)
	}
}

// switchTiles turns the background off, or asks where to get it from.
func (a *Atlas) switchTiles() {
	preferences := fyne.CurrentApp().Preferences()
	if a.tiles != nil {
		preferences.SetBool(tilesOn, false)
		a.setTiles(nil)
		return
	}
	address, credit := widget.NewEntry(), widget.NewEntry()
	address.Text, credit.Text = preferredTiles().URL, preferredTiles().Credit
	address.Validator = func(text string) error { return tiles.Source{URL: strings.TrimSpace(text)}.Check() }
	form := dialog.NewForm("Background map", "Turn on", "Cancel", []*widget.FormItem{
		{Text: "Tile address", Widget: address, HintText: "This server will learn which areas you look at."},
		{Text: "Credit", Widget: credit, HintText: "Shown on the map, as the server's terms ask."},
	}, func(on bool) {
		if on {
			preferences.SetString(tilesURL, strings.TrimSpace(address.Text))
			preferences.SetString(tilesCredit, credit.Text)
			preferences.SetBool(tilesOn, true)
			a.restoreTiles()
		}
	}, a.desk.Window)
	form.Resize(fyne.NewSize(560, form.MinSize().Height))
	form.Show()
}
