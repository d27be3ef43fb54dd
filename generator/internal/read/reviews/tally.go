package reviews

import "math/bits"

// A tally counts one film's words, and lists them in order without sorting.
type tally struct {
	counts  []int32
	counted []uint64 // a bit for each word
}

func newTally(words int) *tally {
	return &tally{counts: make([]int32, words), counted: make([]uint64, words/64+1)}
}

func (t *tally) add(word int32) {
	t.counts[word]++
	t.counted[word>>6] |= 1 << (word & 63)
}

// take returns the counts by rising word, and starts anew.
func (t *tally) take() []WordCount {
	distinct := 0
	for _, set := range t.counted {
		distinct += bits.OnesCount64(set)
	}
	if distinct == 0 {
		return nil
	}
	words := make([]WordCount, 0, distinct)
	for i, set := range t.counted {
		for ; set != 0; set &= set - 1 {
			word := int32(i<<6 + bits.TrailingZeros64(set))
			words = append(words, WordCount{word, t.counts[word]})
			t.counts[word] = 0
		}
	}
	clear(t.counted)
	return words
}
