package page

import (
	"math"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// Striking picks up to n of films for a shop window: those with the fullest case, in several styles.
//
// One strong trait can earn a film a high score, and convince nobody. A film's case is the sum of
// weight × ln(Lift) over all its traits, which grows with each mark of the genre and falls with all else.
func (k *Kit) Striking(films []int32, n int) (picked []int32) {
	const sameStyle = 0.85 // of a film's case is left for each pick of its style
	cases := make([]float64, len(films))
	for i, film := range films {
		traits := k.Films[film].Traits
		for j, trait := range traits.Index {
			cases[i] += traits.Weight[j] * math.Log(k.Lift[trait])
		}
		cases[i] = math.Round(1e6 * max(cases[i], 0)) // further digits differ between processors
	}
	styleOf := func(i int32) int {
		if style, found := k.StyleOf(films[i]); found {
			return style.Index
		}
		return -1
	}
	left := ranking.Descending(len(films), func(i int32) float64 { return cases[i] })
	for len(picked) < n && len(left) > 0 {
		best := 0
		for at, i := range left {
			if cases[i] > cases[left[best]] {
				best = at
			}
		}
		style := styleOf(left[best])
		picked, left = append(picked, films[left[best]]), slices.Delete(left, best, best+1)
		for _, i := range left {
			if styleOf(i) == style {
				cases[i] *= sameStyle
			}
		}
	}
	return picked
}
