package gunzip

import (
	"encoding/binary"
	"errors"
	"io"
)

const (
	inputBytes = 64 << 10
	wordBytes  = 8
)

// A bitReader yields bits from the lowest of each byte up. Past the end of its
// source it yields zeros, which spares the decoder a test for each symbol;
// overrun tells afterwards whether any were used.
type bitReader struct {
	src    io.Reader
	srcErr error // why src gives no more

	in        [inputBytes]byte
	next, end int // the bytes of in that are not in bits yet
	zeros     int // how many bytes were made up

	bits  uint64
	count uint // how many of bits are valid
}

// load makes sure of a word of input at next.
func (b *bitReader) load() {
	if b.next+wordBytes <= b.end {
		return
	}
	b.end, b.next = copy(b.in[:], b.in[b.next:b.end]), 0
	for b.end < wordBytes && b.srcErr == nil {
		var n int
		n, b.srcErr = b.src.Read(b.in[b.end:])
		b.end += n
	}
	for ; b.end < wordBytes; b.end++ {
		b.in[b.end] = 0
		b.zeros++
	}
}

// refill makes sure of 56 bits. The bits above count are those that will be
// put there again, so they need no mask.
func (b *bitReader) refill() {
	b.load()
	b.bits |= binary.LittleEndian.Uint64(b.in[b.next:]) << b.count
	b.next += int(63-b.count) >> 3
	b.count |= 56
}

// take returns the next n bits, up to 24.
func (b *bitReader) take(n uint) int {
	if b.count < n {
		b.refill()
	}
	value := b.bits & (1<<n - 1)
	b.bits, b.count = b.bits>>n, b.count-n
	return int(value)
}

func (b *bitReader) skip(bytes int) {
	for range bytes {
		b.take(8)
	}
}

func (b *bitReader) align() { b.take(b.count % 8) }

// left is the number of the source's bits at hand, negative once zeros were used.
func (b *bitReader) left() int { return 8*(b.end-b.next-b.zeros) + int(b.count) }

func (b *bitReader) atEnd() bool {
	b.load()
	return b.left() <= 0
}

func (b *bitReader) overrun() error {
	switch {
	case b.left() >= 0:
		return nil
	case errors.Is(b.srcErr, io.EOF):
		return io.ErrUnexpectedEOF
	}
	return b.srcErr
}
