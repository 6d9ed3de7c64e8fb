package scan

import (
	"reflect"
	"testing"

	"gritplan/solver/internal/table"
)

// Three spokes leave the depot, node 0, and are served outwards. All are equally near, so only the rule orders them.
func TestRulesChooseAmongEquallyNearTasks(t *testing.T) {
	length := []int32{0, 1, 2, 3}
	var travel []int32
	for _, from := range length {
		for _, to := range length {
			travel = append(travel, from+to)
		}
	}
	var ways []Way
	for i, demand := range []int32{2, 6, 3} {
		ways = append(ways, Way{table.Place{Out: 4 * int32(i+1)}, int32(i), length[i+1], demand})
	}
	for _, c := range []struct {
		rule     Rule
		capacity int64
		want     [][]int32
	}{
		{Outward, 11, [][]int32{{2, 1, 0}}},
		{Inward, 11, [][]int32{{0, 1, 2}}},
		{Heavy, 11, [][]int32{{1, 0, 2}}},
		{Light, 11, [][]int32{{2, 0, 1}}},
		{OutAndBack, 11, [][]int32{{2, 1, 0}}},
		{OutAndBack, 5, [][]int32{{2, 0}, {1}}},
		{Inward, 6, [][]int32{{0, 2}, {1}}},
	} {
		if got := c.rule.Routes(ways, table.Matrix{Full: travel}, table.Place{}, c.capacity); !reflect.DeepEqual(got, c.want) {
			t.Errorf("rule %d, capacity %d: %v, want %v", c.rule, c.capacity, got, c.want)
		}
	}
}
