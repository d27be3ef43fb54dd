package modularity

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/community"
	"gonum.org/v1/gonum/graph/simple"

	gonum "gonum.org/v1/gonum/graph"
)

func maximize(t testing.TB, nodes int, edges []Edge, budget int) Partition {
	t.Helper()
	p, err := Maximize(nodes, edges, budget)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func path(nodes int) (edges []Edge) {
	for i := 1; i < nodes; i++ {
		edges = append(edges, Edge{i - 1, i, 1})
	}
	return edges
}

func cycle(nodes int) []Edge { return append(path(nodes), Edge{nodes - 1, 0, 1}) }

func star(nodes int) (edges []Edge) {
	for i := 1; i < nodes; i++ {
		edges = append(edges, Edge{0, i, 1})
	}
	return edges
}

func clique(nodes int) (edges []Edge) {
	for i := range nodes {
		for j := range i {
			edges = append(edges, Edge{j, i, 1})
		}
	}
	return edges
}

// nearTree is a random tree with extra edges, which may be loops or parallel.
func nearTree(random *rand.Rand, nodes, extra int, weight func() float64) (edges []Edge) {
	name := random.Perm(nodes)
	for i := 1; i < nodes; i++ {
		edges = append(edges, Edge{name[random.IntN(i)], name[i], weight()})
	}
	for range extra {
		edges = append(edges, Edge{random.IntN(nodes), random.IntN(nodes), weight()})
	}
	return edges
}

// byDefinition is Q, straight from its formula.
func byDefinition(edges []Edge, group []int) float64 {
	strength := make([]float64, len(group))
	var inside, total float64
	for _, e := range edges {
		total += e.Weight
		strength[group[e.A]] += e.Weight
		strength[group[e.B]] += e.Weight
		if group[e.A] == group[e.B] {
			inside += e.Weight
		}
	}
	q := inside / total
	for _, s := range strength {
		q -= s * s / (4 * total * total)
	}
	return q
}

// bruteForce returns the greatest Q, and the fewest groups that reach it.
func bruteForce(nodes int, edges []Edge) (best float64, fewest int) {
	best = math.Inf(-1)
	group := make([]int, nodes)
	var assign func(node, groups int)
	assign = func(node, groups int) {
		if node == nodes {
			if q := byDefinition(edges, group); q > best+1e-12 || q > best-1e-12 && groups < fewest {
				best, fewest = q, groups
			}
			return
		}
		for g := range groups + 1 {
			group[node] = g
			assign(node+1, max(groups, g+1))
		}
	}
	assign(0, 0)
	return best, fewest
}

func TestAgreesWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	weights := []func() float64{
		random.Float64,
		func() float64 { return math.Exp(3 * random.NormFloat64()) },
		func() float64 { return 0.1 * float64(1+random.IntN(2)) }, // many ties
	}
	for trial := range 1200 {
		nodes := 2 + random.IntN(8)
		edges := nearTree(random, nodes, trial%4*random.IntN(8), weights[trial%3])
		want, fewest := bruteForce(nodes, edges)
		got := maximize(t, nodes, edges, DefaultBudget)
		if !got.Proved || math.Abs(got.Modularity-want) > 1e-11 || math.Abs(byDefinition(edges, got.Group)-want) > 1e-11 {
			t.Fatalf("%v: got %+v, want Q = %v", edges, got, want)
		}
		if groups := slices.Max(got.Group) + 1; trial%3 == 2 && groups != fewest {
			t.Fatalf("%v: got %d groups, but %d are as good", edges, groups, fewest)
		}
	}
}

func TestSmallCases(t *testing.T) {
	for _, test := range []struct {
		name  string
		edges []Edge
		group []int
		q     float64
	}{
		{"no nodes", nil, []int{}, 0},
		{"one node", nil, []int{0}, 0},
		{"no weight", []Edge{{0, 1, 0}}, []int{0, 1}, 0},
		{"one edge", []Edge{{0, 1, 0.3}}, []int{0, 0}, 0},
		{"path", path(4), []int{0, 0, 1, 1}, 1.0 / 6},
		{"square ties with its halves", cycle(4), []int{0, 0, 0, 0}, 0},
		{"disconnected", []Edge{{4, 0, 1}, {1, 3, 1}}, []int{0, 1, 2, 1, 0}, 0.5},
		{"parallel edges", append(path(4), Edge{2, 1, 1}, Edge{1, 2, 1}), []int{0, 0, 0, 0}, 0},
		{"loops", []Edge{{0, 0, 2}, {0, 1, 1}, {1, 1, 2}}, []int{0, 1}, 0.3},
		{"huge weights", []Edge{{0, 1, math.MaxFloat64}, {2, 3, math.MaxFloat64}}, []int{0, 0, 1, 1}, 0.5},
	} {
		t.Run(test.name, func(t *testing.T) {
			for _, budget := range []int{DefaultBudget, 0} {
				got := maximize(t, len(test.group), test.edges, budget)
				if math.Abs(got.Modularity-test.q) > 1e-15 {
					t.Errorf("budget %d: Q = %v, want %v", budget, got.Modularity, test.q)
				}
				if budget > 0 && (!got.Proved || !slices.Equal(got.Group, test.group)) {
					t.Errorf("got %+v, want %v, proved", got, test.group)
				}
			}
		})
	}
}

