// Package phrase writes numbers and lists as English does.
package phrase

import (
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"
)

// Capital starts a phrase of ours with a capital letter.
func Capital(phrase string) string {
	if phrase == "" {
		return ""
	}
	return strings.ToUpper(phrase[:1]) + phrase[1:]
}

// Number writes n with thousands separators.
func Number(n int) string { return humanize.Comma(int64(n)) }

// Count writes n and a noun. The plural takes an s unless it is given.
func Count(n int, one string, many ...string) string {
	switch {
	case n == 1:
		return "1 " + one
	case len(many) > 0:
		return Number(n) + " " + many[0]
	}
	return Number(n) + " " + one + "s"
}

// Percent writes a share in whole percent, but never rounds to all or nothing.
func Percent(share float64) string {
	switch {
	case share > 0 && share < 0.0005:
		return "under 0.1%"
	case share > 0 && share < 0.0095, share >= 0.995 && share < 1:
		return strconv.FormatFloat(min(100*share, 99.9), 'f', 1, 64) + "%"
	}
	return strconv.Itoa(int(100*share+0.5)) + "%"
}

// Series joins words as a sentence does: "a, b and c".
func Series(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}
