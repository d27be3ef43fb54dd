package atlas

import (
	"cmp"
	"math"
	"slices"
)

// descending returns the numbers below n by falling value, and the lower first among equals.
func descending(n int, value func(int32) float64) []int32 {
	order := make([]int32, n)
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(x, y int32) int { return cmp.Or(cmp.Compare(value(y), value(x)), cmp.Compare(x, y)) })
	return order
}

func share(part, whole int) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}

// contrast is the two-proportion z statistic of a in m against b in n. Unlike the
// ratio of the two shares, it does not put a group with a handful of films on top.
func contrast(a, m, b, n int) float64 {
	pooled := share(a+b, m+n)
	if m == 0 || n == 0 || pooled == 0 || pooled == 1 {
		return 0
	}
	return (share(a, m) - share(b, n)) / math.Sqrt(pooled*(1-pooled)*(1/float64(m)+1/float64(n)))
}
