package atlas

import (
	"github.com/noiratlas/noiratlas/generator/internal/analyse/change"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// Comparable gives all films, indexed as Films, with those of their traits that are fit to name.
func (a *Atlas) Comparable() []change.Film {
	films := make([]change.Film, len(a.Films))
	for i := range a.Films {
		f := &a.Films[i]
		films[i] = change.Film{Year: f.Year, OfGenre: f.Accepted(), Traits: make([]int32, 0, len(f.Traits.Index))}
		for _, trait := range f.Traits.Index {
			if !a.Evidence.Traits[trait].Unfit {
				films[i].Traits = append(films[i].Traits, trait)
			}
		}
	}
	return films
}

// Exemplars orders films by how much of their traits the others of them share. A film that shares none is left out.
func (a *Atlas) Exemplars(films []int32) (order []int32) {
	sum := make([]float64, len(a.Evidence.Traits))
	for _, film := range films {
		a.Films[film].Traits.AddTo(sum)
	}
	closeness := make([]float64, len(films))
	for i, film := range films {
		// Genres would put first whatever is known only as a crime drama.
		own := a.Films[film].Traits
		for k, trait := range own.Index {
			if !a.Evidence.Traits[trait].Unfit {
				closeness[i] += own.Weight[k] * (sum[trait] - own.Weight[k])
			}
		}
		// A film that only just passed is a poor example.
		if f := &a.Films[film]; f.Answer != score.Canon && !a.Settings.PaperAnswers {
			closeness[i] *= f.Score / 100
		}
	}
	for _, i := range ranking.Descending(len(films), func(i int32) float64 { return closeness[i] }) {
		if closeness[i] > 0 {
			order = append(order, films[i])
		}
	}
	return order
}
