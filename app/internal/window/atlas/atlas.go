// Package atlas is the window's map area: the plans side by side, and the tools that draw on them.
package atlas

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"gritplan/app/internal/picture"
	"gritplan/app/internal/study"
	"gritplan/app/internal/window/desk"
	"gritplan/app/internal/window/look"
	"gritplan/geo"
	"gritplan/mapview"
	"gritplan/mapview/tiles"
)

// An Atlas shows what is on a desk. It belongs to the UI goroutine.
type Atlas struct {
	desk        *desk.Desk
	unsubscribe func()

	content   *themed
	toolbar   *toolbar
	viewpoint mapview.Viewpoint
	panes     [2]*pane
	maps      *fyne.Container
	card      *card
	legend    *legend

	// alone is the plan that has the whole width; empty for both.
	alone    study.Which
	layers   layers
	tiles    *tiles.Layer
	prepared prepared
	// fitted is the first of the roads that the maps were last fitted to.
	fitted *geo.Road
	// cutOff is the metres of salting road that were out of reach in the last view.
	cutOff float64

	hand   hand
	player player
	// moving says that the cost of a move between routes is being worked out.
	moving bool
	// searching says that planning was under way at the last change.
	searching bool
	// spot is the lines that the user has asked about.
	spot []orb.LineString
}

// New makes the map area for a desk.
func New(d *desk.Desk) *Atlas {
	a := &Atlas{desk: d, card: newCard()}
	a.panes = [2]*pane{a.newPane(study.Robust), a.newPane(study.Conventional)}
	a.maps = container.NewGridWithRows(1, a.panes[0].content, a.panes[1].content)
	a.toolbar, a.legend = a.newToolbar(), newLegend()
	a.card.onClose = a.dismiss

	floating := &floating{card: a.card, buttons: a.zoomButtons(), top: a.panes[0].head}
	stack := container.New(floating, a.maps, floating.buttons, a.card)
	a.card.onResize = func() { floating.Layout(stack.Objects, stack.Size()) }
	a.content = newThemed(container.New(column{2}, a.toolbar.tools, a.toolbar.hints, stack, a.legend.content), a.restyle)

	a.unsubscribe = d.Subscribe(desk.Opened|desk.Viewed|desk.Driven|desk.Reported|desk.Chosen|desk.Progressed|desk.Converted, a.follow)
	a.restoreTiles()
	a.Use(Look)
	a.follow(desk.Opened | desk.Viewed)
	return a
}

// Content is the toolbar, the hint line, the maps and the legend.
func (a *Atlas) Content() fyne.CanvasObject { return a.content }

// Close stops all that the atlas does in the background.
func (a *Atlas) Close() {
	a.unsubscribe()
	a.stopPlaying()
	a.setTiles(nil)
	a.Settle()
}

// Settle waits until the maps have drawn what they were last asked to show.
func (a *Atlas) Settle() {
	for _, p := range a.panes {
		p.view.Settle()
	}
}

func (a *Atlas) follow(change desk.Change) {
	a.followPlanning()
	if change == desk.Progressed && a.desk.Refusal() == nil {
		return
	}
	if change&desk.Opened != 0 {
		a.fitted, a.alone, a.hand.waiting = nil, "", nil
		a.dismiss()
		a.Use(Look)
	}
	if change&desk.Chosen != 0 && a.alone != "" {
		a.alone = a.desk.Plan()
	}
	if change&(desk.Driven|desk.Chosen) != 0 {
		a.stopPlaying()
	}
	if change&desk.Viewed != 0 {
		a.viewed()
	}
	a.refresh()
	if change&(desk.Viewed|desk.Driven|desk.Converted) != 0 {
		a.card.rebuild()
		a.toolbar.showHint()
		a.showOverlay()
	}
	if change&desk.Viewed != 0 {
		a.catchUp()
	}
}

