package citymap

import (
	"cmp"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/present/layout"
)

// A street leads no farther than to a point's streetReach nearest, so none crosses open country.
const streetReach = 12

// streets joins two points if no third is nearer to both: the relative
// neighbourhood graph (Toussaint 1980), whose edges never cross.
func streets(points []layout.Point) [][2]int {
	var joined [][2]int
	for from, near := range nearest(points, streetReach) {
		for k, to := range near {
			between := func(other neighbour) bool { return squareDistance(points[other.point], points[to.point]) < to.square }
			if !slices.ContainsFunc(near[:k], between) {
				joined = append(joined, [2]int{min(from, to.point), max(from, to.point)})
			}
		}
	}
	slices.SortFunc(joined, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	return slices.Compact(joined)
}

type neighbour struct {
	point  int
	square float64
}

// nearest lists each point's k nearest in order. It walks outwards in the order
// of X until X alone is too far.
func nearest(points []layout.Point, k int) [][]neighbour {
	order := make([]int, len(points))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(points[a].X, points[b].X) })
	lists := make([][]neighbour, len(points))
	for at, point := range order {
		near := make([]neighbour, 0, k+1)
		visit := func(at int) (inReach bool) {
			if at < 0 || at >= len(order) {
				return false
			}
			from, to := points[point], points[order[at]]
			square, place := squareDistance(from, to), len(near)
			for place > 0 && square < near[place-1].square {
				place--
			}
			if place < k {
				near = slices.Insert(near, place, neighbour{order[at], square})[:min(len(near)+1, k)]
			}
			return len(near) < k || (from.X-to.X)*(from.X-to.X) < near[k-1].square
		}
		for step, left, right := 1, true, true; left || right; step++ {
			left, right = left && visit(at-step), right && visit(at+step)
		}
		lists[point] = near
	}
	return lists
}
