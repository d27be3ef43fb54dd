package score

import "gonum.org/v1/gonum/stat"

// The least gap, in log-odds. Where tags hardly tell the known films from the
// rest, scores stay near the middle, and chance is not stretched into a verdict.
const leastGap = 0.5

// A scale turns log-odds into a standing, which means the same for any genre and
// any amount of data: 0 for the median known film, -1 for the median of the rest.
type scale struct{ origin, gap float64 }

func newScale(resemblance []float64, examples []example) scale {
	known := median(resemblance, examples, func(e example) float64 { return e.known })
	rest := median(resemblance, examples, func(e example) float64 { return e.rest })
	return scale{origin: known, gap: max(known-rest, leastGap)}
}

func (s scale) standing(resemblance float64) float64 { return (resemblance - s.origin) / s.gap }

// median returns the weighted median of values, or 0 if none has weight.
func median(values []float64, examples []example, weightOf func(example) float64) float64 {
	var kept, weights []float64
	for i, e := range examples {
		if weight := weightOf(e); weight > 0 {
			kept, weights = append(kept, values[i]), append(weights, weight)
		}
	}
	if len(kept) == 0 {
		return 0
	}
	stat.SortWeighted(kept, weights)
	return stat.Quantile(0.5, stat.Empirical, kept, weights)
}
