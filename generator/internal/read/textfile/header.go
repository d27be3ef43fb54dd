package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A header is sought in the first rows that follow any empty lines. Failing
// that, one that names several columns is sought below a longer preamble.
const headerWithin, preambleLines = 100, 10_000

// ErrNoHeader marks a text file in which no line names the columns needed.
var ErrNoHeader = errors.New("no header")

// A Format describes a kind of table. A column is known by its index in Columns.
type Format struct {
	Kind    string     // for messages, such as "a file of links"
	Columns [][]string // each column's names, the preferred first; they match as Fold has it
	Needs   [][]int    // the sets of columns that make a header, the preferred first

	Dat      []int // the columns of the form with "::" and no header, if there is one; -1 is unused
	Bare     []int // the columns of a file with no header, if that is allowed
	Unquoted bool  // with tabs, a quote is plain text, as in IMDb's files
}

// A layout says how one file arranges the columns of a Format.
type layout struct {
	separator byte  // ':' stands for "::"
	width     int   // the cells in a row
	needed    int   // the cells that a row must at least have
	position  []int // of each column among the cells, or -1
	header    []byte
	names     []string // of the cells, folded
	known     int      // how many columns the header names
}

// idCell matches a cell that holds an id, which tells a row from prose.
var idCell = regexp.MustCompile(`^[\s"]*((tt|nm)?\d+(\.0)?|\S*/title/tt\d+\S*)[\s"]*$`)

// findHeader returns the layout of the best header among lines that names at
// least so many columns, and its index. That is -1 if there is none.
func (f *Format) findHeader(lines []line, least int) (layout, int, error) {
	columns := make([][]string, len(f.Columns))
	for i, aliases := range f.Columns {
		for _, alias := range aliases {
			columns[i] = append(columns[i], Fold(alias))
		}
	}
	readings := make([][]layout, 0, len(lines))
	for _, need := range f.Needs {
		for i, l := range lines {
			if i == len(readings) {
				readings = append(readings, asHeader(l, columns, least))
			}
			var best layout
			for _, found := range readings[i] {
				if found.known > best.known && !slices.ContainsFunc(need, func(column int) bool { return found.position[column] < 0 }) {
					best = found
				}
			}
			if best.known == 0 {
				continue
			}
			for column, at := range best.position {
				if at >= 0 && slices.Contains(best.names[at+1:], best.names[at]) {
					alias := f.Columns[column][slices.Index(columns[column], best.names[at])]
					return layout{}, 0, fmt.Errorf("line %d: two columns are named %s; remove or rename one", l.number, alias)
				}
			}
			for _, column := range need {
				best.needed = max(best.needed, best.position[column]+1)
			}
			return best, i, nil
		}
	}
	return layout{}, -1, nil
}

// findLayout inspects a file's first lines. It also says which is the header, or -1.
func (f *Format) findLayout(lines []line) (layout, int, error) {
	if found, header, err := f.findHeader(lines, 1); header >= 0 || err != nil {
		return found, header, err
	}
	for _, l := range lines {
		if cells := bytes.Split(l.text, []byte("::")); f.Dat != nil && len(cells) >= len(f.Dat) && idCell.Match(cells[0]) {
			return f.positional(':', f.Dat), -1, nil
		}
		for _, separator := range []byte(separators + " ") {
			if cells := Cells(string(l.text), separator); f.Bare != nil && len(cells) == len(f.Bare) && idCell.MatchString(cells[0]) {
				return f.positional(separator, f.Bare), -1, nil
			}
		}
	}
	var names []string
	for _, column := range f.Needs[0] {
		names = append(names, f.Columns[column][0])
	}
	return layout{}, 0, fmt.Errorf("line %d: %w: %s needs a line that names the columns %s, but this one begins %.60q",
		lines[0].number, ErrNoHeader, f.Kind, strings.Join(names, ", "), lines[0].text)
}

// asHeader reads a line as a header with each separator, and keeps the readings that name at least so many columns.
func asHeader(l line, columns [][]string, least int) (readings []layout) {
	if l.quoted {
		return nil
	}
	for i, separator := range []byte(separators) {
		if i > 0 && bytes.IndexByte(l.text, separator) < 0 {
			continue
		}
		names := Cells(string(l.text), separator)
		for i, name := range names {
			names[i] = Fold(name)
		}
		found := layout{separator: separator, width: len(names), header: l.text, names: names}
		for _, aliases := range columns {
			at := -1
			for _, alias := range aliases {
				if at = slices.Index(names, alias); at >= 0 {
					found.known++
					break
				}
			}
			found.position = append(found.position, at)
		}
		isRow := found.known == 1 && slices.ContainsFunc(names, idCell.MatchString) // such as "Link,1986"
		if found.known >= least && !isRow {
			readings = append(readings, found)
		}
	}
	return readings
}

// markQuoted marks the lines that go on with a cell which an earlier one opened, and
// returns how many others there are. While a cell is open, its lines are in neither number.
func markQuoted(lines []line) (rows int) {
	opened := -1
	for i, l := range lines {
		switch {
		case opened < 0:
			if rows++; bytes.Count(l.text, []byte{'"'})%2 == 1 {
				opened = i
			}
		case closingQuote(l.text, 0) >= 0:
			// A cell closes before a separator or the line's end. Otherwise the quote above was a stray one.
			after := bytes.TrimSpace(l.text[closingQuote(l.text, 0)+1:])
			if len(after) == 0 || strings.IndexByte(separators, after[0]) >= 0 {
				for j := opened + 1; j <= i; j++ {
					lines[j].quoted = true
				}
			} else {
				rows += i - opened
			}
			opened = -1
		}
	}
	return rows
}

func (f *Format) positional(separator byte, columns []int) layout {
	found := layout{separator: separator, width: len(columns), needed: len(columns)}
	for column := range f.Columns {
		found.position = append(found.position, slices.Index(columns, column))
	}
	return found
}

// looksLikeRow reports whether text, whatever its quotes, is as wide as the
// table and holds an id.
func (l *layout) looksLikeRow(text []byte) bool {
	cells := bytes.Split(text, []byte{l.separator})
	return len(cells) >= l.width && slices.ContainsFunc(cells, idCell.Match)
}

// isNextRow reports whether text is a row of its own, though the line first left a quote open.
func (l *layout) isNextRow(first, text []byte) bool {
	if closingQuote(text, 0) < 0 {
		return l.looksLikeRow(text)
	}
	// The true end of a row would not have an id in the same place as its start.
	above, cells := bytes.Split(first, []byte{l.separator}), bytes.Split(text, []byte{l.separator})
	for i := range min(len(above), len(cells)) {
		if len(cells) >= l.width && idCell.Match(above[i]) && idCell.Match(cells[i]) {
			return true
		}
	}
	return false
}
