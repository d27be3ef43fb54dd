package change

import "math"

// A table counts films by period, by whether they are of the genre, and by whether they have a trait.
// The ratio of its two odds ratios is the product of the cells in over, divided by that of those in under.
type table struct{ over, under [4]float64 }

// An arm is the films of one kind in one period, with and without a trait. Weighted counts need not be whole.
type arm struct{ with, without float64 }

// newTable adds ½ to each cell. That is Firth's penalty for this model, and keeps an empty cell from giving infinity.
func newTable(genre, others [2]arm) table {
	t := table{
		over:  [4]float64{genre[1].with, others[1].without, genre[0].without, others[0].with},
		under: [4]float64{genre[1].without, others[1].with, genre[0].with, others[0].without},
	}
	for i := range t.over {
		t.over[i] += 0.5
		t.under[i] += 0.5
	}
	return t
}

// The best fit for any one ratio keeps all the table's two-way margins (Bartlett 1935), so it is the table
// with some shift added to over and taken from under. The ratio rises with the shift.
func (t *table) ratio(shift float64) float64 {
	ratio := 1.0
	for i := range t.over {
		ratio *= (t.over[i] + shift) / (t.under[i] - shift)
	}
	return ratio
}

// deviance is twice the log likelihood that is lost by a shift.
func (t *table) deviance(shift float64) (sum float64) {
	for i := range t.over {
		sum -= t.over[i]*math.Log1p(shift/t.over[i]) + t.under[i]*math.Log1p(-shift/t.under[i])
	}
	return max(0, 2*sum)
}

// shifts are the bounds within which no cell is negative.
func (t *table) shifts() (least, most float64) {
	return -min(t.over[0], t.over[1], t.over[2], t.over[3]), min(t.under[0], t.under[1], t.under[2], t.under[3])
}

// z is the root of the likelihood-ratio statistic against a ratio of 1.
func (t *table) z() float64 {
	least, most := t.shifts()
	return math.Sqrt(t.deviance(bisect(least, most, func(shift float64) bool { return t.ratio(shift) > 1 })))
}

// interval holds the ratios that a likelihood-ratio test at z does not reject.
func (t *table) interval(z float64) (low, high float64) {
	least, most := t.shifts()
	rejected := func(shift float64) bool { return t.deviance(shift) > z*z }
	return t.ratio(bisect(0, least, rejected)), t.ratio(bisect(0, most, rejected))
}

// bisect finds where, on the way from one value to another, passed begins to hold.
func bisect(from, to float64, passed func(float64) bool) float64 {
	for range 44 {
		if middle := (from + to) / 2; passed(middle) {
			to = middle
		} else {
			from = middle
		}
	}
	return (from + to) / 2
}

// lead is the root of the likelihood-ratio statistic against equal shares in two arms, with ½ in each cell.
// It is negative if the genre has the lesser share.
func lead(genre, others arm) float64 {
	a, b, c, d := genre.with+0.5, genre.without+0.5, others.with+0.5, others.without+0.5
	term := func(cell, row, column float64) float64 { return cell * math.Log(cell*(a+b+c+d)/(row*column)) }
	deviance := 2 * (term(a, a+b, a+c) + term(b, a+b, b+d) + term(c, c+d, a+c) + term(d, c+d, b+d))
	return math.Copysign(math.Sqrt(max(0, deviance)), a*d-b*c)
}
