// Package synthetic makes up datasets for tests and benchmarks.
package synthetic

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

const (
	themeSize   = 8  // tags that tend to stand on the same films
	labelledOne = 40 // one film in this many is labelled
	lookalike   = 25 // and one in this many is tagged as though it were
	noirThemes  = 4
)

var genres = []string{"Crime", "Drama", "Comedy", "Thriller", "Romance", "Horror", "Action", "Western"}

// Dataset returns tagged films in about MovieLens 25M's proportions: 25 uses of tags
// a film, spread very unevenly, and a long tail of rare tags. From 1,000 films on,
// it has enough for the method at its default settings.
func Dataset(films int, seed uint64) *dataset.Dataset {
	random := rand.New(rand.NewPCG(seed, 0))
	// skewed draws a number below n, and a low one far more often.
	skewed := func(n int) int { return int(float64(n) * math.Pow(random.Float64(), 2.5)) }
	themes := noirThemes + int(2*math.Sqrt(float64(films)))
	common := themes * themeSize
	data := &dataset.Dataset{
		Users: 50 + films/3, Genre: "Film-Noir", LabelledByIMDb: true,
		Counts:    dataset.Counts{Titles: films, Films: films, Narrative: films, Tagged: films},
		Spellings: spellings(common + films),
	}
	for i := range films {
		film := newFilm(i, random)
		own := [...]int{noirThemes + skewed(themes-noirThemes), noirThemes + skewed(themes-noirThemes), random.IntN(themes)}
		if film.Labelled || i%lookalike == 1 {
			own[0], own[1] = random.IntN(noirThemes), random.IntN(noirThemes)
		}
		data.Films = append(data.Films, film)
		for range 1 + int(math.Exp(2.4+1.3*random.NormFloat64())) {
			spelling := own[random.IntN(len(own))]*themeSize + skewed(themeSize)
			switch random.IntN(10) {
			case 0:
				spelling = common + random.IntN(films)
			case 1, 2:
				spelling = skewed(common)
			}
			data.Uses = append(data.Uses, dataset.Use{Film: int32(i), Spelling: int32(spelling), User: int32(skewed(data.Users))})
		}
	}
	return data
}

func newFilm(i int, random *rand.Rand) dataset.Film {
	film := dataset.Film{
		ID: dataset.ID(10_000 + 7*i), MovieLensID: i + 1, Title: "The " + word(i) + " affair", Year: 1920 + random.IntN(100),
		Genres: []string{genres[random.IntN(len(genres))]}, Labelled: i%labelledOne == 0,
	}
	if film.Labelled {
		film.Year = 1940 + random.IntN(19)
	}
	film.ListedTitle = fmt.Sprintf("%s (%d)", film.Title, film.Year)
	return film
}

// spellings returns n tags with distinct stems, of which the second names the genre.
func spellings(n int) []string {
	tags := make([]string, n)
	for i := range tags {
		if tags[i] = word(i); i%3 == 0 {
			tags[i] += " " + word(i/3) + "ing"
		}
	}
	tags[1] = "film noir"
	return tags
}

// word spells a number in syllables.
func word(n int) string {
	const consonants, vowels = "bdfgklmnprtv", "aou"
	var letters []byte
	for n += len(consonants) * len(vowels); n > 0; n /= len(consonants) * len(vowels) {
		letters = append(letters, consonants[n%len(consonants)], vowels[n/len(consonants)%len(vowels)])
	}
	return string(letters) + "k"
}
