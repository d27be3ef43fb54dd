package gunzip

import "math/bits"

const (
	maxCodeBits = 15
	tableBits   = 11 // longer codes are rare, and are decoded bit by bit
	maxSymbols  = 288
)

// An entry says what a symbol means: from the top, 16 bits of value, 4 of
// kind, 4 for the number of extra bits that add to the value, and 8 for the
// length of its code. The zero entry is no symbol.
type entry uint32

const (
	isLiteral entry = 1 << (12 + iota)
	isMatch         // a length or a distance
	isEnd
)

func (e entry) value() int      { return int(e >> 16) }
func (e entry) extraBits() uint { return uint(e>>8) & 15 }
func (e entry) codeBits() uint  { return uint(e) & 63 }

// The meanings of the symbols of the three alphabets (RFC 1951, 3.2.5). The
// code lengths' alphabet is the start of the literals'.
var literalMeanings, distanceMeanings = func() (literals, distances [maxSymbols]entry) {
	for symbol := range entry(256) {
		literals[symbol] = symbol<<16 | isLiteral
	}
	literals[256] = isEnd
	ranges := func(meanings []entry, base entry, perSize int) {
		for i := range meanings {
			extra := entry(max(0, i/perSize-1))
			meanings[i] = base<<16 | isMatch | extra<<8
			base += 1 << extra
		}
	}
	ranges(literals[257:285], 3, 4)
	literals[285] = 258<<16 | isMatch
	ranges(distances[:30], 1, 2)
	return literals, distances
}()

// A code is a canonical Huffman code.
type code struct {
	table  [1 << tableBits]entry // by the next bits of input
	counts [maxCodeBits + 1]int  // of the codes of each length
	sorted [maxSymbols]entry     // in the order of their codes
}

// build sets the code from its symbols' lengths, and reports whether they are
// valid: they use up all codes, or there is at most one, of one bit.
func (c *code) build(lengths []uint8, meanings *[maxSymbols]entry) bool {
	*c = code{}
	for _, length := range lengths {
		c.counts[length]++
	}
	var nextCode, nextPlace [maxCodeBits + 2]int
	for length := 1; length <= maxCodeBits; length++ {
		nextCode[length+1] = (nextCode[length] + c.counts[length]) << 1
		nextPlace[length+1] = nextPlace[length] + c.counts[length]
	}
	used := nextPlace[maxCodeBits+1]
	if nextCode[maxCodeBits+1] != 2<<maxCodeBits && (used > 1 || used != c.counts[1]) {
		return false
	}
	for symbol, length := range lengths {
		if length == 0 {
			continue
		}
		e := meanings[symbol] | entry(length)
		c.sorted[nextPlace[length]] = e
		if length <= tableBits {
			for i := int(bits.Reverse16(uint16(nextCode[length])) >> (16 - length)); i < len(c.table); i += 1 << length {
				c.table[i] = e
			}
		}
		nextCode[length]++
		nextPlace[length]++
	}
	return true
}

// search decodes a symbol that the table lacks.
func (c *code) search(input uint64) entry {
	offset, place := 0, 0 // among the codes of one length, and of the first of them in sorted
	for _, count := range c.counts[1:] {
		offset, input = offset<<1|int(input&1), input>>1
		if offset < count {
			return c.sorted[place+offset]
		}
		offset, place = offset-count, place+count
	}
	return 0
}
