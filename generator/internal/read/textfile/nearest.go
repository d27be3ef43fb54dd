package textfile

import (
	"math"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the choice that word most likely stands for, the first among
// equals, or "" if there are no choices.
func Nearest(word string, choices []string) string {
	word = Fold(word)
	nearest, least := "", math.MaxInt
	for _, choice := range choices {
		folded := Fold(choice)
		cost := 2 * levenshtein.ComputeDistance(word, folded)
		// A part of a name ("noir") ranks between one slip and two.
		if min(len(word), len(folded)) >= 3 && (strings.Contains(folded, word) || strings.Contains(word, folded)) {
			cost = min(cost, 3)
		}
		if cost < least {
			nearest, least = choice, cost
		}
	}
	return nearest
}

// Fold reduces a name to its letters, marks and digits in lower case, so that
// "imdb_id", "IMDb ID" and "imdbId" are one.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}
