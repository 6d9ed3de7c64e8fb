package policy

import "slices"

// A program is a formula made ready to rank all of a decision's candidates at once. Each step
// runs down whole columns, repeated subtrees are worked out once, and so are those that do not
// depend on the candidate.
type program struct {
	// Narrow steps work on numbers, and wide ones on columns. The first of each are the terminals.
	narrow, wide []step
	numbers      []float32
	columns      []float32
	// height is the room in each column.
	height int
	result int
	uses   [constant]bool
}

// A step applies a function to two earlier values. A wide step with the symbol constant
// fills its column with the number a.
type step struct {
	symbol   symbol
	a, b, to int
}

// lanes is the number of candidates that one turn of a loop deals with.
const lanes = 4

// compile reuses the program's memory for another formula, with up to so many candidates.
func (p *program) compile(f Formula, candidates int) {
	p.narrow, p.wide, p.uses = p.narrow[:0], p.wide[:0], [constant]bool{}
	p.numbers = append(p.numbers[:0], make([]float32, constant)...)
	p.height = (candidates/lanes + 1) * lanes
	root, _ := p.emit(f)
	p.result = p.widen(root)
	size := (int(cr) + len(p.wide)) * p.height
	p.columns = slices.Grow(p.columns[:0], size)[:size]
}

type operand struct {
	index int
	wide  bool
}

// emit compiles the first subtree of f, and returns what follows it.
func (p *program) emit(f Formula) (operand, Formula) {
	g := f[0]
	switch {
	case g.symbol < constant:
		p.uses[g.symbol] = true
		return operand{int(g.symbol), g.symbol < cr}, f[1:]
	case g.symbol == constant:
		p.numbers = append(p.numbers, g.value)
		return operand{index: len(p.numbers) - 1}, f[1:]
	}
	a, f := p.emit(f[1:])
	b, f := p.emit(f)
	switch {
	case a == b && g.symbol >= greater:
		return a, f
	case a.wide || b.wide:
		return operand{p.wideStep(g.symbol, p.widen(a), p.widen(b)), true}, f
	}
	to, isNew := addStep(&p.narrow, step{g.symbol, a.index, b.index, len(p.numbers)})
	if isNew {
		p.numbers = append(p.numbers, 0)
	}
	return operand{index: to}, f
}

func (p *program) widen(o operand) int {
	if o.wide {
		return o.index
	}
	return p.wideStep(constant, o.index, 0)
}

func (p *program) wideStep(s symbol, a, b int) int {
	to, _ := addStep(&p.wide, step{s, a, b, int(cr) + len(p.wide)})
	return to
}

func addStep(steps *[]step, s step) (to int, isNew bool) {
	for _, old := range *steps {
		if old.symbol == s.symbol && old.a == s.a && old.b == s.b {
			return old.to, false
		}
	}
	*steps = append(*steps, s)
	return s.to, true
}

func (p *program) column(index, n int) []float32 { return p.columns[index*p.height:][:n] }

// run gives the value of each of n candidates, whose terminals must have been filled in.
func (p *program) run(n int) []float32 {
	for _, s := range p.narrow {
		p.numbers[s.to] = apply(s.symbol, p.numbers[s.a], p.numbers[s.b])
	}
	padded := (n + lanes - 1) / lanes * lanes
	for _, s := range p.wide {
		to := p.column(s.to, padded)
		if s.symbol != constant {
			applyAll(s.symbol, to, p.column(s.a, padded), p.column(s.b, padded))
			continue
		}
		for x, i := p.numbers[s.a], 0; i < len(to)-3; i += lanes {
			to[i], to[i+1], to[i+2], to[i+3] = x, x, x, x
		}
	}
	return p.column(p.result, n)
}

func apply(s symbol, a, b float32) float32 {
	switch s {
	case add:
		return a + b
	case subtract:
		return a - b
	case multiply:
		return a * b
	case divide:
		return quotient(a, b)
	case greater:
		return max(a, b)
	}
	return min(a, b)
}

// quotient is protected division.
func quotient(a, b float32) float32 {
	if b == 0 {
		return 1
	}
	return a / b
}

// applyAll is where evolution spends its time, so its loops are unrolled.
func applyAll(s symbol, to, a, b []float32) {
	a, b = a[:len(to)], b[:len(to)]
	switch s {
	case add:
		for i := 0; i < len(to)-3; i += lanes {
			to[i], to[i+1], to[i+2], to[i+3] = a[i]+b[i], a[i+1]+b[i+1], a[i+2]+b[i+2], a[i+3]+b[i+3]
		}
	case subtract:
		for i := 0; i < len(to)-3; i += lanes {
			to[i], to[i+1], to[i+2], to[i+3] = a[i]-b[i], a[i+1]-b[i+1], a[i+2]-b[i+2], a[i+3]-b[i+3]
		}
	case multiply:
		for i := 0; i < len(to)-3; i += lanes {
			to[i], to[i+1], to[i+2], to[i+3] = a[i]*b[i], a[i+1]*b[i+1], a[i+2]*b[i+2], a[i+3]*b[i+3]
		}
	case divide:
		for i := range to {
			to[i] = quotient(a[i], b[i])
		}
	case greater:
		for i := 0; i < len(to)-3; i += lanes {
			to[i], to[i+1], to[i+2], to[i+3] = max(a[i], b[i]), max(a[i+1], b[i+1]), max(a[i+2], b[i+2]), max(a[i+3], b[i+3])
		}
	default:
		for i := 0; i < len(to)-3; i += lanes {
			to[i], to[i+1], to[i+2], to[i+3] = min(a[i], b[i]), min(a[i+1], b[i+1]), min(a[i+2], b[i+2]), min(a[i+3], b[i+3])
		}
	}
}
