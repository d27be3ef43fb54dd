package reviews

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// The limits on what is kept in memory, over all files.
const (
	maxReviews = 10_000_000
	maxWords   = 5_000_000 // distinct
)

// minFilms is how many films' reviews must have a word for it to be kept.
const minFilms = 3

// A review is what is kept of a text.
type review struct {
	words       []byte // its distinct words, each a uvarint of its number << caseBits | its cases
	fingerprint uint64
	film        int32 // index in Dataset.Films, or noFilm
	testifies   bool
}

const noFilm = -1

// How a review writes a word in mid-sentence.
const (
	inLowerCase = 1 << iota
	withCapital
	caseBits = iota
)

// blockBytes is the size of the blocks that hold reviews' words, so that none is ever copied.
const blockBytes = 1 << 20

// A corpus gathers reviews.
type corpus struct {
	tokenizer
	witness *witness
	reviews []review

	block    []byte
	cases    []uint8 // of each word in the review at hand, or 0 if it lacks the word
	distinct []int32
}

func newCorpus(genre string) *corpus {
	l := newLexicon()
	return &corpus{tokenizer: tokenizer{lexicon: l}, witness: newWitness(genre, l)}
}

// add completes r from its text, and keeps it.
func (c *corpus) add(r review, text []byte) {
	const present = 1 << caseBits
	tokens := c.split(text)
	c.cases = append(c.cases, make([]uint8, len(c.words)-len(c.cases))...)
	c.distinct = slices.Grow(c.distinct[:0], len(tokens))[:len(tokens)]
	n := 0
	for _, t := range tokens {
		cases := uint8(present | inLowerCase)
		if t.capital {
			cases = present | withCapital
		}
		if t.gap == stop {
			cases = present
		}
		// Whether a word is new cannot be predicted, so no branch asks.
		c.distinct[n] = t.word
		n += int(1 - c.cases[t.word]/present)
		c.cases[t.word] |= cases
	}
	c.distinct = c.distinct[:n]
	if most := len(c.distinct) * binary.MaxVarintLen32; most > cap(c.block)-len(c.block) {
		c.block = make([]byte, 0, max(most, blockBytes))
	}
	start := len(c.block)
	for _, word := range c.distinct {
		c.block = binary.AppendUvarint(c.block, uint64(word)<<caseBits|uint64(c.cases[word]&^present))
		c.cases[word] = 0
	}
	r.words, r.testifies = c.block[start:], c.witness.testifies(tokens)
	c.reviews = append(c.reviews, r)
}

func overLimit(limit int, noun string) error {
	return fmt.Errorf("more than the limit of %s; check that it is the right file, or use a part of it", phrase.Count(limit, noun))
}

// all yields each word of the review, and how it is written.
func (r *review) all() iter.Seq2[int32, uint8] {
	return func(yield func(int32, uint8) bool) {
		for rest := r.words; len(rest) > 0; {
			n, size := binary.Uvarint(rest)
			if rest = rest[size:]; !yield(int32(n>>caseBits), uint8(n&(1<<caseBits-1))) {
				return
			}
		}
	}
}

// byFilm returns the distinct reviews of each film that has any.
func (c *corpus) byFilm() (groups [][]review) {
	reviews := slices.DeleteFunc(c.reviews, func(r review) bool { return r.film == noFilm })
	order := func(a, b review) int {
		return cmp.Or(cmp.Compare(a.film, b.film), cmp.Compare(a.fingerprint, b.fingerprint))
	}
	slices.SortFunc(reviews, order)
	reviews = slices.CompactFunc(reviews, func(a, b review) bool { return order(a, b) == 0 })
	for len(reviews) > 0 {
		n := 1
		for n < len(reviews) && reviews[n].film == reviews[0].film {
			n++
		}
		groups, reviews = append(groups, reviews[:n]), reviews[n:]
	}
	return groups
}

// count fills in the words and films of set, and uses the corpus up.
func (c *corpus) count(set *Set) {
	groups := c.byFilm()
	index := c.chooseWords(groups, set)
	parallel.ForWith(len(groups), func() *tally { return newTally(len(set.Words)) }, func(t *tally, g int) {
		film := &set.OfFilm[groups[g][0].film]
		for _, r := range groups[g] {
			film.Reviews++
			if r.testifies {
				film.Testimony++
			}
			for word := range r.all() {
				if kept := index[word]; kept >= 0 {
					t.add(kept)
				}
			}
		}
		film.Words = t.take()
	})
}

// chooseWords gives set the words that enough films have, and returns each word's index among them, or -1.
func (c *corpus) chooseWords(groups [][]review, set *Set) []int32 {
	type use struct{ films, lastGroup, lower, capital int32 }
	uses := make([]use, len(c.words))
	for g, reviews := range groups {
		for _, r := range reviews {
			for word, cases := range r.all() {
				u := &uses[word]
				if u.lastGroup != int32(g+1) {
					u.films++
				}
				u.lastGroup = int32(g + 1)
				u.lower += int32(cases & inLowerCase)
				u.capital += int32(cases / withCapital)
			}
		}
	}
	var kept []int32
	index := make([]int32, len(c.words))
	for word, u := range uses {
		if index[word] = -1; u.films >= minFilms && utf8.RuneCountInString(c.words[word]) > 1 {
			kept = append(kept, int32(word))
		}
	}
	slices.SortFunc(kept, func(a, b int32) int { return strings.Compare(c.words[a], c.words[b]) })
	for i, word := range kept {
		u := uses[word]
		index[word] = int32(i)
		set.Words = append(set.Words, c.words[word])
		set.Capitalised = append(set.Capitalised, float32(u.capital)/float32(max(u.capital+u.lower, 1)))
	}
	return index
}
