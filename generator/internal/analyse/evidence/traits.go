package evidence

import (
	"cmp"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// describeTraits counts, labels and vets the traits, and puts each film's mentions in order.
func (e *Evidence) describeTraits(p *pool) {
	latest := slices.Repeat([]int{-1}, len(e.Traits)) // the last film that was counted
	isKeyword := make([]bool, len(e.Traits))
	given := make([]int, len(p.terms))
	for film := range e.Films {
		for _, mentions := range e.Films[film].mentions() {
			for _, m := range mentions {
				given[p.termByText[m.Spelling]]++
				if latest[m.Trait] != film {
					latest[m.Trait] = film
					e.Traits[m.Trait].Films++
				}
			}
		}
		for _, m := range e.Films[film].Keywords {
			isKeyword[m.Trait] = true
		}
	}
	most := slices.Repeat([]int{-1}, len(e.Traits))
	for i, term := range p.terms {
		if t := &e.Traits[term.trait]; given[i] > most[term.trait] || given[i] == most[term.trait] && term.text < t.Label {
			t.Label, most[term.trait] = term.text, given[i]
		}
	}
	vetter := newVetter(e.Data)
	for i := range e.Traits {
		e.Traits[i].Unfit = !vetter.fit(&e.Traits[i], p.keys[i], isKeyword[i])
	}
	e.orderMentions()
}

func (e *Evidence) orderMentions() {
	order := ranking.Descending(len(e.Traits), func(int32) float64 { return 0 })
	slices.SortFunc(order, func(a, b int32) int {
		if x, y := &e.Traits[a], &e.Traits[b]; x.Films != y.Films {
			return y.Films - x.Films
		}
		return strings.Compare(e.Traits[a].Label, e.Traits[b].Label)
	})
	place := make([]int, len(order))
	for i, trait := range order {
		place[trait] = i
	}
	parallel.For(len(e.Films), func(film int) {
		f := &e.Films[film]
		for _, mentions := range f.mentions() {
			slices.SortFunc(mentions, func(a, b Mention) int {
				return cmp.Or(int(b.Votes-a.Votes), place[a.Trait]-place[b.Trait])
			})
		}
		for _, m := range f.Tags {
			if e.Traits[m.Trait].NamesGenre {
				f.Testimony.Spelling = m.Spelling
				break
			}
		}
		for _, m := range f.Keywords {
			if e.Traits[m.Trait].NamesGenre {
				f.Testimony.Keywords = append(f.Testimony.Keywords, m.Spelling)
			}
		}
	})
}
