package study

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gritplan/app/internal/wording"
	"gritplan/geo"
)

// A saving above greatSaving is more often a wrong assumption than a better plan.
const greatSaving = 0.25

// A lower bound further than loosestBound below a plan says more about the limits that it ignores than about the plan.
const loosestBound = 0.25

// A Saving is the headline, with what it is made of and what it takes for granted, as sentences.
type Saving struct {
	// Mean is over so many Nights of one Role.
	Mean, AllCold Score
	Role          Role
	Nights        int
	Parts         []string
	Assumptions   []string
	// Unchecked says that the saving is so great that no money may be quoted until the user has checked the assumptions.
	Unchecked bool
}

// Doubt is what to say in place of money while a saving is unchecked.
const Doubt = "A saving of over 25%, in distance or in money, is more often a wrong assumption than a better plan, so no money is quoted until you have checked what was assumed."

// Saving explains a comparison of the view's plans.
func (v *View) Saving(c *Comparison, u wording.Units) Saving {
	s := Saving{AllCold: c.Nights[len(c.Nights)-1]}
	s.Mean, s.Role, s.Nights = c.Headline()
	// Fewer trucks can make a great saving in money of a small one in distance.
	ours, theirs := v.Study.Prices.Season(s.Mean.Robust).Total(), v.Study.Prices.Season(s.Mean.Conventional).Total()
	s.Unchecked = max(s.Mean.Saving(), ratio(theirs-ours, theirs)) > greatSaving && !v.Study.Conventional.Checked
	s.Parts, s.Assumptions = s.parts(u), slices.Concat(v.baselineAssumptions(u), v.roadAssumptions(u))
	if least := v.Study.Robust.LeastKm; s.AllCold.Robust.Km <= (1+loosestBound)*least && !v.Edited() {
		s.Parts = append(s.Parts, fmt.Sprintf("When all is cold no plan could drive under %s, so this one is at most %.0f%% longer than the shortest possible.",
			u.Distance(1000*least), math.Ceil(100*(s.AllCold.Robust.Km/least-1))))
	}
	if label := v.Study.Estimated(); label != "" {
		s.Assumptions = append([]string{"Nights: those planned on are " + label + ", so any saving that comes from them is an estimate too."}, s.Assumptions...)
	}
	return s
}

// FromNights is the part of the saving that is not there on the all-cold night.
func (s Saving) FromNights() float64 { return s.Mean.Saving() - s.AllCold.Saving() }

func (s Saving) parts(u wording.Units) []string {
	robust, other := s.AllCold.Robust, s.AllCold.Conventional
	trucks := fmt.Sprintf("Trucks: %.0f against %.0f when all is cold", robust.Trucks, other.Trucks)
	parts := []string{"All of it comes from sharing out and ordering the roads differently: there are no temperatures to plan for."}
	if s.Role != AllColdRole {
		trucks += fmt.Sprintf(", and %.1f against %.1f on the mean night", s.Mean.Robust.Trucks, s.Mean.Conventional.Trucks)
		parts = []string{
			fmt.Sprintf("%s points are there on the all-cold night (%s against %s), and owe nothing to temperatures.",
				points(s.AllCold.Saving()), u.Distance(1000*robust.Km), u.Distance(1000*other.Km)),
			fmt.Sprintf("%s points come from planning for the nights.", points(s.FromNights())),
		}
	}
	return append(parts, fmt.Sprintf("%s. The longest route takes %s against %s.", trucks, wording.Clock(robust.Longest), wording.Clock(other.Longest)))
}

func points(share float64) string {
	return strings.Replace(fmt.Sprintf("%.1f", math.Round(1000*share)/10+0), "-", "−", 1)
}

