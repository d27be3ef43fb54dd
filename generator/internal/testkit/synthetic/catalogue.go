package synthetic

import (
	"maps"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/keywords"
	"github.com/noiratlas/noiratlas/generator/internal/read/reviews"
)

// A Catalogue holds films that a test describes one by one.
type Catalogue struct {
	Data     *dataset.Dataset
	Keywords *keywords.Set
	Reviews  *reviews.Set
}

// Described is a film with its evidence.
type Described struct {
	dataset.Film
	Tags               map[string]int // n votes come from the users below n
	Keywords           []string
	Reviews, Testimony int
	Words              map[string]int // how many reviews use each
}

// NewCatalogue returns an empty catalogue, labelled by IMDb.
func NewCatalogue(genre string) *Catalogue {
	return &Catalogue{&dataset.Dataset{Genre: genre, LabelledByIMDb: true}, &keywords.Set{}, &reviews.Set{}}
}

// Add gives a film an id, appends it and returns its index.
func (c *Catalogue) Add(d Described) int {
	film := len(c.Data.Films)
	d.ID = dataset.ID(film + 1)
	c.Data.Films = append(c.Data.Films, d.Film)
	for _, tag := range slices.Sorted(maps.Keys(d.Tags)) {
		spelling := number(&c.Data.Spellings, tag)
		for user := range d.Tags[tag] {
			c.Data.Uses = append(c.Data.Uses, dataset.Use{Film: int32(film), Spelling: spelling, User: int32(user)})
		}
		c.Data.Users = max(c.Data.Users, d.Tags[tag])
	}
	var given []int32
	for _, keyword := range d.Keywords {
		given = append(given, number(&c.Keywords.Spellings, keyword))
	}
	c.Keywords.OfFilm = append(c.Keywords.OfFilm, given)
	reviewed := reviews.Film{Reviews: int32(d.Reviews), Testimony: int32(d.Testimony)}
	for _, word := range slices.Sorted(maps.Keys(d.Words)) {
		reviewed.Words = append(reviewed.Words, reviews.WordCount{Word: number(&c.Reviews.Words, word), Reviews: int32(d.Words[word])})
	}
	c.Reviews.OfFilm = append(c.Reviews.OfFilm, reviewed)
	return film
}

// number returns the index of text in texts, which gains it if it is new.
func number(texts *[]string, text string) int32 {
	if !slices.Contains(*texts, text) {
		*texts = append(*texts, text)
	}
	return int32(slices.Index(*texts, text))
}
