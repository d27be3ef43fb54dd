package classify

import (
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// rankingDepth is enough for nearly every film to find its neighbours in any fold or resample.
const rankingDepth = 24

// A pool holds the films of many cores, such as the folds or the resamples. A film is
// ranked against the pool once, and each core only walks down that ranking. The
// pool holds no other film, since every walk would have to pass it.
type pool struct {
	films    []Film
	members  []int32 // the film at each place in the pool
	placeOf  []int32 // for each film; -1 if it is not in the pool
	index    *profile.Index
	rankings [][]profile.Neighbour // for each labelled film
}

func newPool(films []Film, member []bool) *pool {
	p := &pool{
		films:    films,
		placeOf:  slices.Repeat([]int32{-1}, len(films)),
		rankings: make([][]profile.Neighbour, len(films)),
	}
	var vectors []profile.Vector
	for i, film := range films {
		if member[i] {
			p.placeOf[i] = int32(len(p.members))
			p.members, vectors = append(p.members, int32(i)), append(vectors, film.Profile)
		}
	}
	p.index = profile.NewIndex(vectors)
	parallel.ForWith(len(films), p.index.Searcher, func(s *profile.Searcher, i int) {
		if films[i].Labelled {
			p.rankings[i] = s.Nearest(films[i].Profile, rankingDepth, p.placeOf[i])
		}
	})
	return p
}

// A subset is a core: for each place in the pool, the distance to the nearest
// other chosen film, or notChosen.
type subset []float64

const notChosen = -1

// choose makes a subset of at least two films of the pool.
func (p *pool) choose(films []int32) subset {
	chosen := slices.Repeat(subset{notChosen}, len(p.members))
	for _, film := range films {
		chosen[p.placeOf[film]] = 0
	}
	w := p.walker()
	for _, film := range films {
		var nearest [1]profile.Neighbour
		w.start(film, rankingDepth)
		w.fill(nearest[:], chosen)
		chosen[p.placeOf[film]] = nearest[0].Distance
	}
	return chosen
}

// A walker matches one film at a time against subsets, for one goroutine.
type walker struct {
	*pool
	searcher *profile.Searcher
	film     int32
	ranking  []profile.Neighbour
}

func (p *pool) walker() *walker { return &walker{pool: p, searcher: p.index.Searcher()} }

func (w *walker) start(film int32, depth int) {
	w.film, w.ranking = film, w.rankings[film]
	if w.ranking == nil {
		w.rank(depth)
	}
}

func (w *walker) rank(depth int) {
	w.ranking = w.searcher.Nearest(w.films[w.film].Profile, depth, w.placeOf[w.film])
}

// fill finds the film's nearest chosen films, and ranks deeper if it runs out.
func (w *walker) fill(nearest []profile.Neighbour, chosen subset) {
	for {
		found := 0
		for _, neighbour := range w.ranking {
			if chosen[neighbour.Member] != notChosen {
				nearest[found] = neighbour
				if found++; found == len(nearest) {
					return
				}
			}
		}
		known := len(w.ranking)
		if w.rank(4 * known); len(w.ranking) == known {
			panic("classify: a core is too small to match against")
		}
	}
}

func (w *walker) match(chosen subset) Match {
	var nearest [Neighbours]profile.Neighbour
	w.fill(nearest[:], chosen)
	var m Match
	for j, n := range nearest {
		m.Film[j], m.Distance[j], m.Spacing[j] = w.members[n.Member], n.Distance, chosen[n.Member]
	}
	return m
}
