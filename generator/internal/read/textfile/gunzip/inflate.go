package gunzip

import (
	"encoding/binary"
	"slices"
)

// copyBytes is how many bytes of a match are copied in one step.
const copyBytes = 16

// The lengths of the fixed codes (RFC 1951, 3.2.6).
var (
	fixedLiterals = slices.Concat(slices.Repeat([]uint8{8}, 144), slices.Repeat([]uint8{9}, 112),
		slices.Repeat([]uint8{7}, 24), slices.Repeat([]uint8{8}, 8))
	fixedDistances = slices.Repeat([]uint8{5}, 32)
)

// block reads the header of the next block, if there is one.
func (r *reader) block() error {
	const stored, fixed, dynamic = 0, 1, 2
	if r.lastBlock {
		return r.trailer()
	}
	r.lastBlock, r.step = r.take(1) == 1, (*reader).symbols
	valid := false
	switch r.take(2) {
	case stored:
		r.align()
		r.stored, r.step = r.take(16), (*reader).storedBytes
		valid = r.take(16) == r.stored^0xffff
	case fixed:
		valid = r.literals.build(fixedLiterals, &literalMeanings) && r.distances.build(fixedDistances, &distanceMeanings)
	case dynamic:
		valid = r.readCodes()
	}
	if !valid {
		return errData
	}
	return nil
}

func (r *reader) storedBytes() error {
	for ; r.stored > 0 && r.written < outputLimit; r.stored-- {
		r.out[r.written] = byte(r.take(8))
		r.written++
	}
	if r.stored == 0 {
		r.step = (*reader).block
	}
	return nil
}

// readCodes reads a block's own codes (RFC 1951, 3.2.7), and reports whether they are valid.
func (r *reader) readCodes() bool {
	literals, distances, given := 257+r.take(5), 1+r.take(5), 4+r.take(4)
	order := [...]int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
	var ofLengths [len(order)]uint8
	for _, symbol := range order[:given] {
		ofLengths[symbol] = uint8(r.take(3))
	}
	lengthCode := &r.distances // free until the lengths are read
	if literals > 286 || distances > 30 || !lengthCode.build(ofLengths[:], &literalMeanings) {
		return false
	}
	lengths := make([]uint8, 0, 2*maxSymbols)
	for len(lengths) < literals+distances {
		r.refill()
		e := lengthCode.table[r.bits%(1<<tableBits)]
		r.take(e.codeBits())
		length, times := uint8(0), 1
		switch symbol := e.value(); {
		case e == 0, symbol == 16 && len(lengths) == 0:
			return false
		case symbol == 16:
			length, times = lengths[len(lengths)-1], 3+r.take(2)
		case symbol == 17:
			times = 3 + r.take(3)
		case symbol == 18:
			times = 11 + r.take(7)
		default:
			length = uint8(symbol)
		}
		for range times {
			lengths = append(lengths, length)
		}
	}
	return len(lengths) == literals+distances &&
		r.literals.build(lengths[:literals], &literalMeanings) && r.distances.build(lengths[literals:], &distanceMeanings)
}

// symbols decodes until the block ends, the output is full or the input at
// hand runs out. Nearly all the time is spent here, so the state is in local
// variables, and refill is written out.
func (r *reader) symbols() (err error) {
	r.load()
	bits, count, next, at := r.bits, r.count, r.next, r.written
	for at < outputLimit && next+wordBytes <= r.end {
		// 56 bits cover the longest match: 15 + 5 for its length, 15 + 13 for its distance.
		bits |= binary.LittleEndian.Uint64(r.in[next:next+wordBytes]) << (count & 63)
		next += int(63-count) >> 3
		count |= 56

		e := r.literals.table[bits%(1<<tableBits)]
		if e == 0 {
			e = r.literals.search(bits)
		}
		bits, count = bits>>e.codeBits(), count-e.codeBits()
		if e&isLiteral != 0 {
			r.out[at] = byte(e.value())
			at++
			continue
		}
		if e&isMatch == 0 {
			if r.step = (*reader).block; e&isEnd == 0 {
				err = errData
			}
			break
		}
		length := e.value() + int(bits&(1<<e.extraBits()-1))
		bits, count = bits>>e.extraBits(), count-e.extraBits()

		if e = r.distances.table[bits%(1<<tableBits)]; e == 0 {
			e = r.distances.search(bits)
		}
		bits, count = bits>>e.codeBits(), count-e.codeBits()
		distance := e.value() + int(bits&(1<<e.extraBits()-1))
		bits, count = bits>>e.extraBits(), count-e.extraBits()
		if e&isMatch == 0 || distance > at-r.start {
			err = errData
			break
		}

		end := at + length
		if distance >= copyBytes {
			// The last step may write past end, where later symbols write again.
			for ; at < end; at += copyBytes {
				from := at - distance
				*(*[copyBytes]byte)(r.out[at : at+copyBytes]) = [copyBytes]byte(r.out[from : from+copyBytes])
			}
		} else {
			for ; at < end; at++ {
				r.out[at] = r.out[at-distance]
			}
		}
		at = end
	}
	r.bits, r.count, r.next, r.written = bits, count, next, at
	return err
}
