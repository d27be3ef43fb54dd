package textfile

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
)

// maxRowLines is how many lines a row with line breaks in its cells may span.
const maxRowLines = 1000

// A Table reads the rows of a file one by one, without allocating for each.
type Table struct {
	layout
	splitter
	in      *stream
	lines   lineReader
	legacy  legacyDecoder
	plain   bool                   // no quoting
	only    func(cell []byte) bool // judges a row by its first cell
	row     line
	joined  []byte // holds a row that spans lines
	rows    int    // all but the empty ones
	skipped skipped
	err     error
}

// A Report tells of a table that was read to its end.
type Report struct {
	SHA256   string // of the file as stored, in hex
	Warnings []string
}

// OpenTable opens src and finds its header. From then on, until the table is
// closed, the file is hashed and unpacked ahead of the caller.
func OpenTable(ctx context.Context, src Source, format Format) (*Table, error) {
	in, err := openStream(ctx, src, maxTableBytes)
	if err != nil {
		return nil, err
	}
	t := &Table{in: in, lines: lineReader{name: src.Name, in: bufio.NewReaderSize(in, maxLineBytes)}}
	if err := t.readHeader(&format); err != nil {
		in.close()
		return nil, err
	}
	t.plain = format.Unquoted && t.separator == '\t'
	return t, nil
}

// readMore appends up to count lines to first, while all of them fit in maxLineBytes.
func (t *Table) readMore(first []line, count int) ([]line, error) {
	size := 0
	for _, l := range first {
		size += len(l.text)
	}
	for end := len(first) + count; len(first) < end && size < maxLineBytes; {
		l, err := t.lines.next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		if len(first) == 0 && len(bytes.Trim(trim(l.text), separators)) == 0 {
			continue
		}
		l.text = bytes.Clone(bytes.TrimPrefix(l.text, []byte(byteOrderMark)))
		first, size = append(first, l), size+len(l.text)
	}
	return first, nil
}

func (t *Table) readHeader(format *Format) error {
	first, err := t.readMore(nil, headerWithin)
	if err == nil && markQuoted(first) < len(first) && !format.Unquoted {
		first, err = t.readMore(first, preambleLines-len(first))
		markQuoted(first)
	}
	if err != nil {
		return err
	}
	if len(first) == 0 {
		return fmt.Errorf("%s is empty, but should be %s", t.in.name, format.Kind)
	}
	if kind := markupKind(string(trim(first[0].text)) + "\n"); kind != "" {
		return fmt.Errorf("%s is %s, but should be %s; download it again, or save it as CSV", t.in.name, kind, format.Kind)
	}
	near := 0
	for rows := 0; near < len(first) && rows < headerWithin; near++ {
		if !first[near].quoted {
			rows++
		}
	}
	found, header, err := format.findLayout(first[:near])
	if errors.Is(err, ErrNoHeader) {
		var failure error
		if first, failure = t.readMore(first, preambleLines-len(first)); failure != nil {
			return failure
		}
		for i := range first {
			first[i].quoted = false // stray quotes may have hidden the header
		}
		if far, at, failure := format.findHeader(first, 2); at >= 0 || failure != nil {
			found, header, err = far, at, failure
		}
	}
	if err != nil {
		return fmt.Errorf("%s, %w", t.in.name, err)
	}
	t.layout, t.lines.putBack = found, first[header+1:]
	for _, l := range first[:max(header, 0)] {
		if !l.quoted && t.looksLikeRow(l.text) {
			t.rows++
			t.skipped.add("above the header", l.number, l.text)
		}
	}
	return nil
}

// Close releases the file.
func (t *Table) Close() { t.in.close() }

// Has reports whether the file has the column.
func (t *Table) Has(column int) bool { return t.position[column] >= 0 }

// Name returns what the header calls a column, as Fold has it, or "".
func (t *Table) Name(column int) string {
	if at := t.position[column]; at >= 0 && at < len(t.names) {
		return t.names[at]
	}
	return ""
}

// Width returns how many columns the file has, known or not.
func (t *Table) Width() int { return t.width }

// Prefer lets the table pass over rows whose cell in column fails keep, where
// that saves work. It is a hint: such rows may still be returned.
func (t *Table) Prefer(column int, keep func(cell []byte) bool) {
	if t.plain && t.position[column] == 0 {
		t.only = keep
	}
}

