// Package fold makes text comparable however it was typed.
//
// atlas.plain and atlas.plainWords in site.js must do what Letters and Words do,
// or the search would not find its keys. testdata/words.json holds cases for both.
package fold

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// spelledOut holds the letters that Unicode does not take apart.
var spelledOut = strings.NewReplacer("ß", "ss", "æ", "ae", "œ", "oe", "ø", "o", "ł", "l", "đ", "d", "ð", "d", "þ", "th", "ı", "i", "ς", "σ")

// Letters puts text in lower case, decomposed as NFKD, and takes the accents off
// Latin and Greek letters. In other scripts a mark tells words apart, and stays.
func Letters(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return strings.ToLower(text)
	}
	keepMarks := false
	return spelledOut.Replace(strings.Map(func(r rune) rune {
		if !unicode.IsMark(r) {
			keepMarks = r >= utf8.RuneSelf && unicode.IsLetter(r) && !unicode.In(r, unicode.Latin, unicode.Greek)
		} else if !keepMarks || unicode.Is(unicode.Variation_Selector, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text)))
}

// Unmarked takes off the marks that Letters leaves, as someone does who types
// Arabic or Hebrew without vowels.
func Unmarked(letters string) string {
	return strings.Map(func(r rune) rune {
		if r >= utf8.RuneSelf && unicode.IsMark(r) {
			return -1
		}
		return r
	}, letters)
}

// Words splits the Letters of text into runs of letters, marks and digits.
// Apostrophes are left out, but the French l' and d' are words, and so is each
// Chinese character. "&" is "and". A text of other signs alone, such as "$", is
// split at its spaces.
func Words(text string) []string {
	var plain strings.Builder
	plain.Grow(len(text))
	for _, r := range Letters(text) {
		switch {
		case r == '\'' || r == '’' || r == '`':
			if endsInElision(plain.String()) {
				plain.WriteByte(' ')
			}
		case r == '&':
			plain.WriteString(" and ")
		case r > unicode.MaxLatin1 && unicode.Is(unicode.Han, r):
			plain.WriteString(" " + string(r) + " ")
		case unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r):
			plain.WriteRune(r)
		default:
			plain.WriteByte(' ')
		}
	}
	if found := strings.Fields(plain.String()); len(found) > 0 {
		return found
	}
	return strings.Fields(text)
}

func endsInElision(text string) bool {
	return text == "l" || text == "d" || strings.HasSuffix(text, " l") || strings.HasSuffix(text, " d")
}
