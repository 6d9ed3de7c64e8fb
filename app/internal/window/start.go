package window

import (
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"gritplan/app/internal/intake"
	"gritplan/app/internal/study"
	"gritplan/app/internal/window/desk"
	"gritplan/app/internal/window/importing"
	"gritplan/app/internal/window/look"
	"gritplan/assets"
)

func (s *shell) newStart() fyne.CanvasObject {
	icon := canvas.NewImageFromResource(fyne.NewStaticResource("gritplan.png", assets.Icon))
	heading := look.Row(1, look.Sized(64, 64, icon), look.Pad(8, 0, look.Column(0,
		look.Figure("Gritplan"), look.Body("Salting routes that stay short on every kind of night").In(look.Muted))))
	ways := look.Even(
		way(look.DataIcon, "Import your roads", "Start a study from GeoJSON, a Shapefile, a GeoPackage, KML or OpenStreetMap.", func() { importing.Ask(s.Desk, intake.RoadKind) }),
		way(look.PlanIcon, "Try the sample", "A simulated county with its nights and its trucks, ready to plan.", s.openSample),
		way(theme.FolderOpenIcon(), "Open a study", "Carry on with a study that you or a colleague saved.", s.askOpen))
	recent := look.Column(0)
	foot := look.Caption("").Aligned(fyne.TextAlignCenter)
	s.Subscribe(desk.Opened|desk.Said, func(change desk.Change) {
		if s.Busy() != "" {
			foot.Set(s.Busy() + "…")
		} else {
			foot.Set("You can also drop files on this window. Version " + study.Version)
		}
		if change&desk.Opened != 0 {
			recent.Objects = s.recentRows()
		}
	})
	recent.Objects = s.recentRows()
	s.Say("")
	return look.Filled(look.Well, container.NewCenter(look.Wide(720, look.Column(26, heading, ways, recent, foot))))
}

func way(icon fyne.Resource, title, words string, tapped func()) fyne.CanvasObject {
	picture := look.Left(look.Sized(30, 30, canvas.NewImageFromResource(look.Tinted(icon, look.Accent))))
	item := look.NewItem(look.Sized(0, 156, look.Pad(18, 18, look.Column(8, picture, look.Strong(title), look.Body(words).In(look.Muted)))), tapped)
	item.Fill, item.Border = look.Surface, look.Edge
	return item
}

func (s *shell) recentRows() (rows []fyne.CanvasObject) {
	for i, path := range s.recent() {
		if i == 0 {
			rows = append(rows, look.Pad(0, 6, look.Strong("Recent studies")))
		}
		row := look.Row(2, look.Icon(theme.HistoryIcon(), look.Muted), look.Wide(260, look.Body(filepath.Base(path)).Clipped()), look.Caption(filepath.Dir(path)).Clipped())
		rows = append(rows, look.NewItem(look.Pad(8, 5, row), func() { s.open(path) }))
	}
	return rows
}
