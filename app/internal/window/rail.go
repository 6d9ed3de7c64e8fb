package window

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"gritplan/app/internal/window/desk"
	"gritplan/app/internal/window/look"
	"gritplan/app/internal/window/panel"
)

const railWidth = 68

// A rail lists the steps of the work down the window's left edge, and marks those that need attention.
type rail struct {
	shell   *shell
	content fyne.CanvasObject
	steps   *fyne.Container
	// drawn is the state that the steps show.
	drawn string
}

func newRail(s *shell) *rail {
	r := &rail{shell: s, steps: look.Column(2)}
	r.content = look.Filled(look.Rail, look.Wide(railWidth, look.Pad(4, 8, r.steps)))
	s.Subscribe(^desk.Said, func(desk.Change) { r.update() })
	return r
}

func (r *rail) update() {
	s := r.shell
	var tones []fyne.ThemeColorName
	for _, p := range s.panels {
		tones = append(tones, p.Need().Tone)
	}
	if state := fmt.Sprint(s.step, tones); state != r.drawn {
		r.drawn, r.steps.Objects = state, nil
		for i, tone := range tones {
			r.steps.Objects = append(r.steps.Objects, r.item(panel.Step(i), tone))
		}
		r.steps.Refresh()
	}
}

func (r *rail) item(step panel.Step, tone fyne.ThemeColorName) fyne.CanvasObject {
	p, ink, fill := r.shell.panels[step], look.RailMuted, fyne.ThemeColorName("")
	if step == r.shell.step {
		ink, fill = look.RailInk, look.RailChosen
	}
	picture := container.NewWithoutLayout(at(canvas.NewImageFromResource(look.Tinted(p.Icon, ink)), 18, 0, 24))
	mark := map[fyne.ThemeColorName]fyne.Resource{
		look.Good: look.Tinted(theme.ConfirmIcon(), look.RailGood), look.Caution: look.Tinted(theme.WarningIcon(), look.RailCaution),
		look.Fault: look.Tinted(theme.ErrorIcon(), look.RailCaution),
	}[tone]
	if mark != nil {
		picture.Add(at(canvas.NewImageFromResource(mark), 44, -4, 13))
	}
	label := look.Caption(p.Name).In(ink).Aligned(fyne.TextAlignCenter).Clipped()
	item := look.NewItem(look.Pad(0, 9, look.Column(3, look.Sized(0, 24, picture), label)), func() { r.shell.turn(step) })
	item.Fill = fill
	return item
}

func at(o fyne.CanvasObject, x, y, side float32) fyne.CanvasObject {
	o.Move(fyne.NewPos(x, y))
	o.Resize(fyne.NewSquareSize(side))
	return o
}

// newStatus makes the line at the window's foot: what has just happened, and undo, redo and save.
func newStatus(s *shell) fyne.CanvasObject {
	notice := look.Caption("").Clipped()
	undo := look.Button("Undo", theme.ContentUndoIcon(), s.Undo)
	redo := look.Button("Redo", theme.ContentRedoIcon(), s.Redo)
	save := look.Button("Save", theme.DocumentSaveIcon(), func() { s.save(nil) })
	undo.Importance, redo.Importance, save.Importance = widget.LowImportance, widget.LowImportance, widget.LowImportance
	s.Subscribe(desk.Said|desk.Edited|desk.Progressed, func(desk.Change) {
		switch p := s.Planning(); {
		case p != nil && s.step != panel.Plan:
			notice.Set(fmt.Sprintf("%s: %.0f%%", p.Stage, 100*p.Done))
		case s.Busy() != "":
			notice.Set(s.Busy() + "…")
		default:
			notice.Set(s.Notice())
		}
		look.Enable(undo, s.UndoLabel() != "")
		look.Enable(redo, s.RedoLabel() != "")
		look.Enable(save, s.Unsaved() || s.Path() == "")
	})
	return look.Column(0, look.Line(), look.Filled(look.Well, look.Sized(0, 26, look.Pad(12, 0, look.Row(0, notice, look.Sized(0, 24, undo), look.Sized(0, 24, redo), look.Sized(0, 24, save))))))
}
