package generator

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/read/download"
	"github.com/noiratlas/noiratlas/generator/internal/read/echarts"
)

const (
	imdbName   = "imdb" // what Fetch calls IMDb's files alone
	imdbTitles = "title.basics.tsv.gz"
	imdbNames  = "name.basics.tsv.gz"
)

// FetchOptions are the choices that only [Fetch] has.
type FetchOptions struct {
	Refresh bool // fetch even what is cached
	Names   bool // also fetch IMDb's name.basics, for Config.People
}

// Downloads lists what [Fetch] takes: the [DataSets], "aclimdb" for Stanford's
// reviews, and "imdb" for IMDb's title.basics alone.
func Downloads() []string { return append(DataSets(), download.StanfordReviews, imdbName) }

// Fetch brings one of [Downloads] to the cache. With one of [DataSets] comes IMDb's
// title.basics, unless cfg.IMDb is a file or "none". It returns the path of what was
// named, then that of each further file of IMDb's.
func Fetch(ctx context.Context, cfg Config, name string, opts FetchOptions) (paths []string, err error) {
	if !slices.Contains(Downloads(), name) {
		return nil, &SettingError{Err: unknownSet(name, Downloads())}
	}
	if opts.Refresh && cfg.Offline {
		return nil, badSetting("refresh", "it needs the network, so it cannot go with --offline")
	}
	// The other settings may name files that are yet to be fetched.
	j, err := newJob(Config{Mirror: cfg.Mirror, CacheDir: cfg.CacheDir, Offline: cfg.Offline, Report: cfg.Report})
	if err != nil {
		return nil, err
	}
	defer j.close()
	var wanted []remote
	switch name {
	case download.StanfordReviews:
		wanted = []remote{remoteReviews}
	case imdbName:
		wanted = []remote{remoteTitles}
	default:
		wanted = remoteSet(name, cfg.IMDb == "" || isName(cfg.IMDb, fetchIMDb))
	}
	if opts.Names {
		wanted = append(wanted, remoteIMDb(imdbNames, "--people FILE"))
	}
	return j.download(ctx, opts, wanted...)
}

// A remote is something to download.
type remote struct {
	fetch  func(context.Context, *download.Client) (path string, err error)
	byHand string // the flags that give the same results from the user's own copy
}

var (
	remoteTitles  = remoteIMDb(imdbTitles, "--imdb FILE")
	remoteReviews = remote{func(ctx context.Context, c *download.Client) (string, error) { return c.Reviews(ctx) }, "--reviews FILE"}
)

func remoteIMDb(file, byHand string) remote {
	return remote{func(ctx context.Context, c *download.Client) (string, error) { return c.IMDb(ctx, file) }, byHand}
}

// remoteSet lists a MovieLens set and then, if they are wanted, IMDb's titles.
func remoteSet(name string, withTitles bool) []remote {
	set := remote{func(ctx context.Context, c *download.Client) (string, error) { return c.MovieLens(ctx, name) }, "--movielens FILE"}
	if !withTitles {
		return []remote{set}
	}
	set.byHand += " --imdb " + fetchIMDb + " (a path alone goes without IMDb's labels, and gives other results)"
	return []remote{set, remoteTitles}
}

// download fetches side by side, and returns the paths in the order of wanted.
func (j *job) download(ctx context.Context, opts FetchOptions, wanted ...remote) ([]string, error) {
	if j.cfg.CacheDir == "" {
		return nil, badSetting("cache-dir", "this system names no cache folder for downloads, so give one")
	}
	client := &download.Client{
		CacheDir: j.cfg.CacheDir, Mirror: j.cfg.Mirror, Publishers: os.Getenv("NOIRATLAS_PUBLISHERS"),
		Offline: j.cfg.Offline, Refresh: opts.Refresh,
		Progress: func(name string, done, total int64) {
			j.send(Event{Kind: Download, Message: name, Done: done, Total: max(total, 0)})
		},
		Notice: func(message string) { j.send(Event{Kind: Note, Message: message}) },
	}
	paths := make([]string, len(wanted))
	var tasks []func(context.Context) error
	for i, r := range wanted {
		tasks = append(tasks, func(ctx context.Context) (err error) {
			if paths[i], err = r.fetch(ctx, client); errors.Is(err, download.ErrFailed) {
				return fmt.Errorf("%w. Try again later, set --mirror, or download it yourself and give %s", err, r.byHand)
			}
			return err
		})
	}
	if err := together(ctx, tasks...); err != nil {
		return nil, err
	}
	return paths, nil
}

// reviewPaths returns Config.Reviews, with the downloaded archive in place of its name.
func (j *job) reviewPaths(ctx context.Context) ([]string, error) {
	paths := slices.Clone(j.cfg.Reviews)
	for i, path := range paths {
		if !isName(path, download.StanfordReviews) {
			continue
		}
		fetched, err := j.download(ctx, FetchOptions{}, remoteReviews)
		if err != nil {
			return nil, err
		}
		paths[i] = fetched[0]
	}
	return paths, nil
}

func (j *job) findECharts(ctx context.Context) (echarts.Library, error) {
	return echarts.Find(ctx, echarts.Options{
		File: j.cfg.ECharts, CacheDir: j.cfg.CacheDir, Offline: j.cfg.Offline, CDN: os.Getenv("NOIRATLAS_ECHARTS_CDN"),
	})
}
