// Package modularity splits a weighted, undirected graph into the groups of
// greatest modularity,
//
//	Q = Σ over groups of (weight inside / total weight) − (strength / total strength)²
//
// where a node's strength is the weight of its edges (Newman 2004).
//
// The problem is NP-hard, but it yields quickly on graphs that are nearly
// trees, whatever their size. What counts is each biconnected block: a clique
// of 16 nodes or a cycle of 64 is solved exactly within [DefaultBudget]. A
// harder graph gets a good partition that is marked as not proved.
package modularity

import "fmt"

// DefaultBudget allows about a second of search on one core.
const DefaultBudget = 20_000_000

// An Edge joins the nodes A and B, which count from 0. Weight is finite and
// not negative. Parallel edges add up, and a loop counts twice towards the
// strength of its node.
type Edge struct {
	A, B   int
	Weight float64
}

// A Partition puts every node in one connected group.
type Partition struct {
	// Group holds each node's group. Groups count from 0, in the order of
	// their lowest nodes.
	Group []int
	// Modularity is the partition's Q, or 0 if the graph has no weight.
	Modularity float64
	// Proved says that no partition has a greater Q, rounding aside.
	Proved bool
}

// Maximize returns the partition of greatest modularity. Of equal ones it
// takes one with the fewest groups.
//
// The budget limits the exact search. It counts steps and not time, so the
// same graph and budget always give the same partition. When the budget runs
// out, or a block has more than 64 nodes, the result is the best of several
// runs of the Leiden heuristic, and Proved is false.
//
// Maximize fails only on an invalid graph. It is safe for concurrent use.
func Maximize(nodes int, edges []Edge, budget int) (Partition, error) {
	if err := validate(nodes, edges); err != nil {
		return Partition{}, fmt.Errorf("modularity: %w", err)
	}
	g := newGraph(nodes, edges)
	group, proved := solve(g, budget)
	if !proved {
		group = approximate(g)
	}
	renumber(group)
	return Partition{Group: group, Modularity: g.modularity(group), Proved: proved}, nil
}
