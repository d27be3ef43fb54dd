package styles

import (
	"math"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// Standing is greater for a film that is well known, and surely of the genre.
func Standing(f *atlas.Film) float64 {
	sure := 0.6
	switch f.Answer {
	case score.Canon:
		sure = 1.15
	case score.Yes:
		sure = 1.25 * max(f.Score, score.YesFrom) / 100
	}
	return sure * math.Log(2+float64(f.Fame()))
}

// Landmarks gives up to n of a style's films to start with: well known, sure, and true to the style.
// Maybes are among them only if the style has nothing else.
func (s *Set) Landmarks(a *atlas.Atlas, style, n int) []int32 {
	films := s.Styles[style].Films
	if sure := slices.IndexFunc(films, func(film int32) bool { return !a.Films[film].Accepted() }); sure > 0 {
		films = films[:sure]
	}
	merit := func(i int32) float64 {
		merit := Standing(&a.Films[films[i]]) * math.Pow(s.places[films[i]].Fit, 0.3)
		if !s.Styles[style].named(&a.Films[films[i]]) {
			merit *= 0.7
		}
		return merit
	}
	var canon, rest []int32
	merits := map[int32]float64{}
	for _, i := range ranking.Descending(len(films), merit) {
		film := films[i]
		if merits[film] = merit(i); a.Films[film].Answer == score.Canon {
			canon = append(canon, film)
		} else {
			rest = append(rest, film)
		}
	}
	var best []int32
	for classics := 0; len(best) < min(n, len(films)); {
		// More is said of newer films, so one place in three is kept for the canon, unless it has nothing close.
		const closeEnough = 0.55
		needed := 1.0
		if classics < (len(best)+1)/3 {
			needed = closeEnough
		}
		if len(rest) == 0 || len(canon) > 0 && merits[canon[0]] >= needed*merits[rest[0]] {
			best, canon, classics = append(best, canon[0]), canon[1:], classics+1
		} else {
			best, rest = append(best, rest[0]), rest[1:]
		}
	}
	return best
}
