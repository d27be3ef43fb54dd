// Package gunzip reads gzip files (RFC 1952 and RFC 1951).
//
// Inflating IMDb's file is most of the time that an analysis takes, and cannot
// be shared between cores. The Go libraries take their input a byte at a time,
// so as never to read past a stream's end. Here the stream is the whole file,
// which allows eight bytes at a time and about twice the speed.
package gunzip

import (
	"errors"
	"hash/crc32"
	"io"
)

var (
	errHeader   = errors.New("gzip: invalid header")
	errData     = errors.New("gzip: invalid data")
	errChecksum = errors.New("gzip: wrong checksum")
)

const (
	windowBytes = 32 << 10                  // how far back a match may reach
	outputLimit = windowBytes + (128 << 10) // no symbol starts beyond it
	outputSlack = 258 + copyBytes           // the longest match, copied in whole steps
)

// A reader decodes a stretch of output at a time, after the window of the stretch before.
type reader struct {
	bitReader
	out     [outputLimit + outputSlack]byte
	start   int    // where the present member's output begins in out
	written int    // where it ends
	unread  []byte // the part of out that Read has yet to return
	err     error

	step      func(*reader) error // what the input holds next
	lastBlock bool
	stored    int // the bytes left of a stored block
	literals  code
	distances code

	crc, size uint32 // of the member's output so far
}

// NewReader returns the contents of all the gzip members that make up src.
// A file that is cut off gives io.ErrUnexpectedEOF.
func NewReader(src io.Reader) io.Reader {
	r := &reader{step: (*reader).header}
	r.src = src
	return r
}

func (r *reader) Read(p []byte) (int, error) {
	for len(r.unread) == 0 {
		if r.err != nil {
			return 0, r.err
		}
		r.err = r.advance()
	}
	n := copy(p, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

// advance takes one step, and offers what it wrote unless that rests on input that is missing.
func (r *reader) advance() error {
	if r.written >= outputLimit {
		shift := r.written - windowBytes
		copy(r.out[:], r.out[shift:r.written])
		r.start, r.written = max(0, r.start-shift), windowBytes
	}
	from := r.written
	err := r.step(r)
	if short := r.overrun(); short != nil {
		return short
	}
	r.unread = r.out[from:r.written]
	r.crc, r.size = crc32.Update(r.crc, crc32.IEEETable, r.unread), r.size+uint32(len(r.unread))
	return err
}

func (r *reader) header() error {
	const hasCRC, hasExtra, hasName, hasComment, reserved = 2, 4, 8, 16, 0xe0
	magic, flags := r.take(24), r.take(8)
	if magic != 0x088b1f || flags&reserved != 0 {
		return errHeader
	}
	r.skip(6) // the time, and how and where it was packed
	if flags&hasExtra != 0 {
		r.skip(r.take(16))
	}
	for _, text := range []int{hasName, hasComment} {
		for more := flags&text != 0; more; {
			more = r.take(8) != 0
		}
	}
	if flags&hasCRC != 0 {
		r.skip(2) // it covers only what was skipped
	}
	r.start, r.crc, r.size, r.lastBlock = r.written, 0, 0, false
	r.step = (*reader).block
	return nil
}

func (r *reader) trailer() error {
	r.align()
	word := func() uint32 { return uint32(r.take(16)) | uint32(r.take(16))<<16 }
	if crc, size := word(), word(); crc != r.crc || size != r.size {
		return errChecksum
	}
	if r.atEnd() {
		return r.srcErr
	}
	r.step = (*reader).header
	return nil
}
