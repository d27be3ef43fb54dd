package layout

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// tagGraph returns a random tree with extra edges, and labels of varied width.
func tagGraph(random *rand.Rand, nodes, extra int) (widths []float64, edges [][2]int) {
	for node := range nodes {
		widths = append(widths, 25+45*random.ExpFloat64())
		if node > 0 {
			edges = append(edges, [2]int{random.IntN(node), node})
		}
	}
	for range extra {
		edges = append(edges, [2]int{random.IntN(nodes), random.IntN(nodes)})
	}
	return widths, edges
}

func crossings(at []Point, edges [][2]int) (count int) {
	for i, e := range edges {
		for _, f := range edges[:i] {
			if (segment{at[e[0]], at[e[1]]}).crosses(segment{at[f[0]], at[f[1]]}) {
				count++
			}
		}
	}
	return count
}

// checkLabels fails if a label leaves the drawing or meets another label or a dot.
func checkLabels(t *testing.T, widths []float64, at []Point) {
	t.Helper()
	if len(at) != len(widths) {
		t.Fatalf("got %d positions for %d nodes", len(at), len(widths))
	}
	for i, p := range at {
		if math.IsNaN(p.X+p.Y) || p.X < widths[i]/2 || p.Y < labelTop {
			t.Fatalf("node %d of width %v is at %v", i, widths[i], p)
		}
		for j, q := range at[:i] {
			if math.Abs(p.X-q.X) <= (widths[i]+widths[j])/2 && math.Abs(p.Y-q.Y) < labelTop+labelBottom {
				t.Fatalf("nodes %d at %v and %d at %v overlap", i, p, j, q)
			}
		}
	}
}

func TestGraphDrawsTreesClearly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	crossed, all := 0, 0
	for nodes := 1; nodes <= 300; nodes += 1 + nodes/15 {
		widths, edges := tagGraph(random, nodes, 0)
		at := Graph(widths, edges)
		checkLabels(t, widths, at)
		if !slices.Equal(at, Graph(widths, edges)) {
			t.Errorf("%d nodes: two drawings differ", nodes)
		}
		size := bounds(at...).size()
		if shape, each := size.X/size.Y, size.X*size.Y/float64(nodes); nodes >= 20 && (shape < 1.1 || shape > 2 || each > 130*130) {
			t.Errorf("%d nodes take %.0f by %.0f pixels", nodes, size.X, size.Y)
		}
		crossed, all = crossed+crossings(at, edges), all+len(edges)
	}
	if crossed*20 > all {
		t.Errorf("%d crossings among %d edges", crossed, all)
	}
}

func TestAColumnKeepsToItsWidth(t *testing.T) {
	const width = 310
	random := rand.New(rand.NewPCG(5, 6))
	crossed, all := 0, 0
	for nodes := range 60 {
		widths, edges := tagGraph(random, nodes, 0)
		at := Column(widths, edges, width)
		checkLabels(t, widths, at)
		for node, p := range at {
			if right := p.X + widths[node]/2; right > max(width, slices.Max(widths)+2*roomBeside) || p.Y > 100+50*float64(nodes) {
				t.Errorf("one of %d nodes reaches %.0f, %.0f", nodes, right, p.Y)
			}
		}
		crossed, all = crossed+crossings(at, edges), all+len(edges)
	}
	if crossed*8 > all {
		t.Errorf("%d crossings among %d edges", crossed, all)
	}
}

func TestGraphOddInputs(t *testing.T) {
	joined := func(nodes int, parent func(node int) int) (edges [][2]int) {
		for node := 1; node < nodes; node++ {
			edges = append(edges, [2]int{parent(node), node})
		}
		return edges
	}
	even := func(nodes int) []float64 { return slices.Repeat([]float64{70}, nodes) }
	random := rand.New(rand.NewPCG(3, 4))
	denseWidths, dense := tagGraph(random, 12, 200)
	largeWidths, large := tagGraph(random, 1500, 3000)
	for name, test := range map[string]struct {
		widths []float64
		edges  [][2]int
	}{
		"no nodes":          {},
		"no edges":          {even(20), nil},
		"disconnected":      {even(9), [][2]int{{0, 1}, {3, 4}, {4, 8}}},
		"no labels":         {make([]float64, 10), joined(10, func(n int) int { return n / 2 })},
		"a very long label": {append(even(9), 3000), joined(10, func(n int) int { return n / 2 })},
		"star":              {even(200), joined(200, func(int) int { return 0 })},
		"path":              {even(200), joined(200, func(n int) int { return n - 1 })},
		"loops and repeats": {denseWidths, dense},
		"large":             {largeWidths, large},
	} {
		t.Run(name, func(t *testing.T) { checkLabels(t, test.widths, Graph(test.widths, test.edges)) })
	}
}

func TestDenseGraphsAreNotTidied(t *testing.T) {
	for nodes, want := range map[int]bool{8: true, 48: false} {
		var edges [][2]int
		for i := range nodes * nodes {
			edges = append(edges, [2]int{i / nodes, i % nodes})
		}
		d := newDrawing(slices.Repeat([]float64{60}, nodes), edges)
		order := d.sketch()
		d.place(order)
		placed := slices.Clone(d.at)
		if d.tidy(order); slices.Equal(d.at, placed) == want {
			t.Errorf("a clique of %d: want tidied to be %v", nodes, want)
		}
	}
}

func TestSegments(t *testing.T) {
	diagonal := segment{Point{0, 0}, Point{4, 4}}
	for other, want := range map[segment]bool{
		{Point{0, 4}, Point{4, 0}}: true,
		{Point{0, 4}, Point{1, 3}}: false,
		{Point{4, 4}, Point{4, 0}}: false,
		{Point{1, 0}, Point{5, 4}}: false,
	} {
		if diagonal.crosses(other) != want {
			t.Errorf("crosses(%v) is %t", other, !want)
		}
	}
	for b, want := range map[box]bool{
		{Point{1, 2}, Point{3, 3}}:   true,
		{Point{-1, -1}, Point{5, 5}}: true,
		{Point{0, 2}, Point{1, 4}}:   false,
		{Point{5, 5}, Point{6, 6}}:   false,
	} {
		if diagonal.enters(b) != want {
			t.Errorf("enters(%v) is %t", b, !want)
		}
	}
}

func BenchmarkGraph(b *testing.B) {
	for _, size := range [][2]int{{5, 0}, {60, 0}, {300, 3}, {5774, 10_672}} {
		widths, edges := tagGraph(rand.New(rand.NewPCG(1, 1)), size[0], size[1])
		b.Run(fmt.Sprint(size[0]), func(b *testing.B) {
			for b.Loop() {
				Graph(widths, edges)
			}
		})
	}
}
