package fold

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// The limits of a slug, which leave room in a file name of 255 bytes.
const slugLetters, slugBytes = 60, 180

// Slug joins the words of text with hyphens, in lower case and cut to 60
// characters. Latin text is reduced to a–z and digits. Other scripts keep their
// letters and marks, composed as NFC. Text with no word gives "".
func Slug(text string) string {
	var (
		slug    []rune
		foreign bool // the last letter is of another script
	)
	for _, r := range spelledOut.Replace(strings.ToLower(norm.NFKD.String(text))) {
		switch {
		case r == '\'', r == '’', unicode.Is(unicode.Variation_Selector, r), unicode.IsMark(r) && !foreign:
		case 'a' <= r && r <= 'z', '0' <= r && r <= '9':
			slug, foreign = append(slug, r), false
		case unicode.IsMark(r), foreign && unicode.IsLetter(r) && !unicode.Is(unicode.Latin, r),
			unicode.In(r, unicode.L, unicode.Nd) && !unicode.In(r, unicode.Latin, unicode.Common):
			slug, foreign = append(slug, r), true
		case len(slug) > 0 && slug[len(slug)-1] != '-':
			slug, foreign = append(slug, '-'), false
		}
	}
	whole, letters := norm.NFC.String(string(slug)), 0
	for at, r := range whole {
		if letters++; letters > slugLetters || at+utf8.RuneLen(r) > slugBytes {
			whole = whole[:at]
			break
		}
	}
	return strings.TrimSuffix(whole, "-")
}