func TestHardShapesAreProved(t *testing.T) {
	for _, test := range []struct {
		name   string
		nodes  int
		edges  []Edge
		groups int
		q      float64
	}{
		{"clique", 16, clique(16), 1, 0},
		{"cycle", 64, cycle(64), 8, 0.75},
		{"star", 20_000, star(20_000), 1, 0},
		// 50 pieces of 50 nodes; each end piece has one unit of strength less.
		{"path", 2500, path(2500), 50, 1 - 49.0/2499 - (48*100*100+2*99*99)/(4998.0*4998)},
	} {
		t.Run(test.name, func(t *testing.T) {
			got := maximize(t, test.nodes, test.edges, DefaultBudget)
			if groups := slices.Max(got.Group) + 1; !got.Proved || groups != test.groups || math.Abs(got.Modularity-test.q) > 1e-12 {
				t.Errorf("got %d groups, Q = %v, proved %t; want %d, %v, true", groups, got.Modularity, got.Proved, test.groups, test.q)
			}
		})
	}
}

func TestTiesIgnoreRoundingAndEdgeOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for trial := range 500 {
		nodes := 3 + random.IntN(25)
		edges := nearTree(random, nodes, trial%6, func() float64 { return 1 })
		want := maximize(t, nodes, edges, DefaultBudget)
		random.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
		for i, e := range edges {
			edges[i] = Edge{e.B, e.A, math.Nextafter(0.7, random.Float64()*1.4)}
		}
		if got := maximize(t, nodes, edges, DefaultBudget); !slices.Equal(got.Group, want.Group) {
			t.Fatalf("%v: got %v, but %v with equal weights", edges, got.Group, want.Group)
		}
	}
}

func TestAnyBudgetGivesAGoodPartition(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	edges := nearTree(random, 30, 5, random.Float64)
	best := maximize(t, 30, edges, math.MaxInt)
	proved := false
	for budget := -1; budget < 1_000_000; budget += 2 + budget/2 {
		got := maximize(t, 30, edges, budget)
		if proved && !got.Proved || budget < 30 && got.Proved {
			t.Errorf("budget %d: proved is %t", budget, got.Proved)
		}
		if proved = got.Proved; !slices.Equal(got.Group, best.Group) {
			t.Errorf("budget %d: got %+v, want %+v", budget, got, best)
		}
	}
	if !proved {
		t.Error("no budget was enough")
	}
}

func TestLargerGraphsBeatLouvain(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, test := range []struct {
		nodes, extra int
		proved       bool
	}{{300, 0, true}, {300, 2, true}, {40, 150, false}, {300, 100, false}, {600, 1200, false}} {
		g := simple.NewWeightedUndirectedGraph(0, 0)
		var edges []Edge
		for _, e := range nearTree(random, test.nodes, test.extra, random.Float64) {
			if e.A != e.B && !g.HasEdgeBetween(int64(e.A), int64(e.B)) {
				edges = append(edges, e)
				g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(e.A), simple.Node(e.B), e.Weight))
			}
		}
		got := maximize(t, test.nodes, edges, DefaultBudget/10)
		if got.Proved != test.proved {
			t.Errorf("%+v: proved is %t", test, got.Proved)
		}
		groups := make([][]gonum.Node, slices.Max(got.Group)+1)
		for node, group := range got.Group {
			groups[group] = append(groups[group], simple.Node(node))
		}
		if q := community.Q(g, groups, 1); math.Abs(q-got.Modularity) > 1e-12 {
			t.Errorf("%+v: Q = %v, but gonum finds %v", test, got.Modularity, q)
		}
		louvain := community.Modularize(g, 1, rand.NewPCG(1, 1)).Communities()
		if q := community.Q(g, louvain, 1); got.Modularity < q-1e-12 {
			t.Errorf("%+v: Q = %v, but Louvain reaches %v", test, got.Modularity, q)
		}
		slices.Reverse(edges)
		if again := maximize(t, test.nodes, edges, DefaultBudget/10); !slices.Equal(again.Group, got.Group) || again.Modularity != got.Modularity {
			t.Errorf("%+v: the order of the edges changed the result", test)
		}
	}
}

func TestInvalidGraphs(t *testing.T) {
	for _, e := range []Edge{{-1, 0, 1}, {0, 2, 1}, {0, 1, -1}, {0, 1, math.NaN()}, {0, 1, math.Inf(1)}} {
		if _, err := Maximize(2, []Edge{{0, 1, 1}, e}, DefaultBudget); err == nil || !strings.Contains(err.Error(), "edge 1") {
			t.Errorf("%v: got %v, want an error that names edge 1", e, err)
		}
	}
	if _, err := Maximize(-1, nil, DefaultBudget); err == nil {
		t.Error("a negative number of nodes was accepted")
	}
}

func BenchmarkMaximize(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, test := range []struct {
		name  string
		nodes int
		edges []Edge
	}{
		{"tree", 300, nearTree(random, 300, 0, random.Float64)},
		{"clique", 14, clique(14)},
		{"cycle", 64, cycle(64)},
		{"over-budget", 40, nearTree(random, 40, 150, random.Float64)},
		{"one-large-block", 5774, nearTree(random, 5774, 10_672, random.Float64)},
	} {
		b.Run(fmt.Sprint(test.name, "-", test.nodes), func(b *testing.B) {
			for b.Loop() {
				maximize(b, test.nodes, test.edges, DefaultBudget)
			}
		})
	}
}
