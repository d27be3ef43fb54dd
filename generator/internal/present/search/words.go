package search

import (
	"strings"
	"unicode"

	"github.com/noiratlas/noiratlas/generator/internal/support/fold"
)

// articles may be left out of a query, or added to it.
var articles = strings.Fields("the a an le la les l un une il lo gli el los las una der die das ein eine de het den det o os")

// words splits text into runs of letters and digits, in lower case and without accents.
// The French l' and d' are words, and so is each Chinese character. A text of other signs
// alone, such as "$", is split at its spaces. assets/search-words.js must do the same.
func words(text string) []string {
	var plain strings.Builder
	plain.Grow(len(text))
	for _, r := range fold.Letters(text) {
		switch {
		case r == '\'' || r == '’':
			if endsInElision(plain.String()) {
				plain.WriteByte(' ')
			}
		case r == '&':
			plain.WriteString(" and ")
		case r > unicode.MaxLatin1 && unicode.Is(unicode.Han, r):
			plain.WriteString(" " + string(r) + " ")
		case unicode.IsLetter(r) || unicode.IsNumber(r):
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
	last := text[strings.LastIndexByte(text, ' ')+1:]
	return last == "l" || last == "d"
}
