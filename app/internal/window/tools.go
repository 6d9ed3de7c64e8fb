package window

import (
	"gritplan/app/internal/window/desk"
	"gritplan/app/internal/window/dispatching"
	"gritplan/app/internal/window/panel"
	"gritplan/app/internal/window/replanning"
	"gritplan/app/internal/window/stressing"
	"gritplan/app/internal/window/tonight"
	"gritplan/app/internal/window/weekly"
)

// A tool is an entry of the Tools menu. Each lives in a package of its own, which is given the desk.
type tool struct {
	label string
	// ready says whether the tool can be used now.
	ready func(*desk.Desk) bool
	open  func(*desk.Desk)
}

// tools are in the menu's order. With none there is no menu.
var tools = []tool{
	{"Re-plan mid-shift…", panel.Printable, replanning.Open},
	{"Best routes for tonight only…", panel.Printable, tonight.Open},
	{"Stress test…", panel.Printable, stressing.Open},
	{"Dispatch policy…", dispatching.Ready, dispatching.Open},
	{"Weekly rounds…", weekly.Ready, weekly.Open},
}
