package evidence

import (
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
)

// Testimony is what says outright that a film is of the genre, its label aside.
type Testimony struct {
	Votes     int      // users who gave it a tag that names the genre
	Spelling  string   // the commonest of those tags
	Keywords  []string // its keywords that name the genre
	Reviewers int      // how many of Film.Reviews call it so
	Genre     string   // its own genre that is the sought one, unless that is its label
}

// Any reports whether any source calls the film one of the genre.
func (t *Testimony) Any() bool {
	return t.Votes > 0 || len(t.Keywords) > 0 || t.Reviewers > 0 || t.Genre != ""
}

// A stance is what a tag or keyword says about the genre.
type stance uint8

const (
	silent   stance = iota
	affirms         // "neo-noir"
	confuses        // "not a noir", "pinot noir": neither testimony nor a trait
)

var (
	deniers  = []string{"not", "no", "non", "isnt", "pinot"}
	prefixes = []string{"", "neo", "film"}
	suffixes = []string{"", "s", "ish"}
)

// A genreName is the genre's word without spaces or hyphens. It is matched
// unstemmed, since "music" does not call a film a musical.
type genreName string

func nameOf(genre string) genreName {
	return genreName(strings.Join(vocabulary.Words(vocabulary.GenreWord(genre)), ""))
}

// stanceOf takes a spelling in lower case.
func (n genreName) stanceOf(spelling string) stance {
	if !strings.Contains(spelling, string(n[:min(3, len(n))])) {
		return silent
	}
	words := vocabulary.Words(spelling)
	for i, word := range words {
		if n.is(word) || i+1 < len(words) && word+words[i+1] == string(n) {
			if slices.ContainsFunc(words[:i], func(w string) bool { return slices.Contains(deniers, w) }) {
				return confuses
			}
			return affirms
		}
	}
	return silent
}

func (n genreName) is(word string) bool {
	before, after, found := strings.Cut(word, string(n))
	return found && slices.Contains(prefixes, before) && slices.Contains(suffixes, after)
}
