package cli

import (
	"fmt"

	"github.com/paulmach/orb"

	"gritplan/app/internal/study"
	"gritplan/app/internal/wording"
	"gritplan/geo"
)

// A remedyFlag settles findings of the network check, as the buttons beside them in the window do.
type remedyFlag struct {
	name, help string
	kind       geo.RuleKind
}

var remedyFlags = []remedyFlag{
	{"join", "join the crossing, overshoot, gap or loose end", geo.Join},
	{"part", "keep apart the crossing, overshoot, gap or loose end", geo.Part},
	{"salt-gap", "salt the gap or slip road between salting roads", geo.Salt},
	{"lift-limit", "lift the limits that bar every truck from the road listed", geo.NoLimit},
	{"turn-at", "let trucks turn round at the edge of the file", geo.TurningPlace},
	{"stop-before", "stop salting at the last junction before the edge of the file", geo.NoSalt},
}

func (f *settingFlags) addRemedies() {
	f.remedies = map[geo.RuleKind]*[]string{}
	for _, r := range remedyFlags {
		f.remedies[r.kind] = f.set.StringArray(r.name, nil, r.help+" at `LON,LAT`, or all (repeatable)")
	}
}

// applyRemedies adds the rules for the findings that are named one by one, and then for all that are left.
func (f *settingFlags) applyRemedies(v *study.View) (*study.View, error) {
	if f.remedies == nil {
		return v, nil
	}
	for _, all := range [2]bool{false, true} {
		var rules []geo.Rule
		for _, r := range remedyFlags {
			for _, text := range *f.remedies[r.kind] {
				if (text == "all") != all {
					continue
				}
				more, err := r.rules(v, text)
				if err != nil {
					return nil, err
				}
				rules = append(rules, more...)
			}
		}
		if len(rules) > 0 {
			var err error
			if v, err = v.Study.WithRules(rules...).View(); err != nil {
				return nil, err
			}
		}
	}
	return v, nil
}

func (r remedyFlag) rules(v *study.View, text string) ([]geo.Rule, error) {
	const reach = 30 // metres
	if text == "all" {
		return study.Remedies(v.Findings(), r.kind), nil
	}
	point, err := parsePoint(r.name, text)
	if err != nil {
		return nil, err
	}
	var rules []geo.Rule
	nearest := float64(reach)
	for _, finding := range v.Findings() {
		if away := geo.Length(orb.LineString{point, finding.At}); away <= nearest && study.RemedyOf(finding, r.kind) != nil {
			rules, nearest = study.RemedyOf(finding, r.kind), away
		}
	}
	if rules == nil {
		return nil, fmt.Errorf("--%s %s: the network check lists nothing of that kind within %d m. Take the position from inspect --all, or write a %s rule", r.name, text, reach, r.kind)
	}
	return rules, nil
}

// remedyWords names the flags that would settle a finding; "" if none would.
func remedyWords(f geo.Finding) string {
	var flags []string
	for _, r := range remedyFlags {
		if study.RemedyOf(f, r.kind) != nil {
			flags = append(flags, "--"+r.name)
		}
	}
	if len(flags) == 0 {
		return ""
	}
	return fmt.Sprintf(" Use %s, with =%.6f,%.6f or =all.", wording.List(flags, "or"), f.At[0], f.At[1])
}
