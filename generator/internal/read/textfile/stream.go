package textfile

import (
	"archive/zip"
	"bufio"
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"

	"github.com/dustin/go-humanize"
	"golang.org/x/text/transform"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile/gunzip"
)

// sniffBytes is how much of a file's start tells its kind and encoding.
const sniffBytes = 4096

// A stream is a file unpacked, with UTF-16 decoded and LF for every line
// ending. Legacy bytes pass through, for a legacyDecoder to mend line by line.
type stream struct {
	name    string
	text    io.Reader
	stored  hash.Hash
	packed  bool
	afterCR bool
	close   func()
}

// openStream opens src, which may unpack to limit bytes.
func openStream(ctx context.Context, src Source, limit int64) (*stream, error) {
	file, err := src.open()
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(ctx)
	s := &stream{name: src.Name, stored: sha256.New(), close: func() { cancel(); file.Close() }}
	if err := s.unwrap(ctx, readAhead(ctx, io.TeeReader(file, s.stored)), limit); err != nil {
		s.close()
		return nil, err
	}
	return s, nil
}

// unwrap sets s.text to the text within the stored bytes.
func (s *stream) unwrap(ctx context.Context, stored io.Reader, limit int64) error {
	in := bufio.NewReaderSize(stored, sniffBytes)
	head, err := in.Peek(sniffBytes)
	if s.packed = bytes.HasPrefix(head, []byte("\x1f\x8b")); s.packed {
		in = bufio.NewReaderSize(readAhead(ctx, gunzip.NewReader(in)), sniffBytes)
		head, err = in.Peek(sniffBytes)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return s.explain(err)
	}
	wide, unit := wideEncoding(head)
	s.text = &meter{r: in, limit: limit, unit: unit}
	if wide != nil {
		s.text = transform.NewReader(s.text, wide.NewDecoder())
	} else if kind, remedy := binaryKind(head); kind != "" {
		return fmt.Errorf("%s is %s, not text; %s", s.name, kind, remedy)
	}
	return nil
}

func (s *stream) Read(p []byte) (int, error) {
	n, err := s.text.Read(p)
	if bytes.IndexByte(p[:n], 0) >= 0 {
		return 0, fmt.Errorf("%s holds zero bytes, so it is damaged, mixes encodings or is not text; save it again as UTF-8", s.name)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return 0, s.explain(err)
	}
	return s.unifyLineEnds(p[:n]), err
}

// unifyLineEnds turns CRLF and CR into LF in place, and returns the new length.
func (s *stream) unifyLineEnds(p []byte) int {
	n := 0
	for rest := p; len(rest) > 0; {
		if s.afterCR && rest[0] == '\n' {
			rest = rest[1:]
		}
		var line []byte
		line, rest, s.afterCR = bytes.Cut(rest, []byte{'\r'})
		if len(line) == len(p) {
			return len(p)
		}
		n += copy(p[n:], line)
		if s.afterCR {
			p[n] = '\n'
			n++
		}
	}
	return n
}

// checksum is that of the file as stored, once the stream has been read to its end.
func (s *stream) checksum() string { return hex.EncodeToString(s.stored.Sum(nil)) }

func (s *stream) explain(err error) error { return explain(s.name, s.packed, err) }

// explain words a failure to read the named file.
func explain(name string, packed bool, err error) error {
	var (
		path  *fs.PathError
		large tooLargeError
	)
	switch {
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return err
	case errors.As(err, &path):
		return fmt.Errorf("cannot read %s: %w", name, path.Err)
	case errors.As(err, &large):
		return fmt.Errorf("%s %w; check that it is the right file", name, err)
	case packed, errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, zip.ErrChecksum):
		return fmt.Errorf("%s is cut off or damaged (%w); download or copy it again", name, err)
	}
	return fmt.Errorf("cannot read %s: %w", name, err)
}

// A tooLargeError is the limit that a file passed.
type tooLargeError int64

func (e tooLargeError) Error() string {
	return "holds more than the limit of " + humanize.IBytes(uint64(e))
}

// A meter fails a reader that passes its limit, or ends within a code unit.
type meter struct {
	r                 io.Reader
	read, limit, unit int64
}

func (m *meter) Read(p []byte) (int, error) {
	n, err := m.r.Read(p)
	m.read += int64(n)
	switch {
	case m.read > m.limit:
		return 0, tooLargeError(m.limit)
	case errors.Is(err, io.EOF) && m.read%m.unit != 0:
		return 0, io.ErrUnexpectedEOF
	}
	return n, err
}

// Checksum returns the SHA-256 of src as stored, in hex.
func Checksum(src Source) (string, error) {
	file, err := src.open()
	if err != nil {
		return "", err
	}
	defer file.Close()
	sum := sha256.New()
	if _, err := io.Copy(sum, file); err != nil {
		return "", explain(src.Name, false, err)
	}
	return hex.EncodeToString(sum.Sum(nil)), nil
}
