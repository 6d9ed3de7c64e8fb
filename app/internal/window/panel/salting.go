package panel

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"gritplan/app/internal/window/atlas"
	"gritplan/app/internal/window/look"
	"gritplan/geo"
)

func (f *form) salting() fyne.CanvasObject {
	return headed("Roads to salt", nil, f.live(look.Caption(""), f.saltingNote),
		look.Even(look.Button("By attribute…", nil, f.askSelection), look.Button("On the map", nil, func() { f.Atlas.Use(atlas.Salting) })))
}

func (f *form) saltingNote() string {
	v := f.View()
	if v == nil {
		return ""
	}
	how := map[geo.Basis]string{
		geo.BySelection: "those picked on the map", geo.ByFile: "those that the road file marks",
		geo.ByPoints: "those that the temperatures were taken on", geo.AllRoads: "every road, until you choose",
	}[v.Basis]
	if selection := v.Study.Selection; selection != nil {
		how = fmt.Sprintf("those whose %s is %s", selection.Field, anyOf(selection.Values))
	}
	drawn := slices.ContainsFunc(v.Study.Rules, func(rule geo.Rule) bool { return rule.Kind == geo.Salt || rule.Kind == geo.NoSalt })
	if drawn && (v.Basis != geo.BySelection || v.Study.Selection != nil) {
		how += ", with your changes on the map"
	}
	return f.Units().Distance(v.SaltingMetres()) + ": " + how + "."
}

// anyOf words a field's values as "A, B or C".
func anyOf(values []string) string {
	const most = 6
	var words []string
	for _, value := range values[:min(most, len(values))] {
		words = append(words, valueName(value))
	}
	if len(values) > most {
		words = append(words, "others")
	}
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " or " + words[last]
	}
	return strings.Join(words, "")
}
