package textfile

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// separators are those that a table may use, the likeliest first.
const separators = ",\t;|"

// A splitter cuts rows into cells without allocating. It stands in for
// encoding/csv, which allocates for each row and either refuses a stray quote
// or lets it swallow the rows that follow.
type splitter struct {
	cells    [][]byte
	unquoted []byte // holds the cells that had escaped quotes
}

// split cuts row at each separator outside quotes. The row is not complete if
// it ends within a quoted cell, and broken if a cell that spans lines closes badly.
// Within one line, a quote that does not wrap a whole cell is plain text.
func (s *splitter) split(row []byte, separator byte) (complete, broken bool) {
	s.cells, s.unquoted = s.cells[:0], s.unquoted[:0]
	for {
		cell, end := row, -1
		if start := skipSpaces(row, 0); start < len(row) && row[start] == '"' {
			closing := closingQuote(row, start+1)
			if closing < 0 {
				return false, false
			}
			escape := byte('"')
			if end = cellEnd(row, closing+1, separator); end < 0 && row[closing-1] == '\\' {
				escape, closing = '\\', closingUnescaped(row, closing+1) // as R writes a quote
				end = cellEnd(row, closing+1, separator)
			}
			if end >= 0 {
				cell = s.unescape(row[start+1:closing], escape)
			} else if bytes.IndexByte(row[:closing], '\n') >= 0 {
				return false, true
			}
		}
		if end < 0 {
			if end = bytes.IndexByte(row, separator); end < 0 {
				end = len(row)
			}
			cell = row[:end]
		}
		s.cells = append(s.cells, cell)
		if end == len(row) {
			return true, false
		}
		row = row[end+1:]
	}
}

// splitPlain cuts row at every separator, as IMDb's files need. It still
// unwraps a cell that a spreadsheet has put in quotes.
func (s *splitter) splitPlain(row []byte, separator byte) {
	s.cells, s.unquoted = s.cells[:0], s.unquoted[:0]
	for more := true; more; {
		var cell []byte
		cell, row, more = bytes.Cut(row, []byte{separator})
		if len(cell) > 1 && cell[0] == '"' && closingQuote(cell, 1) == len(cell)-1 {
			cell = s.unescape(cell[1:len(cell)-1], '"')
		}
		s.cells = append(s.cells, cell)
	}
}

// splitDat cuts a row of MovieLens 10M into width cells. The last but one is
// free text, which may itself hold colons.
func (s *splitter) splitDat(row []byte, width int) {
	s.cells = s.cells[:0]
	for len(s.cells) < width-1 {
		end := bytes.Index(row, []byte("::"))
		if end < 0 {
			break
		}
		if len(s.cells) == width-2 {
			end = bytes.LastIndex(row, []byte("::"))
		}
		s.cells, row = append(s.cells, row[:end]), row[end+2:]
	}
	s.cells = append(s.cells, row)
}

// unescape removes the escape before each quote in cell.
func (s *splitter) unescape(cell []byte, escape byte) []byte {
	if bytes.IndexByte(cell, '"') < 0 {
		return cell
	}
	start := len(s.unquoted)
	for i := 0; i < len(cell); i++ {
		if cell[i] == escape && i+1 < len(cell) && cell[i+1] == '"' {
			i++
		}
		s.unquoted = append(s.unquoted, cell[i])
	}
	return s.unquoted[start:]
}

// cellEnd returns where a cell ends if only spaces remain of it at from, or else -1.
func cellEnd(row []byte, from int, separator byte) int {
	if end := skipSpaces(row, from); end == len(row) || end < len(row) && row[end] == separator {
		return end
	}
	return -1
}

// closingUnescaped finds the first quote at or after from that follows no backslash, or len(row).
func closingUnescaped(row []byte, from int) int {
	for from < len(row) && (row[from] != '"' || row[from-1] == '\\') {
		from++
	}
	return from
}

// closingQuote finds the first quote at or after from that is not doubled, or -1.
func closingQuote(row []byte, from int) int {
	for {
		i := bytes.IndexByte(row[from:], '"')
		if i < 0 {
			return -1
		}
		if from += i + 1; from == len(row) || row[from] != '"' {
			return from - 1
		}
		from++
	}
}

func skipSpaces(row []byte, from int) int {
	for from < len(row) && row[from] == ' ' {
		from++
	}
	return from
}

// trim removes space, and the invisible marks that editors leave, from both ends.
func trim(cell []byte) []byte {
	visible := func(b byte) bool { return b > ' ' && b < utf8.RuneSelf }
	if len(cell) == 0 || visible(cell[0]) && visible(cell[len(cell)-1]) {
		return cell
	}
	return bytes.TrimFunc(cell, isInvisible)
}

func isInvisible(r rune) bool {
	return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == '\x1a'
}

// filled counts the cells up to the last one that is not empty.
func filled(cells [][]byte) int {
	n := len(cells)
	for n > 0 && len(trim(cells[n-1])) == 0 {
		n--
	}
	return n
}

// Cells cuts one line of a list at separator, heeding quotes that close on that
// line. The cells are trimmed, and empty ones at the end are left out.
func Cells(line string, separator byte) []string {
	var s splitter
	if complete, _ := s.split([]byte(line), separator); !complete {
		s.splitPlain([]byte(line), separator)
	}
	cells := make([]string, filled(s.cells))
	for i := range cells {
		cells[i] = string(trim(s.cells[i]))
	}
	return cells
}
