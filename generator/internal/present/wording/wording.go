// Package wording holds the sentences in which pages, the terminal and the lab
// speak of a film, so that all say the same.
package wording

import (
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
)

// A Voice puts the findings of an atlas in words.
type Voice struct {
	*atlas.Atlas
	Words   Words
	Phrases Phrases
}

// New makes the Voice of an atlas.
func New(a *atlas.Atlas) *Voice {
	words := For(a.Source.Genre, a.Source.LabelledByIMDb)
	return &Voice{Atlas: a, Words: words, Phrases: newPhrases(words)}
}

// Words let sentences follow the genre.
type Words struct {
	Genre    string // "noir", "war"
	Is       string // after "Is it": "noir", "a war film"
	One      string // "noir", "war film"
	Many     string // "noirs", "war films"
	Like     string // "noirish", "war-ish"
	Labeller string // who says which films have the genre
}

// For gives the words of a genre, whose label is IMDb's or else the films' own.
func For(genre string, byIMDb bool) Words {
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