func (v *View) baselineAssumptions(u wording.Units) (sentences []string) {
	plan, c := v.Study.Conventional, v.Study.Council
	say := func(applies bool, format string, args ...any) {
		if applies {
			sentences = append(sentences, fmt.Sprintf(format, args...))
		}
	}
	say(plan.Districts, "The districts are not the council's routes. Gritplan drew them as compact regions of even load, so a saving over them is not a saving over yours.")
	say(plan.Inputs == "", "The search was stopped early, so these were made in haste, which flatters the saving. Plan again.")
	if plan.Districts || len(c.Traces) == 0 {
		return sentences
	}
	by, ordered, idle := map[Grounds]int{}, 0, []string{}
	for i, posting := range v.Postings() {
		by[posting.By]++
		if c.Traces[i].Ordered {
			ordered++
		}
		if v.IdleRoutes()[i] != "" {
			idle = append(idle, c.Traces[i].Name)
		}
	}
	var depots []string
	for _, g := range []Grounds{ByUser, ByField, ByStart, ByCost} {
		if by[g] > 0 {
			depots = append(depots, fmt.Sprintf("%d %s", by[g], map[Grounds]string{
				ByUser: "as you chose", ByField: "as the file says", ByStart: "by where the line starts", ByCost: "guessed, as the depot that serves the route most cheaply",
			}[g]))
		}
	}
	switch based := len(plan.Routes) > 0 && plan.Routes[0].Kind != nil; {
	case len(v.Study.Fleet.Depots)+len(v.Study.OtherDepots()) == 1:
		say(true, "Depots: every route starts and ends at the one depot. If the council has more, add them.")
	case !based:
		say(true, "Depots: the routes were dealt to the depots in list order, which may make them far longer than they are. Plan again to give each its own.")
	default:
		say(true, "Depots: %s.", strings.Join(depots, "; "))
	}
	say(ordered == len(c.Traces), "Order: as in the file, with the shortest legal travel between salted roads.")
	say(ordered < len(c.Traces), "Order: the file gives none for %s, so each is driven in its best order. Real drivers may go further.",
		wording.Count(len(c.Traces)-ordered, "route", "routes"))
	unless := "marked for two"
	if width := v.Study.Fleet.SpreadWidth; width > 0 {
		unless = fmt.Sprintf("wider than %g m or %s", width, unless)
	}
	say(true, "Passes: each road is salted in one pass, unless %s. Routes that also plough, or take each lane, drive more than is counted.", unless)
	ours, theirs := v.plans[Robust].shift(v.AllCold()).Trucks, v.plans[Conventional].shift(v.AllCold()).Trucks
	say(ours < theirs, "Trucks: the council's %.0f more are taken to be needless. If they are there to plough, or to finish sooner, they are no saving.", theirs-ours)
	say(len(idle) > 0, "Not counted, as adding no road: %s.", wording.List(idle, "and"))
	missed := 0.0
	for _, finding := range v.council().Findings {
		if finding.Kind == geo.Missed {
			missed += finding.Metres
		}
	}
	say(missed > 0, "%s of salting road is on none of the routes, and was added to the nearest. That counts against them.", u.Distance(missed))
	return sentences
}

// roadAssumptions say how far the robust plan relies on roads that the file casts doubt on.
func (v *View) roadAssumptions(u wording.Units) (sentences []string) {
	for _, d := range v.Doubts() {
		links, metres := v.doubtedLinks(d), 0.0
		for _, route := range v.plans[Robust].shift(v.AllCold()).Routes {
			for _, step := range route.Steps {
				if _, doubted := slices.BinarySearch(links, step.Arc.Link()); doubted {
					metres += v.Network.Links[step.Arc.Link()].Length
				}
			}
		}
		if metres > 0 {
			sentences = append(sentences, fmt.Sprintf("Roads: the robust plan drives %s that seems to be %s.", u.Distance(metres), d.Words()))
		}
	}
	return sentences
}

// Checked gives the view of a planned study whose user has checked the assumptions. A new conventional plan must be checked again.
func (v *View) Checked() *View {
	plan, next := *v.Study.Conventional, *v
	plan.Checked = true
	next.Study.Conventional = &plan
	return &next
}
