package atlas

import (
	"math"

	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// A Leaning is how common a group is among some of the analysed films, and among the others.
type Leaning struct {
	With, Of    int // of the Of chosen films, With have the group
	Own, Others float64
	sureness    float64
}

// Leanings has a Leaning for each group, toward the analysed films that are chosen. order has the surest first.
func (a *Atlas) Leanings(chosen func(*Film) bool) (leanings []Leaning, order []int32) {
	leanings, of := make([]Leaning, len(a.Groups)), 0
	for _, film := range a.Analysed {
		if f := &a.Films[film]; chosen(f) {
			of++
			for _, group := range f.Profile.Index {
				leanings[group].With++
			}
		}
	}
	for group := range leanings {
		with, rest := leanings[group].With, len(a.Analysed)-of
		others := len(a.Groups[group].Films) - with
		leanings[group] = Leaning{with, of, share(with, of), share(others, rest), contrast(with, of, others, rest)}
	}
	return leanings, ranking.Descending(len(leanings), func(group int32) float64 { return leanings[group].sureness })
}

func share(part, whole int) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}

// contrast is the two-proportion z statistic of a in m against b in n. Unlike the
// ratio of the two shares, it does not put a group with a handful of films on top.
func contrast(a, m, b, n int) float64 {
	pooled := share(a+b, m+n)
	if m == 0 || n == 0 || pooled == 0 || pooled == 1 {
		return 0
	}
	return (share(a, m) - share(b, n)) / math.Sqrt(pooled*(1-pooled)*(1/float64(m)+1/float64(n)))
}
