package modularity

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// A graph is scaled so that its strengths sum to 1. A group's part of Q is
// then the weight of the arcs and loops inside it, less its strength squared.
type graph struct {
	arcs     [][]arc // each edge from both ends, without loops
	strength []float64
}

type arc struct {
	to     int
	weight float64
}

func validate(nodes int, edges []Edge) error {
	if nodes < 0 {
		return fmt.Errorf("the number of nodes is %d", nodes)
	}
	for i, e := range edges {
		if min(e.A, e.B) < 0 || max(e.A, e.B) >= nodes {
			return fmt.Errorf("edge %d joins %d and %d, but there are %d nodes, counted from 0", i, e.A, e.B, nodes)
		}
		if e.Weight < 0 || math.IsNaN(e.Weight) || math.IsInf(e.Weight, 0) {
			return fmt.Errorf("edge %d weighs %v, but a weight is finite and not negative", i, e.Weight)
		}
	}
	return nil
}

// newGraph gives the same graph whatever the order and direction of the edges.
func newGraph(nodes int, edges []Edge) *graph {
	sorted := make([]Edge, 0, len(edges))
	heaviest := 0.0
	for _, e := range edges {
		if e.Weight > 0 {
			sorted = append(sorted, Edge{min(e.A, e.B), max(e.A, e.B), e.Weight})
			heaviest = max(heaviest, e.Weight)
		}
	}
	slices.SortFunc(sorted, func(x, y Edge) int {
		return cmp.Or(cmp.Compare(x.A, y.A), cmp.Compare(x.B, y.B), cmp.Compare(x.Weight, y.Weight))
	})
	total := 0.0 // in units of the heaviest edge, so that it cannot overflow
	for _, e := range sorted {
		total += e.Weight / heaviest
	}

	g := &graph{arcs: make([][]arc, nodes), strength: make([]float64, nodes)}
	for _, e := range sorted {
		weight := e.Weight / heaviest / (2 * total)
		g.addArc(e.A, e.B, weight)
		g.addArc(e.B, e.A, weight)
	}
	return g
}

// addArc merges a parallel arc if it is the last one added at that node.
func (g *graph) addArc(from, to int, weight float64) {
	g.strength[from] += weight
	arcs := g.arcs[from]
	if last := len(arcs) - 1; last >= 0 && arcs[last].to == to {
		arcs[last].weight += weight
	} else if from != to {
		g.arcs[from] = append(arcs, arc{to, weight})
	}
}

func (g *graph) size() int { return len(g.arcs) }

// modularity is Q, written as Σ v(1 − v) less the weight between groups, with
// v a share of the summed strengths. That form is exactly 0 for one group.
func (g *graph) modularity(group []int) float64 {
	strength := make([]float64, g.size())
	total, q := 0.0, 0.0
	for node, arcs := range g.arcs {
		strength[group[node]] += g.strength[node]
		total += g.strength[node]
		for _, a := range arcs {
			if group[a.to] != group[node] {
				q -= a.weight
			}
		}
	}
	for _, v := range strength {
		q += product(v, total-v)
	}
	return q
}

// product rounds a·b, which keeps the compiler from fusing it with a sum on
// some processors and not on others.
func product(a, b float64) float64 { return float64(a * b) }

// renumber turns labels below len(group) into 0, 1, … in the order of their
// first use, and returns how many there are.
func renumber(group []int) int {
	number := make([]int, len(group)) // from 1; 0 is unseen
	count := 0
	for node, label := range group {
		if number[label] == 0 {
			count++
			number[label] = count
		}
		group[node] = number[label] - 1
	}
	return count
}

// blocks returns the biconnected blocks, and one root for each connected
// component. A block starts with its node nearest to the root, and follows all
// the blocks that hang from its other nodes (Hopcroft and Tarjan 1973).
func (g *graph) blocks() (blocks [][]int, roots []int) {
	order := make([]int, g.size()) // of discovery, from 1
	low := make([]int, g.size())
	nextArc := make([]int, g.size())
	var path, pending []int
	seen := 0
	discover := func(node int) {
		seen++
		order[node], low[node] = seen, seen
		path, pending = append(path, node), append(pending, node)
	}
	for root := range g.size() {
		if order[root] != 0 {
			continue
		}
		roots = append(roots, root)
		for discover(root); ; {
			node := path[len(path)-1]
			if nextArc[node] < len(g.arcs[node]) {
				to := g.arcs[node][nextArc[node]].to
				nextArc[node]++
				if order[to] == 0 {
					discover(to)
				} else {
					low[node] = min(low[node], order[to])
				}
				continue
			}
			if path = path[:len(path)-1]; len(path) == 0 {
				break
			}
			parent := path[len(path)-1]
			low[parent] = min(low[parent], low[node])
			if low[node] >= order[parent] {
				start := len(pending) - 1
				for pending[start] != node {
					start--
				}
				blocks = append(blocks, append([]int{parent}, pending[start:]...))
				pending = pending[:start]
			}
		}
	}
	return blocks, roots
}
