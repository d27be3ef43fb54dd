package generator

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/noiratlas/noiratlas/content"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

func embedded(name string) textfile.Source { return textfile.InFS(content.FS, name) }

// sources gathers the files to join, downloading them if need be.
func (j *job) sources(ctx context.Context) (src dataset.Sources, err error) {
	c := &j.cfg
	switch {
	case c.sample():
		films := embedded("sample/films.csv")
		src = dataset.Sources{Movies: films, Links: films, Facts: films, MoreTags: []textfile.Source{embedded("sample/tags.csv")}}
	case c.MovieLens != "":
		if src, err = j.openMovieLens(ctx); err != nil {
			return src, err
		}
	}
	override := func(source *textfile.Source, path string) {
		if path != "" {
			*source = textfile.Path(path)
		}
	}
	override(&src.Links, c.Links)
	override(&src.Facts, c.Facts)
	override(&src.Corrections, c.Corrections)
	if c.IMDb != noIMDb {
		override(&src.IMDb, c.IMDb)
	}
	for _, path := range c.Tags {
		src.MoreTags = append(src.MoreTags, textfile.Path(path))
	}
	src.Genre = c.Genre
	return src, nil
}

func (j *job) inputName() string {
	switch {
	case j.cfg.sample():
		return "the sample, whose tags are model-labelled (for real data, give --movielens ml-25m)"
	case j.cfg.MovieLens == "":
		return strings.Join(j.cfg.Tags, ", ")
	}
	return j.cfg.MovieLens
}

// cache is where slow steps keep their results. The sample has none that is slow.
func (j *job) cache() cache.Dir {
	if j.cfg.NoCache || j.cfg.CacheDir == "" || j.cfg.sample() {
		return ""
	}
	return cache.Dir(filepath.Join(j.cfg.CacheDir, "steps"))
}

// file is a user's file whose warnings reach them.
func (j *job) file(path string) textfile.Source {
	src := textfile.Path(path)
	src.Warn = j.warn
	return src
}

// readPeople returns those whom somebody named in a tag, and records the file in data.
func (j *job) readPeople(ctx context.Context, data *dataset.Dataset) (people []dataset.Person, err error) {
	src := j.file(j.cfg.People)
	if !src.Given() {
		return nil, nil
	}
	err = together(ctx,
		func(ctx context.Context) (err error) {
			people, err = dataset.ReadPeople(ctx, src, data.Films, vocabulary.Spelled(data.Spellings))
			return err
		},
		func(context.Context) error { return record(data, "people", src) },
	)
	return people, err
}

// A measuredList is a user's list of known films, matched to the data set's.
type measuredList struct {
	atlas.List
	ids                  []dataset.ID
	unmatched, ambiguous []string
}

// readList returns nil if there is no list, and else records the file in data.
func (j *job) readList(data *dataset.Dataset) (*measuredList, error) {
	src := textfile.Path(j.cfg.List)
	if !src.Given() {
		return nil, nil
	}
	read, err := dataset.NewFinder(data).ReadList(src)
	if err != nil {
		return nil, err
	}
	j.warn(read.Warnings...)
	if len(read.Films) == 0 {
		return nil, fmt.Errorf("%s: the data set has no film of its %s. Give a list of IMDb ids, or of titles and years",
			src.Name, phrase.Count(read.Entries, "entry", "entries"))
	}
	list := &measuredList{
		List:      atlas.List{Name: filepath.Base(src.Name), Entries: read.Entries},
		unmatched: read.Unmatched, ambiguous: read.Ambiguous,
	}
	for _, film := range read.Films {
		list.ids = append(list.ids, data.Films[film].ID)
	}
	return list, record(data, "list", src)
}

func record(data *dataset.Dataset, role string, src textfile.Source) error {
	input, err := dataset.Describe(role, src)
	data.Inputs = append(data.Inputs, input)
	return err
}
