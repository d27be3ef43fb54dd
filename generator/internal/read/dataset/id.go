package dataset

import (
	"bytes"
	"fmt"
)

// ParseID reads an IMDb id written as tt0022100, 0022100, 22100 or 22100.0, or
// as the address of the film's page.
func ParseID(text string) (ID, error) {
	id, ok := parseID(bytes.TrimSpace([]byte(text)))
	if !ok {
		return 0, fmt.Errorf("%.60q is not an IMDb id, such as tt0022100", text)
	}
	return id, nil
}

func parseID(text []byte) (ID, bool) {
	n, ok := parseNumber(trimTT(text))
	if !ok {
		if _, page, isAddress := bytes.Cut(bytes.ToLower(text), []byte("/title/tt")); isAddress {
			if end := bytes.IndexAny(page, "/?#"); end >= 0 {
				page = page[:end]
			}
			n, ok = parseNumber(page)
		}
	}
	return ID(n), ok && n > 0
}

func trimTT(text []byte) []byte {
	if len(text) > 2 && text[0]|0x20 == 't' && text[1]|0x20 == 't' {
		return text[2:]
	}
	return text
}

// parseNumber reads a whole number below a billion, also as a spreadsheet
// writes it: 22100.0 or 22100,00. Three zeros could be thousands, and are refused.
func parseNumber(text []byte) (n int, ok bool) {
	for i, b := range text {
		if b < '0' || b > '9' {
			zeros := string(text[i+1:])
			return n, i > 0 && (b == '.' || b == ',') && (zeros == "0" || zeros == "00")
		}
		if n >= 100_000_000 {
			return 0, false
		}
		n = n*10 + int(b-'0')
	}
	return n, len(text) > 0
}

func numberOrZero(text []byte) int {
	if n, ok := parseNumber(text); ok {
		return n
	}
	return 0
}

// parseTMDB reads an id at TMDB, or the address of a film's page there. Anything else gives 0.
func parseTMDB(text []byte) int {
	if _, page, isAddress := bytes.Cut(text, []byte("themoviedb.org/movie/")); isAddress {
		text = page[:len(page)-len(bytes.TrimLeft(page, "0123456789"))]
	}
	return numberOrZero(text)
}