// Next moves to the next row, and reports false at the end or after an error.
func (t *Table) Next() bool {
	for t.err == nil {
		if t.row, t.err = t.lines.next(); t.err != nil {
			break
		}
		if t.only != nil && !t.row.unended {
			if end := bytes.IndexByte(t.row.text, '\t'); end > 0 && !t.only(t.row.text[:end]) {
				t.rows++
				continue
			}
		}
		if t.err = t.splitRow(); t.err != nil {
			break
		}
		width := filled(t.cells)
		if width == 0 || bytes.Equal(t.row.text, t.header) { // joined files repeat the header
			continue
		}
		t.rows++
		switch {
		case width > t.width:
			t.Skip("with more cells than the table has columns (put quotes around text that holds the separator)")
		case len(t.cells) < t.needed:
			t.Skip("with too few cells")
		case len(t.cells) < t.width && t.row.unended:
			t.Skip("where the file seems cut off")
		default:
			return true
		}
	}
	return false
}

func (t *Table) splitRow() (err error) {
	if t.row.text, err = t.decode(t.row); err != nil {
		return err
	}
	switch {
	case t.separator == ':':
		t.splitDat(t.row.text, t.width)
	case t.plain:
		t.splitPlain(t.row.text, t.separator)
	default:
		if complete, _ := t.split(t.row.text, t.separator); !complete {
			return t.joinLines()
		}
	}
	return nil
}

// joinLines completes a row that ends within quotes. A stray quote must not
// swallow the rows below it, even if a second stray one would close it.
func (t *Table) joinLines() error {
	t.joined = append(t.joined[:0], t.row.text...)
	t.row.text = t.joined
	for range maxRowLines {
		l, err := t.lines.next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err == nil {
			l.text, err = t.decode(l)
		}
		if err != nil {
			return err
		}
		if len(t.joined)+len(l.text) > maxLineBytes || t.isNextRow(t.row.text, l.text) {
			break
		}
		t.joined = append(append(t.joined, '\n'), l.text...)
		if closingQuote(l.text, 0) < 0 {
			continue
		}
		complete, broken := t.split(t.joined, t.separator)
		if broken {
			break
		}
		if complete {
			t.row.text, t.row.unended = t.joined, l.unended
			return nil
		}
	}
	return t.Errorf(`a quote opens and is not closed in %.60q; close it, or write a quote within text as "" and put the whole cell in quotes`, t.row.text)
}

func (t *Table) decode(l line) ([]byte, error) {
	text, err := t.legacy.decode(l.text, l.number)
	if err != nil {
		return nil, fmt.Errorf("%s, %w", t.in.name, err)
	}
	return text, nil
}

// Cell returns the row's text in a column, trimmed, or nothing if the file
// lacks the column. It is valid until Next is called.
func (t *Table) Cell(column int) []byte {
	if at := t.position[column]; at >= 0 && at < len(t.cells) {
		return trim(t.cells[at])
	}
	return nil
}

// Skip counts the row as left out. why follows "skipped 3 rows", as "with no tag" does.
func (t *Table) Skip(why string) {
	if t.skipped.add(why, t.row.number, t.row.text); t.skipped.total > maxSkipped {
		t.err = t.unusable("too many rows cannot be used")
	}
}

// Line returns the number of the row's first line.
func (t *Table) Line() int { return t.row.number }

// Errorf returns an error that names the file and the row's line.
func (t *Table) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s, line %d: %w", t.in.name, t.row.number, fmt.Errorf(format, args...))
}

// Finish is called once Next has reported false. A table whose every row was
// skipped is an error.
func (t *Table) Finish() (Report, error) {
	if !errors.Is(t.err, io.EOF) {
		return Report{}, t.err
	}
	if t.rows > 0 && t.skipped.total >= t.rows {
		return Report{}, t.unusable("no row can be used")
	}
	return Report{t.in.checksum(), append(t.legacy.warnings(t.in.name), t.skipped.warnings(t.in.name)...)}, nil
}

func (t *Table) unusable(verdict string) error {
	return fmt.Errorf("%s; %s, so check that it is the right file", strings.Join(t.skipped.warnings(t.in.name), "; "), verdict)
}
