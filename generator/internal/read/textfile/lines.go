package textfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/dustin/go-humanize"

	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// A line is a line of a file, without its ending.
type line struct {
	text    []byte
	number  int
	unended bool // the file stops without ending it
	quoted  bool // it goes on with a cell of the line above; known only above the header
}

// A lineReader yields the lines of a stream, each valid until the next.
type lineReader struct {
	name    string
	in      *bufio.Reader
	count   int
	putBack []line // to be read again first
}

// next returns io.EOF after the last line.
func (r *lineReader) next() (line, error) {
	if len(r.putBack) > 0 {
		l := r.putBack[0]
		r.putBack = r.putBack[1:]
		return l, nil
	}
	text, err := r.in.ReadSlice('\n')
	r.count++
	switch {
	case r.count > maxLines:
		return line{}, fmt.Errorf("%s holds more than the limit of %s; check that it is the right file", r.name, phrase.Count(maxLines, "line"))
	case err == nil:
		return line{text: text[:len(text)-1], number: r.count}, nil
	case errors.Is(err, bufio.ErrBufferFull):
		return line{}, fmt.Errorf("%s, line %d: longer than the limit of %s; check that it is the right file",
			r.name, r.count, humanize.IBytes(maxLineBytes))
	case errors.Is(err, io.EOF) && len(text) > 0:
		return line{text: text, number: r.count, unended: true}, nil
	}
	return line{}, err
}
