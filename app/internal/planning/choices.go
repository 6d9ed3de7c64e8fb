package planning

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"gritplan/app/internal/seq"
	"gritplan/app/internal/study"
	"gritplan/app/internal/wording"
)

// A Choice is a way of planning a study, with the figures of a short search.
type Choice struct {
	Name string
	// Study has the choice's settings and, once it is priced, its routes to start from.
	Study study.Study
	// Err says why no plan was found.
	Err error
	// Mean is over the nights planned on, and Mild over the mildest third of them.
	Mean, Mild, AllCold study.Figures
	study.Fiddliness
}

// ChoiceHeadings name a choice's Cells.
var ChoiceHeadings = []string{"Mean night", "Longest", "Out if mild", "Spells", "Hairpins"}

// ChoiceNote goes under a table of choices.
const ChoiceNote = "Each comes from a short search, so differences under 2% may be chance. A mild night is one of the mildest third."

// Cells word a choice's figures.
func (c Choice) Cells(u wording.Units) []string {
	if c.Err != nil {
		return []string{"no plan", "", "", "", ""}
	}
	return []string{u.Distance(1000 * c.Mean.Km), wording.Clock(c.AllCold.Longest), fmt.Sprintf("%.1f", c.Mild.Trucks), strconv.Itoa(c.Spells), strconv.Itoa(c.Hairpins)}
}

// EaseChoices run from the shortest routes to the simplest.
func EaseChoices(v *study.View) (choices []Choice) {
	for i, name := range []string{"Shortest", "Shorter", "Usual", "Simpler", "Simplest"} {
		s := v.Study
		s.Preferences = s.Preferences.WithSimple(float64(i) / 4)
		choices = append(choices, Choice{Name: name, Study: s})
	}
	return choices
}

// FleetChoices are a planned study's fleet with one truck fewer, and with a few more. Those are of its last kind.
func FleetChoices(v *study.View) (choices []Choice) {
	kinds, used := v.Study.Fleet.Trucks, 0
	for _, route := range v.Study.Robust.Routes {
		used += min(1, len(route.Visits))
	}
	others := 0
	for _, kind := range kinds[:len(kinds)-1] {
		others += max(1, kind.Count)
	}
	step := max(1, used/12)
	for _, trucks := range []int{used - 1, used, used + step, used + 2*step, used + 4*step} {
		if s := v.Study; trucks > others {
			s.Fleet.Trucks, s.Search.Fewest = slices.Clone(kinds), false
			s.Fleet.Trucks[len(kinds)-1].Count = trucks - others
			choices = append(choices, Choice{Name: wording.Count(trucks, "truck", "trucks"), Study: s})
		}
	}
	return choices
}

// Price plans each choice in turn with a fifth of the study's budget, and reports it.
func Price(ctx context.Context, v *study.View, choices []Choice, priced func(Choice)) {
	var distances Distances
	for _, c := range choices {
		if c.Err = c.price(ctx, v.Study.Search, &distances); ctx.Err() != nil {
			return
		}
		priced(c)
	}
}

func (c *Choice) price(ctx context.Context, search study.Search, distances *Distances) error {
	const share = 5
	v, err := c.Study.View()
	if err != nil {
		return err
	}
	search.Fewest, search.Time, search.Iterations = c.Study.Search.Fewest, v.Budget()/share, (search.Iterations+share-1)/share
	p, err := newPlanner(v, search, nil)
	if err != nil {
		return err
	}
	p.solver = distances.last.Load()
	start, err := p.sizeFleet(ctx)
	distances.last.Store(p.solver)
	if err != nil {
		return err
	}
	p.rough = true
	order, err := p.robust(ctx, start, nil)
	if err != nil {
		return err
	}
	// The routes are not stamped as made for these settings, so they show as edited until they are planned in full.
	c.Study.Robust = p.record(order, v.Study.Robust)
	nights := v.Nights(study.Train, study.AllColdRole)
	slices.SortStableFunc(nights, func(a, b *study.Night) int { return cmp.Compare(a.Cold, b.Cold) })
	shifts := seq.Map(nights, func(night *study.Night) *study.Shift { return v.Drive(p.links, p.lineup, order, night) })
	allCold := shifts[len(shifts)-1]
	c.Mean, c.Mild, c.AllCold, c.Fiddliness = study.MeanOf(shifts), study.MeanOf(shifts[:(len(shifts)+2)/3]), allCold.Figures, v.Fiddliness(allCold)
	return nil
}
