package textfile

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// Values splits a cell that holds several values. They come trimmed, and none is empty.
//
// A bracketed list, as Python, JSON, R or PostgreSQL write it, gives its items,
// and of items that are objects their "name". Other text is cut at bars,
// semicolons and line breaks or, if it has none of these, at commas. Quotes and
// brackets shield what they hold, and a comma cuts neither "10,000" nor "Davis, Jr.".
func Values(cell string) []string {
	if values, ok := ListValues(cell); ok {
		return values
	}
	if values := cutValues(cell, bars, nil); len(values) > 1 {
		return values
	}
	return cutValues(cell, bars+commas, nil)
}

// ValuesFunc is Values for names whose commas the caller can judge. It cuts at
// commas beside bars too, but not where joins holds for the text on either side.
func ValuesFunc(cell string, joins func(before, after string) bool) []string {
	if values, ok := ListValues(cell); ok {
		return values
	}
	return cutValues(cell, bars+commas, joins)
}

const bars, commas = "|;\n；", ",，、،"

// ListValues returns the items of a cell that is a bracketed list, and else reports false.
func ListValues(cell string) (values []string, ok bool) {
	cell = strings.TrimSpace(cell)
	if strings.HasPrefix(cell, `c("`) {
		cell = cell[1:]
	}
	if len(cell) < 2 || closers[cell[0]] != cell[len(cell)-1] || closers[cell[0]] == 0 {
		return nil, false
	}
	inner := strings.TrimSpace(cell[1 : len(cell)-1])
	switch {
	case inner != "" && (inner[0] == '{' || opensQuote(inner, 0)):
		return literalValues(cell), true
	case cell[0] == '(' || strings.ContainsAny(inner, "[]{}"): // "(no genres listed)", "[rec], [rec] 2"
		return nil, false
	case strings.Contains(inner, "|"):
		return cutValues(inner, "|", nil), true
	}
	return cutValues(inner, ",;", nil), true
}

var closers = [256]byte{'[': ']', '(': ')', '{': '}'}

// cutValues cuts text at the separators that are not shielded.
func cutValues(text, separators string, joins func(before, after string) bool) (values []string) {
	add := func(value string) {
		if value = strings.TrimFunc(value, isInvisible); len(value) > 1 && strings.ContainsRune(`"'`, rune(value[0])) && strings.IndexByte(value[1:], value[0]) == len(value)-2 {
			value = strings.TrimSpace(value[1 : len(value)-1])
		}
		if value != "" {
			values = append(values, value)
		}
	}
	start, shielded := 0, 0
	for at, r := range text {
		switch {
		case at < shielded, r == ' ', 'a' <= r && r <= 'z':
		case r == '(' || r == '"':
			// The search ends at the next opening, so no text is read more than twice.
			stops := `()|`
			if r == '"' {
				stops = `"|`
			}
			if end := strings.IndexAny(text[at+1:], stops); end >= 0 && strings.IndexByte(`)"`, text[at+1+end]) >= 0 {
				shielded = at + end + 2
			}
		case !strings.ContainsRune(separators, r), r == ';' && endsInEntity(text[:at]):
		case r == ',' && isWithinValue(text[start:at], text[at+1:], joins):
		default:
			add(text[start:at])
			start = at + utf8.RuneLen(r)
		}
	}
	add(text[start:])
	return values
}

var nameSuffixes = []string{"jr", "sr", "jnr", "snr", "ii", "iii", "iv", "inc", "ltd", "d.c"}

// isWithinValue reports whether the comma between two texts is part of a number or a name.
func isWithinValue(before, after string, joins func(before, after string) bool) bool {
	isDigit := func(r rune) bool { return '0' <= r && r <= '9' }
	if last, _ := utf8.DecodeLastRuneInString(before); isDigit(last) && len(after)-len(strings.TrimLeftFunc(after, isDigit)) == 3 {
		return len(before)-len(strings.TrimRightFunc(before, isDigit)) <= 3
	}
	if end := strings.IndexAny(after, ",;|\n"); end >= 0 {
		after = after[:end]
	}
	before, after = strings.TrimSpace(before), strings.TrimSpace(after)
	return slices.Contains(nameSuffixes, strings.ToLower(strings.TrimSuffix(after, "."))) ||
		joins != nil && before != "" && after != "" && joins(before, after)
}

func endsInEntity(text string) bool {
	return strings.HasSuffix(text, "&amp") || strings.HasSuffix(text, "&quot") || strings.HasSuffix(text, "&#39")
}

// opensQuote reports whether a string starts at text[at], perhaps with Python 2's u.
func opensQuote(text string, at int) bool {
	rest := strings.TrimPrefix(text[at:], "u")
	return rest != "" && (rest[0] == '"' || rest[0] == '\'')
}

// literalValues reads a list in the syntax of a programming language.
func literalValues(list string) (values []string) {
	depth, key, last := 0, "", "" // key is that of the value being read
	for at := 0; at < len(list); at++ {
		switch c := list[at]; {
		case c == '"' || c == '\'':
			last, at = unquote(list, at)
			isKey := strings.HasPrefix(strings.TrimLeft(list[min(at+1, len(list)):], " "), ":")
			if value := strings.TrimSpace(last); value != "" && !isKey && (depth == 1 && key == "" || depth <= 2 && key == "name") {
				values = append(values, value)
			}
		case c == ':':
			key = last
		case c == ',':
			key = ""
		case closers[c] != 0:
			depth++
		case c == ']' || c == '}' || c == ')':
			depth--
		case depth == 1 && key == "" && c > ' ' && c != ';' && c != '|' && !opensQuote(list, at): // an item without quotes
			end := at + strings.IndexAny(list[at:], ",]})")
			if value := strings.TrimSpace(list[at:end]); !slices.Contains([]string{"None", "null", "NULL", "nan", "NA"}, value) {
				values = append(values, value)
			}
			at = end - 1
		}
	}
	return values
}

// unquote reads the string that opens at list[at], and returns where it closes.
// A quote before a letter is an apostrophe that its writer did not escape.
func unquote(list string, at int) (text string, end int) {
	quote, rest := list[at], list[at+1:len(list)-1]
	var runes []rune
	for rest != "" {
		r, size := utf8.DecodeRuneInString(rest)
		switch next, _ := utf8.DecodeRuneInString(rest[size:]); {
		case r == rune(quote) && !unicode.IsLetter(next):
			return string(runes), len(list) - 1 - len(rest)
		case r == '\\':
			r, size = unescape(rest)
		}
		if n := len(runes) - 1; n >= 0 && utf16.IsSurrogate(runes[n]) && utf16.IsSurrogate(r) {
			runes[n] = utf16.DecodeRune(runes[n], r)
		} else {
			runes = append(runes, r)
		}
		rest = rest[size:]
	}
	return string(runes), len(list) - 1
}

// unescape reads the escape that starts text.
func unescape(text string) (r rune, size int) {
	r, size = utf8.DecodeRuneInString(text[1:])
	digits := 0
	switch r {
	case 'n', 'r', 't':
		return ' ', 2
	case 'x':
		digits = 2
	case 'u':
		digits = 4
	case 'U':
		digits = 8
	}
	if digits > 0 && len(text) >= 2+digits {
		if n, err := strconv.ParseUint(text[2:2+digits], 16, 21); err == nil {
			return rune(n), 2 + digits
		}
	}
	return r, 1 + size
}
