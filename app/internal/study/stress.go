package study

import (
	"context"

	"gritplan/geo"
	"gritplan/solver"
	"gritplan/solver/carp"
)

// DefaultUncertainty is how far a real night is taken to stray from its forecast, unless the user knows better.
func DefaultUncertainty() solver.Uncertainty {
	return solver.Uncertainty{Salt: 0.2, Travel: 0.2, Weather: 0.1, Closed: 0.001, Thaw: 0.05, Freeze: 0.01}
}

// Stress drives the robust plan and then the conventional one through samples that stray from each
// of some nights in turn. It also gives the model whose tasks and units the results are in.
func (v *View) Stress(ctx context.Context, test solver.StressTest, nights []*Night) ([]solver.StressResult, *geo.Model, error) {
	if err := v.bothDriven(); err != nil {
		return nil, nil, err
	}
	larger := Robust
	if len(v.Study.Conventional.Routes) > len(v.Study.Robust.Routes) {
		larger = Conventional
	}
	model := v.plans[larger].model()
	var robust, conventional []carp.Plan
	test.Roads, test.Forecasts = model.Roads(), nil
	for _, night := range nights {
		test.Forecasts = append(test.Forecasts, model.Demand(night.Night))
		robust = append(robust, model.PlanOn(v.plans[Robust].order(), night.Night))
		conventional = append(conventional, model.PlanOn(v.plans[Conventional].order(), night.Night))
	}
	if policy := v.Study.Policy; policy != nil {
		test.Policy = new(policy.rule())
	}
	results, err := test.Run(ctx, model.Problem, robust, conventional)
	return results, model, err
}
