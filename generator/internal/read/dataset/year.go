package dataset

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

var (
	digitRun = regexp.MustCompile(`\d+`)
	// shortDate ends in a year of two digits: 8/2/76, 30-Aug-67, Aug 30, '67.
	shortDate = regexp.MustCompile(`^(?:\d\d?[-/. ]+(?:\d\d?|\pL{3,})|\pL{3,}(?:\.? \d\d?)?)[-/., ']+(\d\d)(?: \d\d?:\d\d.*)?$`)
)

// lastShortYear is the latest that two digits stand for, as in spreadsheets: 29 is 2029, and 30 is 1930.
const lastShortYear = 2029

// parseYear reads a year, the first of a range such as 2006–2007, or that of a
// date in any order and language. Anything else gives 0.
func parseYear(cell []byte) int {
	if len(cell) == 0 {
		return 0
	}
	if n, ok := parseNumber(cell); ok {
		if n >= 1000 && n <= 9999 {
			return n
		}
		if date, err := time.Parse("20060102", strconv.Itoa(n)); err == nil && isFilmYear(date.Year()) {
			return date.Year()
		}
		return 0
	}
	text := string(cell)
	for _, digits := range digitRun.FindAllString(text, 4) {
		if year, _ := strconv.Atoi(digits); len(digits) == 4 && isFilmYear(year) && !strings.Contains(text, digits+"s") {
			return year
		}
	}
	if m := shortDate.FindStringSubmatch(text); m != nil {
		short, _ := strconv.Atoi(m[1])
		return lastShortYear - (lastShortYear-short)%100
	}
	return 0
}

func isFilmYear(year int) bool { return year >= 1800 && year < 2200 }

// isNoYear reports whether a cell says that the year is not known.
func isNoYear(cell []byte) bool {
	return textfile.IsMissing(cell) || slices.Contains([]string{"0", "0000", "0000-00-00", "?", "????", "unknown", "tba", "tbd", "nat", "n.d."}, strings.ToLower(string(cell)))
}
