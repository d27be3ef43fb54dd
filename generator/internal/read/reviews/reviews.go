// Package reviews counts the words in each film's reviews, and the reviews that
// call it one of the genre that is sought. It keeps no text.
package reviews

import (
	"context"
	"path/filepath"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// A Set is what the reviews say of a data set's films.
type Set struct {
	Words []string // single words in lower case, sorted, that the reviews of several films have
	// Capitalised is parallel to Words: the share of a word's uses in mid-sentence
	// that have a capital, counting each way once a review. Near 1, it is a name.
	Capitalised []float32
	OfFilm      []Film // parallel to Dataset.Films

	Stanford  bool // some file was Stanford's Large Movie Review Dataset
	Read      int  // reviews in the files, repeats included
	Unmatched int  // those that are about none of the films
	Inputs    []dataset.Input
	Warnings  []string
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

// Read reads the reviews at paths, for data's films and genre.
func Read(ctx context.Context, paths []string, data *dataset.Dataset) (*Set, error) {
	c := newCorpus(data.Genre)
	set := &Set{OfFilm: make([]Film, len(data.Films)), Stanford: true}
	for _, path := range paths {
		file, err := textfile.Sniff(textfile.Path(path), "reviews")
		if err != nil {
			return nil, err
		}
		defer file.Close()
		s := &stanfordSet{name: path, corpus: c, folders: map[string]*folder{}}
		report, err := file.WalkTar(ctx, s.read)
		if err != nil {
			return nil, err
		}
		read, unmatched, warnings, err := s.match(data.Films)
		if err != nil {
			return nil, err
		}
		set.Read, set.Unmatched, set.Warnings = set.Read+read, set.Unmatched+unmatched, append(set.Warnings, warnings...)
		set.Inputs = append(set.Inputs, dataset.Input{Role: "reviews", Name: filepath.Base(path), SHA256: file.Checksum(report)})
	}
	c.count(set)
	return set, nil
}
