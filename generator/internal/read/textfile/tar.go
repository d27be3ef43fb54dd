package textfile

import (
	"archive/tar"
	"bufio"
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile/gunzip"
)

// WalkTar calls visit for each file of a tar archive, gzipped or not, which is
// hashed and unpacked ahead of it. A failure to read is worded here, so visit
// may return it as it is.
func (s *Sniffed) WalkTar(ctx context.Context, visit func(name string, content io.Reader) error) (Report, error) {
	file, err := s.src.open()
	if err != nil {
		return Report{}, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	sum := sha256.New()
	stored := bufio.NewReaderSize(readAhead(ctx, io.TeeReader(file, sum)), sniffBytes)
	unpacked := &meter{r: stored, limit: maxTableBytes, unit: 1}
	if head, _ := stored.Peek(2); bytes.Equal(head, []byte("\x1f\x8b")) {
		unpacked.r = readAhead(ctx, gunzip.NewReader(stored))
	}
	archive := tar.NewReader(unpacked)
	content := &watchedReader{r: archive}
	for {
		before := unpacked.read
		header, err := archive.Next()
		if errors.Is(err, io.EOF) && unpacked.read-before >= tarBlock {
			break
		}
		if errors.Is(err, io.EOF) {
			err = io.ErrUnexpectedEOF // a whole archive ends in empty blocks
		}
		if err != nil {
			return Report{}, explain(s.src.Name, true, err)
		}
		if header.Typeflag != tar.TypeReg || isClutter(header.Name) {
			continue
		}
		err = visit(header.Name, content)
		if err == nil {
			_, _ = io.Copy(io.Discard, content) // content keeps the error
		}
		if content.err != nil {
			return Report{}, explain(s.src.Name, true, content.err)
		}
		if err != nil {
			return Report{}, err
		}
	}
	// gzip's own check comes last.
	if _, err := io.Copy(io.Discard, unpacked); err != nil {
		return Report{}, explain(s.src.Name, true, err)
	}
	return Report{SHA256: hex.EncodeToString(sum.Sum(nil))}, nil
}

const tarBlock = 512

// A watchedReader remembers why reading failed.
type watchedReader struct {
	r   io.Reader
	err error
}

func (w *watchedReader) Read(p []byte) (int, error) {
	n, err := w.r.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		w.err = err
	}
	return n, err
}
