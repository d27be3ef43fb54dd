// Package reviews counts the words in each film's reviews, and the reviews that
// call it one of the genre that is sought. It keeps no text.
package reviews

import (
	"context"
	"io"
	"os"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/supplement"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
)

const role = "reviews"

// A Set is what the reviews say of a data set's films.
type Set struct {
	Words []string // single words in lower case, sorted, that the reviews of several films have
	// Capitalised is parallel to Words: the share of a word's uses in mid-sentence
	// that have a capital, counting each way once a review. Near 1, it is a name.
	Capitalised []float32
	OfFilm      []Film // parallel to Dataset.Films

	Stanford bool // some file was Stanford's Large Movie Review Dataset
	Inputs   []dataset.Input
	Warnings []string
}

// A Film sums up one film's distinct reviews.
type Film struct {
	Reviews   int32
	Testimony int32       // reviews that call it the genre that is sought
	Words     []WordCount // by rising Word
}

// A WordCount says in how many of a film's reviews a word occurs.
type WordCount struct {
	Word    int32 // index in Set.Words
	Reviews int32
}

// Totals counts the distinct reviews, and the films that have any.
func (s *Set) Totals() (reviews, films int) {
	for _, film := range s.OfFilm {
		reviews, films = reviews+int(film.Reviews), films+min(int(film.Reviews), 1)
	}
	return reviews, films
}

// Read reads the reviews at paths, for data's films and genre. Their order makes no difference to the counts.
func Read(ctx context.Context, paths []string, data *dataset.Dataset) (*Set, error) {
	return ReadCached(ctx, paths, data.Genre, supplement.Loaded(data), "")
}

// ReadCached is Read through a cache. It reads Stanford's set while the data set is still being loaded.
func ReadCached(ctx context.Context, paths []string, genre string, data supplement.Data, dir cache.Dir) (*Set, error) {
	genre, err := dataset.ParseGenre(genre)
	if err != nil {
		return nil, err
	}
	return supplement.Step[Set]{
		Kind: role, Genre: genre, Names: paths, Data: data,
		Read: func() (*Set, []string, error) {
			return (&reader{queue: newQueue(genre), data: data}).readAll(ctx, paths)
		},
		Checksum: func(file int) (string, error) {
			if path := paths[file]; isFolder(path) {
				return walkFiles(ctx, path, os.DirFS(path), func(string, io.Reader) error { return nil })
			}
			return textfile.Checksum(textfile.Path(paths[file]))
		},
	}.Cached(dir)
}

// A reader reads files of any kind into one corpus.
type reader struct {
	queue    *queue
	data     supplement.Data
	stanford bool
}

func (r *reader) readAll(ctx context.Context, paths []string) (set *Set, checksums []string, err error) {
	var files supplement.Files
	for _, path := range paths {
		report, err := r.read(ctx, path)
		if err != nil {
			return nil, nil, err
		}
		files.Record(role, path, report.SHA256, report.Warnings)
	}
	data, err := r.data()
	if err != nil {
		return nil, nil, err
	}
	set = &Set{OfFilm: make([]Film, len(data.Films)), Stanford: r.stanford, Inputs: files.Inputs, Warnings: files.Warnings}
	r.queue.corpus.count(set)
	return set, files.Checksums, nil
}

func (r *reader) read(ctx context.Context, path string) (report textfile.Report, err error) {
	s := &stanfordSet{name: path, queue: r.queue, folders: map[string]*folder{}}
	if isFolder(path) {
		if report.SHA256, err = walkFiles(ctx, path, os.DirFS(path), s.read); err != nil {
			return report, err
		}
		return r.match(s, report.SHA256)
	}
	if archive := openZippedSet(path); archive != nil {
		defer archive.Close()
		if _, err = walkFiles(ctx, path, archive, s.read); err != nil {
			return report, err
		}
		if report.SHA256, err = textfile.Checksum(textfile.Path(path)); err != nil {
			return report, err
		}
		return r.match(s, report.SHA256)
	}

	file, err := textfile.Sniff(textfile.Path(path), role)
	if err != nil {
		return report, err
	}
	defer file.Close()
	if file.Kind == textfile.Tar {
		if report, err = file.WalkTar(ctx, s.read); err != nil {
			return report, err
		}
		return r.match(s, file.Checksum(report))
	}
	data, err := r.data()
	if err != nil {
		return report, err
	}
	report, err = r.queue.readTable(ctx, path, file, dataset.NewFinder(data))
	report.SHA256 = file.Checksum(report)
	return report, err
}

// match ends the reading of a Stanford set.
func (r *reader) match(s *stanfordSet, checksum string) (textfile.Report, error) {
	data, err := r.data()
	if err != nil {
		return textfile.Report{}, err
	}
	r.stanford = true
	warnings, err := s.match(dataset.NewFinder(data))
	return textfile.Report{SHA256: checksum, Warnings: warnings}, err
}
