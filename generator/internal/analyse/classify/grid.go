package classify

import (
	"math/bits"

	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// A grid's candidates are each of its ratios with each rising triple of its radii.
type grid struct{ ratios, radii []float64 }

// hundredths counts in integers, so that 0.43 is the same number as when it is typed.
func hundredths(from, to, step int) []float64 {
	var values []float64
	for n := from; n <= to; n += step {
		values = append(values, float64(n)/100)
	}
	return values
}

func (g grid) vote(repeats []repeat) Stage {
	winners := make([]Theta, len(repeats))
	parallel.For(len(repeats), func(i int) { winners[i] = g.best(repeats[i]) })
	n := len(g.radii)
	return Stage{Candidates: len(g.ratios) * n * (n + 1) * (n + 2) / 6, Votes: tallyVotes(winners)}
}

// best returns the candidate with the highest √(TPR · TNR). That grows with the
// product of two counts, so ties are exact; the strictest is met first and wins them.
func (g grid) best(r repeat) Theta {
	core, noise := g.passSets(r.core), g.passSets(r.noise)
	var best Theta
	bestProduct := -1
	for i, ratio := range g.ratios {
		for a := range g.radii {
			for b := a; b < len(g.radii); b++ {
				for c := b; c < len(g.radii); c++ {
					product := core.count(i, a, b, c) * (r.noiseSize - noise.count(i, a, b, c))
					if product > bestProduct {
						best, bestProduct = Theta{ratio, g.radii[a], g.radii[b], g.radii[c]}, product
					}
				}
			}
		}
	}
	return best
}

// passSets holds, for each test and each of its limits, a bit for every film that passes.
type passSets [len(Theta{})][][]uint64

func (g grid) passSets(films []Measures) *passSets {
	var sets passSets
	for test := range sets {
		limits := g.radii
		if test == 0 {
			limits = g.ratios
		}
		for _, limit := range limits {
			set := make([]uint64, (len(films)+63)/64)
			for i := range films {
				if films[i][test] < limit {
					set[i/64] |= 1 << (i % 64)
				}
			}
			sets[test] = append(sets[test], set)
		}
	}
	return &sets
}

func (s *passSets) count(i, a, b, c int) int {
	first, second, third := s[1][a], s[2][b], s[3][c]
	n := 0
	for word, ratio := range s[0][i] {
		n += bits.OnesCount64(ratio & first[word] & second[word] & third[word])
	}
	return n
}
