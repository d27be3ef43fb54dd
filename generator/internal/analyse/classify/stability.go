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
	shares := make([]float64, len(t.films))
	pool, cores := t.resample(seed)
	if len(cores) == 0 {
		return shares
	}
	parallel.ForWith(len(shares), pool.walker, func(w *walker, film int) {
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

// resample returns the cores that are large enough, and the pool of their films.
func (t *Training) resample(seed uint64) (*pool, []subset) {
	drawnCores := make([][]int32, Resamples)
	parallel.For(Resamples, func(i int) {
		drawn := slices.Clone(t.labelled)
		shuffle(drawn, rand.New(rand.NewPCG(seed, resampleStream+uint64(i))))
		drawnCores[i], _, _ = t.split(drawn[:len(drawn)-len(drawn)/Folds])
	})
	drawnCores = slices.DeleteFunc(drawnCores, func(core []int32) bool { return len(core) < MinCore })
	inAny := make([]bool, len(t.films))
	for _, core := range drawnCores {
		for _, film := range core {
			inAny[film] = true
		}
	}
	pool, cores := newPool(t.films, inAny), make([]subset, len(drawnCores))
	parallel.For(len(cores), func(i int) { cores[i] = pool.choose(drawnCores[i]) })
	return pool, cores
}

func shuffle(films []int32, random *rand.Rand) {
	random.Shuffle(len(films), func(i, j int) { films[i], films[j] = films[j], films[i] })
}
