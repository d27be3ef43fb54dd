package dataset

import (
	"context"
	"path/filepath"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// The limits on what is kept in memory, each far above what MovieLens 32M needs.
const (
	maxFilms         = 2_000_000  // rows of a file that describes films
	maxUses          = 30_000_000 // rows of a file of tags
	maxDistinct      = 2_000_000  // distinct tags, or users, in a file
	maxDistinctBytes = 128 << 20  // their text together
	maxCellBytes     = 1000       // a tag, a title or a list of genres
	maxValues        = 100        // a film's genres, countries or directors
)

// Reasons for skipping a row that several kinds of file share.
const (
	badID      = "whose IMDb id is not like tt0022100"
	badMovieID = "whose movieId is not a whole number"
	longCell   = "with a cell longer than the limit of 1,000 bytes"
)

// readTable calls row for each row of src. A file that was not given has none.
func readTable(ctx context.Context, src textfile.Source, format textfile.Format, row func(*textfile.Table) error) (textfile.Report, error) {
	if !src.Given() {
		return textfile.Report{}, nil
	}
	t, err := textfile.OpenTable(ctx, src, format)
	if err != nil {
		return textfile.Report{}, err
	}
	defer t.Close()
	for t.Next() {
		if err := row(t); err != nil {
			return textfile.Report{}, err
		}
	}
	return t.Finish()
}

// tooLong reports whether any of the row's cells in columns passes the limit.
func tooLong(t *textfile.Table, columns ...int) bool {
	for _, column := range columns {
		if len(t.Cell(column)) > maxCellBytes {
			return true
		}
	}
	return false
}

// checkLimit fails once a file has yielded more than limit things.
func checkLimit(t *textfile.Table, count, limit int, noun string) error {
	if count > limit {
		return t.Errorf("more than the limit of %s; check that it is the right file, or use a part of it", phrase.Count(limit, noun))
	}
	return nil
}

// Describe returns the name and checksum of an input that Load does not read.
func Describe(role string, src textfile.Source) (Input, error) {
	sum, err := textfile.Checksum(src)
	if err != nil {
		return Input{}, err
	}
	return newInput(role, src, sum), nil
}

func newInput(role string, src textfile.Source, sum string) Input {
	return Input{Role: role, Name: filepath.Base(src.Name), SHA256: sum}
}
