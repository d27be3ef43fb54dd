package evidence

import (
	"maps"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

// A genre makes its films suspect if it is this many times as common among the
// labelled films as among all, and this many labelled films have it.
const suspectLift, leastSuspectLabels = 3, 10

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
	e.markSuspects()
}

func (e *Evidence) markSuspects() {
	labelled, labelledWith := 0, map[int32]int{}
	for i := range e.Films {
		if e.Data.Films[i].Labelled {
			labelled++
			for _, genre := range e.Films[i].Genres {
				labelledWith[genre]++
			}
		}
	}
	var akin []int32
	for genre, n := range labelledWith {
		if n >= leastSuspectLabels && float64(n)/float64(labelled) >= suspectLift*float64(e.Traits[genre].Films)/float64(len(e.Films)) {
			akin = append(akin, genre)
		}
	}
	for i := range e.Films {
		f := &e.Films[i]
		f.Suspect = slices.ContainsFunc(f.Genres, func(genre int32) bool { return slices.Contains(akin, genre) })
	}
}
