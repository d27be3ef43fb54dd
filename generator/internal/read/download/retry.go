package download

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"time"

	"github.com/cenkalti/backoff/v5"
)

// patience is how long a client puts up with a bad server.
type patience struct {
	attempts  int           // in a row that get no further
	firstWait time.Duration // doubled after each of them
	maxWait   time.Duration // the longest Retry-After that is honoured
	stall     time.Duration // without a byte
}

var defaultPatience = patience{attempts: 6, firstWait: 500 * time.Millisecond, maxWait: 2 * time.Minute, stall: 20 * time.Second}

// errDamaged marks data that arrived whole but is wrong. It is fetched once
// more from the start, as the file may have been changing.
var errDamaged = errors.New("the download is damaged")

// retry repeats attempt until it succeeds or has no hope. An attempt that got
// further than all before it is not counted, so a bad line gets there in the end.
func (c *Client) retry(ctx context.Context, t *transfer, attempt func(context.Context, *transfer) error) error {
	p := cmp.Or(c.patience, defaultPatience)
	waits := backoff.NewExponentialBackOff()
	waits.InitialInterval, waits.Multiplier = p.firstWait, 2
	var furthest int64
	var failures, damaged, changed int
	for {
		err := attempt(ctx, t)
		if err == nil || ctx.Err() != nil {
			return err
		}
		if errors.Is(err, errDamaged) {
			damaged++
			furthest, t.done = 0, 0
			if err := t.discard(); err != nil {
				return err
			}
		}
		if errors.Is(err, errChanged) {
			changed++
		}
		if t.done > furthest {
			furthest, failures = t.done, 0
			waits.Reset()
		}
		failures++
		if hopeless(err) || failures == p.attempts || damaged == 2 {
			return err
		}
		// A file that changes twice has rather a new ETag each time, or no true ranges.
		// Whatever else is wrong with ranges, the last attempt does without them. They
		// return after a plain attempt fails, as only they get through a line that drops.
		t.plain = t.ranged && (changed >= 2 || errors.Is(err, errDamaged) || errors.Is(err, errRangeRefused) || failures == p.attempts-1)

		wait := waits.NextBackOff()
		if status, ok := errors.AsType[*statusError](err); ok {
			if status.retryAfter > p.maxWait {
				return fmt.Errorf("%w, and asks for a pause of %v", err, status.retryAfter.Round(time.Second))
			}
			wait = max(wait, status.retryAfter)
		}
		c.notify("%s: %v; trying again in %v.", t.name, err, wait.Round(100*time.Millisecond))
		select {
		case <-time.After(wait):
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// hopeless reports whether another attempt would fail in the same way.
func hopeless(err error) bool {
	if status, ok := errors.AsType[*statusError](err); ok {
		return !status.temporary()
	}
	if dns, ok := errors.AsType[*net.DNSError](err); ok {
		return dns.IsNotFound
	}
	_, disk := errors.AsType[*fs.PathError](err)
	_, move := errors.AsType[*os.LinkError](err)
	_, certificate := errors.AsType[*tls.CertificateVerificationError](err)
	_, permanent := errors.AsType[*backoff.PermanentError](err)
	return disk || move || certificate || permanent
}
