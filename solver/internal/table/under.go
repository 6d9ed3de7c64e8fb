package table

import (
	"context"

	"gritplan/internal/shortest"
	"gritplan/solver/carp"
)

// Under makes the small trucks' table for a problem that differs from the set's only in its edges.
// The set's places index it, and the set must not be OnDemand.
func (s *Set) Under(ctx context.Context, p *carp.Problem, threads int) (*Table, error) {
	hierarchy, err := shortest.Contract(ctx, p.Graph.Nodes, arcsOf(p, false))
	if err != nil {
		return nil, err
	}
	twin := Set{Order: s.Order}
	return twin.place(p).fill(ctx, hierarchy, false, threads)
}
