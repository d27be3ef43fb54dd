package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// headerWithin is how many lines, from the first that is not empty, are searched for a header.
const headerWithin = 100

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
}

// idCell matches a cell that holds an id, which tells a row from prose.
var idCell = regexp.MustCompile(`^[\s"]*((tt|nm)?\d+(\.0)?|\S*/title/tt\d+\S*)[\s"]*$`)

// findLayout inspects a file's first lines. It also says which is the header, or -1.
func (f *Format) findLayout(lines []line) (layout, int, error) {
	for _, need := range f.Needs {
		for i, l := range lines {
			found, err := f.asHeader(l.text, need)
			if err != nil {
				return layout{}, 0, fmt.Errorf("line %d: %w", l.number, err)
			}
			if found.header != nil {
				return found, i, nil
			}
		}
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

// asHeader reads text as a header that names the needed columns, with the
// separator that yields the most columns. Failing that, the layout is zero.
func (f *Format) asHeader(text []byte, need []int) (best layout, err error) {
	most := 0
	for _, separator := range []byte(separators) {
		names := Cells(string(text), separator)
		for i, name := range names {
			names[i] = Fold(name)
		}
		found := layout{separator: separator, width: len(names), header: text}
		known, twice := 0, ""
		for _, aliases := range f.Columns {
			at := -1
			for _, alias := range aliases {
				if at = slices.Index(names, Fold(alias)); at >= 0 {
					known++
					if slices.Contains(names[at+1:], names[at]) {
						twice = alias
					}
					break
				}
			}
			found.position = append(found.position, at)
		}
		if known <= most || slices.ContainsFunc(need, func(column int) bool { return found.position[column] < 0 }) {
			continue
		}
		if known == 1 && slices.ContainsFunc(names, idCell.MatchString) {
			continue // a row such as "Link,1986"
		}
		if twice != "" {
			return layout{}, fmt.Errorf("two columns are named %s; remove or rename one", twice)
		}
		for _, column := range need {
			found.needed = max(found.needed, found.position[column]+1)
		}
		best, most = found, known
	}
	return best, nil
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
