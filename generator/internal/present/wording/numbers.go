package wording

import (
	"math"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// Margin is the gap between the value and its limit, with enough digits that it does not read as none.
func Margin(t atlas.Test) string {
	gap := math.Abs(t.Value - t.Limit)
	if gap > 0 && gap < 0.0005 {
		return strconv.FormatFloat(gap, 'f', int(math.Ceil(-math.Log10(gap))), 64)
	}
	return Measure(gap)
}

// Measure writes a distance or a ratio for reading.
func Measure(value float64) string {
	if math.IsInf(value, 0) {
		return "∞"
	}
	return strconv.FormatFloat(value, 'f', 3, 64)
}

// apart writes two distances with enough digits to tell them apart.
func apart(x, y float64) (a, b string) {
	for digits := 3; a == b && digits <= 12; digits++ {
		a, b = strconv.FormatFloat(x, 'f', digits, 64), strconv.FormatFloat(y, 'f', digits, 64)
	}
	return a, b
}

// Limit writes a threshold with two decimals, or as many more as it has.
func Limit(value float64) string {
	if exact := phrase.Fixed(value, -1); len(exact) > len(phrase.Fixed(value, 2)) {
		return exact
	}
	return phrase.Fixed(value, 2)
}

// Theta writes the four thresholds.
func Theta(theta classify.Theta) string {
	limits := make([]string, len(theta))
	for i, value := range theta {
		limits[i] = Limit(value)
	}
	return strings.Join(limits, ", ")
}
