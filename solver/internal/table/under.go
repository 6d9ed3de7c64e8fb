package table

import (
	"context"

	"gritplan/solver/carp"
)

// Under makes the small trucks' table for a problem that differs from the set's only in its edges.
// The set's places index it.
func (s *Set) Under(ctx context.Context, p *carp.Problem, threads int) (*Table, error) {
	twin := Set{Order: s.Order}
	return twin.place(p).fill(ctx, p, arcsOf(p, false), false, threads)
}
