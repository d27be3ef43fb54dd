package download

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/cenkalti/backoff/v5"
)

// maxFileSize bounds a download, a zip's member and an unpacked gzip. The
// largest real one has about 1 GB.
const maxFileSize = 8 << 30

var (
	errChanged      = errors.New("the file changed on the server")
	errRangeRefused = errors.New("the server refuses a part of the file")
	errTooLarge     = backoff.Permanent(fmt.Errorf("the file is larger than %d GiB", maxFileSize>>30))
)

// A transfer brings one remote file, or parts of it, into a folder where a
// later attempt or run can pick them up.
type transfer struct {
	name     string
	address  *url.URL
	disk     disk
	dir      string
	stall    time.Duration
	progress func(name string, done, total int64)

	plain       bool    // ranges have failed, so ask for the whole file
	ranged      bool    // the current attempt goes by ranges
	edition     edition // set by probe
	done, total int64   // of the current attempt, with what it found on disk
}

func (c *Client) newTransfer(name string, address *url.URL, e entry) *transfer {
	return &transfer{
		name: name, address: address, disk: e.disk, dir: e.partial,
		stall: cmp.Or(c.patience, defaultPatience).stall, progress: c.Progress,
	}
}

// finishedDir is where an attempt puts verified files.
func (t *transfer) finishedDir() string { return filepath.Join(t.dir, "finished") }

// partPath is where bytes wait as they came from the server.
func (t *transfer) partPath(name string) string { return filepath.Join(t.dir, name+".part") }

func (t *transfer) discard() error { return t.disk.RemoveAll(t.dir) }

// probe starts an attempt. If the server honours ranges, it keeps the parts that
// belong to this edition of the file and returns nil. If not, it returns an
// answer with the whole file, which the caller must close.
func (t *transfer) probe(ctx context.Context, magic string) (whole *http.Response, err error) {
	const sniffed = 512
	t.done, t.ranged = 0, false
	resp, err := t.firstRequest(ctx, sniffed)
	if err != nil {
		return nil, err
	}
	defer func() {
		if whole == nil {
			resp.Body.Close()
		}
	}()

	body := bufio.NewReader(resp.Body)
	head, err := body.Peek(sniffed)
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return nil, err
	case strings.HasPrefix(http.DetectContentType(head), "text/html"):
		return nil, errors.New("the server sends a web page in place of the file (is a login or a proxy in the way?)")
	case !bytes.HasPrefix(head, []byte(magic)):
		return nil, backoff.Permanent(fmt.Errorf("what the server sends is not a %s file", filepath.Ext(t.name)))
	}

	_, e, ranges := parsePartial(resp)
	if ranges && !t.plain {
		t.edition, t.ranged = e, true
		return nil, t.keepPartsOf(fmt.Sprintln(e.size, e.validator))
	}
	if err := t.keepPartsOf(""); err != nil {
		return nil, err
	}
	resp.Body = struct {
		io.Reader
		io.Closer
	}{body, resp.Body}
	return resp, nil
}

// firstRequest asks for the first bytes of the file or, if that is of no use, for all of it.
func (t *transfer) firstRequest(ctx context.Context, size int) (*http.Response, error) {
	if !t.plain {
		resp, err := request(ctx, t.address, http.Header{"Range": {fmt.Sprintf("bytes=0-%d", size-1)}}, t.stall)
		if err != nil {
			if status, ok := errors.AsType[*statusError](err); !ok || status.temporary() || status.missing() {
				return nil, err
			}
		} else {
			if start, _, ok := parsePartial(resp); ok && start == 0 || resp.StatusCode == http.StatusOK {
				return resp, nil
			}
			resp.Body.Close()
		}
	}
	return request(ctx, t.address, nil, t.stall)
}

// keepPartsOf empties the folder, unless it holds parts of the named edition.
func (t *transfer) keepPartsOf(edition string) error {
	path := filepath.Join(t.dir, "edition.txt")
	outdated := t.dir
	if found, _ := t.disk.readFile(path); edition != "" && string(found) == edition {
		outdated = t.finishedDir()
	}
	if err := t.disk.RemoveAll(outdated); err != nil {
		return err
	}
	if err := t.disk.MkdirAll(t.finishedDir()); err != nil {
		return err
	}
	return t.disk.writeFile(path, strings.NewReader(edition))
}

// openRange returns size bytes of the probed edition, from start.
func (t *transfer) openRange(ctx context.Context, start, size int64) (io.ReadCloser, error) {
	header := http.Header{"Range": {fmt.Sprintf("bytes=%d-%d", start, start+size-1)}}
	if t.edition.validator != "" {
		header.Set("If-Range", t.edition.validator)
	}
	resp, err := request(ctx, t.address, header, t.stall)
	if status, ok := errors.AsType[*statusError](err); ok && status.code == http.StatusRequestedRangeNotSatisfiable {
		return nil, errChanged
	} else if ok && !status.temporary() {
		return nil, errRangeRefused
	} else if err != nil {
		return nil, err
	}
	if gotStart, e, ok := parsePartial(resp); !ok || gotStart != start || e != t.edition {
		resp.Body.Close()
		return nil, errChanged
	}
	return resp.Body, nil
}

// saveRange completes the part that is size bytes of the file from start.
func (t *transfer) saveRange(ctx context.Context, part string, start, size int64) error {
	if size > maxFileSize {
		return errTooLarge
	}
	file, err := t.disk.OpenFile(t.partPath(part), os.O_WRONLY|os.O_CREATE)
	if err != nil {
		return err
	}
	defer file.Close()
	have, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	t.advance(min(have, size))
	if have >= size {
		return nil
	}
	body, err := t.openRange(ctx, start+have, size-have)
	if err != nil {
		return err
	}
	defer body.Close()
	if _, err := io.CopyN(io.MultiWriter(file, t), body, size-have); errors.Is(err, io.EOF) {
		return errCutOff
	} else if err != nil {
		return err
	}
	return file.Close()
}

// saveWhole makes a part of an answer that probe returned.
func (t *transfer) saveWhole(part string, whole *http.Response) error {
	t.total = whole.ContentLength
	if t.total > maxFileSize {
		return errTooLarge
	}
	return t.disk.writeFile(t.partPath(part), io.TeeReader(whole.Body, t))
}

// Write counts bytes that have arrived.
func (t *transfer) Write(p []byte) (int, error) {
	t.advance(int64(len(p)))
	return len(p), nil
}

func (t *transfer) advance(n int64) {
	t.done += n
	if t.progress != nil {
		t.progress(t.name, t.done, t.total)
	}
}
