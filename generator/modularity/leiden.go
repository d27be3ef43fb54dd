package modularity

import (
	"math"
	"math/rand/v2"
	"slices"
)

// approximate returns the best partition of several seeded runs of the Leiden
// algorithm (Traag, Waltman and van Eck 2019). Small graphs get more runs.
func approximate(g *graph) []int {
	const (
		effort               = 200_000 // nodes and arcs in all runs
		fewestRuns, mostRuns = 2, 100
		mostPasses           = 30 // a long path gains a crumb in each of thousands
	)
	size := g.size()
	for _, arcs := range g.arcs {
		size += len(arcs)
	}
	random := rand.New(rand.NewPCG(1, 1))
	var best []int
	bestQ := math.Inf(-1)
	for range min(max(effort/size, fewestRuns), mostRuns) {
		group, q := singletons(g.size()), math.Inf(-1)
		for range mostPasses {
			before := q
			if q = g.modularity(g.leiden(group, random)); q <= before+groupCost {
				break
			}
		}
		if q > bestQ+groupCost {
			best, bestQ = group, q
		}
	}
	return g.connectedParts(best)
}

func singletons(n int) []int {
	group := make([]int, n)
	for node := range group {
		group[node] = node
	}
	return group
}

// leiden improves a partition in place and returns it. It moves nodes between
// groups, then pieces of groups, then pieces made of those pieces.
func (g *graph) leiden(group []int, random *rand.Rand) []int {
	g.moveNodes(group, random)
	renumber(group)
	piece := g.pieces(group, random)
	count := renumber(piece)
	if count == g.size() {
		return group
	}
	coarse := make([]int, count)
	for node, p := range piece {
		coarse[p] = group[node]
	}
	g.contract(piece, count).leiden(coarse, random)
	for node, p := range piece {
		group[node] = coarse[p]
	}
	return group
}

// moveNodes moves single nodes to the group that suits them best, or to a new
// one, and looks again at the neighbours of each that moved.
func (g *graph) moveNodes(group []int, random *rand.Rand) {
	strength := make([]float64, g.size())
	members := make([]int, g.size())
	for node, label := range group {
		strength[label] += g.strength[node]
		members[label]++
	}
	var unused []int
	for label, count := range members {
		if count == 0 {
			unused = append(unused, label)
		}
	}
	links := newTally(g.size())
	queued := slices.Repeat([]bool{true}, g.size())
	for queue := random.Perm(g.size()); len(queue) > 0; queue = queue[1:] {
		node := queue[0]
		from := group[node]
		queued[node] = false
		strength[from] -= g.strength[node]
		members[from]--
		for _, a := range g.arcs[node] {
			links.add(group[a.to], a.weight)
		}
		to, gain := links.choose(from, g.strength[node], strength)
		if gain < -tolerance && members[from] > 0 {
			to, unused = unused[len(unused)-1], unused[:len(unused)-1]
		}
		group[node] = to
		strength[to] += g.strength[node]
		members[to]++
		if to == from {
			continue
		}
		if members[from] == 0 {
			unused = append(unused, from)
		}
		for _, a := range g.arcs[node] {
			if !queued[a.to] && group[a.to] != to {
				queued[a.to] = true
				queue = append(queue, a.to)
			}
		}
	}
}

// pieces splits each group into connected pieces: a node that is still alone
// joins the piece of its own group that suits it best.
func (g *graph) pieces(group []int, random *rand.Rand) []int {
	piece := singletons(g.size())
	strength := slices.Clone(g.strength)
	joined := make([]bool, g.size())
	links := newTally(g.size())
	for _, node := range random.Perm(g.size()) {
		if joined[node] {
			continue
		}
		for _, a := range g.arcs[node] {
			if group[a.to] == group[node] {
				links.add(piece[a.to], a.weight)
			}
		}
		strength[node] = 0
		to, _ := links.choose(node, g.strength[node], strength)
		piece[node] = to
		strength[to] += g.strength[node]
		joined[to] = true
	}
	return piece
}

// contract returns the graph with one node for each piece.
func (g *graph) contract(piece []int, count int) *graph {
	coarse := &graph{arcs: make([][]arc, count), strength: make([]float64, count)}
	for node, p := range piece {
		coarse.strength[p] += g.strength[node]
		for _, a := range g.arcs[node] {
			if piece[a.to] != p {
				coarse.arcs[p] = append(coarse.arcs[p], arc{piece[a.to], a.weight})
			}
		}
	}
	links := newTally(count)
	for p, arcs := range coarse.arcs {
		for _, a := range arcs {
			links.add(a.to, a.weight)
		}
		coarse.arcs[p] = arcs[:len(links.labels)]
		for i, to := range links.labels {
			arcs[i] = arc{to, links.weight[to]}
		}
		links.reset()
	}
	return coarse
}

// connectedParts splits every group into its connected parts, which never lowers Q.
func (g *graph) connectedParts(group []int) []int {
	part := slices.Repeat([]int{-1}, g.size())
	for start := range part {
		if part[start] >= 0 {
			continue
		}
		part[start] = start
		for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
			for _, a := range g.arcs[queue[0]] {
				if part[a.to] < 0 && group[a.to] == group[start] {
					part[a.to] = start
					queue = append(queue, a.to)
				}
			}
		}
	}
	return part
}

// A tally sums the weight of one node's arcs by the label that they lead to.
type tally struct {
	weight []float64
	labels []int // those with weight, in the order met
}

func newTally(labels int) *tally { return &tally{weight: make([]float64, labels)} }

func (t *tally) add(label int, weight float64) {
	if t.weight[label] == 0 && weight > 0 {
		t.labels = append(t.labels, label)
	}
	t.weight[label] += weight
}

func (t *tally) reset() {
	for _, label := range t.labels {
		t.weight[label] = 0
	}
	t.labels = t.labels[:0]
}

// choose returns the label where a node of strength own gains most over being
// alone, with half that gain, and resets the tally. The current label wins a tie.
func (t *tally) choose(current int, own float64, strength []float64) (int, float64) {
	best, bestGain := current, t.weight[current]-product(own, strength[current])
	for _, label := range t.labels {
		if gain := t.weight[label] - product(own, strength[label]); gain > bestGain+tolerance {
			best, bestGain = label, gain
		}
	}
	t.reset()
	return best, bestGain
}
