package modularity

import (
	"cmp"
	"slices"
)

const (
	// tolerance is far above rounding error. Scores closer than this are equal
	// and the first stays, so rounding never chooses between equal partitions.
	tolerance = 1e-14
	// groupCost is charged for each group, so that fewer groups win a tie.
	groupCost = 1e-12
)

// A state is one way to partition a part of the graph. One of its groups may
// be open: nodes of the rest of the graph can still join it.
//
// A state also records how it came about. It is a single node, the union of
// left and right, or left with its open group closed.
type state struct {
	strength float64 // of the open group
	gain     float64 // Q so far, without loops and the open group's penalty

	left, right *state
	node        int
}

// score is the state's Q if nothing more joins its open group.
func (s *state) score() float64 { return s.gain - product(s.strength, s.strength) }

// union merges the open groups of a and b, with arcs of weight link between them.
func union(a, b *state, link float64) state {
	return state{strength: a.strength + b.strength, gain: a.gain + b.gain + link, left: a, right: b}
}

// label gives each node under s its group, named after one of its members.
func (s *state) label(group []int) {
	type visit struct {
		*state
		name *int // of the group that is open here; -1 until a member is met
	}
	for stack := []visit{{state: s}}; len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch {
		case v.right != nil:
			stack = append(stack, visit{v.left, v.name}, visit{v.right, v.name})
		case v.left != nil:
			stack = append(stack, visit{v.left, new(-1)})
		default:
			if *v.name < 0 {
				*v.name = v.node
			}
			group[v.node] = *v.name
		}
	}
}

// A hull holds the states of one part of the graph that can still win, by
// rising strength and rising score.
//
// If strength x joins the open group later, a state is worth its score less
// 2·x·strength, plus terms that are the same for all. So the winner lies on
// the upper convex hull of (strength, score), where its slope is 2·x, and
// 0 ≤ x ≤ 1 − strength.
type hull []*state

// closed is the best state in which nothing more joins the open group.
func (h hull) closed() *state {
	best := h[len(h)-1]
	return &state{gain: best.score() - groupCost, left: best}
}

// newHull copies the candidates that can win, and overwrites the slice.
func newHull(candidates []state) hull {
	slices.SortStableFunc(candidates, func(a, b state) int {
		if max(a.strength-b.strength, b.strength-a.strength) < tolerance {
			return 0
		}
		return cmp.Compare(a.strength, b.strength)
	})
	kept := candidates[:0]
	for _, c := range candidates {
		if len(kept) > 0 && c.score() <= kept[len(kept)-1].score()+tolerance {
			continue
		}
		for len(kept) > 0 && c.outdoesLast(kept) {
			kept = kept[:len(kept)-1]
		}
		kept = append(kept, c)
	}
	h := make(hull, len(kept))
	for i := range kept {
		h[i] = new(kept[i])
	}
	return h
}

// outdoesLast reports whether the last kept state can no longer win beside s,
// which has the higher score and no less strength.
func (s *state) outdoesLast(kept []state) bool {
	last := &kept[len(kept)-1]
	slope := 2 * (1 - s.strength)
	if len(kept) > 1 {
		before := &kept[len(kept)-2]
		slope = min(slope, (last.score()-before.score())/(last.strength-before.strength))
	}
	return s.score()-last.score() >= product(slope, s.strength-last.strength)-tolerance
}
