package reviews

import (
	"bytes"
	"encoding/binary"
	"html"
	"math/bits"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// maxWordBytes is the length past which a run of letters is no word.
const maxWordBytes = 40

// A gap is what stands before a word, from the weakest break to the strongest.
type gap uint8

const (
	space gap = iota
	hyphen
	pause // a comma, a bracket, a dash
	stop  // the start of a sentence or a paragraph
)

// A token is one use of a word.
type token struct {
	word    int32 // index in lexicon.words
	gap     gap
	capital bool
}

// A tokenizer cuts texts into words, and allocates only for a word that is new.
type tokenizer struct {
	*lexicon
	tokens []token
	word   []byte
}

// split returns the words of a text in UTF-8. They are valid until the next call.
func (t *tokenizer) split(text []byte) []token {
	if hasEntity(text) {
		// Twice, since scraped texts are often escaped once too often.
		text = []byte(html.UnescapeString(html.UnescapeString(string(text))))
	}
	t.tokens = t.tokens[:0]
	before := stop
	for i := 0; i < len(text); {
		b := text[i]
		if isLetter(b) && i+16 < len(text) {
			if head, tail, n := plainWord(text[i : i+16]); n > 0 {
				t.tokens = append(t.tokens, token{t.short(head, tail), before, b < 'a'})
				if i, before = i+n, space; text[i] == ' ' {
					i++
				}
				continue
			}
		}
		if b == ' ' {
			i++
			continue
		}
		r, size := rune(b), 1
		if b >= utf8.RuneSelf {
			r, size = utf8.DecodeRune(text[i:])
		}
		if !isLetter(b) && !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			skip, g := markup(text[i:])
			if skip == 0 {
				skip, g = size, punctuation(r, text, i)
			}
			i, before = i+skip, max(before, g)
			continue
		}
		word, end := t.readWord(text, i)
		if skip := address(text[i:end], text[end:]); skip > 0 {
			i, before = end+skip, max(before, pause)
			continue
		}
		t.tokens = append(t.tokens, token{word, before, unicode.IsUpper(r)})
		i, before = end, space
	}
	return t.tokens
}

func isLetter(b byte) bool { return (b|0x20)-'a' < 26 }

// plainWord is the quick way to read a short word of ASCII letters from the
// start of 16 bytes, eight at a time. The length is 0 if readWord must decide.
func plainWord(text []byte) (head uint64, tail uint32, length int) {
	if head, length = letters(binary.LittleEndian.Uint64(text)); length == 8 {
		rest, more := letters(binary.LittleEndian.Uint64(text[8:]))
		if tail, length = uint32(rest), length+more; length > shortBytes {
			return 0, 0, 0
		}
	}
	if next := text[length]; next == ' ' || next == ',' || next == '.' && !isLetter(text[length+1]) {
		return head, tail, length
	}
	return 0, 0, 0
}

// letters keeps the ASCII letters that eight bytes start with, in lower case, and counts them.
func letters(eight uint64) (lower uint64, n int) {
	const each, top = 0x0101010101010101, 0x8080808080808080
	lower = (eight | 0x20*each) &^ top
	fromA, pastZ := lower+(0x80-'a')*each, lower+(0x80-'z'-1)*each // in each byte's top bit
	n = bits.TrailingZeros64((^fromA|pastZ|eight)&top) / 8
	return lower & (1<<(8*n) - 1), n
}

// readWord reads the word that starts at start, in lower case and without a final 's.
func (t *tokenizer) readWord(text []byte, start int) (word int32, end int) {
	t.word = t.word[:0]
	for end = start; end < len(text) && isLetter(text[end]); end++ {
		t.word = append(t.word, text[end]|0x20)
	}
	if end < len(text) && (text[end] >= '0' || text[end] == '\'') {
		var isWord bool
		if end, isWord = t.readRest(text, end); !isWord {
			return noWord, end
		}
	}
	if len(t.word) > maxWordBytes {
		return noWord, end
	}
	return t.number(t.word), end
}

// readRest goes on with a word beyond its plain letters.
func (t *tokenizer) readRest(text []byte, from int) (end int, isWord bool) {
	isWord, accented := true, false
	for end = from; end < len(text); {
		r, size := utf8.DecodeRune(text[end:])
		switch {
		case unicode.IsLetter(r), unicode.IsMark(r) && !unicode.Is(unicode.Variation_Selector, r):
			t.word, accented = utf8.AppendRune(t.word, unicode.ToLower(r)), accented || size > 1
		case unicode.IsDigit(r):
			isWord = false
		case r == '\u00ad': // a soft hyphen
		case isApostrophe(r) && end+size < len(text) && startsWithLetter(text[end+size:]):
			t.word = append(t.word, '\'')
		default:
			text = text[:end]
			continue
		}
		end += size
	}
	if accented && !norm.NFC.IsNormal(t.word) {
		t.word = append(t.word[:0], norm.NFC.Bytes(t.word)...)
	}
	t.word = bytes.TrimSuffix(t.word, []byte("'s"))
	return end, isWord
}

// isApostrophe also knows the accents that are typed for one, and Windows-1252's when misread as Latin-1.
func isApostrophe(r rune) bool {
	return r == '\'' || r == '’' || r == '´' || r == '`' || r == '\u0092'
}

func startsWithLetter(text []byte) bool {
	r, _ := utf8.DecodeRune(text)
	return unicode.IsLetter(r)
}

// punctuation is the break that r makes, which stands in text at i.
func punctuation(r rune, text []byte, i int) gap {
	switch r {
	case '.', '!', '?', ':', '\n', '\r', '…', '\u0085', '。':
		return stop
	case '-', '‐', '‑':
		if i > 0 && text[i-1] != ' ' && text[i-1] != '-' {
			return hyphen
		}
		return pause
	case ',', ';', '(', ')', '[', ']', '–', '—', '\u0096', '\u0097':
		return pause
	}
	return space
}
