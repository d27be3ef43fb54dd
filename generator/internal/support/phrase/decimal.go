package phrase

import "strconv"

// BriefPercent is Percent for a narrow place.
func BriefPercent(share float64) string {
	if share > 0 && share < 0.0005 {
		return "<0.1%"
	}
	return Percent(share)
}

// Fixed writes a value with so many decimals or, given -1, with all that it has.
func Fixed(value float64, decimals int) string { return strconv.FormatFloat(value, 'f', decimals, 64) }
