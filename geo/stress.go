package geo

import "gritplan/solver/carp"

// PlanOn is Plan for one night: under a long ban, each cold stop is made in the way that suits
// where the truck comes from that night.
func (m *Model) PlanOn(order Order, night Night) carp.Plan {
	plan := m.Plan(order)
	if m.fleet.Run == carp.Skip {
		demand := m.Demand(night)
		for truck, route := range plan.Routes {
			m.chooseVariants(truck, route, demand)
		}
	}
	return plan
}

// Roads lists, for each task, the values of carp.Edge.Road that it salts.
func (m *Model) Roads() [][]int32 {
	roads := make([][]int32, len(m.tasks))
	for i, t := range m.tasks {
		for _, a := range t.arcs {
			roads[i] = append(roads[i], int32(a.Link()))
		}
	}
	return roads
}
