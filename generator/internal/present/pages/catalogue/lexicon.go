package catalogue

import (
	"math"
	"slices"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/styles"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
)

const (
	// A record keeps this many of a film's heaviest traits.
	mostTraits = 80
	// Most well-known films of a genre share its moods, so at full weight "atmospheric" would link them all.
	moodWeight = 0.5
	base       = 36
)

// A lexicon numbers the spellings of traits, in the order in which films use them.
// A trait goes by the number of its first spelling.
type lexicon struct {
	Terms     []string   `json:"terms"`
	Respelled [][2]int32 `json:"respelled"` // each later spelling, and its trait
	Genres    []int32    `json:"genres"`

	traits   []evidence.Trait
	numbers  [][]int32 // of each trait's spellings
	spelling []string  // by trait, for the film at hand
	isMood   []bool    // by trait
	weights  []float64
	order    []uint64
}

func newLexicon(k *page.Kit) *lexicon {
	traits := k.Evidence.Traits
	isMood := make([]bool, len(traits))
	for i := range traits {
		isMood[i] = styles.IsMood(&traits[i])
	}
	return &lexicon{
		Terms: []string{}, Respelled: [][2]int32{}, Genres: []int32{},
		traits: traits, isMood: isMood, numbers: make([][]int32, len(traits)), spelling: make([]string, len(traits)),
	}
}

// appendTraits writes a film's traits between spaces, the heaviest first. Each is
// a number in base 36: its spelling's, and then one digit for the root of its weight.
func (l *lexicon) appendTraits(line []byte, f *atlas.Film) []byte {
	l.weights, l.order = append(l.weights[:0], f.Traits.Weight...), l.order[:0]
	for k, trait := range f.Traits.Index {
		if l.spelling[trait] = l.traits[trait].Label; l.isMood[trait] {
			l.weights[k] *= moodWeight
		}
	}
	profile.Normalize(l.weights)
	for k, weight := range l.weights {
		l.order = append(l.order, uint64(max(1-weight, 0)*math.MaxUint32)<<32|uint64(k))
	}
	slices.Sort(l.order)
	// As in Evidence.Spelling the first mention decides, but that would search once for each trait.
	for _, mentions := range [...][]evidence.Mention{f.Evidence.Keywords, f.Evidence.Tags} {
		for _, m := range slices.Backward(mentions) {
			l.spelling[m.Trait] = m.Spelling
		}
	}
	for i, key := range l.order[:min(len(l.order), mostTraits)] {
		if i > 0 {
			line = append(line, ' ')
		}
		trait, weight := f.Traits.Index[uint32(key)], l.weights[uint32(key)]
		line = strconv.AppendInt(line, int64(l.number(trait))*base+int64(max(1, math.Round(math.Sqrt(weight)*(base-1)))), base)
	}
	return line
}

func (l *lexicon) number(trait int32) int32 {
	known := l.numbers[trait]
	for _, term := range known {
		if l.Terms[term] == l.spelling[trait] {
			return term
		}
	}
	term := int32(len(l.Terms))
	l.Terms, l.numbers[trait] = append(l.Terms, l.spelling[trait]), append(known, term)
	if known != nil {
		l.Respelled = append(l.Respelled, [2]int32{term, known[0]})
	} else if l.traits[trait].IsGenre {
		l.Genres = append(l.Genres, term)
	}
	return term
}
