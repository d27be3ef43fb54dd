package dataset

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// An unresolved is a film that some rows of a file of tags name without its IMDb id.
type unresolved struct {
	name       filmName
	line, rows int // the first of those rows, and their number
}

// readMoreTags reads a user's own file of tags. Any row that has a film's IMDb
// id may give its title, year and genres. Other rows name a film that is known by then.
func readMoreTags(ctx context.Context, src textfile.Source, fixes corrections) (*tagFile, error) {
	const tag, tags, keywords, user, genres = 0, 1, 2, 3, 4
	format := textfile.Format{
		Kind:    "a file of tags",
		Columns: [][]string{tag: tagNames, tags: tagsNames, keywords: keywordsNames, user: userNames, genres: {"genres", "genre"}},
		Needs:   [][]int{{tag}, {tags}, {keywords}},
	}
	columns := addFilmColumns(&format, UnknownNumbers)
	var (
		f   tagFile
		err error
	)
	seen, named := map[ID]int{}, map[filmName]int{}
	lastGenres := map[ID]string{} // most rows repeat their film's
	describe := func(name filmName, genres []byte) {
		at, known := seen[name.id]
		if !known {
			at, seen[name.id], f.films = len(f.films), len(f.films), append(f.films, Film{ID: name.id})
		}
		film := &f.films[at]
		if film.ListedTitle == "" && name.title != "" {
			var titled Film
			titled.setTitle(name.title)
			film.fillFrom(&titled)
		}
		film.Year = cmp.Or(name.year, film.Year)
		if lastGenres[name.id] != string(genres) {
			film.Genres, lastGenres[name.id] = appendGenres(film.Genres, genres), string(genres)
		}
	}
	f.report, err = readTable(ctx, src, format, func(t *textfile.Table) error {
		if tooLong(t, genres) {
			t.Skip(longCell)
			return nil
		}
		name, ok := columns.read(t)
		var film int32
		switch {
		case !ok:
			return nil
		case name.year == 0 && t.Name(columns.year) == "year" && !isNoYear(t.Cell(columns.year)):
			return t.Errorf("%.60q is not a year, such as 1946; mend it or leave it empty", t.Cell(columns.year))
		case name.id != 0:
			describe(name, t.Cell(genres))
			film = int32(fixes.mend(name.id))
		default:
			at, known := named[name]
			if !known {
				at, named[name], f.unresolved = len(named), len(named), append(f.unresolved, unresolved{name: name, line: t.Line()})
			}
			f.unresolved[at].rows++
			film = ^int32(at)
		}
		if err := checkLimit(t, len(f.films)+len(f.unresolved), maxFilms, "film"); err != nil {
			return err
		}
		if t.Has(tag) {
			return f.add(t, film, t.Cell(tag), t.Cell(user))
		}
		return f.addEach(t, film, t.Cell(user), t.Cell(tags), t.Cell(keywords))
	})
	f.warnOfLists(src.Name)
	return &f, err
}

// resolve gives an IMDb id, or 0, to the uses whose rows had none. It fails if the file is left with no film.
func (f *tagFile) resolve(file string, films []Film, finder *memo) error {
	if f.unresolved == nil {
		return nil
	}
	var misses Misses
	ids := make([]ID, len(f.unresolved))
	for i, u := range f.unresolved {
		film, matches := finder.find(u.name)
		if misses.count(u.name, matches, u.line, u.rows); matches == 1 {
			ids[i] = films[film].ID
		}
	}
	for i, use := range f.uses {
		if use.Film < 0 {
			f.uses[i].Film = int32(ids[^use.Film])
		}
	}
	if misses.Matched == 0 && f.films == nil {
		return fmt.Errorf("%s; no row can be used, so add a column imdb_id, or name a MovieLens set that has these films with --movielens",
			strings.Join(misses.Warnings(file), "; "))
	}
	f.report.Warnings = append(f.report.Warnings, misses.Warnings(file)...)
	return nil
}
