package styles

import (
	"math"
	"slices"
)

// A family is a head, which comes first, and the themes that go with it.
type family []member

// A member's pull is what its weight in a film counts for the family.
type member struct {
	theme int32
	pull  float64
}

const (
	// A theme that has this bond with a head says much the same, and heads no family of its own.
	closeBond = 0.13
	// A theme joins a family from this bond with its head, if enough films bear that out.
	looseBond, bondFilms = 0.06, 3
)

// heads picks up to n of the candidates, the weightiest first, none close to an earlier one.
func (t *themes) heads(n int) (heads []int) {
	for i, theme := range t.candidates {
		close := func(head int) bool {
			return t.bonds[head][theme].cosine >= closeBond && !t.common(t.candidates[head])
		}
		if len(heads) < n && !slices.ContainsFunc(heads, close) {
			heads = append(heads, i)
		}
	}
	return heads
}

// common reports whether so many of the films have a theme that it tells little about any.
func (t *themes) common(theme int32) bool { return t.counts[theme] > max(len(t.films)/7, 30) }

// families gives each theme to the head with which it has the closest bond.
func (t *themes) families(heads []int) []family {
	families, taken := make([]family, len(heads)), make([]bool, len(t.traits))
	rarity := func(theme int32) float64 { return math.Log(1 + float64(len(t.films))/float64(t.counts[theme])) }
	for i, head := range heads {
		theme := t.candidates[head]
		families[i], taken[theme] = family{{theme, rarity(theme)}}, true
	}
	for theme := range int32(len(t.traits)) {
		best, closest := -1, looseBond
		for i, head := range heads {
			b := t.bonds[head][theme]
			if t.common(t.candidates[head]) {
				b.cosine /= 2
			}
			if b.cosine > closest && b.films >= bondFilms {
				best, closest = i, b.cosine
			}
		}
		if best >= 0 && !taken[theme] {
			const fullBond = 0.25
			families[best] = append(families[best], member{theme, min(closest/fullBond, 1) * min(families[best][0].pull, rarity(theme))})
		}
	}
	return families
}
