package cli

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gritplan/app/internal/study"
	"gritplan/internal/fixture"
)

func sudbury(t *testing.T) []string {
	dir := fixture.Shared(t, "data/sudbury")
	return []string{
		"--roads", filepath.Join(dir, "roads.geojson.gz"), "--roads-where", "LIFECYCLESTATUS=ACT", "--depots", filepath.Join(dir, "depots.geojson"),
		"--conventional", filepath.Join(dir, "routes.geojson.gz"), "--conventional-where", "material=Salt", "--salt-routes", "--capacity", "8000",
	}
}

func TestSudburysRoutesStartFromTheirOwnDepots(t *testing.T) {
	in := decode[inspection](t, []byte(succeed(t, append([]string{"inspect", "--json"}, sudbury(t)...)...)))
	// A name's third part is its section.
	sections := map[string]string{"NE": "Suez", "SE": "Frobisher", "S": "St. Clair", "SW": "Black Lake", "NW": "Rayside"}
	home := 0
	for _, route := range in.Conventional.List {
		if route.Idle == "" && route.Depot == sections[strings.Split(route.Name, "_")[2]]+" Depot" {
			home++
		}
	}
	if home < 16 || in.Conventional.Routes != 20 || in.Conventional.Matched != 1 || in.Features != 8360 {
		t.Errorf("%d routes start at home, on %d roads: %+v", home, in.Features, in.Conventional)
	}
	in = decode[inspection](t, []byte(succeed(t, append([]string{"inspect", "--json", "--route-depot", "Salt_1_SW_Lead=black lake", "--route-truck", "Salt_1_SW_Lead=9000"}, sudbury(t)...)...)))
	if want := (councilRoute{"Salt_1_SW_Lead", "Black Lake Depot", study.ByUser, "", 9000, ""}); !slices.Contains(in.Conventional.List, want) {
		t.Errorf("after the correction: %+v", in.Conventional.List)
	}
}

func TestTheFlagsThatAnOfferGivesHeedIt(t *testing.T) {
	roads := filepath.Join(fixture.Shared(t, "data/sudbury"), "roads.geojson.gz")
	_, said, _ := run("inspect", "--roads", roads)
	args := []string{"inspect", "--roads", roads}
	for _, offer := range regexp.MustCompile(`--close-where ['"]([^'"]*)['"]`).FindAllStringSubmatch(said, -1) {
		args = append(args, "--close-where", offer[1])
	}
	if _, again, status := run(args...); len(args) != 9 || status != 0 || strings.Contains(again, "seems to be") {
		t.Errorf("%q gave: %s", args, again)
	}
}
