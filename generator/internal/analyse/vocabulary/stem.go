package vocabulary

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kljensen/snowball/english"
	"golang.org/x/text/cases"
	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"
)

var apostrophes = strings.NewReplacer("'", "", "’", "", "`", "")

// lower applies Unicode's full case mapping, which only text beyond ASCII needs.
func lower(text string) string {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return cases.Lower(language.Und).String(norm.NFC.String(text))
		}
	}
	return strings.ToLower(text)
}

// words splits a tag into its lower-case runs of letters and digits, with the marks on those letters.
func words(tag string) []string {
	var base rune // the last that is no mark
	return strings.Fields(strings.Map(func(r rune) rune {
		if r < utf8.RuneSelf || !unicode.IsMark(r) {
			if base = r; unicode.IsLetter(r) || unicode.IsNumber(r) {
				return r
			}
			return ' '
		}
		// The lower case of İ is an i with a second dot.
		if !unicode.IsLetter(base) || unicode.Is(unicode.Variation_Selector, r) || base == 'i' && r == '\u0307' {
			return -1
		}
		return r
	}, apostrophes.Replace(lower(tag))))
}

// A stemmer remembers the stem of each word that it has seen.
type stemmer map[string]string

func newStemmer() stemmer {
	// Snowball would make the woman and the drug one tag.
	return stemmer{"heroine": "heroine", "heroines": "heroine"}
}

func (s stemmer) stem(tag string) string {
	parts := words(tag)
	for i, word := range parts {
		stem, seen := s[word]
		if !seen {
			stem = english.Stem(word, true)
			s[word] = stem
		}
		parts[i] = stem
	}
	return strings.Join(parts, " ")
}

func keyOf(stem string) string { return strings.ReplaceAll(stem, " ", "") }

// Key is what all spellings of a tag have in common.
func Key(tag string) string { return keyOf(newStemmer().stem(tag)) }

// GenreWord is what people call an IMDb genre: "noir" for Film-Noir, "war" for War.
func GenreWord(genre string) string {
	return strings.TrimPrefix(strings.ToLower(genre), "film-")
}

// NamesGenre returns a test of whether a stem holds the genre's word, as "neo noir" does.
func NamesGenre(genre string) func(stem string) bool {
	word := newStemmer().stem(GenreWord(genre))
	return func(stem string) bool {
		return strings.Contains(stem, word) && strings.Contains(" "+stem+" ", " "+word+" ")
	}
}
