// Package classify is the one-class nearest-neighbour method: it splits the
// labelled films into core and noise, chooses thresholds, and judges every film
// by its distance to the core.
package classify

import (
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// MinCore is the smallest core in which every film has three neighbours besides itself.
const MinCore = Neighbours + 1

// A Film is what the method knows of one. Ties go to the film that comes first.
type Film struct {
	Profile  profile.Vector
	Labelled bool
	WellSeen bool // it has enough tags to be judged, or to be in the core
}

// A Training is the labelled films, split into core and noise.
type Training struct {
	Core     []bool    // for each film
	ToCentre []float64 // for each film
	Cutoff   float64   // the third quartile of the labelled films' ToCentre
	CoreSize int

	films    []Film
	groups   int
	labelled []int32
	pool     *pool // of the core
}

// Train splits the labelled films, of which there must be at least one.
func Train(films []Film, groups int) *Training {
	t := &Training{films: films, groups: groups, Core: make([]bool, len(films)), ToCentre: make([]float64, len(films))}
	for i, film := range films {
		if film.Labelled {
			t.labelled = append(t.labelled, int32(i))
		}
	}
	var centre []float64
	var core []int32
	core, centre, t.Cutoff = t.split(t.labelled)
	for _, film := range core {
		t.Core[film] = true
	}
	t.CoreSize = len(core)
	for i, film := range films {
		t.ToCentre[i] = profile.Distance(film.Profile.Dot(centre))
	}
	t.pool = newPool(films, t.Core)
	return t
}

// split returns those of labelled that have enough tags and lie within the
// third quartile of the distances to their common centre.
func (t *Training) split(labelled []int32) (core []int32, centre []float64, cutoff float64) {
	centre = make([]float64, t.groups)
	for _, film := range labelled {
		t.films[film].Profile.AddTo(centre)
	}
	profile.Normalize(centre)
	distances := make([]float64, len(labelled))
	for i, film := range labelled {
		distances[i] = profile.Distance(t.films[film].Profile.Dot(centre))
	}
	cutoff = quantile(distances, 0.75)
	for i, film := range labelled {
		// The margin keeps a film that is at the quartile on paper from being rounded out.
		if distances[i] <= cutoff+1e-12 && t.films[film].WellSeen {
			core = append(core, film)
		}
	}
	return core, centre, cutoff
}

// quantile is R's default, type 7.
func quantile(values []float64, p float64) float64 {
	n := float64(len(values))
	return stat.Quantile((1+p*(n-1))/n, stat.LinInterp, slices.Sorted(slices.Values(values)), nil)
}

// Matches finds every film's nearest core films. The core must hold MinCore films.
func (t *Training) Matches() []Match {
	core := t.pool.choose(t.labelledWhere(func(film int32) bool { return t.Core[film] }))
	matches := make([]Match, len(t.films))
	parallel.ForWith(len(matches), t.pool.walker, func(w *walker, film int) {
		w.start(int32(film), 2*Neighbours)
		matches[film] = w.match(core)
	})
	return matches
}

// Status gives the verdict on a film with the given match.
func (t *Training) Status(film int, m *Match, theta Theta) Status {
	switch {
	case t.Core[film]:
		return Core
	case t.films[film].Labelled:
		return Noise
	case !t.films[film].WellSeen:
		return TooFewTags
	case theta.Accepts(m):
		return Noirish
	}
	return Rejected
}

func (t *Training) labelledWhere(keep func(film int32) bool) []int32 {
	return slices.DeleteFunc(slices.Clone(t.labelled), func(film int32) bool { return !keep(film) })
}
