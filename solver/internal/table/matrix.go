package table

import (
	"context"
	"sync/atomic"

	"gritplan/internal/shortest"
)

// A Matrix gives the cost, or the time, of travel between places. Goroutines may share it.
type Matrix struct {
	// Full is indexed by Out plus In. It is nil if entries are worked out on demand.
	Full []int32
	memo *memo
}

// At is the entry from the Out of one place to the In of another. It only just inlines: keep it so.
func (m Matrix) At(out, in int32) int32 {
	if uint(out+in) < uint(len(m.Full)) {
		return m.Full[out+in]
	}
	return m.memo.at(out, in)
}

// A Kind says, as a type, whether a Matrix is full. The mere chance of a call slows a tight loop
// by a fifth. A loop that is generic in Kind is compiled twice, once with no call in it.
type Kind interface{ Full | OnDemand }

// Full is the Kind of a full matrix. The kinds differ in length, which the compiler knows.
type Full [0]byte

// OnDemand is the Kind of a matrix on demand.
type OnDemand [1]byte

// Read is At for a matrix of a known kind.
func Read[K Kind](kind K, m Matrix, out, in int32) int32 {
	if len(kind) == 0 {
		return m.Full[out+in]
	}
	return m.memo.at(out, in)
}

// A memo works out entries from hub labels, and remembers those last asked for.
//
// Its cells are a full table whose rows overlap: each begins only 1<<rowBits cells after the last.
// A search asks for few pairs of each row, mostly neighbours, so they seldom claim the same cell.
// A cell is read and written whole, and an answer does not depend on what is remembered, so
// threads need no lock and cannot change each other's results.
type memo struct {
	// A cell holds a tag, a cost and a time. The tag tells apart the columns that share it, and is never 0.
	cells []atomic.Uint64
	// field is the shift of the cost or of the time, whichever this memo gives.
	field, rowBits uint8
	large          bool
	axes           *axes
	labels         *shortest.Labels
	bearings       bearings
}

const (
	// fieldBits is the room in a cell for a cost or a time. Greater ones are worked out each time.
	fieldBits = 26
	tagBits   = 64 - 2*fieldBits
)

// onDemand makes a table whose memory grows only with the number of places.
func (a *axes) onDemand(ctx context.Context, hierarchy *shortest.Hierarchy, large bool, rowBits uint8) (*Table, error) {
	labels, err := hierarchy.Label(ctx)
	if err != nil {
		return nil, err
	}
	cells := make([]atomic.Uint64, len(a.rows.keys)<<rowBits+len(a.columns.keys))
	times := memo{cells: cells, rowBits: rowBits, large: large, axes: a, labels: labels, bearings: a.survey(labels)}
	costs := times
	costs.field = fieldBits
	return &Table{Cost: Matrix{memo: &costs}, Time: Matrix{memo: &times}}, nil
}

func (m *memo) at(out, in int32) int32 {
	if cell := m.cells[out+in].Load(); cell>>(2*fieldBits) == m.tag(in) {
		return int32(cell >> (m.field & 63) & (1<<fieldBits - 1))
	}
	return m.learn(out, in)
}

func (m *memo) tag(in int32) uint64 { return uint64(in)>>(m.rowBits&63) + 1 }

func (m *memo) learn(out, in int32) int32 {
	from, to := m.axes.rows.keys[out>>m.rowBits], m.axes.columns.keys[in]
	cost, time := m.axes.entry(from, to, m.labels.Between(int32(from.node), int32(to.node)), m.large)
	if tag := m.tag(in); tag < 1<<tagBits && max(cost, time) < 1<<fieldBits {
		m.cells[out+in].Store(tag<<(2*fieldBits) | uint64(cost)<<fieldBits | uint64(time))
	}
	if m.field == 0 {
		return time
	}
	return cost
}
