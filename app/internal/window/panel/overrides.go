package panel

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"gritplan/app/internal/duty"
	"gritplan/app/internal/study"
	"gritplan/app/internal/window/look"
)

func (t *tonight) offers() fyne.CanvasObject {
	if t.decision == nil || len(t.decision.Offers) == 0 {
		return nil
	}
	var rows []fyne.CanvasObject
	for _, offer := range t.decision.Offers {
		rows = append(rows, look.Column(2, look.Caption(offer.Words(t.Units())).In(look.Ink), look.Left(look.Link("Spare "+study.RouteTitle(offer.Route), func() {
			t.order(func(o *duty.Orders) { o.Spare = append(slices.Clone(o.Spare), offer.Route) })
		}))))
	}
	return section("Spare a truck", rows...)
}

func (t *tonight) overrides() fyne.CanvasObject {
	all := look.NewCheck("Salt everything", func(on bool) { t.order(func(o *duty.Orders) { o.SaltAll = on }) })
	figure := func(q quantity, shown func() *float64, set func(*duty.Orders, *float64)) fyne.CanvasObject {
		entry := look.NewNumberEntry(q.name, func(typed string) {
			value, err := q.parse(typed)
			t.Fail(err)
			if err == nil {
				t.order(func(o *duty.Orders) { set(o, map[bool]*float64{true: &value}[strings.TrimSpace(typed) != ""]) })
			}
		})
		entry.PlaceHolder = q.blank
		t.on(func() {
			text := ""
			if value := shown(); value != nil {
				text = fmt.Sprint(*value)
			}
			entry.Settle(text)
		})
		return look.Row(0, look.Body(q.name), look.Wide(84, entry), look.Wide(34, look.Caption(q.unit).Clipped()))
	}
	shut := look.Button("", theme.CancelIcon(), func() {
		t.closing = !t.closing
		t.update()
	})
	t.on(func() {
		all.Checked, shut.Text = t.orders.SaltAll, map[bool]string{false: "Close a road for the night", true: "Now click the road on the map"}[t.closing]
	})
	count := func() string {
		if t.decision == nil {
			return ""
		}
		return countOr(len(t.decision.Overrides), "override", "overrides", "")
	}
	return t.fold("Override", count, all,
		figure(quantity{name: "Rate tonight", unit: "g/m²", blank: "usual", least: 0.1, most: 500},
			func() *float64 { return map[bool]*float64{true: &t.orders.Rate}[t.orders.Rate > 0] }, func(o *duty.Orders, rate *float64) { o.Rate = *cmp.Or(rate, new(0.0)) }),
		figure(quantity{name: "Margin", unit: "°C", blank: "measured", most: 15}, func() *float64 { return t.orders.Margin }, func(o *duty.Orders, margin *float64) { o.Margin = margin }),
		look.Left(shut), t.region(func() any { return keyOf(t.orders.Closed) }, t.closures),
		look.Caption("To send out or hold one route, use its row under the map."))
}

func (t *tonight) closures() fyne.CanvasObject {
	rows := look.Column(0)
	for i, at := range t.orders.Closed {
		title := "A road"
		if t.inForce != nil {
			if links, err := t.inForce.LinksAt([]orb.Point{at}, "road"); err == nil {
				title = t.inForce.Network.Titles(links)
			}
		}
		rows.Add(look.Row(0, look.Body(title+" is closed").Clipped(), look.Quiet(theme.DeleteIcon(), func() {
			t.order(func(o *duty.Orders) { o.Closed = slices.Delete(slices.Clone(o.Closed), i, i+1) })
		})))
	}
	return rows
}
