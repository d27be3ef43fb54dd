package dataset

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/textfile"
)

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
	lines, _, err := textfile.ReadLines(src)
	if err != nil {
		return nil, err
	}
	header, columns := findTagHeader(lines)
	var (
		entries []ListedTag
		reason  string
	)
	for i, line := range lines {
		text := wholeCell(line)
		switch {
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
		case strings.Contains(text, "\t"):
			return nil, fmt.Errorf("%s, line %d: several cells, but no header; put one tag on a line, or name the column of tags \"tag\"", src.Name, i+1)
		default:
			entries = append(entries, ListedTag{text, reason})
		}
	}
	return entries, nil
}

func isComment(text string) bool {
	return text == "" || text == "#" || strings.HasPrefix(text, "# ") || strings.HasPrefix(text, "#\t")
}

// wholeCell undoes what a spreadsheet does to a line of one cell: the quotes
// around it and the separators beside it.
func wholeCell(line string) string {
	line = strings.Trim(line, ",;\t ")
	if cells := textfile.Cells(line, '\n'); len(cells) == 1 {
		return cells[0]
	}
	return ""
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
		if text := wholeCell(line); isComment(text) || strings.HasPrefix(text, "## ") {
			continue
		}
		for _, separator := range []byte(",;\t") {
			names := textfile.Cells(strings.ToLower(line), separator)
			tag := slices.IndexFunc(names, func(name string) bool { return name == "tag" || name == "tags" || name == "label" })
			if tag >= 0 && (above == 0 || len(names) > 1 || above == 1 && wholeCell(lines[i-1]) == "") {
				return i, tagColumns{separator, len(names), tag, slices.Index(names, "reason")}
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
