// Package fold makes text comparable however it was typed.
package fold

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// spelledOut holds the letters that Unicode does not take apart.
var spelledOut = strings.NewReplacer("ß", "ss", "æ", "ae", "œ", "oe", "ø", "o", "ł", "l", "đ", "d", "ð", "d", "þ", "th", "ı", "i", "ς", "σ")

// Letters puts text in lower case and takes off its accents. atlas.plain in
// assets/site.js must do the same, or the search would not find its keys.
func Letters(text string) string {
	return spelledOut.Replace(strings.Map(func(r rune) rune {
		if unicode.IsMark(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text)))
}
