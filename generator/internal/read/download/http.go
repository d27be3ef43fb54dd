package download

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"
)

// A statusError is an answer that holds no data.
type statusError struct {
	code       int
	retryAfter time.Duration
}

func (e *statusError) Error() string {
	return fmt.Sprintf("the server answers %d %s", e.code, http.StatusText(e.code))
}

func (e *statusError) temporary() bool {
	return e.code == http.StatusRequestTimeout || e.code == http.StatusTooManyRequests ||
		e.code >= 500 && e.code != http.StatusNotImplemented
}

func (e *statusError) missing() bool {
	return e.code == http.StatusNotFound || e.code == http.StatusGone
}

// Open starts to read a small file that the caller checks, and can do without. It
// makes one attempt, and keeps nothing.
func Open(ctx context.Context, address string) (io.ReadCloser, error) {
	u, err := url.Parse(address)
	if err != nil {
		return nil, err
	}
	resp, err := request(ctx, u, nil, defaultPatience.stall)
	if err != nil {
		return nil, err
	}
	return resp.Body, nil
}

// request sends a GET, and returns an answer of 200 or 206. It, or reading the
// body, fails when the server is silent for as long as stall.
func request(ctx context.Context, address *url.URL, header http.Header, stall time.Duration) (*http.Response, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, address.String(), nil)
	if err != nil {
		cancel(nil)
		return nil, err
	}
	if header != nil {
		req.Header = header
	}
	req.Header.Set("User-Agent", "noiratlas")
	req.Header.Set("Accept-Encoding", "identity") // offsets and checksums are of the file as it is stored

	watchdog := time.AfterFunc(stall, func() { cancel(fmt.Errorf("the server sent nothing for %v", stall)) })
	resp, err := http.DefaultClient.Do(req)
	watchdog.Stop()
	if err != nil {
		defer cancel(nil)
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		return nil, errors.Unwrap(err) // without the address, which the caller adds
	}
	resp.Body = &watchedBody{resp.Body, ctx, cancel, watchdog, stall}
	if resp.StatusCode != http.StatusOK && resp.StatusCode != http.StatusPartialContent {
		resp.Body.Close()
		return nil, &statusError{resp.StatusCode, retryAfter(resp.Header.Get("Retry-After"))}
	}
	return resp, nil
}

// retryAfter reads seconds or a date.
func retryAfter(value string) time.Duration {
	if seconds, err := strconv.ParseUint(value, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second
	}
	if date, err := http.ParseTime(value); err == nil {
		return time.Until(date)
	}
	return 0
}

var errCutOff = errors.New("the connection was cut off")

// A watchedBody runs the watchdog during each read.
type watchedBody struct {
	body     io.ReadCloser
	ctx      context.Context
	cancel   context.CancelCauseFunc
	watchdog *time.Timer
	stall    time.Duration
}

func (b *watchedBody) Read(p []byte) (int, error) {
	b.watchdog.Reset(b.stall)
	n, err := b.body.Read(p)
	b.watchdog.Stop()
	switch {
	case err != nil && b.ctx.Err() != nil:
		err = context.Cause(b.ctx)
	case errors.Is(err, io.ErrUnexpectedEOF):
		err = errCutOff
	}
	return n, err
}

func (b *watchedBody) Close() error {
	defer b.cancel(nil)
	return b.body.Close()
}

// An edition tells one content of a remote file from the next.
type edition struct {
	size      int64
	validator string // for If-Range; "" if the server gives none
}

// parsePartial returns where a 206 answer starts, and in which edition.
func parsePartial(resp *http.Response) (start int64, e edition, ok bool) {
	var last int64
	_, err := fmt.Sscanf(resp.Header.Get("Content-Range"), "bytes %d-%d/%d", &start, &last, &e.size)
	e.validator = resp.Header.Get("ETag")
	if e.validator == "" || strings.HasPrefix(e.validator, "W/") { // If-Range takes no weak tag
		e.validator = resp.Header.Get("Last-Modified")
	}
	return start, e, err == nil && resp.StatusCode == http.StatusPartialContent
}
