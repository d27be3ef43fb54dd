package layout

import (
	"cmp"
	"math"
	"slices"
)

// Regions divides a map into count compact regions, or one for each point if
// there are fewer, and returns each point's region. Regions count from 0 in the
// order of their first points. Those of a greater count nest in those of a
// smaller, as both are cuts of one hierarchy, Ward's.
//
// Ward's method is quadratic, so on a large map it divides an even sample, and
// every point joins the region of the nearest in that.
func Regions(points []Point, count int) []int {
	const sampleSize = 3000
	if len(points) <= sampleSize || count > sampleSize {
		return wardRegions(points, count)
	}
	sample := make([]Point, sampleSize)
	for i := range sample {
		sample[i] = points[i*len(points)/sampleSize]
	}
	ofSample, t, near := wardRegions(sample, count), newTree(sample), make([]hit, 1)
	regions, numbers := make([]int, len(points)), map[int]int{}
	for i, p := range points {
		near = t.nearest(item{p, -1}, near)
		region := ofSample[near[0].id]
		if _, seen := numbers[region]; !seen {
			numbers[region] = len(numbers)
		}
		regions[i] = numbers[region]
	}
	return regions
}

func wardRegions(points []Point, count int) []int {
	joins := wardJoins(points)
	slices.SortStableFunc(joins, func(a, b join) int { return cmp.Compare(a.cost, b.cost) })
	joinedTo := make([]int, len(points))
	for i := range joinedTo {
		joinedTo[i] = i
	}
	for _, j := range joins[:max(len(points)-max(count, 1), 0)] {
		joinedTo[j.second] = j.first
	}
	region := make([]int, len(points))
	regions := 0
	for i, earlier := range joinedTo {
		if earlier == i {
			region[i] = regions
			regions++
		} else {
			region[i] = region[earlier]
		}
	}
	return region
}

// A join unites two clusters, each named by its first point.
type join struct {
	first, second int
	cost          float64
}

type cluster struct {
	mean  Point
	size  float64
	first int
}

// joinCost is the rise in the sum of squared distances from the mean.
func joinCost(a, b *cluster) float64 {
	return a.mean.minus(b.mean).square() * (a.size * b.size) / (a.size + b.size)
}

// wardJoins follows a chain of cheapest partners until two choose each other,
// joins those, and goes on from the rest of the chain (Murtagh 1983).
func wardJoins(points []Point) (joins []join) {
	// The chain is kept at the end of the slice, from clusters[tip] on.
	clusters := make([]cluster, len(points))
	for i, p := range points {
		clusters[i] = cluster{p, 1, i}
	}
	for tip := len(clusters) - 1; len(clusters) > 1; {
		best, least := tip+1, math.Inf(1)
		if best < len(clusters) {
			least = joinCost(&clusters[tip], &clusters[best])
		}
		for i := range clusters[:tip] {
			if cost := joinCost(&clusters[tip], &clusters[i]); cost < least {
				best, least = i, cost
			}
		}
		if best < tip {
			tip--
			clusters[tip], clusters[best] = clusters[best], clusters[tip]
			continue
		}
		a, b := clusters[tip], clusters[best]
		joins = append(joins, join{min(a.first, b.first), max(a.first, b.first), least})
		size := a.size + b.size
		clusters[tip] = cluster{a.mean.times(a.size / size).plus(b.mean.times(b.size / size)), size, min(a.first, b.first)}
		clusters = slices.Delete(clusters, best, best+1)
		tip = min(tip+1, len(clusters)-1)
	}
	return joins
}
