package dataset

import (
	"fmt"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// Rows finds the film of each row of one table, and counts the rows that have none.
type Rows struct {
	Misses
	finder  *memo
	columns filmColumns
}

// Rows adds to format the columns that name a film: an id at IMDb, TMDB or
// MovieLens, or a title with a year or date. One of them becomes part of each of
// format's needs. The columns that format already has keep their places.
func (f *Finder) Rows(format *textfile.Format, numbers Numbers) *Rows {
	return &Rows{finder: newMemo(f), columns: addFilmColumns(format, numbers)}
}

// Film returns the film of t's current row. A row that names no film is
// skipped in t, and one that matches none or several is counted in r.
func (r *Rows) Film(t *textfile.Table) (film int32, ok bool) {
	name, ok := r.columns.read(t)
	if !ok {
		return 0, false
	}
	film, matches := r.finder.find(name)
	r.count(name, matches, t.Line(), 1)
	return film, matches == 1
}

// Misses counts the rows of a file by how many films they match.
type Misses struct {
	Matched, Unmatched, Ambiguous int

	unmatched, ambiguous []example
}

type example struct {
	name filmName
	line int
}

// count records rows that give name, of which the first is on line.
func (m *Misses) count(name filmName, matches, line, rows int) {
	const quoted = 3
	total, examples := &m.Unmatched, &m.unmatched
	switch {
	case matches == 1:
		m.Matched += rows
		return
	case matches > 1:
		total, examples = &m.Ambiguous, &m.ambiguous
	}
	if *total += rows; len(*examples) < quoted && !slices.ContainsFunc(*examples, func(e example) bool { return e.name == name }) {
		*examples = append(*examples, example{name, line})
	}
}

// Warnings tells of the rows of the named file that match no film, and of those that match several.
func (m *Misses) Warnings(file string) (warnings []string) {
	tell := func(rows int, examples []example, why string) {
		var quotes []string
		for _, e := range examples {
			quotes = append(quotes, fmt.Sprintf("line %d %.60q", e.line, e.name))
		}
		if rows > 0 {
			warnings = append(warnings, fmt.Sprintf("%s: skipped %s %s, such as %s", file, phrase.Count(rows, "row"), why, strings.Join(quotes, ", ")))
		}
	}
	tell(m.Unmatched, m.unmatched, "whose film is not among the data set's narrative films")
	tell(m.Ambiguous, m.ambiguous, "that could mean several films (add the year or the IMDb id)")
	return warnings
}
