package policy

import (
	"math/rand/v2"
	"slices"
)

// The rates and the depth are the paper's. It is silent on the rest, which are Koza's usual ones.
const (
	crossoverRate = 0.80
	mutationRate  = 0.15
	deepest       = 8
	tournament    = 7
	// One formula in eliteEvery, the best, passes on unchanged.
	eliteEvery    = 100
	mutationDepth = 4
	// innerRate is the chance that a cut is made at a function, and not at a leaf.
	innerRate = 0.9
)

type breeder struct {
	*rand.Rand
	leaves []symbol
}

func newBreeder(seed uint64, floodFill bool) *breeder {
	b := &breeder{Rand: rand.New(rand.NewPCG(seed, 0))}
	for s := range constant + 1 {
		if s != ff || floodFill {
			b.leaves = append(b.leaves, s)
		}
	}
	return b
}

// first makes a population by ramped half-and-half, from 2 to 6 levels deep.
func (b *breeder) first(size int) []Formula {
	population := make([]Formula, size)
	for i := range population {
		population[i] = b.grow(nil, 2+i/2%5, i%2 == 0, true)
	}
	return population
}

// grow appends a random tree. A bushy one has all its leaves at the full depth.
func (b *breeder) grow(f Formula, levels int, bushy, root bool) Formula {
	if levels > 1 && (bushy || root || b.IntN(2) == 0) {
		f = append(f, gene{symbol: add + symbol(b.IntN(int(symbols-add)))})
		return b.grow(b.grow(f, levels-1, bushy, false), levels-1, bushy, false)
	}
	leaf := gene{symbol: b.leaves[b.IntN(len(b.leaves))]}
	if leaf.symbol == constant {
		leaf.value = float32(1+b.IntN(100)) / 100
	}
	return append(f, leaf)
}

// next breeds from a population that is in order of fitness, best first.
func (b *breeder) next(ranked []Formula) []Formula {
	children := slices.Clone(ranked[:1+len(ranked)/eliteEvery])
	for len(children) < len(ranked) {
		parent := b.pick(ranked)
		child := parent
		switch luck := b.Float64(); {
		case luck < crossoverRate:
			donor := b.pick(ranked)
			child = parent.grafted(b.cut(parent), donor.subtree(b.cut(donor)))
		case luck < crossoverRate+mutationRate:
			child = parent.grafted(b.cut(parent), b.grow(nil, mutationDepth, false, false))
		}
		if levels, _ := child.depth(0); levels > deepest {
			child = parent
		}
		children = append(children, child)
	}
	return children
}

func (b *breeder) pick(ranked []Formula) Formula {
	best := len(ranked)
	for range tournament {
		best = min(best, b.IntN(len(ranked)))
	}
	return ranked[best]
}

func (b *breeder) cut(f Formula) int {
	inner := len(f) > 1 && b.Float64() < innerRate
	for {
		if i := b.IntN(len(f)); f[i].symbol > constant == inner {
			return i
		}
	}
}
