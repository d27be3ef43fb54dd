// Package styles splits the films that may be of the genre into styles.
//
// A style is a family of traits that go together, gathered around one of them.
// A film belongs to the family that weighs most in its profile, so it always has
// a trait to show for its place. A film with no trait of any family has no style.
package styles

import (
	"cmp"
	"math"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// A Set is the styles of an atlas.
type Set struct {
	Styles   []Style // the largest first
	Unplaced []int32 // the plausible films of no style, in the order of ByRank

	places map[int32]Place
}

// A Style is one kind of the genre's films.
type Style struct {
	Name   string  // such as "Heists & Robbery"
	Naming []int32 // the one or two traits that name it, its family's head first
	Films  []int32 // in the order of ByRank
	Marks  []Mark  // the most telling first
}

// A Mark is a trait of a style's family.
type Mark struct {
	Trait        int32
	Here, Others int // how many of the style's films have it, and how many other plausible films
}

// A Place says where a film belongs, and why.
type Place struct {
	Style int
	Fit   float64 // the weight of the style's family in the film's profile
	Marks []int32 // the family's traits that the film has, the weightiest first
}

// Of returns the place of a film, if it has a style.
func (s *Set) Of(film int32) (Place, bool) {
	place, found := s.places[film]
	return place, found
}

// Find makes the styles of the films whose answer is Canon, Yes or Maybe.
func Find(a *atlas.Atlas) *Set {
	const most = 24
	films := a.Answering(score.Canon, score.Yes, score.Maybe)
	t := newThemes(a, films)
	wanted := min(max(int(0.7*math.Sqrt(float64(len(films)))), 1), most)
	heads := t.heads(2 * wanted)

	// The smallest family gives up its themes and films to the others, until those left are few and large enough.
	fewest := max(fewestFilms, len(films)/100)
	for {
		families := t.families(heads)
		set := t.assign(families)
		bySize := ranking.Descending(len(heads), func(i int32) float64 { return float64(len(set.Styles[i].Films)) })
		if last := len(heads) - 1; last >= 0 && (last >= wanted || len(set.Styles[bySize[last]].Films) < fewest) {
			heads = slices.Delete(heads, int(bySize[last]), int(bySize[last])+1)
			continue
		}
		sorted := make([]family, len(bySize))
		for i, from := range bySize {
			sorted[i] = families[from]
		}
		set = t.assign(sorted)
		for i := range set.Styles {
			style := &set.Styles[i]
			style.Marks = t.marks(set, i, sorted[i])
			style.Naming = naming(a, style, t.traits[sorted[i][0].theme])
		}
		name(a, set.Styles)
		return set
	}
}

// assign gives each film to the family that weighs most in its profile.
func (t *themes) assign(families []family) *Set {
	set := &Set{Styles: make([]Style, len(families)), places: make(map[int32]Place, len(t.films))}
	owner, pull := slices.Repeat([]int{-1}, len(t.traits)), make([]float64, len(t.traits))
	for i, f := range families {
		for _, m := range f {
			owner[m.theme], pull[m.theme] = i, m.pull
		}
	}
	fits := make([]float64, len(families))
	for i, film := range t.films {
		v, best := t.vectors[i], -1
		clear(fits)
		for k, theme := range v.Index {
			if style := owner[theme]; style >= 0 {
				if fits[style] += v.Weight[k] * pull[theme]; best < 0 || fits[style] > fits[best] {
					best = style
				}
			}
		}
		if best < 0 {
			set.Unplaced = append(set.Unplaced, film)
			continue
		}
		place := Place{Style: best, Fit: fits[best]}
		for _, k := range ranking.Descending(len(v.Index), func(k int32) float64 { return v.Weight[k] * pull[v.Index[k]] }) {
			if owner[v.Index[k]] == best {
				place.Marks = append(place.Marks, t.traits[v.Index[k]])
			}
		}
		set.places[film], set.Styles[best].Films = place, append(set.Styles[best].Films, film)
	}
	return set
}

// marks ranks a family's traits by how many of the style's films have them, times how few others do.
func (t *themes) marks(set *Set, style int, f family) (marks []Mark) {
	here := map[int32]int{}
	for _, film := range set.Styles[style].Films {
		for _, trait := range set.places[film].Marks {
			here[trait]++
		}
	}
	for _, m := range f {
		if trait := t.traits[m.theme]; here[trait] > 0 {
			marks = append(marks, Mark{trait, here[trait], t.counts[m.theme] - here[trait]})
		}
	}
	merit := func(m Mark) float64 { return float64(m.Here) * math.Sqrt(float64(m.Here)/float64(m.Here+m.Others)) }
	slices.SortStableFunc(marks, func(x, y Mark) int { return cmp.Compare(merit(y), merit(x)) })
	return marks
}
