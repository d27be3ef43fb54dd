package atlas

import (
	"math"
)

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
