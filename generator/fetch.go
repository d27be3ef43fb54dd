package generator

import (
	"context"
	"os"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/read/download"
	"github.com/noiratlas/noiratlas/generator/internal/read/echarts"
)

const (
	imdbTitles = "title.basics.tsv.gz"
	imdbNames  = "name.basics.tsv.gz"
)

// FetchOptions are the choices that only [Fetch] has.
type FetchOptions struct {
	Refresh bool // fetch even what is cached
	Names   bool // also fetch IMDb's name.basics, for Config.People
}

// Fetch downloads one of [DataSets] to the cache and, unless cfg.IMDb is set,
// IMDb's title.basics. It returns the set's folder, then each of IMDb's files.
func Fetch(ctx context.Context, cfg Config, name string, opts FetchOptions) (paths []string, err error) {
	if _, known := download.Lookup(name); !known {
		return nil, &SettingError{Err: unknownSet(name)}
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
	var files []string
	if cfg.IMDb == "" {
		files = append(files, imdbTitles)
	}
	if opts.Names {
		files = append(files, imdbNames)
	}
	return j.download(ctx, opts, name, files)
}

// download fetches a set and files of IMDb's side by side, and returns their paths in that order.
func (j *job) download(ctx context.Context, opts FetchOptions, set string, imdbFiles []string) ([]string, error) {
	client, err := j.client(opts)
	if err != nil {
		return nil, err
	}
	paths := make([]string, 1+len(imdbFiles))
	tasks := []func(context.Context) error{
		func(ctx context.Context) (err error) { paths[0], err = client.MovieLens(ctx, set); return err },
	}
	for i, file := range imdbFiles {
		tasks = append(tasks, func(ctx context.Context) (err error) { paths[1+i], err = client.IMDb(ctx, file); return err })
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
		if path != download.StanfordReviews || exists(path) {
			continue
		}
		client, err := j.client(FetchOptions{})
		if err != nil {
			return nil, err
		}
		if paths[i], err = client.Reviews(ctx); err != nil {
			return nil, err
		}
	}
	return paths, nil
}

func (j *job) client(opts FetchOptions) (*download.Client, error) {
	if j.cfg.CacheDir == "" {
		return nil, badSetting("cache-dir", "this system names no cache folder for downloads, so give one")
	}
	return &download.Client{
		CacheDir: j.cfg.CacheDir, Mirror: j.cfg.Mirror, Offline: j.cfg.Offline, Refresh: opts.Refresh,
		Progress: func(name string, done, total int64) {
			j.send(Event{Kind: Download, Message: name, Done: done, Total: max(total, 0)})
		},
		Notice: func(message string) { j.send(Event{Kind: Note, Message: message}) },
	}, nil
}

func (j *job) findECharts(ctx context.Context) (echarts.Library, error) {
	return echarts.Find(ctx, echarts.Options{
		File: j.cfg.ECharts, CacheDir: j.cfg.CacheDir, Offline: j.cfg.Offline, CDN: os.Getenv("NOIRATLAS_ECHARTS_CDN"),
	})
}
