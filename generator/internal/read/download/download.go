// Package download fetches MovieLens's, IMDb's and Stanford's files into a cache.
//
// A cached file is checked each time it is asked for, and costs no request. A
// download is retried with back-off, resumes where an earlier attempt or run
// stopped, starts again if the file changed on the server, and enters the cache
// only once it is whole, verified and synced. Several processes may share a cache.
package download

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"strings"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/read/terms"
)

const (
	movieLensBase = "https://files.grouplens.org/datasets/movielens"
	imdbBase      = "https://datasets.imdbws.com"
	stanfordBase  = "https://ai.stanford.edu/~amaas/data/sentiment"

	stanfordFile = "aclImdb_v1.tar.gz"
	stanfordMD5  = "7c2ac02c03563afcf9b574c7e56c153a"
)

// StanfordReviews is the name of Stanford's Large Movie Review Dataset.
const StanfordReviews = "aclimdb"

// Off is the value of [Client.Publishers] that keeps a client from asking them.
const Off = "off"

// A Client fetches files. Its methods are safe for concurrent use, and then
// call Progress and Notice concurrently.
type Client struct {
	CacheDir   string // the program's cache folder
	Mirror     string // is asked first, for the publishers' files under their own names
	Publishers string // an address that stands in for all of theirs, or [Off]
	Offline    bool   // use the cache alone
	Refresh    bool   // fetch even what is cached; the old copy stays if that fails

	// Progress, if set, is told how many bytes of a download are there. The total
	// is -1 if unknown. Both may change when a download starts again.
	Progress func(name string, done, total int64)
	// Notice, if set, receives the data's terms before the first download, and
	// word of retries and waits.
	Notice func(message string)

	patience   patience   // zero for the default
	files      fileSystem // nil for the system's
	termsShown sync.Map
}

// ErrFailed marks a download that was tried, and that the user could make by hand.
var ErrFailed = errors.New("cannot fetch")

// MovieLens returns a folder with the movies.csv, links.csv and tags.csv of the
// set with one of the [Names], and its README.txt if it has one.
func (c *Client) MovieLens(ctx context.Context, name string) (dir string, err error) {
	set, ok := Lookup(name)
	if !ok {
		return "", fmt.Errorf("no data set is called %q; choose one of %s", name, strings.Join(Names(), ", "))
	}
	return c.get(ctx, item{
		name: name, file: name + ".zip", base: movieLensBase, source: terms.MovieLens(name, set.Redistribution),
		fetch: func(ctx context.Context, t *transfer) error { return fetchZip(ctx, t, set) },
	})
}

// IMDb returns the path of title.basics.tsv.gz or name.basics.tsv.gz.
func (c *Client) IMDb(ctx context.Context, file string) (path string, err error) {
	if file != "title.basics.tsv.gz" && file != "name.basics.tsv.gz" {
		return "", fmt.Errorf("no IMDb file is called %q; choose title.basics.tsv.gz or name.basics.tsv.gz", file)
	}
	return c.getGzip(ctx, item{name: strings.TrimSuffix(file, ".tsv.gz"), file: file, base: imdbBase, source: terms.IMDb}, "")
}

// Reviews returns the path of the archive of [StanfordReviews].
func (c *Client) Reviews(ctx context.Context) (path string, err error) {
	return c.getGzip(ctx, stanford, stanfordMD5)
}

var stanford = item{name: StanfordReviews, file: stanfordFile, base: stanfordBase, source: terms.Stanford}

// An item is something to fetch.
type item struct {
	name   string // in the cache
	file   string // on the server
	base   string // the publisher's address
	source terms.Source
	fetch  func(context.Context, *transfer) error // one attempt to fill the transfer's finished folder
}