// followPlanning clears the way for a search that has just begun: a click on the new routes must not draw a rule.
func (a *Atlas) followPlanning() {
	was := a.searching
	if a.searching = a.desk.Planning() != nil; a.searching && !was {
		a.Use(Look)
		if a.desk.Study().Robust == nil {
			a.Fit()
		}
	}
}

// viewed fits the maps to new roads, and speaks up if an edit has cut salting roads off.
func (a *Atlas) viewed() {
	v := a.desk.View()
	if v == nil {
		return
	}
	before := a.cutOff
	a.cutOff = 0
	for _, finding := range v.CutOff {
		a.cutOff += finding.Metres
	}
	if roads := &v.Study.Roads.List[0]; roads != a.fitted {
		a.fitted = roads
		a.Fit()
	} else if a.cutOff > before+1 {
		amount := a.desk.Units().Distance(a.cutOff - before)
		if before > 0 {
			amount += " more"
		}
		a.desk.Say(a.desk.Notice() + ". " + amount + " of the salting network is now cut off, shown in red.")
	}
}

// Fit shows the whole salting network.
func (a *Atlas) Fit() {
	if v := a.desk.View(); v != nil {
		a.viewpoint.Fit(picture.Extent(v))
	}
}

// ZoomTo shows a bound, with some of its surroundings.
func (a *Atlas) ZoomTo(bound orb.Bound) {
	const least = 0.0012 // degrees: about a street's length
	a.viewpoint.Fit(bound.Pad(max(least, 0.08*max(bound.Max[0]-bound.Min[0], bound.Max[1]-bound.Min[1]))))
}

// Spotlight zooms to lines, or single points, and highlights them until the next click or Escape.
func (a *Atlas) Spotlight(lines ...orb.LineString) {
	a.spot = lines
	if bound := orb.MultiLineString(lines).Bound(); !bound.IsEmpty() {
		a.ZoomTo(bound)
	}
	a.showOverlay()
}

// ZoomBy moves some levels closer.
func (a *Atlas) ZoomBy(levels float64) { a.firstPane().view.ZoomBy(levels) }

// FocusSearch puts the cursor in the search for a road.
func (a *Atlas) FocusSearch() { a.desk.Window.Canvas().Focus(a.toolbar.search) }

// TypedKey takes a key that nothing else wanted.
func (a *Atlas) TypedKey(e *fyne.KeyEvent) { a.firstPane().view.TypedKey(e) }

// freeKeys takes the focus from a control that has just been used, which would swallow Escape.
func (a *Atlas) freeKeys() { a.desk.Window.Canvas().Unfocus() }

func (a *Atlas) typedKey(e *fyne.KeyEvent) {
	switch e.Name {
	case fyne.KeyEscape:
		a.cancel()
	case fyne.KeyReturn, fyne.KeyEnter:
		a.finish()
	case fyne.KeyBackspace:
		a.pick(a.hand.picked[:max(len(a.hand.picked)-1, 0)]...)
	case fyne.KeyHome, fyne.Key0:
		a.Fit()
	case fyne.KeySpace:
		a.Play()
	}
}

// dismiss closes the card, and clears what it highlighted.
func (a *Atlas) dismiss() {
	a.spot, a.hand.pointed, a.hand.cost = nil, aim{}, nil
	a.card.show(nil, false)
	a.showOverlay()
}

func (a *Atlas) firstPane() *pane {
	if a.panes[0].content.Visible() {
		return a.panes[0]
	}
	return a.panes[1]
}

func (a *Atlas) zoomButtons() fyne.CanvasObject {
	box := look.Filled(look.Surface, look.Column(0,
		flatButton("", theme.ContentAddIcon(), func() { a.ZoomBy(1) }),
		flatButton("", theme.ContentRemoveIcon(), func() { a.ZoomBy(-1) }),
		flatButton("", theme.ZoomFitIcon(), a.Fit),
	))
	box.Border = look.Edge
	return box
}

func (a *Atlas) restyle() {
	if a.panes[0].view.Scene().Style != look.Style() {
		a.refresh()
	}
}
