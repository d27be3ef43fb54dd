package dataset

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

const listSeparators = ",;\t"

// A ListedTag is an entry of a list of tags to drop or to keep.
type ListedTag struct {
	Tag    string
	Reason string // empty if the list gives none
}

// ReadTagList reads a list with one tag a line. A line that starts with "# " is
// a comment, and one that starts with "## " gives the reason for the tags below.
//
// Only under a header that names a column "tag" is a line cut into cells, since
// a tag may hold commas.
func ReadTagList(src textfile.Source) ([]ListedTag, error) {
	lines, warnings, err := textfile.ReadLines(src)
	if err != nil {
		return nil, err
	}
	src.Tell(warnings)
	joinBrokenCells(lines)
	header, columns := findTagHeader(lines)
	var (
		entries []ListedTag
		reason  string
	)
	for i, line := range lines {
		switch text := wholeCell(line); {
		case text == "##" || strings.HasPrefix(text, "## "):
			reason = strings.TrimSpace(text[2:])
		case isComment(text) || i <= header:
		case columns.width > 1:
			cells := textfile.Cells(line, columns.separator)
			if len(cells) > columns.width {
				return nil, fmt.Errorf("%s, line %d: more cells than the header has columns; put quotes around a tag that holds %q", src.Name, i+1, columns.separator)
			}
			if tag := cellAt(cells, columns.tag); tag != "" {
				entries = append(entries, ListedTag{tag, cmp.Or(cellAt(cells, columns.reason), reason)})
			}
		default:
			entries = append(entries, ListedTag{text, reason})
		}
	}
	if header < 0 && isTable(lines) {
		return nil, fmt.Errorf(`%s has several cells on every line; put one tag on a line, or add a header that names the column of tags "tag"`, src.Name)
	}
	return entries, nil
}

// isComment reports whether a line of a list holds no entry. Excel's "sep=" and
// Markdown's fences count as comments.
func isComment(text string) bool {
	return text == "" || text == "#" || text == "##" || text == "sep=" ||
		slices.ContainsFunc([]string{"# ", "#\t", "## ", "```"}, func(start string) bool { return strings.HasPrefix(text, start) })
}

// wholeCell undoes what a spreadsheet does to a line of one cell: the quotes
// around it and the separators beside it.
func wholeCell(line string) string {
	return cellAt(textfile.Cells(strings.Trim(line, listSeparators+" "), '\n'), 0)
}

// joinBrokenCells moves the rest of a quoted cell with a line break in it up to its first line.
func joinBrokenCells(lines []string) {
	for i := 1; i < len(lines); i++ {
		opens := strings.HasPrefix(lines[i-1], `"`) && strings.Count(lines[i-1], `"`)%2 == 1
		closes := !strings.HasPrefix(lines[i], `"`) && strings.Count(lines[i], `"`)%2 == 1
		if opens && closes {
			lines[i-1], lines[i] = lines[i-1]+" "+lines[i], ""
		}
	}
}

// hasCells reports whether line is a row of cells. In prose, a space follows a comma.
func hasCells(line string, separator byte) bool {
	return len(textfile.Cells(strings.Trim(line, listSeparators), separator)) > 1 && !strings.Contains(line, string(separator)+" ")
}

// isTable reports whether there are several entries and all are rows of cells.
func isTable(lines []string) bool {
	rows := slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return isComment(wholeCell(line)) })
	return len(rows) > 1 && slices.ContainsFunc([]byte(listSeparators), func(separator byte) bool {
		return !slices.ContainsFunc(rows, func(row string) bool { return !hasCells(row, separator) })
	})
}

type tagColumns struct {
	separator          byte
	width, tag, reason int
}

// findTagHeader returns the index of the header among lines, or -1. A header of
// one column must come first, or follow a title that is set off by an empty
// line; further down, "tag" is a tag.
func findTagHeader(lines []string) (int, tagColumns) {
	const titleLines = 3
	above := 0
	for i, line := range lines {
		if isComment(wholeCell(line)) {
			continue
		}
		for _, separator := range []byte(listSeparators) {
			names := textfile.Cells(strings.ToLower(line), separator)
			columns := tagColumns{separator, len(names), -1, slices.Index(names, "reason")}
			for _, name := range []string{"label", "tags", "tag"} { // the last is preferred
				if at := slices.Index(names, name); at >= 0 && (name != "label" || len(names) > 1) {
					columns.tag = at
				}
			}
			alone := len(names) == 1 && (above == 0 || above == 1 && wholeCell(lines[i-1]) == "")
			if columns.tag >= 0 && (alone || columns.reason >= 0 || len(names) > 1 && !strings.Contains(line, string(separator)+" ")) {
				return i, columns
			}
		}
		if above++; above > titleLines {
			break
		}
	}
	return -1, tagColumns{}
}

func cellAt(cells []string, i int) string {
	if i < 0 || i >= len(cells) {
		return ""
	}
	return cells[i]
}
