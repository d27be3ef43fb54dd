package phrase

import "strconv"

// Fixed writes a value with so many decimals or, given -1, with all that it has.
func Fixed(value float64, decimals int) string { return strconv.FormatFloat(value, 'f', decimals, 64) }
