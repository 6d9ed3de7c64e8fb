package policy

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func mustParse(t testing.TB, text string) Formula {
	t.Helper()
	f, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestFormulaReadsBackAsWritten(t *testing.T) {
	for _, f := range append(newBreeder(1, true).first(300), PathScanning()) {
		if back := mustParse(t, f.String()); !slices.Equal(back, f) {
			t.Fatalf("%v read back as %v", f, back)
		}
	}
	const text = "(CFH + SC) * DEM - (FF - min(RQ, -0.5))"
	if got := mustParse(t, "((cfh+SC)*DEM)\n-(FF-min(RQ,-0.5))").String(); got != text {
		t.Errorf("got %s, want %s", got, text)
	}
}

func TestBadFormulaIsExplained(t *testing.T) {
	for text, want := range map[string]string{
		"": "cannot be read", "CFH +": "cannot be read", "CFH + WIND": `"WIND"`, "CFH % 2": "holds only",
		"max(CFH)": "holds only", "sin(CFH, 1)": "holds only", `"a"`: "usable number", "1e99": "usable number",
		strings.Repeat("1+", longestText): "longer than",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %q", text, err, want)
		}
	}
}

// valueOf walks the tree, as the compiled program does not.
func valueOf(f Formula, terminal func(symbol) float32) float32 {
	switch s := f[0].symbol; {
	case s == constant:
		return f[0].value
	case s < constant:
		return terminal(s)
	default:
		return apply(s, valueOf(f.subtree(1), terminal), valueOf(f.subtree(f.end(1)), terminal))
	}
}

func TestProgramAgreesWithWalkingTheTree(t *testing.T) {
	b := newBreeder(2, true)
	var p program
	for _, f := range b.first(500) {
		n := 1 + b.IntN(11)
		p.compile(f, n)
		for s := range constant {
			p.numbers[s] = float32(b.IntN(4))
		}
		for s := range int(cr) {
			for i := range n {
				p.column(s, n)[i] = float32(b.IntN(4))
			}
		}
		for i, got := range p.run(n) {
			want := valueOf(f, func(s symbol) float32 {
				if s < cr {
					return p.column(int(s), n)[i]
				}
				return p.numbers[s]
			})
			if math.Float32bits(got) != math.Float32bits(want) {
				t.Fatalf("%v gave %v, want %v", f, got, want)
			}
		}
	}
}

func TestBreedingKeepsToItsDepthAndTerminals(t *testing.T) {
	b := newBreeder(3, false)
	population := b.first(100)
	for range 30 {
		slices.SortFunc(population, func(f, g Formula) int { return len(g) - len(f) })
		population = b.next(population)
	}
	for _, f := range population {
		if levels, end := f.depth(0); levels > deepest || end != len(f) || slices.Contains(f.Terminals(), "FF") {
			t.Fatalf("%v is %d deep, or malformed, or uses Flood Fill", f, levels)
		}
	}
}
