package taggraph

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// An Arc leads from a tag to one that is most similar to it.
type Arc struct {
	From, To int32
	Shared   int // films with both
	Cosine   float64
}

// strongestArcs returns each tag's arcs, by rising To. It gives up once ties have added more than limit.
func strongestArcs(films []vocabulary.Film, tags int, limit int64) (arcs [][]Arc, ok bool) {
	m := newMatrix(films, tags)
	type scratch struct{ shared, met []int32 }
	newScratch := func() scratch { return scratch{make([]int32, tags), make([]int32, tags+1)} }
	arcs = make([][]Arc, tags)
	var count atomic.Int64
	parallel.ForWith(tags, newScratch, func(s scratch, from int) {
		if count.Load() > limit {
			return
		}
		met := m.countShared(from, s.shared, s.met)
		// For a fixed tag the cosine grows with shared² / films, which integers compare exactly.
		var best []Arc
		bestSquare, bestFilms := int64(0), int64(1)
		for _, to := range met {
			shared, size := int64(s.shared[to]), int64(m.films[to])
			s.shared[to] = 0
			lead := shared*shared*bestFilms - bestSquare*size
			if int(to) == from || lead < 0 {
				continue
			}
			if lead > 0 {
				best, bestSquare, bestFilms = best[:0], shared*shared, size
			}
			cosine := float64(shared) / math.Sqrt(float64(size)*float64(m.films[from]))
			best = append(best, Arc{From: int32(from), To: to, Shared: int(shared), Cosine: cosine})
		}
		slices.SortFunc(best, func(a, b Arc) int { return int(a.To - b.To) })
		// A copy, since best may have grown on a long tie that a later tag beat.
		arcs[from] = append([]Arc(nil), best...)
		count.Add(int64(max(len(best)-1, 0)))
	})
	return arcs, count.Load() <= limit
}

// A matrix is the film-tag matrix, packed so that most of it stays in the processor's cache.
type matrix struct {
	cells  []int32  // the tags of one film after another
	rowsOf [][]span // for each tag, where in cells its films are
	films  []int32  // for each tag
}

type span struct{ start, end uint32 }

func newMatrix(films []vocabulary.Film, tags int) *matrix {
	m := &matrix{rowsOf: make([][]span, tags), films: make([]int32, tags)}
	ones := 0
	for _, film := range films {
		ones += len(film.Tags)
		for _, t := range film.Tags {
			m.films[t.Tag]++
		}
	}
	m.cells = make([]int32, 0, ones)
	for tag, n := range m.films {
		m.rowsOf[tag] = make([]span, 0, n)
	}
	for _, film := range films {
		row := span{uint32(len(m.cells)), uint32(len(m.cells) + len(film.Tags))}
		for _, t := range film.Tags {
			m.cells, m.rowsOf[t.Tag] = append(m.cells, t.Tag), append(m.rowsOf[t.Tag], row)
		}
	}
	return m
}

// countShared adds to shared the films that each tag shares with the given one,
// and returns the tags that share any. met needs room for one more than all tags.
func (m *matrix) countShared(tag int, shared, met []int32) []int32 {
	n := 0
	for _, row := range m.rowsOf[tag] {
		for _, other := range m.cells[row.start:row.end] {
			// Always writing, and only sometimes advancing, spares a branch that cannot be predicted.
			met[n] = other
			isNew := 0
			if shared[other] == 0 {
				isNew = 1
			}
			n += isNew
			shared[other]++
		}
	}
	return met[:n]
}
