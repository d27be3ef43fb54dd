package atlas

import (
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
)

// Words let sentences follow the genre.
type Words struct {
	Genre    string // "noir", "war"
	Is       string // after "Is it": "noir", "a war film"
	One      string // "noir", "war film"
	Many     string // "noirs", "war films"
	Like     string // "noirish", "war-ish"
	Labeller string // who says which films have the genre
}

func wordsFor(genre string, byIMDb bool) Words {
	word := vocabulary.GenreWord(genre)
	w := Words{Genre: word, One: word + " film", Many: word + " films", Like: word + "-ish", Labeller: "the catalogue"}
	switch {
	case word == "noir":
		w.Is, w.One, w.Many, w.Like = "noir", "noir", "noirs", "noirish"
	case strings.IndexAny(word, "aeiou") == 0:
		w.Is = "an " + w.One
	default:
		w.Is = "a " + w.One
	}
	if byIMDb {
		w.Labeller = "IMDb"
	}
	return w
}

// Name is the film's title with its year.
func (f *Film) Name() string {
	if f.Year == 0 {
		return f.Title
	}
	return f.Title + " (" + strconv.Itoa(f.Year) + ")"
}
