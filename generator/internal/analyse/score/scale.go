package score

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// The least gap, in log-odds. Where tags hardly tell the known films from the
// rest, scores stay near the middle, and chance is not stretched into a verdict.
const leastGap = 0.5

// Resemblance stays below this, divided by the silence.
const ceiling = 0.35

// A scale turns log-odds into a standing, which means the same for any genre and
// any amount of data: 0 for the median known film, -1 for the median of the rest.
type scale struct{ origin, gap float64 }

func newScale(logOdds []float64, examples []example) scale {
	known := median(logOdds, examples, func(e example) float64 { return e.known })
	rest := median(logOdds, examples, func(e example) float64 { return e.rest })
	return scale{origin: known, gap: max(known-rest, leastGap)}
}

// resemblance also returns what each unit of the log-odds adds to it.
//
// Above the typical it levels off, the sooner the more silence tells: where
// nearly all of a genre's films are called so, looks must not outbid what people
// say. A film about a band looks more musical than most musicals.
func (s scale) resemblance(logOdds, silence float64) (resemblance, worth float64) {
	linear := (logOdds - s.origin) / s.gap
	if silence == 0 || linear <= 0 {
		return linear, 1 / s.gap
	}
	resemblance = bend(linear, 0, ceiling/silence)
	if logOdds <= 0 {
		return resemblance, 1 / s.gap
	}
	blank := bend(-s.origin/s.gap, 0, ceiling/silence) // that of a film with no evidence
	return resemblance, (resemblance - blank) / logOdds
}

// bend leaves x as it is up to from, and beyond it keeps the order but stays within room of from.
func bend(x, from, room float64) float64 {
	if x <= from {
		return x
	}
	return from + room*math.Tanh((x-from)/room)
}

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
