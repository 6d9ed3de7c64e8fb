package shortest

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"pgregory.net/rapid"

	"gritplan/internal/fixture"
)

// timeScale folds a time into the oracle's one weight without ever outweighing a unit of cost.
const timeScale = 1 << 16

func drawGraph(t *rapid.T) (int, []Arc, path.AllShortest) {
	nodes := rapid.IntRange(1, 40).Draw(t, "nodes")
	oracle := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	for v := range nodes {
		oracle.AddNode(simple.Node(v))
	}
	node, amount := rapid.Int32Range(0, int32(nodes-1)), rapid.Int32Range(0, 5)
	arcs := make([]Arc, rapid.IntRange(0, 4*nodes).Draw(t, "arcs"))
	for i := range arcs {
		a := Arc{node.Draw(t, "from"), node.Draw(t, "to"), int32(i), Of(amount.Draw(t, "cost"), amount.Draw(t, "time"))}
		arcs[i] = a
		if known, _ := oracle.Weight(int64(a.From), int64(a.To)); a.From != a.To && weightOf(a.Length) < known {
			oracle.SetWeightedEdge(oracle.NewWeightedEdge(simple.Node(a.From), simple.Node(a.To), weightOf(a.Length)))
		}
	}
	return nodes, arcs, path.DijkstraAllPaths(oracle)
}

func weightOf(l Length) float64 {
	if l >= None {
		return math.Inf(1)
	}
	return float64(l.Cost()*timeScale + l.Time())
}

func TestTreeAgreesWithGonum(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		nodes, arcs, oracle := drawGraph(t)
		g, tree := NewGraph(nodes, arcs, false), NewTree(nodes)
		for goal := range int32(nodes) {
			tree.Grow(g, 0, goal)
			got := tree.Length(goal)
			if want := oracle.Weight(0, int64(goal)); weightOf(got) != want {
				t.Fatalf("to %d: got %v, want %v", goal, weightOf(got), want)
			}
			if got == None {
				continue
			}
			at, sum := goal, Length(0)
			for _, id := range tree.Arcs(goal) {
				if arcs[id].To != at {
					t.Fatalf("the path to %d has a break at %d", goal, at)
				}
				at, sum = arcs[id].From, sum+arcs[id].Length
			}
			if at != 0 || sum != got {
				t.Fatalf("the path to %d starts at %d and has length %v, not %v", goal, at, sum, got)
			}
		}
	})
}

func TestLabelsAgreeWithGonum(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		nodes, arcs, oracle := drawGraph(t)
		h, err := Contract(t.Context(), nodes, arcs)
		if err != nil {
			t.Fatal(err)
		}
		labels, err := h.Label(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for from := range int32(nodes) {
			row := labels.From([]int32{from})
			for to := range int32(nodes) {
				if got, want := weightOf(labels.Between(from, to)), oracle.Weight(int64(from), int64(to)); got != want || weightOf(row(to)) != want {
					t.Fatalf("%d to %d: got %v alone and %v in a row, want %v", from, to, got, weightOf(row(to)), want)
				}
			}
		}
	})
}

func TestHierarchyAgreesWithGonum(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		nodes, arcs, oracle := drawGraph(t)
		some := rapid.SliceOfN(rapid.Int32Range(0, int32(nodes-1)), 1, 30)
		sources, targets := some.Draw(t, "sources"), some.Draw(t, "targets")
		h, err := Contract(t.Context(), nodes, arcs)
		if err != nil {
			t.Fatal(err)
		}
		rows := make([][]Length, len(sources))
		if err := h.ManyToMany(t.Context(), sources, targets, 2, func(i int, row []Length) { rows[i] = append(rows[i], row...) }); err != nil {
			t.Fatal(err)
		}
		for i, from := range sources {
			for j, to := range targets {
				if got, want := weightOf(rows[i][j]), oracle.Weight(int64(from), int64(to)); got != want {
					t.Fatalf("%d to %d: got %v, want %v", from, to, got, want)
				}
			}
		}
	})
}
