package atlas

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// mostKindred bounds the films among which a Kindred searches, which keeps a large build linear.
const mostKindred = 2000

// faintestLikeness is the cosine that a film outside the genre needs. Below it, a
// children's comedy is like some thriller or other by a stray tag or two.
const faintestLikeness = 0.2

// A Kindred finds, among some films, those most like a film. It is safe for concurrent use.
type Kindred struct {
	atlas      *Atlas
	candidates []int32
	searchers  sync.Pool
}

// A Likeness is a film that is like another.
type Likeness struct {
	Film   int32
	Shared []int32 // the traits that both have, the most telling first
}

// Kindred searches the first of candidates, so they should come in the order of ByRank.
func (a *Atlas) Kindred(candidates []int32) *Kindred {
	k := &Kindred{atlas: a, candidates: ranking.First(candidates, mostKindred)}
	vectors := make([]profile.Vector, len(k.candidates))
	for i, film := range k.candidates {
		// A film with two traits is close to whatever has one of them, so thin evidence is discounted.
		const halfTrusted = 3
		v := a.Films[film].Traits
		trust := float64(len(v.Index)) / float64(len(v.Index)+halfTrusted)
		vectors[i] = profile.Vector{Index: v.Index, Weight: slices.Clone(v.Weight)}
		floats.Scale(trust, vectors[i].Weight)
	}
	index := profile.NewIndex(vectors)
	k.searchers.New = func() any { return index.Searcher() }
	return k
}

// Nearest returns up to n films, the nearest first. Each shares a trait with the film, and two if it has many: genres alone make no likeness.
func (k *Kindred) Nearest(film int32, n int) []Likeness {
	const manyTraits = 12
	a, needed, farthest := k.atlas, 1, float64(profile.Unrelated)
	own := a.Films[film].Traits
	if !a.Films[film].Plausible() {
		farthest = math.Acos(faintestLikeness) / math.Pi
	}
	if len(own.Index) >= manyTraits {
		needed = 2
	}
	searcher := k.searchers.Get().(*profile.Searcher)
	defer k.searchers.Put(searcher)
	var found []Likeness
	for _, near := range searcher.Nearest(own, 2*n+1, -1) {
		other := k.candidates[near.Member]
		if len(found) == n || near.Distance >= farthest {
			break
		}
		if shared := a.Evidence.Shared(own, a.Films[other].Traits); other != film && len(shared) >= needed {
			found = append(found, Likeness{other, shared})
		}
	}
	return found
}
