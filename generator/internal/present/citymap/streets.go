package citymap

import (
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/present/layout"
)

// A street leads no farther than to a point's streetReach nearest, so none crosses open country.
const streetReach = 12

// streets joins two points if no third is nearer to both: the relative
// neighbourhood graph (Toussaint 1980), whose edges never cross.
func streets(points []layout.Point) [][2]int {
	var joined [][2]int
	for from, near := range layout.Nearest(points, streetReach) {
		for k, to := range near {
			length := squareDistance(points[from], points[to])
			between := func(other int) bool { return squareDistance(points[other], points[to]) < length }
			if !slices.ContainsFunc(near[:k], between) {
				joined = append(joined, [2]int{min(from, to), max(from, to)})
			}
		}
	}
	slices.SortFunc(joined, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	return slices.Compact(joined)
}
