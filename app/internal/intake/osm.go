package intake

import (
	"slices"
	"strings"

	"gritplan/geo"
	"gritplan/geo/layer"
)

const (
	openStreetMap = "OpenStreetMap"
	osmCredit     = "© OpenStreetMap contributors"
)

// osmTags are the columns that carry OpenStreetMap's meanings, in its own files or in exports of
// them. In other files they are nil, and say nothing.
type osmTags struct {
	highway, junction, service, area *layer.Column
	// access and weight run from the most particular tag to the most general.
	access, weight []*layer.Column
}

func (s *source) osmTags() osmTags {
	t := osmTags{highway: s.Column("highway")}
	if t.highway == nil && s.Column("osm_id") != nil {
		t.highway = s.Column("fclass")
	}
	isOSM := func(value string) bool { _, ok := classOf(value); return ok || notForTrucks[value] }
	if s.Format != openStreetMap && !s.mostly(t.highway, isOSM) {
		return osmTags{}
	}
	t.junction, t.service, t.area = s.Column("junction"), s.Column("service"), s.Column("area")
	for _, key := range []string{"hgv", "motorcar", "motor_vehicle", "vehicle", "access"} {
		t.access = append(t.access, s.Column(key))
	}
	if s.options.Fields[MaxWeight] == "" {
		for _, key := range []string{"maxweight:hgv", "maxweight", "maxweightrating:hgv", "maxweightrating"} {
			t.weight = append(t.weight, s.Column(key))
		}
	}
	return t
}

var notForTrucks = meanings(map[bool]string{true: "footway path cycleway bridleway steps pedestrian corridor platform " +
	"elevator track track_grade1 track_grade2 track_grade3 track_grade4 track_grade5 proposed planned construction abandoned " +
	"disused razed raceway bus_guideway bus_stop escape via_ferrata rest_area services emergency_bay no"})

func (t osmTags) isPath(i int) bool {
	return notForTrucks[t.highway.Text(i)] || t.area.Text(i) == "yes" ||
		slices.Contains([]string{"driveway", "parking_aisle", "drive-through", "emergency_access"}, t.service.Text(i))
}

func (t osmTags) impliesOneWay(i int, road geo.Road) bool {
	return t.highway.Text(i) == "motorway" || road.Roundabout && t.junction.Text(i) != ""
}

// barsTrucks goes by the most particular tag. Roads for access only stay open: a gritter has business there.
func (t osmTags) barsTrucks(i int) bool {
	for _, c := range t.access {
		if value, _, _ := strings.Cut(c.Text(i), ";"); value != "" {
			return slices.Contains([]string{"no", "private", "agricultural", "forestry", "emergency", "military", "bus", "psv"}, value)
		}
	}
	return t.highway.Text(i) == "busway"
}

func (t osmTags) weightLimit(i int) string {
	for _, c := range t.weight {
		if !layer.Blank(c.Text(i)) {
			return c.Text(i)
		}
	}
	return ""
}

// credit recognises OpenStreetMap's data by its ids, or by its classes beside ids such as w123.
func (s *source) credit() string {
	isWay := func(id string) bool {
		number := strings.TrimPrefix(strings.TrimPrefix(id, "way/"), "w")
		return number != id && number != "" && strings.Trim(number, "0123456789") == ""
	}
	named := slices.ContainsFunc(s.Columns, func(c *layer.Column) bool { return strings.HasPrefix(layer.Key(c.Name), "osm") })
	switch {
	case s.Format == openStreetMap, named, s.mostly(s.Column("id"), isWay), s.mostly(s.Column("@id"), isWay),
		slices.Contains(strings.FieldsFunc(strings.ToLower(s.name), isNotLetter), "osm"), strings.HasPrefix(s.name, "OSM"):
		return osmCredit
	case s.Column("formOfWay") != nil, s.Column("form_of_way") != nil:
		return "Contains OS data © Crown copyright and database right"
	}
	return ""
}

func isNotLetter(r rune) bool { return r < 'a' || r > 'z' }
