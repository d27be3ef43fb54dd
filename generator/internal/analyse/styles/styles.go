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
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// A Set is the styles of an atlas.
type Set struct {
	Styles   []Style // the largest first
	Unplaced []int32 // the plausible films of no style, in the order of ByRank

	places    map[int32]Place
	standsFor map[int32]int32 // the trait that has each genre's name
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
	wanted := min(max(int(0.8*math.Sqrt(float64(len(films)))), 1), most)
	heads := t.heads(3 * wanted)

	// The smallest family gives up its themes and films to the others, until those left are few and large enough.
	fewest := max(fewestFilms, len(films)/100)
	for len(heads) > 0 {
		sizes := t.sizes(t.families(heads))
		bySize := ranking.Descending(len(heads), func(i int32) float64 { return float64(sizes[i]) })
		smallest := int(bySize[len(heads)-1])
		if len(heads) <= wanted && sizes[smallest] >= fewest {
			break
		}
		heads = slices.Delete(heads, smallest, smallest+1)
	}
	return t.describe(t.families(heads))
}

// choose returns the family that weighs most in a profile, or -1 if none does, and that weight.
// One loose bond is not enough: "money" alone makes no film one of gambling.
func (f *families) choose(v profile.Vector) (best int, fit float64) {
	clear(f.fits)
	clear(f.bonds)
	best = -1
	for k, theme := range v.Index {
		if family := f.owner[theme]; family >= 0 {
			f.bonds[family] += f.bond[theme]
			if f.fits[family] += v.Weight[k] * f.pull[theme]; f.fits[family] > fit && f.bonds[family] >= closeBond {
				best, fit = family, f.fits[family]
			}
		}
	}
	return best, fit
}

func (t *themes) sizes(f *families) []int {
	sizes := make([]int, len(f.heads))
	for _, v := range t.vectors {
		if family, _ := f.choose(v); family >= 0 {
			sizes[family]++
		}
	}
	return sizes
}

// describe makes a style of each family.
func (t *themes) describe(f *families) *Set {
	set := &Set{Styles: make([]Style, len(f.heads)), places: make(map[int32]Place, len(t.films)), standsFor: t.standsFor}
	sizes, styleOf := t.sizes(f), make([]int, len(f.heads))
	for style, family := range ranking.Descending(len(sizes), func(i int32) float64 { return float64(sizes[i]) }) {
		styleOf[family] = style
	}
	here := make([]int, len(t.traits)) // how many films of its own style have each theme
	for i, film := range t.films {
		v := t.vectors[i]
		family, fit := f.choose(v)
		if family < 0 {
			set.Unplaced = append(set.Unplaced, film)
			continue
		}
		place := Place{Style: styleOf[family], Fit: fit}
		for _, k := range ranking.Descending(len(v.Index), func(k int32) float64 { return v.Weight[k] * f.pull[v.Index[k]] }) {
			if theme := v.Index[k]; f.owner[theme] == family {
				place.Marks = append(place.Marks, t.traits[theme])
				here[theme]++
			}
		}
		style := &set.Styles[place.Style]
		set.places[film], style.Films = place, append(style.Films, film)
	}
	for theme, n := range here {
		if n > 0 {
			style := &set.Styles[styleOf[f.owner[theme]]]
			style.Marks = append(style.Marks, Mark{t.traits[theme], n, t.counts[theme] + t.byGenre[theme] - n})
		}
	}
	for family, head := range f.heads {
		style := &set.Styles[styleOf[family]]
		slices.SortStableFunc(style.Marks, func(x, y Mark) int { return cmp.Compare(y.merit(), x.merit()) })
		style.Naming = naming(t.atlas, style, t.traits[head])
	}
	name(t.atlas, set.Styles)
	return set
}

// merit grows with how many of the style's films have the mark, and with how few others do.
func (m Mark) merit() float64 {
	return float64(m.Here) * math.Sqrt(float64(m.Here)/float64(m.Here+m.Others))
}
