package evidence

import (
	"cmp"
	"math"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

const (
	// Two films that share a very rare trait, such as "umbrella", are seldom alike
	// for it. A trait on this many films has half its weight.
	halfTrusted = 10
)

// Profiles returns a vector over Traits for each film, by which films are
// compared. It holds the film's fit traits and its genres, so it is blind to the
// sought genre. Its length is 1, or 0 for a film with none of them.
func (e *Evidence) Profiles() []profile.Vector {
	weights := make([]float64, len(e.Traits))
	for i, t := range e.Traits {
		if films := float64(t.Films); t.IsGenre || !t.Unfit && t.Films > 1 {
			weights[i] = math.Log(1+float64(len(e.Films))/films) * films / (films + halfTrusted)
		}
	}
	vectors := make([]profile.Vector, len(e.Films))
	parallel.ForWith(len(vectors), func() *[]Mention { return new([]Mention) }, func(scratch *[]Mention, film int) {
		f := &e.Films[film]
		mentions := append(append((*scratch)[:0], f.Tags...), f.Keywords...)
		for _, genre := range f.Genres {
			mentions = append(mentions, Mention{Trait: genre, Votes: 1})
		}
		*scratch = mentions
		mentions = slices.DeleteFunc(mentions, func(m Mention) bool { return weights[m.Trait] == 0 })
		slices.SortFunc(mentions, func(a, b Mention) int { return cmp.Compare(a.Trait, b.Trait) })
		v := profile.Vector{Index: make([]int32, 0, len(mentions)), Weight: make([]float64, 0, len(mentions))}
		for i, m := range mentions {
			if i+1 < len(mentions) && mentions[i+1].Trait == m.Trait {
				mentions[i+1].Votes += m.Votes
				continue
			}
			v.Index, v.Weight = append(v.Index, m.Trait), append(v.Weight, math.Log1p(float64(m.Votes))*weights[m.Trait])
		}
		profile.Normalize(v.Weight)
		vectors[film] = v
	})
	return vectors
}

// Shared returns the fit traits that two profiles have in common, by their part of the cosine.
func (e *Evidence) Shared(a, b profile.Vector) []int32 {
	var traits []int32
	parts := map[int32]float64{}
	profile.Overlap(a, b, func(trait int32, term float64) {
		if !e.Traits[trait].Unfit {
			traits, parts[trait] = append(traits, trait), term
		}
	})
	slices.SortStableFunc(traits, func(x, y int32) int { return cmp.Compare(parts[y], parts[x]) })
	return traits
}
