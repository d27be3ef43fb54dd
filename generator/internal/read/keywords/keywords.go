// Package keywords reads the keywords that a catalogue such as TMDB gives to films.
package keywords

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/supplement"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
)

const role = "keywords"

// A Set holds the keywords of a data set's films.
type Set struct {
	Spellings []string  // each distinct keyword as it was written, sorted
	OfFilm    [][]int32 // parallel to Dataset.Films: indexes in Spellings, rising and distinct

	FromTMDB     bool // every file was TMDB's, so the keywords may be called its own
	SomeFromTMDB bool // any file was, so TMDB is owed credit

	Inputs   []dataset.Input
	Warnings []string
}

// Films counts the films that have a keyword.
func (s *Set) Films() (n int) {
	for _, keywords := range s.OfFilm {
		n += min(len(keywords), 1)
	}
	return n
}

// Read reads tables of keywords for data's films. Their order makes no difference to the keywords.
func Read(ctx context.Context, sources []textfile.Source, data *dataset.Dataset) (*Set, error) {
	return ReadCached(ctx, sources, supplement.Loaded(data), "")
}

// ReadCached is Read through a cache, and may start before the data set is loaded.
func ReadCached(ctx context.Context, sources []textfile.Source, data supplement.Data, dir cache.Dir) (*Set, error) {
	step := supplement.Step[Set]{
		Kind: role, Data: data,
		Read:     func() (*Set, []string, error) { return read(ctx, sources, data) },
		Checksum: func(file int) (string, error) { return textfile.Checksum(sources[file]) },
	}
	for _, src := range sources {
		step.Names = append(step.Names, src.Name)
	}
	return step.Cached(dir)
}

func read(ctx context.Context, sources []textfile.Source, loading supplement.Data) (set *Set, checksums []string, err error) {
	data, err := loading()
	if err != nil {
		return nil, nil, err
	}
	var files supplement.Files
	set = &Set{FromTMDB: len(sources) > 0}
	finder := dataset.NewFinder(data)
	all := &gathered{numbers: map[string]int32{}, ofFilm: make([][]int32, len(data.Films))}
	for _, src := range sources {
		t := table{gathered: all}
		report, err := t.read(ctx, src, finder)
		if err != nil {
			return nil, nil, err
		}
		files.Record(role, src.Name, report.SHA256, report.Warnings)
		set.FromTMDB, set.SomeFromTMDB = set.FromTMDB && t.fromTMDB, set.SomeFromTMDB || t.fromTMDB
	}
	set.Spellings, set.OfFilm = all.sorted()
	set.Inputs, set.Warnings = files.Inputs, files.Warnings
	return set, files.Checksums, nil
}

// gathered holds keywords by the order in which they were met.
type gathered struct {
	numbers     map[string]int32
	ofFilm      [][]int32
	uses, bytes int
}

func (g *gathered) add(film int32, keyword string) {
	n, known := g.numbers[keyword]
	if !known {
		n = int32(len(g.numbers))
		g.numbers[strings.Clone(keyword)] = n
		g.bytes += len(keyword)
	}
	g.ofFilm[film] = append(g.ofFilm[film], n)
	g.uses++
}

func (g *gathered) sorted() (spellings []string, ofFilm [][]int32) {
	spellings = slices.Sorted(maps.Keys(g.numbers))
	index := make([]int32, len(spellings))
	for i, spelling := range spellings {
		index[g.numbers[spelling]] = int32(i)
	}
	for film, keywords := range g.ofFilm {
		for i, n := range keywords {
			keywords[i] = index[n]
		}
		slices.Sort(keywords)
		g.ofFilm[film] = slices.Compact(keywords)
	}
	return spellings, g.ofFilm
}
