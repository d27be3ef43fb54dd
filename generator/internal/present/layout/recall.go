package layout

import (
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// recall is the share of each point's nearest by profile that are among the onMap
// nearest to it. Where no point has a neighbour to lose, the share is 1.
func recall(nearest [][]profile.Neighbour, points []Point, onMap int) float64 {
	t := newTree(points)
	near := make([]hit, onMap)
	kept, all := 0, 0
	for i, neighbours := range nearest {
		near = t.nearest(item{points[i], int32(i)}, near)
		all += len(neighbours)
		for _, n := range neighbours {
			if slices.ContainsFunc(near, func(h hit) bool { return h.id == n.Member }) {
				kept++
			}
		}
	}
	if all == 0 {
		return 1
	}
	return float64(kept) / float64(all)
}

// nearestByProfile returns up to k related vectors for each, nearest first.
func nearestByProfile(vectors []profile.Vector, k int) [][]profile.Neighbour {
	nearest := make([][]profile.Neighbour, len(vectors))
	parallel.ForWith(len(vectors), profile.NewIndex(vectors).Searcher, func(s *profile.Searcher, i int) {
		nearest[i] = slices.DeleteFunc(s.Nearest(vectors[i], k, int32(i)), func(n profile.Neighbour) bool {
			return n.Distance >= profile.Unrelated
		})
	})
	return nearest
}
