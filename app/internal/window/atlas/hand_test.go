package atlas

import (
	"strings"
	"testing"

	"gritplan/geo"
)

func TestTheAimDoesNotHideWhatAClickHasJustDone(t *testing.T) {
	u := newUser(t)
	u.take(Prefer)
	u.hoverOver(1.5, 1)
	u.click(1.5, 1)
	u.hoverOver(1.5, 1)
	u.expect(u.tag() == "", "the rule is under %q", u.tag())
	u.hoverOver(1.7, 1)
	u.expect(strings.HasPrefix(u.tag(), "Clear"), "once the pointer has moved, the tag is %q", u.tag())
}

func TestToolsArePutDownWhenAStrayClickWouldDoHarm(t *testing.T) {
	u := newUser(t)
	u.take(Depot)
	u.click(1, 1)
	u.click(3, 3)
	u.expect(metresBetween(u.desk.Study().Fleet.Depots[0].Point, grid(1, 1)) < 1, "the second click moved the depot")
	u.take(CloseRoad)
	u.plan()
	u.click(1.5, 1)
	u.expect(u.link(1.5, 1).Flow != geo.Closed, "a click on the new routes closed a road")
}

func TestRulesThatWouldChangeNothingSaySo(t *testing.T) {
	u := newUser(t)
	u.take(OneWay)
	u.click(1.5, 1)
	u.take(TwoPasses)
	u.click(1.5, 1)
	u.expect(!u.link(1.5, 1).TwoPasses && strings.Contains(u.desk.Notice(), "two-way"), "the notice is %q", u.desk.Notice())
	u.take(NoLarge)
	u.expect(strings.Contains(u.hand.hint(), "No truck is marked Large"), "the hint is %q", u.hand.hint())
}
