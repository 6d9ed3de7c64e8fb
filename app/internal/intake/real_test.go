package intake

import (
	"testing"

	"gritplan/internal/fixture"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestNewportIsReadWithoutWarnings(t *testing.T) {
	path := func(name string) string { return fixture.Shared(t, "data/newport/"+name) }
	roads := must(Roads(path("roads.geojson"), Options{}))
	if len(roads.Roads) != roads.Features || roads.Roads[0].Name == "" || roads.Credit != osmCredit || roads.Warnings != nil {
		t.Errorf("%d roads of %d, credit %q, warnings %q", len(roads.Roads), roads.Features, roads.Credit, roads.Warnings)
	}
	if rules, _, err := Rules(path("restrictions.geojson"), Options{}); len(rules) != 84 {
		t.Errorf("%d rules, %v", len(rules), err)
	}
	if routes := must(Routes(path("conventional.geojson"), Options{})); len(routes.Traces) != 6 || routes.Traces[0].Ordered {
		t.Errorf("%d routes", len(routes.Traces))
	}
	table, one := must(Temperatures(path("nights-test.csv"), Options{})), must(Temperatures(path("2026-01-14.geojson"), Options{}))
	if len(table.Survey.Nights) != 11 || table.Warnings != nil || one.Warnings != nil {
		t.Fatalf("%d nights, warnings %q and %q", len(table.Survey.Nights), table.Warnings, one.Warnings)
	}
	equal(t, one.Survey.Points, table.Survey.Points)
	equal(t, one.Survey.Nights[0], table.Survey.Nights[1])
}
