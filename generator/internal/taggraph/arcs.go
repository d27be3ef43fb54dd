package taggraph

import (
	"math"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/parallel"
	"github.com/noiratlas/noiratlas/generator/internal/vocabulary"
)

// An Arc leads from a tag to one that is most similar to it.
type Arc struct {
	From, To int32
	Shared   int // films with both
	Cosine   float64
}

// strongestArcs returns each tag's arcs, by rising To.
func strongestArcs(films []vocabulary.Film, tags int) [][]Arc {
	filmsOf := make([][]int32, tags)
	for i, film := range films {
		for _, t := range film.Tags {
			filmsOf[t.Tag] = append(filmsOf[t.Tag], int32(i))
		}
	}
	type scratch struct {
		shared []int32
		met    []int32
	}
	arcs := make([][]Arc, tags)
	parallel.ForWith(tags, func() *scratch { return &scratch{shared: make([]int32, tags)} }, func(s *scratch, from int) {
		s.met = s.met[:0]
		for _, film := range filmsOf[from] {
			for _, t := range films[film].Tags {
				if s.shared[t.Tag] == 0 {
					s.met = append(s.met, t.Tag)
				}
				s.shared[t.Tag]++
			}
		}
		// For a fixed tag the cosine grows with shared² / films, which integers compare exactly.
		var best []Arc
		bestSquare, bestFilms := int64(0), int64(1)
		for _, to := range s.met {
			shared, size := int64(s.shared[to]), int64(len(filmsOf[to]))
			s.shared[to] = 0
			lead := shared*shared*bestFilms - bestSquare*size
			if int(to) == from || lead < 0 {
				continue
			}
			if lead > 0 {
				best, bestSquare, bestFilms = best[:0], shared*shared, size
			}
			cosine := float64(shared) / math.Sqrt(float64(size)*float64(len(filmsOf[from])))
			best = append(best, Arc{From: int32(from), To: to, Shared: int(shared), Cosine: cosine})
		}
		slices.SortFunc(best, func(a, b Arc) int { return int(a.To - b.To) })
		arcs[from] = best
	})
	return arcs
}
