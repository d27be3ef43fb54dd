package textfile

import (
	"context"
	"io"
)

const (
	chunkBytes  = 128 << 10
	chunksAhead = 64
)

// An aheadReader reads on a goroutine of its own, a bounded way ahead of its
// caller, so that hashing, inflating and parsing overlap.
type aheadReader struct {
	ctx    context.Context
	filled chan []byte
	spare  chan []byte
	err    error // why filled was closed

	chunk, unread []byte
}

// readAhead reads r until it ends or ctx is cancelled.
func readAhead(ctx context.Context, r io.Reader) *aheadReader {
	a := &aheadReader{ctx: ctx, filled: make(chan []byte, chunksAhead), spare: make(chan []byte, chunksAhead+2)}
	go func() {
		defer close(a.filled)
		a.err = a.fill(r)
	}()
	return a
}

func (a *aheadReader) fill(r io.Reader) (err error) {
	for err == nil {
		var chunk []byte
		select {
		case chunk = <-a.spare:
		default:
			chunk = make([]byte, 0, chunkBytes)
		}
		// io.ReadFull would blur a short last chunk with a cut-off gzip stream.
		for len(chunk) < chunkBytes && err == nil {
			var n int
			n, err = r.Read(chunk[len(chunk):chunkBytes])
			chunk = chunk[:len(chunk)+n]
		}
		select {
		case a.filled <- chunk:
		case <-a.ctx.Done():
			return a.ctx.Err()
		}
	}
	return err
}

func (a *aheadReader) Read(p []byte) (int, error) {
	for len(a.unread) == 0 {
		if err := a.ctx.Err(); err != nil {
			return 0, err
		}
		if a.chunk != nil {
			a.spare <- a.chunk[:0]
			a.chunk = nil
		}
		select {
		case chunk, ok := <-a.filled:
			if !ok {
				return 0, a.err
			}
			a.chunk, a.unread = chunk, chunk
		case <-a.ctx.Done():
		}
	}
	n := copy(p, a.unread)
	a.unread = a.unread[n:]
	return n, nil
}
