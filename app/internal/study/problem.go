package study

import "gritplan/solver/carp"

// Problem states the study as the search sees it, and gives the test nights in the same terms.
func (v *View) Problem() (problem *carp.Problem, tests []carp.Night, err error) {
	if v.unready != nil {
		return nil, nil, v.unready
	}
	merged := v.model(v.fleet(0)).Merged(taskLength)
	for _, night := range v.nights(Test) {
		tests = append(tests, carp.Night{Name: night.Name, Demand: merged.Demand(night)})
	}
	return merged.Problem, tests, nil
}
