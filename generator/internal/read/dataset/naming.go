package dataset

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// The names that the columns go by which name a film, the preferred first.
var (
	idNames = []string{
		"imdb_id", "tconst", "const", "imdb", "imdb_url", "imdb_link", "imdb_number",
		"imdb_title_id", "imdb_tconst", "imdb_code", "imdb_key", "id_imdb", "movie_imdb_link", "movie_imdb_id",
	}
	tmdbNames    = []string{"tmdbId", "tmdb", "tmdb_movie_id", "id_tmdb", "themoviedb_id", "tmdb_url", "tmdb_link"}
	movieIDNames = []string{"movieId", "movielens_id", "item_id", "ml_id", "movielens", "ml_movie_id"}
	titleNames   = []string{
		"title", "film_title", "movie_title", "primaryTitle", "film_name", "movie_name", "film", "movie", "name", "english_title",
		"original_title", "series_title", "films", "movies", "titles", "titel", "titre", "título", "titulo", "titolo",
	}
	yearNames = []string{
		"year", "release_year", "startYear", "year_released", "year_of_release", "released_year", "film_year", "movie_year", "title_year",
		"production_year", "yr", "release_date", "released", "release", "date_released", "date_of_release", "original_release_date",
		"date_published", "premiere", "premiered", "jahr", "année", "annee", "año", "ano", "anno",
	}
	plainIDNames = []string{"id", "film_id", "title_id"}
	addressNames = []string{"url", "link", "uri", "film_url", "movie_url"}
)

// Numbers says whose ids the bare numbers are in a column that is called just "id".
type Numbers int

// Whatever the Numbers, tt0022100 or an address in such a column is understood.
const (
	UnknownNumbers Numbers = iota // they are passed over
	IMDbNumbers
	TMDBNumbers
)

// A filmName is all that a row says about which film it means.
type filmName struct {
	id              ID
	tmdb, movieLens int
	title           string
	year            int
	dated           int // the year under "date", which may be when the film was seen
}

func (n filmName) isEmpty() bool {
	return n.id == 0 && n.tmdb == 0 && n.movieLens == 0 && n.title == ""
}

// isOfYear reports whether n gives this year, in its column or its title.
func (n filmName) isOfYear(year int) bool {
	return year != 0 && (n.year == year || strings.Contains(n.title, strconv.Itoa(year)))
}

func (n filmName) String() string {
	var words []string
	switch {
	case n.id != 0:
		words = append(words, n.id.String())
	case n.title != "":
	case n.tmdb != 0:
		words = append(words, "TMDB "+strconv.Itoa(n.tmdb))
	case n.movieLens != 0:
		words = append(words, "movieId "+strconv.Itoa(n.movieLens))
	}
	if n.title != "" {
		words = append(words, n.title)
		if year := fmt.Sprintf("(%d)", n.year); n.year != 0 && !strings.HasSuffix(n.title, year) {
			words = append(words, year)
		}
	}
	return strings.Join(words, " ")
}

// filmColumns are the places in a Format of the columns that name a film.
type filmColumns struct {
	imdb, tmdb, movieLens, title, year, date, plainID, address int

	numbers Numbers
}

// addFilmColumns adds the columns that name a film to format, and makes each of
// its needs one of them too. A name that format already uses keeps its meaning.
func addFilmColumns(format *textfile.Format, numbers Numbers) filmColumns {
	taken := slices.Concat(format.Columns...)
	format.Columns = slices.Clip(format.Columns)
	add := func(names ...string) int {
		format.Columns = append(format.Columns, slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(taken, name) }))
		return len(format.Columns) - 1
	}
	c := filmColumns{
		imdb: add(idNames...), tmdb: add(tmdbNames...), movieLens: add(movieIDNames...), title: add(titleNames...),
		year: add(yearNames...), date: add("date"), plainID: add(plainIDNames...), address: add(addressNames...), numbers: numbers,
	}
	own := format.Needs
	if format.Needs = nil; own == nil {
		own = [][]int{nil}
	}
	for _, naming := range [][]int{{c.imdb}, {c.title, c.year}, {c.tmdb}, {c.movieLens}, {c.title}, {c.plainID}, {c.address}} {
		for _, need := range own {
			format.Needs = append(format.Needs, slices.Concat(naming, need))
		}
	}
	return c
}

// read returns what the row says of its film. It skips a row that names none, and reports false.
func (c filmColumns) read(t *textfile.Table) (name filmName, ok bool) {
	if tooLong(t, c.title) {
		t.Skip(longCell)
		return name, false
	}
	name = filmName{title: string(t.Cell(c.title)), year: parseYear(t.Cell(c.year)), dated: parseYear(t.Cell(c.date))}
	// Beside a title, 8.0 under "IMDb" is a rating.
	if name.id, ok = parseID(t.Cell(c.imdb)); ok && (name.id > 10 || name.title == "" || t.Name(c.imdb) != "imdb" || t.Cell(c.imdb)[0] > '9') {
		return name, true
	}
	name.id, name.tmdb, name.movieLens = 0, parseTMDB(t.Cell(c.tmdb)), numberOrZero(t.Cell(c.movieLens))
	for _, column := range [...]int{c.plainID, c.address, c.movieLens, c.title} {
		cell := t.Cell(column)
		if _, isNumber := parseNumber(cell); isNumber || len(cell) == 0 {
			continue
		}
		if id, ok := parseID(cell); ok && name.id == 0 {
			if name.id = id; column == c.title {
				name.title = ""
			}
		}
		name.tmdb = cmp.Or(name.tmdb, parseTMDB(cell))
	}
	switch number := c.number(t); {
	case c.numbers == TMDBNumbers && !t.Has(c.tmdb):
		name.tmdb = cmp.Or(name.tmdb, number)
	case c.numbers == IMDbNumbers && !t.Has(c.imdb) && !t.Has(c.tmdb) && !t.Has(c.movieLens) && !t.Has(c.title):
		name.id = cmp.Or(name.id, ID(number))
	}
	switch {
	case name.isEmpty() && (t.Has(c.tmdb) || t.Has(c.movieLens) || t.Has(c.title) || c.numbers == TMDBNumbers):
		t.Skip("with neither a film's id nor a title")
	case name.isEmpty():
		t.Skip(badID)
	case name == (filmName{title: name.title, dated: name.dated}) && !isNoYear(t.Cell(c.year)):
		t.Skip("whose year is not like 1946")
	default:
		return name, true
	}
	return name, false
}

// number returns the row's bare number under "id", or 0. One under "film_id" could be anyone's.
func (c filmColumns) number(t *textfile.Table) int {
	if t.Name(c.plainID) != "id" {
		return 0
	}
	return numberOrZero(t.Cell(c.plainID))
}
