package reviews

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"math/rand/v2"
)

// noWord stands for a number, and for anything else that is not a word.
const noWord = 0

// A lexicon numbers words in the order in which they are met. Short words, which
// are 99 in 100, are in a table of its own: Go's map took half of all the time.
type lexicon struct {
	words []string
	slots []slot // open addressing, at most half full
	seed  uint64
	long  map[string]int32
}

// shortBytes is how much of a word a slot holds.
const shortBytes = 12

// A slot holds a short word in little-endian order, padded with zeros.
type slot struct {
	head   uint64
	tail   uint32
	number int32
}

func newLexicon() *lexicon {
	return &lexicon{words: []string{noWord: ""}, slots: make([]slot, 1<<10), seed: rand.Uint64(), long: map[string]int32{}}
}

func (l *lexicon) number(word []byte) int32 {
	if len(word) <= shortBytes {
		var padded [shortBytes]byte
		copy(padded[:], word)
		return l.short(binary.LittleEndian.Uint64(padded[:]), binary.LittleEndian.Uint32(padded[8:]))
	}
	n, known := l.long[string(word)]
	if !known {
		n, l.words = int32(len(l.words)), append(l.words, string(word))
		l.long[l.words[n]] = n
	}
	return n
}

func (l *lexicon) short(head uint64, tail uint32) int32 {
	if n := l.find(head, tail).number; n != noWord {
		return n
	}
	if 2*len(l.words) > len(l.slots) {
		old := l.slots
		l.slots = make([]slot, 2*len(old))
		for _, s := range old {
			if s.number != noWord {
				*l.find(s.head, s.tail) = s
			}
		}
	}
	n := int32(len(l.words))
	*l.find(head, tail) = slot{head, tail, n}
	var padded [shortBytes]byte
	binary.LittleEndian.PutUint64(padded[:], head)
	binary.LittleEndian.PutUint32(padded[8:], tail)
	l.words = append(l.words, string(bytes.TrimRight(padded[:], "\x00")))
	return n
}

// find returns a word's slot, or the empty one where it belongs.
func (l *lexicon) find(head uint64, tail uint32) *slot {
	high, low := bits.Mul64(head^l.seed, uint64(tail)^0x9e3779b97f4a7c15)
	for at := high ^ low; ; at++ {
		if s := &l.slots[at&uint64(len(l.slots)-1)]; s.head == head && s.tail == tail || s.number == noWord {
			return s
		}
	}
}
