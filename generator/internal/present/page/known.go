package page

import "github.com/noiratlas/noiratlas/generator/internal/support/ranking"

// WellKnown returns up to n of films, the best known first.
func (k *Kit) WellKnown(films []int32, n int) []int32 {
	fame := make([]float64, len(films))
	for i, film := range films {
		fame[i] = float64(k.Films[film].Fame())
	}
	known := ranking.First(ranking.Descending(len(films), func(i int32) float64 { return fame[i] }), n)
	for i, place := range known {
		known[i] = films[place]
	}
	return known
}
