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
	Films     []int32  // indexes in the films given to ReadFilmList, rising and distinct
	Entries   int      // how many films the file lists
	Unmatched []string // entries that are none of the films
	Ambiguous []string // entries that could be several, and so count as none
	Warnings  []string
}

// A listEntry names a film by id or, if that is 0, by title.
type listEntry struct {
	id    ID
	title string
	year  int
}

func (e listEntry) String() string {
	var words []string
	if e.id != 0 {
		words = append(words, e.id.String())
	}
	if e.title != "" {
		words = append(words, e.title)
		if year := fmt.Sprintf("(%d)", e.year); e.year != 0 && !strings.HasSuffix(e.title, year) {
			words = append(words, year)
		}
	}
	return strings.Join(words, " ")
}

// ReadFilmList reads a list of IMDb ids, or of titles and years, such as IMDb
// and Letterboxd export, and finds its entries among films.
func ReadFilmList(src textfile.Source, films []Film) (FilmList, error) {
	entries, warnings, err := readListTable(src)
	if errors.Is(err, textfile.ErrNoHeader) {
		entries, warnings, err = readListLines(src)
	}
	if err != nil {
		return FilmList{}, err
	}
	if len(entries) == 0 {
		return FilmList{}, fmt.Errorf("%s lists no films; give each a line with its IMDb id, or its title and year", src.Name)
	}
	list := FilmList{Entries: len(entries), Warnings: warnings}
	byID, byTitle := indexByID(films), titleIndex(nil)
	for _, entry := range entries {
		var found []int32
		if film, ok := byID[entry.id]; ok {
			found = []int32{film}
		} else if entry.id == 0 {
			if byTitle == nil {
				byTitle = indexByTitle(films)
			}
			found = byTitle.find(entry.title, entry.year)
		}
		switch len(found) {
		case 0:
			list.Unmatched = append(list.Unmatched, entry.String())
		case 1:
			list.Films = append(list.Films, found[0])
		default:
			list.Ambiguous = append(list.Ambiguous, entry.String())
		}
	}
	slices.Sort(list.Films)
	list.Films = slices.Compact(list.Films)
	return list, nil
}

// readListTable reads a list that has a header.
func readListTable(src textfile.Source) ([]listEntry, []string, error) {
	const imdbID, title, year, loose, titleOnly = 0, 1, 2, 3, 4
	format := textfile.Format{
		Kind: "a list of films",
		Columns: [][]string{
			imdbID: idNames,
			title:  {"title", "name", "film", "movie", "film_title", "movie_title", "primaryTitle"},
			year:   {"year", "release_year", "startYear", "released", "release_date"},
			loose:  {"url", "link", "id"}, // IMDb's, or some other site's
			// Letterboxd's table about the list itself has a Name but no Title.
			titleOnly: {"title"},
		},
		Needs: [][]int{{imdbID}, {title, year}, {titleOnly}, {loose}},
	}
	var entries []listEntry
	report, err := readTable(context.Background(), src, format, func(t *textfile.Table) error {
		entry := listEntry{title: string(t.Cell(title)), year: parseYear(t.Cell(year))}
		if id, ok := parseID(t.Cell(imdbID)); ok {
			entry.id = id
		} else if id, ok := parseID(t.Cell(loose)); ok && (!t.Has(title) || isMarkedID(string(t.Cell(loose)))) {
			entry.id = id
		}
		switch {
		case tooLong(t, title):
			t.Skip(longCell)
		case entry.id == 0 && entry.title == "":
			t.Skip("with neither an IMDb id nor a title")
		case entry.id == 0 && entry.year == 0 && !isBlank(t.Cell(year)):
			t.Skip("whose year is not like 1946")
		default:
			entries = append(entries, entry)
		}
		return checkLimit(t, len(entries), maxFilms, "film")
	})
	return entries, report.Warnings, err
}

// isMarkedID reports whether text is an IMDb id and could be no other number.
func isMarkedID(text string) bool {
	_, isID := parseID([]byte(text))
	_, isNumber := parseNumber([]byte(text))
	return isID && !isNumber
}

// readListLines reads a list with no header: an id, or a title with its year, a line.
func readListLines(src textfile.Source) ([]listEntry, []string, error) {
	lines, warnings, err := textfile.ReadLines(src)
	if err != nil {
		return nil, nil, err
	}
	var entries []listEntry
	titles := 0
	for _, line := range lines {
		if !isComment(wholeCell(line)) {
			entries = append(entries, parseListLine(line)...)
			if entries[len(entries)-1].id == 0 {
				titles++
			}
		}
	}
	if len(entries) > 1 && namesOtherIDs(entries[0]) && entries[1].id != 0 && !isMarkedID(entries[1].title) {
		return nil, nil, fmt.Errorf("%s lists numbers under %q, which may not be IMDb's ids; if they are, name the column imdb_id", src.Name, entries[0].title)
	}
	// A bare number is an id in a list of ids, and a title ("300") in a list of titles.
	for i, entry := range entries {
		switch {
		case entry.id == 0 || entry.title == "":
		case 2*titles >= len(entries) && len(entry.title) <= 4:
			entries[i].id = 0
		default:
			entries[i].title = ""
		}
	}
	return entries, warnings, nil
}

// namesOtherIDs reports whether an entry is really a header such as movieId or tmdb_id.
func namesOtherIDs(first listEntry) bool {
	name := strings.TrimSuffix(textfile.Fold(first.title), "id")
	return slices.Contains([]string{"movie", "movielens", "ml", "film", "item", "tmdb"}, name)
}

// parseListLine returns at least one entry. A bare number gives both an id and a title.
func parseListLine(line string) (entries []listEntry) {
	whole := wholeCell(line)
	if id, ok := parseID([]byte(whole)); ok {
		return []listEntry{{id: id, title: whole}}
	}
	words := strings.FieldsFunc(whole, func(r rune) bool { return strings.ContainsRune(",;|\t \"()[]<>", r) })
	for i, word := range words {
		// Beside other cells, a short number is a rank or a title, not an id.
		if id, ok := parseID([]byte(word)); ok && (isMarkedID(word) || i == 0 && len(word) >= 7) {
			entries = append(entries, listEntry{id: id})
		}
	}
	if entries != nil {
		return slices.Compact(entries) // an id and its address are one entry
	}
	for _, separator := range []byte("\t;,") {
		cells := textfile.Cells(line, separator)
		if last := len(cells) - 1; last > 0 && cells[last][0] <= '9' && parseYear([]byte(cells[last])) != 0 {
			return []listEntry{{title: strings.Join(cells[:last], ", "), year: parseYear([]byte(cells[last]))}}
		}
	}
	return []listEntry{{title: whole}}
}
