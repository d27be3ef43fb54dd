package score

import (
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
)

// rareUses returns the uses of rare tags on each of Data.Films, as numbers below
// count. A rare tag fell short of the vocabulary's thresholds, yet has more than
// one user and more than one film. None names the genre or was dropped.
func rareUses(in Input) (byFilm [][]int32, count int32) {
	v := in.Vocabulary
	type spread struct {
		user, film                 int32 // of the first use
		seen, manyUsers, manyFilms bool
	}
	spreads := make([]spread, len(v.Stems))
	for _, use := range in.Data.Uses {
		stem := v.StemOf[use.Spelling]
		if stem < 0 {
			continue
		}
		s := &spreads[stem]
		if !s.seen {
			s.user, s.film, s.seen = use.User, use.Film, true
		}
		s.manyUsers, s.manyFilms = s.manyUsers || use.User != s.user, s.manyFilms || use.Film != s.film
	}

	dropped := map[string]bool{}
	for _, tag := range v.Dropped {
		dropped[tag.Key] = true
	}
	namesGenre := vocabulary.NamesGenre(in.Data.Genre)
	numbers := make([]int32, len(v.Stems))
	for i, stem := range v.Stems {
		numbers[i] = -1
		if spreads[i].manyUsers && spreads[i].manyFilms && v.TagOf[i] < 0 &&
			!dropped[strings.ReplaceAll(stem, " ", "")] && !namesGenre(stem) {
			numbers[i] = count
			count++
		}
	}

	byFilm = make([][]int32, len(in.Data.Films))
	for _, use := range in.Data.Uses {
		if stem := v.StemOf[use.Spelling]; stem >= 0 && numbers[stem] >= 0 {
			byFilm[use.Film] = append(byFilm[use.Film], numbers[stem])
		}
	}
	return byFilm, count
}
