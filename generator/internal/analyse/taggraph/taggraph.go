// Package taggraph finds the tags that belong together. Each tag points to its
// most similar tag; the connected parts are the subgraphs, and each is split
// into the groups of maximal modularity.
package taggraph

import (
	"slices"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/modularity"
)

// A Subgraph is a connected set of tags.
type Subgraph struct {
	Tags       []int32 // rising
	Arcs       []Arc
	Groups     []int32 // rising
	Modularity float64
	Proved     bool // false if the solver ran out of budget, so that a better partition may exist
}

// A Graph is the outcome of the method's third step. Subgraphs are numbered by
// their lowest tag, and groups by subgraph and then by their lowest tag.
type Graph struct {
	Subgraphs []Subgraph
	GroupOf   []int32 // for each tag
	Groups    int
}

// Build groups the tags that stand on films. It refuses those that would take too much time or memory.
func Build(films []vocabulary.Film, tags int) (*Graph, error) {
	if pairs(films) > maxPairs {
		return nil, pastLimit("pairs of tags on one film", maxPairs)
	}
	arcs, ok := strongestArcs(films, tags, maxTies)
	if !ok {
		return nil, pastLimit("ties for a tag's most similar tag", maxTies)
	}
	g := &Graph{GroupOf: make([]int32, tags)}
	for _, members := range components(arcs) {
		subgraph := Subgraph{Tags: members}
		for _, tag := range members {
			subgraph.Arcs = append(subgraph.Arcs, arcs[tag]...)
		}
		g.Subgraphs = append(g.Subgraphs, subgraph)
	}

	partitions, err := split(g.Subgraphs, modularity.Maximize)
	if err != nil {
		return nil, err
	}
	for i, partition := range partitions {
		s := &g.Subgraphs[i]
		// Rounding can put a lone group's 0 just below it, which would print as "-0.000".
		s.Modularity, s.Proved = max(partition.Modularity, 0), partition.Proved
		for node, group := range partition.Group {
			g.GroupOf[s.Tags[node]] = int32(g.Groups + group)
		}
		for range slices.Max(partition.Group) + 1 {
			s.Groups = append(s.Groups, int32(g.Groups))
			g.Groups++
		}
	}
	return g, nil
}

// Node gives the position of one of the subgraph's tags in Tags.
func (s *Subgraph) Node(tag int32) int {
	node, _ := slices.BinarySearch(s.Tags, tag)
	return node
}

// edges gives one edge an arc. Opposite arcs become parallel edges, whose weights add up.
func (s *Subgraph) edges() []modularity.Edge {
	edges := make([]modularity.Edge, len(s.Arcs))
	for i, arc := range s.Arcs {
		edges[i] = modularity.Edge{A: s.Node(arc.From), B: s.Node(arc.To), Weight: arc.Cosine}
	}
	return edges
}

func components(arcs [][]Arc) [][]int32 {
	g := simple.NewUndirectedGraph()
	for tag := range arcs {
		g.AddNode(simple.Node(tag))
	}
	for _, own := range arcs {
		for _, arc := range own {
			g.SetEdge(simple.Edge{F: simple.Node(arc.From), T: simple.Node(arc.To)})
		}
	}
	var all [][]int32
	for _, nodes := range topo.ConnectedComponents(g) {
		members := make([]int32, len(nodes))
		for i, node := range nodes {
			members[i] = int32(node.ID())
		}
		slices.Sort(members)
		all = append(all, members)
	}
	slices.SortFunc(all, func(a, b []int32) int { return int(a[0] - b[0]) })
	return all
}
