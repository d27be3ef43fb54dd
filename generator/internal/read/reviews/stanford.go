package reviews

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// maxTextBytes is the limit on one review, as on a row of a table.
const maxTextBytes = 1 << 20

// A stanfordSet reads the files of the Large Movie Review Dataset in any order.
// PART/KIND/N_RATING.txt is about the film on line N, from 0, of PART/urls_KIND.txt.
type stanfordSet struct {
	name  string
	queue *queue

	folders map[string]*folder // by PART/KIND
	lines   int                // in all lists of addresses
	text    bytes.Buffer
	decoder textfile.Decoder
	empty   int
}

type folder struct {
	films   []dataset.ID // by line; 0 where a line names none
	listed  bool
	reviews []placed
}

// placed is a review whose film may not be known yet.
type placed struct{ review, line int }

// placeOf tells what a file of the set is, by its path with slashes: a list of
// addresses, for which line is -1, a review, or neither.
func placeOf(name string) (folder string, line int, ok bool) {
	dir, base := path.Split(path.Clean(name))
	stem, isText := strings.CutSuffix(base, ".txt")
	first, second, _ := strings.Cut(stem, "_")
	if !isText || second == "" {
		return "", 0, false
	}
	if first == "urls" {
		return dir + second, -1, true
	}
	n, err := strconv.ParseUint(first, 10, 31)
	return strings.TrimSuffix(dir, "/"), int(n), err == nil && strings.Trim(second, "0123456789") == ""
}

// read takes one file, and passes over those that are neither reviews nor lists.
func (s *stanfordSet) read(name string, content io.Reader) error {
	key, line, ok := placeOf(name)
	if !ok {
		return nil
	}
	f := s.folders[key]
	if f == nil {
		f = &folder{}
		s.folders[key] = f
	}
	var err error
	if line < 0 {
		err = s.readList(f, content)
	} else {
		err = s.readReview(f, line, name, content)
	}
	if err != nil {
		return fmt.Errorf("%s, %s: %w", s.name, name, err)
	}
	return nil
}

func (s *stanfordSet) readList(f *folder, content io.Reader) error {
	f.films, f.listed = nil, true
	lines := bufio.NewScanner(content)
	for lines.Scan() {
		if s.lines++; s.lines > maxReviews {
			return overLimit(maxReviews, "address line")
		}
		id, _ := dataset.ParseID(strings.TrimPrefix(lines.Text(), "\ufeff")) // reported with the review that needs it
		f.films = append(f.films, id)
	}
	if err := lines.Err(); err != nil {
		return fmt.Errorf("cannot be read as one IMDb address a line (%w); download the set again", err)
	}
	return nil
}

func (s *stanfordSet) readReview(f *folder, line int, name string, content io.Reader) error {
	s.text.Reset()
	if _, err := s.text.ReadFrom(io.LimitReader(content, maxTextBytes+1)); err != nil {
		return err
	}
	if s.text.Len() > maxTextBytes {
		return fmt.Errorf("longer than the limit of %d MiB for a review; check that it is the right file", maxTextBytes>>20)
	}
	text, err := s.decoder.Decode(name, s.text.Bytes())
	if err != nil {
		return err
	}
	if len(text) == 0 {
		s.empty++
		return nil
	}
	f.reviews = append(f.reviews, placed{s.queue.added, line})
	return s.queue.add(noFilm, nil, text)
}

// match gives each review its film, once all files are read.
func (s *stanfordSet) match(finder *dataset.Finder) (warnings []string, err error) {
	if err := s.queue.drain(); err != nil {
		return nil, fmt.Errorf("%s: %w", s.name, err)
	}
	var read, unmatched int
	for _, key := range slices.Sorted(maps.Keys(s.folders)) {
		f := s.folders[key]
		list := path.Join(path.Dir(key), "urls_"+path.Base(key)+".txt")
		slices.SortFunc(f.reviews, func(a, b placed) int { return cmp.Compare(a.line, b.line) })
		for _, r := range f.reviews {
			switch {
			case !f.listed:
				return nil, fmt.Errorf("%s lacks %s, which names the films of the reviews in %s; give the whole set", s.name, list, key)
			case r.line >= len(f.films) || f.films[r.line] == 0:
				return nil, fmt.Errorf("%s, %s, line %d: no IMDb address for review %d of %s, so the list is cut off or damaged; download the set again",
					s.name, list, r.line+1, r.line, key)
			}
			read++
			if film, found := finder.ByID(f.films[r.line]); found {
				s.queue.corpus.reviews[r.review].film = film
			} else {
				unmatched++
			}
		}
	}
	if read == 0 {
		return nil, fmt.Errorf("%s holds no review such as train/pos/0_9.txt; give Stanford's aclImdb, or a table with a film and a text", s.name)
	}
	warnings = s.decoder.Warnings(s.name)
	if unmatched > 0 {
		warnings = append(warnings, fmt.Sprintf("%s: skipped %s whose film is not among the data set's narrative films", s.name, phrase.Count(unmatched, "review")))
	}
	if s.empty > 0 {
		warnings = append(warnings, fmt.Sprintf("%s: skipped %s with no text", s.name, phrase.Count(s.empty, "review")))
	}
	return warnings, nil
}
