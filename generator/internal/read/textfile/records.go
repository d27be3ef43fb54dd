package textfile

import (
	"bytes"
	"context"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
)

// Records is a Table that may also be JSON Lines.
type Records struct {
	*Table
	Paragraphs bool // set it if cells may hold them

	objects *objectReader // nil unless the file is JSON Lines
	prose   []byte
}

// Records reads the file row by row.
func (s *Sniffed) Records(ctx context.Context, format Format) (*Records, error) {
	if s.Kind == JSONLines {
		return openJSONLines(ctx, s.src, format)
	}
	t, err := OpenTable(ctx, s.src, format)
	if err != nil {
		return nil, err
	}
	return &Records{Table: t}, nil
}

// Next moves to the next row, and reports false at the end or after an error.
func (r *Records) Next() bool {
	if r.objects != nil {
		return r.objects.next(r.Table)
	}
	if r.Paragraphs && r.err == nil {
		r.err = r.joinParagraphs()
	}
	return r.Table.Next()
}

// imdbID matches what a row is likely to hold, and prose is not.
var imdbID = regexp.MustCompile(`tt\d{7,}"?[,;|\t]`)

// startsRow reports whether a whole cell of text is an IMDb id.
func startsRow(text []byte) bool {
	at := imdbID.FindIndex(text)
	if at == nil {
		return false
	}
	before := bytes.TrimSuffix(text[:at[0]], []byte(`"`))
	return len(before) == 0 || strings.IndexByte(separators, before[len(before)-1]) >= 0
}

// joinParagraphs hands the next row to the table as one line. The table itself
// would take a paragraph such as "Then, in 1946, ..." for a row that follows a stray quote.
func (r *Records) joinParagraphs() error {
	first, err := r.lines.next()
	for err == nil && len(trim(first.text)) == 0 {
		first, err = r.lines.next()
	}
	if err != nil {
		return err
	}
	complete, broken := r.split(bytes.TrimPrefix(first.text, []byte(byteOrderMark)), r.separator)
	if !complete {
		r.prose = append(r.prose[:0], first.text...)
		for n := 1; !complete && !broken && n < maxRowLines; n++ {
			l, err := r.lines.next()
			if err != nil && !errors.Is(err, io.EOF) {
				return err
			}
			if err != nil || len(r.prose)+len(l.text) > maxLineBytes || startsRow(l.text) {
				break
			}
			r.prose, first.unended = append(append(r.prose, '\n'), l.text...), l.unended
			if bytes.IndexByte(l.text, '"') >= 0 {
				complete, broken = r.split(r.prose, r.separator)
			}
		}
		if first.text = r.prose; !complete {
			r.row = first
			return r.Errorf(`a quote opens and is not closed within the limits of a row; close it, or write a quote within text as "" and put the whole cell in quotes`)
		}
	}
	r.lines.putBack = slices.Insert(r.lines.putBack, 0, first)
	return nil
}

// IsMissing reports whether a cell says "nothing", in the words of IMDb, R, pandas or SQL.
func IsMissing(cell []byte) bool {
	switch string(cell) {
	case "", `\N`, "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "None", "-":
		return true
	}
	return false
}
