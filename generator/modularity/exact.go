package modularity

import "math/bits"

// The exact search is dynamic programming over the tree of blocks. An optimal
// group is connected, so all that hangs from a node meets the rest of the graph
// only through that node's group, and a hull of states sums it up. Blocks are
// folded into their top nodes, from the leaves to the root.

const (
	maxBlock = 64 // the bits of a nodeSet

	// Trying a group is one step. Work that takes more time or memory costs
	// more, so that the budget bounds both.
	candidateCost = 8  // a state offered to a hull
	memoCost      = 40 // a result remembered
)

// solve returns a label for each node's group in the best partition, or false
// if that takes more steps than the budget has.
func solve(g *graph, budget int) ([]int, bool) {
	blocks, roots := g.blocks()
	for _, nodes := range blocks {
		if len(nodes) > maxBlock {
			return nil, false
		}
	}
	s := &search{graph: g, budget: max(budget, 0), below: make([]hull, g.size()), place: make([]int, g.size())}
	for node, strength := range g.strength {
		s.below[node] = hull{{strength: strength, node: node}}
	}
	for _, nodes := range blocks {
		if s.fold(nodes); s.exhausted() {
			return nil, false
		}
	}
	group := make([]int, g.size())
	for _, root := range roots {
		s.below[root].closed().label(group)
	}
	return group, true
}

type search struct {
	*graph
	budget  int     // steps left
	below   []hull  // for each node, itself and the blocks folded into it
	place   []int   // for each node, its position in the last block that held it
	scratch []state // reused by merge
}

func (s *search) exhausted() bool { return s.budget < 0 }

// merge unites the open groups of two disjoint parts of the graph.
func (s *search) merge(a, b hull, link float64) hull {
	s.budget -= len(a) * len(b) * candidateCost
	if s.exhausted() {
		return a
	}
	s.scratch = s.scratch[:0]
	for _, x := range a {
		for _, y := range b {
			s.scratch = append(s.scratch, union(x, y, link))
		}
	}
	return newHull(s.scratch)
}

// fold adds a block, with all that hangs from it, to the hull of its top node.
// It tries every connected group for that node, beside the best split of the rest.
func (s *search) fold(nodes []int) {
	b := s.newBlock(nodes)
	all := nodeSet(1)<<len(nodes) - 1
	var candidates []state
	b.eachGroup(all, func(members nodeSet, g *candidateGroup) {
		rest := b.split(all &^ members)
		for _, open := range g.open {
			candidates = append(candidates, beside(open, rest))
		}
		s.budget -= len(g.open) * candidateCost
	})
	for _, node := range nodes {
		s.below[node] = nil
	}
	s.below[nodes[0]] = newHull(candidates)
}

// A nodeSet has a bit for each position in a block.
type nodeSet uint64

func (s nodeSet) first() int { return bits.TrailingZeros64(uint64(s)) }

// A block is the search within one biconnected block.
type block struct {
	*search
	neighbours []nodeSet
	link       [][]float64 // both arcs between two positions
	groups     map[nodeSet]*candidateGroup
	splits     map[nodeSet]*state
}

// A candidateGroup is a connected set of a block's nodes, held in one group,
// with all that hangs from them.
type candidateGroup struct {
	open   hull
	closed *state
}

func (s *search) newBlock(nodes []int) *block {
	b := &block{
		search:     s,
		neighbours: make([]nodeSet, len(nodes)),
		link:       make([][]float64, len(nodes)),
		groups:     map[nodeSet]*candidateGroup{},
		splits:     map[nodeSet]*state{},
	}
	for i, node := range nodes {
		s.place[node] = i
		b.link[i] = make([]float64, len(nodes))
		b.groups[1<<i] = &candidateGroup{s.below[node], s.below[node].closed()}
	}
	// The top node is skipped, as a hub is the top of many blocks.
	for i := 1; i < len(nodes); i++ {
		for _, a := range s.arcs[nodes[i]] {
			if j := s.place[a.to]; j < i && nodes[j] == a.to {
				b.neighbours[i] |= 1 << j
				b.neighbours[j] |= 1 << i
				b.link[i][j], b.link[j][i] = 2*a.weight, 2*a.weight
			}
		}
	}
	return b
}

// eachGroup visits, once each, the connected subsets of within that hold its
// first node. It stops early when the budget runs out.
func (b *block) eachGroup(within nodeSet, visit func(nodeSet, *candidateGroup)) {
	var grow func(members, border, allowed nodeSet, g *candidateGroup)
	grow = func(members, border, allowed nodeSet, g *candidateGroup) {
		b.budget--
		visit(members, g)
		for border&allowed != 0 && !b.exhausted() {
			next := (border & allowed).first()
			allowed &^= 1 << next
			grow(members|1<<next, border|b.neighbours[next], allowed, b.extend(members, g, next))
		}
	}
	first := within.first()
	grow(1<<first, b.neighbours[first], within&^(1<<first), b.groups[1<<first])
}

// extend returns g, whose nodes are members, with one more node.
func (b *block) extend(members nodeSet, g *candidateGroup, node int) *candidateGroup {
	if known := b.groups[members|1<<node]; known != nil {
		return known
	}
	link := 0.0
	for touching := members & b.neighbours[node]; touching != 0; touching &= touching - 1 {
		link += b.link[node][touching.first()]
	}
	open := b.merge(g.open, b.groups[1<<node].open, link)
	larger := &candidateGroup{open, open.closed()}
	b.groups[members|1<<node] = larger
	b.budget -= memoCost
	return larger
}

// split returns the best partition of nodes into closed groups, or nil for no nodes.
func (b *block) split(nodes nodeSet) *state {
	if known := b.splits[nodes]; known != nil || nodes == 0 {
		return known
	}
	var best state
	if part := b.component(nodes); part != nodes {
		best = beside(b.split(part), b.split(nodes&^part))
	} else {
		b.eachGroup(nodes, func(members nodeSet, g *candidateGroup) {
			if s := beside(g.closed, b.split(nodes&^members)); best.left == nil || s.gain > best.gain+tolerance {
				best = s
			}
		})
	}
	b.splits[nodes] = &best
	b.budget -= memoCost
	return &best
}

// component returns the nodes that are connected to the first, within nodes.
func (b *block) component(nodes nodeSet) nodeSet {
	var done nodeSet
	for reached := nodeSet(1) << nodes.first(); reached != done; {
		next := (reached &^ done).first()
		done |= 1 << next
		reached |= b.neighbours[next] & nodes
	}
	return done
}

// beside adds closed groups, or nil for none, to a state.
func beside(s, closed *state) state {
	if closed == nil {
		return *s
	}
	return union(s, closed, 0)
}
