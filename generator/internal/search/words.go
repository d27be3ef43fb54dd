package search

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// articles may be left out of a query, or added to it.
var articles = strings.Fields("the a an le la les l un une il lo gli el los las una der die das ein eine de het den det o os")

// spelledOut holds what Unicode does not take apart, and the apostrophes, which vanish.
var spelledOut = map[rune]string{
	'ß': "ss", 'æ': "ae", 'œ': "oe", 'ø': "o", 'ł': "l", 'đ': "d", 'ð': "d", 'þ': "th", 'ı': "i", 'ς': "σ",
	'&': " and ", '\'': "", '’': "",
}

// words splits text into runs of letters and digits, in lower case and without accents.
// The French l' and d' are words, and so is each Chinese character. A text of other signs
// alone, such as "$", is split at its spaces. assets/search-words.js must do the same.
func words(text string) []string {
	var plain strings.Builder
	plain.Grow(len(text))
	for _, r := range norm.NFKD.String(text) {
		switch r = unicode.ToLower(r); {
		case 'a' <= r && r <= 'z', r == ' ':
			plain.WriteByte(byte(r))
		case (r == '\'' || r == '’') && endsInElision(plain.String()):
			plain.WriteByte(' ')
		case unicode.IsMark(r):
		case unicode.Is(unicode.Han, r):
			plain.WriteString(" " + string(r) + " ")
		default:
			if letters, special := spelledOut[r]; special {
				plain.WriteString(letters)
			} else if unicode.IsLetter(r) || unicode.IsNumber(r) {
				plain.WriteRune(r)
			} else {
				plain.WriteByte(' ')
			}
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
