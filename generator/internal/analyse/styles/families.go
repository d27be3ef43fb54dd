package styles

import (
	"math"
	"slices"
)

// families divide some of the themes among heads.
type families struct {
	heads []int32
	owner []int     // of each theme: its index in heads, or -1
	pull  []float64 // of each theme: what its weight in a film counts for its family
	bond  []float64 // of each theme, with its family's head

	fits, bonds []float64 // scratch for choose
}

const (
	// A theme that has this bond with a head says much the same, and heads no family of its own.
	closeBond = 0.105
	// A theme joins a family from this bond with its head, if so many films bear that out.
	looseBond, bondFilms = 0.06, 3
	// From this bond, a theme counts as much as a head would.
	fullBond = 0.25
)

// heads picks up to n of the candidates, the weightiest first, none close to an earlier one.
func (t *themes) heads(n int) (heads []int) {
	for i, theme := range t.candidates {
		isClose := func(head int) bool {
			return t.bonds[head][theme].cosine >= closeBond && !t.common(t.candidates[head])
		}
		if len(heads) < n && !slices.ContainsFunc(heads, isClose) {
			heads = append(heads, i)
		}
	}
	return heads
}

// common reports whether so many of the films have a theme that it tells little about any.
// Such a theme must not swallow those that tell more, as "murder" would "serial killer".
func (t *themes) common(theme int32) bool { return t.counts[theme] > max(len(t.films)/7, 30) }

// telling is greater for a theme that few of the films have, down to a floor, and that marks the genre.
func (t *themes) telling(theme int32) float64 {
	const rarest = 40 // one film in so many
	return math.Log(1+min(float64(len(t.films))/float64(t.counts[theme]), rarest)) * t.leaning(theme)
}

// families gives each theme to the head with which it has the closest bond. heads are indexes in candidates.
func (t *themes) families(heads []int) *families {
	f := &families{owner: slices.Repeat([]int{-1}, len(t.traits)), pull: make([]float64, len(t.traits))}
	f.fits, f.bonds = make([]float64, len(heads)), make([]float64, len(heads))
	for family, head := range heads {
		f.heads = append(f.heads, t.candidates[head])
		for _, theme := range t.bonded[head] {
			bond := t.bonds[head][theme].cosine
			if t.common(t.candidates[head]) {
				bond /= 2
			}
			if bond > max(f.pull[theme], looseBond) {
				f.owner[theme], f.pull[theme] = family, bond
			}
		}
	}
	for family, head := range f.heads {
		f.owner[head], f.pull[head] = family, fullBond
	}
	f.bond = slices.Clone(f.pull)
	for theme, bond := range f.bond {
		if bond > 0 {
			f.pull[theme] = min(bond/fullBond, 1) * t.tellings[theme]
		}
	}
	return f
}
