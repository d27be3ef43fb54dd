package dataset

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// A FilmList is a user's list of films, matched to those of a data set.
type FilmList struct {
	Films     []int32  // indexes in the data set's films, rising and distinct
	Entries   int      // how many films the file lists
	Unmatched []string // entries that are none of the films
	Ambiguous []string // entries that could be several, and so count as none
	Warnings  []string
}

// ReadList reads a list of films: a table such as IMDb and Letterboxd export, or lines as people type them.
func (f *Finder) ReadList(src textfile.Source) (FilmList, error) {
	finder := newMemo(f)
	entries, warnings, err := readListTable(src, finder)
	if errors.Is(err, textfile.ErrNoHeader) {
		entries, warnings, err = readTypedList(src, finder)
	}
	if err != nil {
		return FilmList{}, err
	}
	if len(entries) == 0 {
		return FilmList{}, fmt.Errorf("%s lists no films; give each a line with its IMDb id, or its title and year", src.Name)
	}
	list := FilmList{Entries: len(entries), Warnings: warnings}
	for _, entry := range entries {
		switch film, matches := finder.find(entry); matches {
		case 0:
			list.Unmatched = append(list.Unmatched, entry.String())
		case 1:
			list.Films = append(list.Films, film)
		default:
			list.Ambiguous = append(list.Ambiguous, entry.String())
		}
	}
	slices.Sort(list.Films)
	list.Films = slices.Compact(list.Films)
	return list, nil
}

// readListTable reads a list that has a header.
func readListTable(src textfile.Source, finder *memo) (entries []filmName, warnings []string, err error) {
	format := textfile.Format{Kind: "a list of films"}
	columns := addFilmColumns(&format, IMDbNumbers)
	t, err := textfile.OpenTable(context.Background(), src, format)
	if err != nil {
		return nil, nil, err
	}
	defer t.Close()
	if t.Width() == 1 && (t.Has(columns.title) || t.Has(columns.address)) {
		return nil, nil, textfile.ErrNoHeader // the heading of a typed list, or the film "Link"
	}
	for t.Next() {
		if isRule(string(t.Cell(columns.title))) && isRule(string(t.Cell(columns.year))+"---") {
			continue
		}
		if t.Width() == 1 && numberOrZero(t.Cell(columns.plainID)) != columns.number(t) {
			return nil, nil, fmt.Errorf("%s lists numbers that may not be IMDb's ids; name their column imdb_id, tmdb_id or movielens_id", src.Name)
		}
		if name, ok := columns.read(t); ok {
			if _, matches := finder.find(name); matches == 0 && name.id == 0 {
				if marker := listMarker.FindString(name.title); marker != "" {
					name.title = name.title[len(marker):]
				}
			}
			entries = append(entries, name)
		}
		if err := checkLimit(t, len(entries), maxFilms, "film"); err != nil {
			return nil, nil, err
		}
	}
	report, err := t.Finish()
	return entries, report.Warnings, err
}

// isRule reports whether text is a line drawn with signs, as under a heading or the header of a Markdown table.
func isRule(text string) bool { return len(text) >= 3 && strings.Trim(text, "-=_*~:|+—─ ") == "" }
