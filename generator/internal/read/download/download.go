// Package download fetches MovieLens's and IMDb's files into a cache.
//
// A cached file is checked each time it is asked for, and costs no request. A
// download is retried with back-off, resumes where an earlier attempt or run
// stopped, starts again if the file changed on the server, and enters the cache
// only once it is whole and verified. Several processes may share a cache.
package download

import (
	"context"
	"fmt"
	"net/url"
	"path/filepath"
	"strings"
	"sync"
)

const (
	movieLensBase = "https://files.grouplens.org/datasets/movielens"
	imdbBase      = "https://datasets.imdbws.com"
	stanfordBase  = "https://ai.stanford.edu/~amaas/data/sentiment"
)

// StanfordReviews is the name of Stanford's Large Movie Review Dataset.
const StanfordReviews = "aclimdb"

// A Client fetches files. Its methods are safe for concurrent use, and then
// call Progress and Notice concurrently.
type Client struct {
	CacheDir string // the program's cache folder
	Mirror   string // serves NAME.zip, NAME.zip.md5 and IMDb's files; "" for the publishers
	Offline  bool   // use the cache alone
	Refresh  bool   // fetch even what is cached; the old copy stays if that fails

	// Progress, if set, is told how many bytes of a download are there. The total
	// is -1 if unknown. Both may change when a download starts again.
	Progress func(name string, done, total int64)
	// Notice, if set, receives the data's terms before the first download, and
	// word of retries and waits.
	Notice func(message string)

	patience   patience // zero for the default
	termsShown sync.Map
}

// MovieLens returns a folder with the movies.csv, links.csv and tags.csv of the
// set with one of the [Names], and its README.txt if it has one.
func (c *Client) MovieLens(ctx context.Context, name string) (dir string, err error) {
	set, ok := Lookup(name)
	if !ok {
		return "", fmt.Errorf("no data set is called %q; choose one of %s", name, strings.Join(Names(), ", "))
	}
	return c.get(ctx, item{
		name: name, file: name + ".zip", base: movieLensBase, terms: name + ": " + set.Terms,
		fetch: func(ctx context.Context, t *transfer) error { return fetchZip(ctx, t, set) },
	})
}

// IMDb returns the path of title.basics.tsv.gz or name.basics.tsv.gz.
func (c *Client) IMDb(ctx context.Context, file string) (path string, err error) {
	if file != "title.basics.tsv.gz" && file != "name.basics.tsv.gz" {
		return "", fmt.Errorf("no IMDb file is called %q; choose title.basics.tsv.gz or name.basics.tsv.gz", file)
	}
	dir, err := c.get(ctx, item{
		name: strings.TrimSuffix(file, ".tsv.gz"), file: file, base: imdbBase, terms: imdbTerms, fetch: fetchGzip,
	})
	if err != nil {
		return "", err
	}
	return filepath.Join(dir, file), nil
}

// Reviews returns the path of the archive of [StanfordReviews].
func (c *Client) Reviews(ctx context.Context) (path string, err error) {
	const file = "aclImdb_v1.tar.gz"
	dir, err := c.get(ctx, item{name: StanfordReviews, file: file, base: stanfordBase, terms: stanfordTerms, fetch: fetchGzip})
	if err != nil {
		return "", err
	}
	return filepath.Join(dir, file), nil
}

// An item is something to fetch.
type item struct {
	name  string // in the cache
	file  string // on the server
	base  string // the publisher's address
	terms string
	fetch func(context.Context, *transfer) error // one attempt to fill the transfer's finished folder
}

// get returns the item's folder in the cache, which it fills if need be.
func (c *Client) get(ctx context.Context, it item) (string, error) {
	if c.CacheDir == "" {
		return "", fmt.Errorf("there is no cache folder for %s; set --cache-dir", it.name)
	}
	e := newEntry(c.CacheDir, it.name)
	switch {
	case c.Offline && c.Refresh:
		return "", fmt.Errorf("%s cannot be refreshed offline; leave out --refresh or --offline", it.name)
	case !c.Refresh && e.intact():
		return e.dir, nil
	case c.Offline && e.exists():
		return "", fmt.Errorf("the copy of %s in %s is damaged; run again without --offline", it.name, e.dir)
	case c.Offline:
		return "", fmt.Errorf("%s is not in the cache at %s; run again without --offline", it.name, c.CacheDir)
	}
	address, err := c.address(it)
	if err != nil {
		return "", err
	}

	unlock, err := e.lock(ctx, func() { c.notify("Waiting for another process that is fetching %s.", it.name) })
	if err != nil {
		return "", fmt.Errorf("locking %s in the cache: %w", it.name, err)
	}
	defer unlock()
	switch {
	case !e.exists():
		if _, shown := c.termsShown.LoadOrStore(it.terms, true); !shown {
			c.notify("%s", it.terms)
		}
	case c.Refresh:
	case e.intact(): // the other process fetched it
		return e.dir, nil
	default:
		c.notify("The cached copy of %s is damaged; fetching it again.", it.name)
	}

	t := c.newTransfer(it.file, address, e.partial)
	err = c.retry(ctx, t, it.fetch)
	if err == nil {
		err = e.install(t.finishedDir())
	}
	switch {
	case err == nil:
		return e.dir, nil
	case ctx.Err() != nil:
		return "", ctx.Err()
	}
	return "", fmt.Errorf("fetching %s: %w; try again later, set --mirror, or download the file yourself and give its path",
		address.Redacted(), err)
}

func (c *Client) address(it item) (*url.URL, error) {
	base := it.base
	if c.Mirror != "" {
		base = c.Mirror
	}
	u, err := url.Parse(base)
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" {
		return nil, fmt.Errorf("--mirror %q is not an http:// or https:// address", base)
	}
	return u.JoinPath(it.file), nil
}

func (c *Client) notify(format string, args ...any) {
	if c.Notice != nil {
		c.Notice(fmt.Sprintf(format, args...))
	}
}
