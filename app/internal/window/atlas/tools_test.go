package atlas

import (
	"math"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"gritplan/app/internal/study"
	"gritplan/app/internal/window/look"
	"gritplan/geo"
	"gritplan/mapview/scene"
)

// banned gives the roads of each ban.
func (u *user) banned() (bans [][]int) {
	for _, ban := range u.network().Bans {
		bans = append(bans, linksOf(ban.Arcs))
	}
	return bans
}

func TestNoTurnTakesTheRoadInThenTheRoadOut(t *testing.T) {
	u := newUser(t)
	u.take(NoTurn)
	u.click(1.5, 2)
	u.expect(strings.HasPrefix(u.toolbar.hint.Words(), "Now click"), "the hint is %q", u.toolbar.hint.Words())
	u.click(2, 2.5)
	want := [][]int{{u.linkAt(1.5, 2), u.linkAt(2, 2.5)}}
	u.expect(slices.EqualFunc(u.banned(), want, slices.Equal), "the bans are %v, want %v", u.banned(), want)
	u.click(1.5, 2)
	u.click(2, 2.5)
	u.expect(len(u.banned()) == 0, "drawing the ban again did not lift it")
	u.undo()
	u.expect(len(u.banned()) == 1, "undo did not bring it back")
}

func TestNoTurnMaySpanARoadButNotTheTown(t *testing.T) {
	u := newUser(t)
	u.take(NoTurn)
	u.click(0.5, 0)
	u.click(0.5, 4)
	u.expect(len(u.banned()) == 0 && u.desk.Notice() == "These roads do not meet.", "the notice is %q", u.desk.Notice())
	u.click(1.5, 1)
	u.expect(len(u.banned()) == 1 && len(u.banned()[0]) == 3, "the bans are %v", u.banned())
}

func TestNoTurnClickedFarAlongTheRoadsBansTheTurnItself(t *testing.T) {
	u := newUser(t)
	u.take(NoTurn)
	u.click(4, 1.5)
	u.click(4.5, 2)
	want := u.banned()
	u.undo()
	u.click(4, 0.5)
	u.click(4.5, 2)
	u.expect(len(want) == 1 && slices.EqualFunc(u.banned(), want, slices.Equal), "the bans are %v, want %v", u.banned(), want)
}

func TestEscapeDropsTheHalfDrawnRuleAndThenTheTool(t *testing.T) {
	u := newUser(t)
	u.take(NoTurn)
	u.click(1.5, 2)
	u.key(fyne.KeyEscape)
	u.click(2, 2.5)
	u.expect(len(u.banned()) == 0 && u.hand.tool == NoTurn, "the first road was not dropped")
	u.key(fyne.KeyEscape)
	u.key(fyne.KeyEscape)
	u.expect(u.hand.tool == Look, "the tool is %s", u.hand.tool.Name)
}

func TestAJunctionShowsEachTurnAsASwitch(t *testing.T) {
	u := newUser(t)
	u.click(1, 1)
	switches := all[*hoverCheck](u.card)
	u.expect(len(switches) == 12, "a crossroads has %d turns", len(switches))
	u.press(switches[0])
	bans := u.network().Bans
	u.expect(len(bans) == 1 && strings.HasPrefix(switches[0].Text, "Left") && math.Abs(u.network().Turn(bans[0].Arcs[0], bans[0].Arcs[1])+90) < 1,
		"%q gave %v", switches[0].Text, bans)
	again := all[*hoverCheck](u.card)[0]
	u.expect(!again.Checked, "the card does not show the ban")
	u.press(again)
	u.expect(len(u.desk.Study().Rules) == 0, "the rules are %v", u.desk.Study().Rules)
}

func TestOneWayGoesRoundThreeStatesHoweverFastTheClicks(t *testing.T) {
	u := newUser(t)
	u.take(OneWay)
	for _, want := range []geo.Flow{geo.Forward, geo.Backward, geo.BothWays} {
		u.click(1.5, 1)
		u.expect(u.link(1.5, 1).Flow == want, "the flow is %v, want %v", u.link(1.5, 1).Flow, want)
	}
	u.expect(len(u.desk.Study().Rules) == 0, "a full round left %v", u.desk.Study().Rules)
	u.hurriedClick(1.5, 1)
	u.click(1.5, 1)
	u.expect(u.link(1.5, 1).Flow == geo.Backward, "two quick clicks gave %v", u.link(1.5, 1).Flow)
}