// getGzip returns the path of an item that is one gzip file, whose MD5 is pinned unless it is "".
func (c *Client) getGzip(ctx context.Context, it item, md5 string) (string, error) {
	it.fetch = func(ctx context.Context, t *transfer) error { return fetchGzip(ctx, t, md5) }
	dir, err := c.get(ctx, it)
	if err != nil {
		return "", err
	}
	return filepath.Join(dir, it.file), nil
}

// get returns the item's folder in the cache, which it fills if need be.
func (c *Client) get(ctx context.Context, it item) (string, error) {
	if c.CacheDir == "" {
		return "", fmt.Errorf("there is no cache folder for %s; set --cache-dir", it.name)
	}
	e := c.entry(it.name)
	switch {
	case c.Offline && c.Refresh:
		return "", fmt.Errorf("%s cannot be refreshed offline; leave out --refresh or --offline", it.name)
	case !c.Refresh && e.intact():
		return e.dir, nil
	case c.Offline && !exists(e.dir) && !exists(e.old):
		return "", fmt.Errorf("%s is not in the cache at %s; run again without --offline", it.name, c.CacheDir)
	}

	unlock, err := e.lock(ctx, func() { c.notify("Waiting for another process that is fetching %s.", it.name) })
	if err != nil {
		return "", fmt.Errorf("locking %s in the cache: %w", it.name, err)
	}
	defer unlock()
	if err := e.restore(); err != nil {
		return "", err
	}
	switch {
	case !c.Refresh && e.intact(): // another process fetched it, or was replacing it
		return e.dir, nil
	case c.Offline:
		return "", fmt.Errorf("the copy of %s in %s is damaged; run again without --offline", it.name, e.dir)
	case !exists(e.dir):
		if _, shown := c.termsShown.LoadOrStore(it.source.Name, true); !shown {
			c.notify("%s", it.source.Summary())
		}
	case !c.Refresh:
		c.notify("The cached copy of %s is damaged; fetching it again.", it.name)
	}

	finished, err := c.fetch(ctx, it, e)
	if err != nil {
		return "", cmp.Or(ctx.Err(), err)
	}
	if err := e.install(finished); err != nil {
		return "", fmt.Errorf("cannot put %s in the cache: %w. Free some space or end the builds that read it, and try again", it.name, err)
	}
	return e.dir, nil
}

// fetch returns a folder of verified files. They come from the mirror, or from
// the publisher if there is no mirror or it lacks the item.
func (c *Client) fetch(ctx context.Context, it item, e entry) (finished string, err error) {
	addresses, err := c.addresses(it)
	if err != nil {
		return "", err
	}
	var earlier string
	for i, address := range addresses {
		if i > 0 {
			c.notify("The mirror has no %s; fetching %s.", it.file, address.Redacted())
		}
		t := c.newTransfer(it.file, address, e)
		if err = c.retry(ctx, t, it.fetch); err == nil {
			return t.finishedDir(), nil
		}
		status, answered := errors.AsType[*statusError](err)
		err = fmt.Errorf("%w %s: %w%s", ErrFailed, address.Redacted(), err, earlier)
		if !answered || !status.missing() {
			break
		}
		earlier = fmt.Sprintf(" (and at %s, %v)", address.Redacted(), status)
	}
	return "", err
}

// addresses lists where to ask for the item, in order.
func (c *Client) addresses(it item) ([]*url.URL, error) {
	var addresses []*url.URL
	for _, base := range []string{c.Mirror, cmp.Or(c.Publishers, it.base)} {
		if base == "" || base == Off {
			continue
		}
		u, err := url.Parse(base)
		if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" {
			return nil, fmt.Errorf("%q is not an http:// or https:// address to download from", base)
		}
		addresses = append(addresses, u.JoinPath(it.file))
	}
	if addresses == nil {
		return nil, fmt.Errorf("%w %s: the publishers are turned off, and there is no mirror", ErrFailed, it.file)
	}
	return addresses, nil
}

func (c *Client) notify(format string, args ...any) {
	if c.Notice != nil {
		c.Notice(fmt.Sprintf(format, args...))
	}
}
