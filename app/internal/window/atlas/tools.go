package atlas

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"gritplan/app/internal/window/desk"
	"gritplan/geo"
)

// A Tool is a way of clicking on the map.
type Tool struct {
	Name string
	Icon fyne.Resource
	// bare hides the routes, which would cover what the tool changes.
	bare bool
	// take begins a spell of using the tool.
	take func(*Atlas) grip
}

// The tools.
var (
	Look         = &Tool{Name: "Look", Icon: icon("look"), take: (*Atlas).look}
	NoTurn       = &Tool{Name: "No turn", Icon: icon("no turn"), take: (*Atlas).noTurn}
	OneWay       = &Tool{Name: "One-way", Icon: icon("one way"), take: (*Atlas).oneWay}
	CloseRoad    = &Tool{Name: "Close", Icon: icon("close"), take: (*Atlas).closeRoad}
	Salting      = &Tool{Name: "Salting", Icon: icon("salting"), take: (*Atlas).salting, bare: true}
	Depot        = &Tool{Name: "Depot", Icon: icon("depot"), take: (*Atlas).depot}
	NewRoad      = &Tool{Name: "New road", Icon: theme.DocumentCreateIcon(), take: (*Atlas).newRoad}
	TurningPlace = &Tool{Name: "Turning place", Icon: icon("turning"), take: (*Atlas).turningPlace}
	Width        = &Tool{Name: "Width", Icon: icon("width"), take: (*Atlas).width}
	Note         = &Tool{Name: "Driver's note", Icon: theme.DocumentIcon(), take: (*Atlas).note}
	Priority     = flagTool("Priority", icon("priority"), geo.Priority, "to be salted first")
	TwoPasses    = flagTool("Two passes", icon("passes"), geo.TwoPasses, "that needs a pass each way")
	NoLarge      = flagTool("No large trucks", icon("truck"), geo.NoLarge, "that large trucks may not use")
	Avoid        = flagTool("Avoid", theme.ContentClearIcon(), geo.Avoid, "that trucks should avoid when travelling")
	Prefer       = flagTool("Prefer", theme.ConfirmIcon(), geo.Prefer, "that trucks should prefer when travelling")
	Pin          = &Tool{Name: "Pin to route", Icon: icon("pin"), take: (*Atlas).pin}
	Move         = &Tool{Name: "Move to route", Icon: theme.ContentRedoIcon(), take: (*Atlas).move}
	CouncilRoute = &Tool{Name: "Council route", Icon: icon("route"), take: (*Atlas).councilRoute}
	AddDepot     = &Tool{Name: "Extra depot", Icon: icon("depot"), take: (*Atlas).addDepot}
	Barn         = &Tool{Name: "Salt barn", Icon: icon("barn"), take: (*Atlas).barn}
)

// toolGroups has first the tools that are always in sight, and then the groups of the menu.
func toolGroups() [][]*Tool {
	return [][]*Tool{
		{Look, NoTurn, OneWay, CloseRoad, Salting, Depot},
		{NewRoad, TurningPlace, Width, Note},
		{Priority, TwoPasses, NoLarge, Avoid, Prefer},
		{Pin, Move, CouncilRoute},
		{AddDepot, Barn},
	}
}

// Tools lists every tool.
func Tools() []*Tool { return slices.Concat(toolGroups()...) }

// Use puts a tool in the user's hand.
func (a *Atlas) Use(tool *Tool) {
	a.stopPlaying()
	wasBare := a.hand.tool != nil && a.hand.tool.bare
	a.hand = hand{tool: tool, grip: tool.take(a)}
	for _, p := range a.panes {
		p.view.Crosshair, p.view.OnBox = tool != Look, a.boxer(p)
	}
	a.toolbar.showTool()
	a.dismiss()
	if wasBare != tool.bare {
		a.refresh()
	}
}

// cancel steps back once: out of a half-drawn rule, a card, a drive, a tool, or a chosen route.
func (a *Atlas) cancel() {
	switch {
	case len(a.hand.picked) > 0:
		a.pick()
	case a.card.Visible() || len(a.spot) > 0:
		a.dismiss()
	case a.player.drive != nil:
		a.stopPlaying()
	case a.hand.tool != Look:
		a.Use(Look)
	default:
		a.desk.Choose(a.desk.Plan(), desk.NoRoute)
	}
}