func TestAOneWayStretchCanBeOpenedInItsMiddle(t *testing.T) {
	u := newUser(t)
	u.take(OneWay)
	u.press(option[*widget.Check](u))
	u.click(3.5, 1)
	u.click(1.5, 1)
	flows := func() []geo.Flow {
		return []geo.Flow{u.link(0.5, 1).Flow, u.link(1.5, 1).Flow, u.link(2.5, 1).Flow, u.link(3.5, 1).Flow}
	}
	u.expect(slices.Equal(flows(), []geo.Flow{geo.BothWays, geo.Backward, geo.Backward, geo.Backward}), "the flows are %v", flows())
	u.press(option[*widget.Check](u))
	u.key(fyne.KeyHome)
	u.click(2.5, 1)
	u.expect(slices.Equal(flows(), []geo.Flow{geo.BothWays, geo.Backward, geo.BothWays, geo.Backward}), "then they are %v", flows())
}

func TestEachRoadToolSetsClearsAndUndoes(t *testing.T) {
	u := newUser(t)
	for tool, isSet := range map[*Tool]func(geo.Link) bool{
		CloseRoad: func(l geo.Link) bool { return l.Flow == geo.Closed },
		Priority:  func(l geo.Link) bool { return l.Priority },
		TwoPasses: func(l geo.Link) bool { return l.TwoPasses },
		NoLarge:   func(l geo.Link) bool { return l.NoLarge },
		Avoid:     func(l geo.Link) bool { return l.Liking < 0 },
		Prefer:    func(l geo.Link) bool { return l.Liking > 0 },
		Pin:       func(l geo.Link) bool { return l.Pin == 1 },
	} {
		u.take(tool)
		for i, step := range []func(){func() { u.click(1.5, 3) }, func() { u.click(1.5, 3) }, u.undo, u.undo} {
			step()
			u.expect(isSet(u.link(1.5, 3)) == (i%2 == 0) && !isSet(u.link(2.5, 3)), "%s is wrong after step %d", tool.Name, i+1)
		}
	}
}

func TestCuttingASaltingRoadOffShowsAtOnce(t *testing.T) {
	u := newUser(t)
	u.take(OneWay)
	u.click(4.5, 2)
	highlights := u.on.view.Scene().Highlights
	u.expect(len(highlights) == 1 && highlights[0].Tone == scene.Fault && highlights[0].Lines[0].Equal(u.link(4.5, 2).Line), "the highlights are %v", highlights)
	u.expect(strings.Contains(u.desk.Notice(), "206 m of the salting network is now cut off"), "the notice is %q", u.desk.Notice())
}

func TestSaltingByClickAndByBox(t *testing.T) {
	u := newUser(t)
	u.take(Salting)
	u.click(2, 0.5)
	u.expect(u.desk.View().Salting[u.linkAt(2, 0.5)] && !u.desk.View().Salting[u.linkAt(2, 1.5)], "the click did not add just its road")
	want := slices.Clone(u.desk.View().Salting)
	option[*widget.RadioGroup](u).SetSelected("Take out")
	u.box(1.5, 2.5, 4.3, 4.05)
	for _, link := range u.network().Within(grid(1.5, 2.5).Bound().Extend(grid(4.3, 4.05))) {
		want[link] = false
	}
	u.expect(slices.Equal(u.desk.View().Salting, want), "the box did not take out just its roads")
}

func TestWidthAndNoteTakeWhatIsTyped(t *testing.T) {
	u := newUser(t)
	u.take(Width)
	for _, typed := range []string{"9,5 m", "wide", "-3", "NaN"} {
		option[*look.Entry](u).SetText(typed)
		u.click(1.5, 3)
		u.expect(u.link(1.5, 3).Width == 9.5, "after %q the width is %g", typed, u.link(1.5, 3).Width)
	}
	u.expect(strings.HasPrefix(u.desk.Notice(), "Type a width"), "the notice is %q", u.desk.Notice())
	u.take(Note)
	test.Type(option[*look.Entry](u), "Low bridge")
	for _, want := range []string{"Low bridge", ""} {
		u.click(1.5, 3)
		u.expect(u.link(1.5, 3).Note == want, "the note is %q, want %q", u.link(1.5, 3).Note, want)
	}
}

