package evidence

import (
	"maps"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

// takeGenres adds a trait for each of the films' own genres but the sought one.
func (e *Evidence) takeGenres() {
	films := map[string]int{}
	for i := range e.Data.Films {
		for _, genre := range e.Data.Films[i].Genres {
			films[genre]++
		}
	}
	traitOf := map[string]int32{}
	for _, genre := range slices.Sorted(maps.Keys(films)) {
		if sought, _ := dataset.ParseGenre(genre); sought != e.Data.Genre {
			traitOf[genre] = int32(len(e.Traits))
			e.Traits = append(e.Traits, Trait{Label: genre, Films: films[genre], Tag: -1, IsGenre: true, Unfit: true})
		}
	}
	for i := range e.Films {
		f := &e.Films[i]
		for _, genre := range e.Data.Films[i].Genres {
			if trait, other := traitOf[genre]; other {
				f.Genres = append(f.Genres, trait)
			} else if e.Data.LabelledByIMDb {
				f.Testimony.Genre = genre
			}
		}
	}
}
