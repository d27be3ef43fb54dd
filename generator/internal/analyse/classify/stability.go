package classify

import (
	"math/rand/v2"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// Resamples is how often Stability draws the labelled films anew.
const Resamples = 200

// Stability gives, for each film, the share of resamples that accept it.
//
// A resample is four fifths of the labelled films, split anew into core and noise.
// They are drawn without replacement: a film drawn twice would be its own nearest
// neighbour, at distance 0. A labelled film takes the same tests as any other, and
// is never its own neighbour. A resample whose core is too small accepts nothing.
func (t *Training) Stability(theta Theta, seed uint64) []float64 {
	cores := make([]subset, Resamples)
	parallel.For(Resamples, func(i int) {
		drawn := slices.Clone(t.labelled)
		shuffle(drawn, rand.New(rand.NewPCG(seed, resampleStream+uint64(i))))
		if core, _, _ := t.split(drawn[:len(drawn)-len(drawn)/Folds]); len(core) >= MinCore {
			cores[i] = t.pool.choose(core)
		}
	})
	cores = slices.DeleteFunc(cores, func(core subset) bool { return core == nil })

	shares := make([]float64, len(t.films))
	parallel.ForWith(len(shares), t.pool.walker, func(w *walker, film int) {
		if !t.films[film].WellSeen {
			return
		}
		// No subset is nearer than the whole pool, which settles most films at once.
		w.start(int32(film), rankingDepth/2)
		for j, neighbour := range w.ranking[:Neighbours] {
			if neighbour.Distance >= theta[1+j] {
				return
			}
		}
		accepted := 0
		for _, core := range cores {
			if m := w.match(core); theta.Accepts(&m) {
				accepted++
			}
		}
		shares[film] = float64(accepted) / Resamples
	})
	return shares
}

func shuffle(films []int32, random *rand.Rand) {
	random.Shuffle(len(films), func(i, j int) { films[i], films[j] = films[j], films[i] })
}