func TestANewRoadJoinsWhereItSnaps(t *testing.T) {
	u := newUser(t)
	u.desk.Edit("Never join loose ends", func(s study.Study) study.Study { s.Snap = 0; return s })
	u.take(NewRoad)
	test.Type(option[*look.Entry](u), "New Cut")
	u.click(0.5, 1.02)
	u.click(0.6, 1.5)
	u.click(1.02, 2.02)
	n, link := u.network(), u.link(0.6, 1.5)
	u.expect(link.Name == "New Cut" && len(n.Junctions[link.From].Arcs) == 3 && len(n.Junctions[link.To].Arcs) == 5, "the road is %+v", link)
	u.click(3, 3.5)
	u.click(3.5, 3.5)
	u.key(fyne.KeyReturn)
	u.expect(u.network().DeadEnd(u.link(3.3, 3.5).To) && !u.network().DeadEnd(u.link(3.3, 3.5).From), "Enter did not make a dead end")
}

func TestATurningPlaceComesAndGoes(t *testing.T) {
	u := newUser(t)
	u.take(TurningPlace)
	for _, want := range []bool{true, false} {
		u.click(1.5, 1)
		j, found := u.network().NearestJunction(grid(1.5, 1), 20)
		u.expect((found && u.network().Junctions[j].TurningPlace) == want, "want a turning place to be %v", want)
	}
}

func TestDepotsAndBarnsArePlacedOnRoads(t *testing.T) {
	u := newUser(t)
	at := func(places []study.Place, i int, x, y float64) bool {
		return i < len(places) && metresBetween(places[i].Point, grid(x, y)) < 1
	}
	u.take(Depot)
	u.click(1.5, 1.15)
	u.take(AddDepot)
	u.click(4, 4)
	u.take(Barn)
	u.click(3, 2)
	fleet := u.desk.Study().Fleet
	u.expect(at(fleet.Depots, 0, 1.5, 1) && at(fleet.Depots, 1, 4, 4) && at(fleet.Barns, 0, 3, 2), "the fleet is %+v", fleet)
	u.click(3, 2)
	u.take(AddDepot)
	u.click(4, 4)
	fleet = u.desk.Study().Fleet
	u.expect(len(fleet.Depots) == 1 && len(fleet.Barns) == 0, "then it is %+v", fleet)
}

func TestRouteToolsPassOverSideStreetsFromAfar(t *testing.T) {
	u := newUser(t)
	u.ZoomBy(-2)
	u.take(Pin)
	u.click(2.05, 1.15) // nearer to Column 2, which is not salted, than to Row 1
	u.expect(u.link(2.5, 1).Pin+u.link(1.5, 1).Pin == 1, "the notice is %q", u.desk.Notice())
}

func TestMovingAStretchTellsItsCost(t *testing.T) {
	u := newUser(t)
	u.plan()
	serving := func(x float64) int { return u.desk.Shift(study.Robust).Serving(u.linkAt(x, 4)).Truck }
	was := serving(1.5)
	u.take(Move)
	option[*widget.Select](u).SetSelectedIndex(1 - was)
	u.click(1.5, 4)
	u.click(2.5, 4)
	u.expect(serving(1.5) == 1-was && serving(2.5) == 1-was, "the stretch did not move")
	u.expect(strings.Contains(u.tag(), "er a night") && strings.Contains(u.desk.Notice(), "from"), "%q, %q", u.tag(), u.desk.Notice())
	u.undo()
	u.expect(serving(1.5) == was && u.tag() == "", "undo did not move it back, or left the tag %q", u.tag())
}

func TestACouncilRouteIsDrawnStretchAfterStretch(t *testing.T) {
	u := newUser(t)
	u.take(CouncilRoute)
	u.click(0.5, 0)
	u.hurriedClick(3.5, 0)
	u.click(4, 1.5)
	option[*widget.Select](u).SetSelected("Route 2")
	u.click(0.5, 4)
	u.click(1.5, 4)
	routes := u.on.view.Scene().Routes
	u.expect(len(routes) == 2 && len(routes[0].Steps) == 6 && len(routes[1].Steps) == 2, "the routes are %v", routes)
	u.expect(u.on.title.Words() == "Council's routes", "the title is %q", u.on.title.Words())
}
