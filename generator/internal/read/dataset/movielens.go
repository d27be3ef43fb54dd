package dataset

import (
	"context"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// A link ties an entry of MovieLens to other catalogues.
type link struct {
	id        ID
	corrected bool
	tmdb      int
}

// readLinks returns the links by movieId, with the corrections applied.
func readLinks(ctx context.Context, src textfile.Source, fixes corrections) (map[int]link, textfile.Report, error) {
	const movieID, imdbID, tmdbID = 0, 1, 2
	format := textfile.Format{
		Kind:    "MovieLens's file of links",
		Columns: [][]string{movieID: movieIDNames, imdbID: append([]string{"imdbId"}, idNames...), tmdbID: tmdbNames},
		Needs:   [][]int{{movieID, imdbID}},
	}
	links := map[int]link{}
	report, err := readTable(ctx, src, format, func(t *textfile.Table) error {
		movie, movieOK := parseNumber(t.Cell(movieID))
		listed, idOK := parseID(t.Cell(imdbID))
		id := fixes.mend(listed)
		switch earlier, known := links[movie]; {
		case !movieOK:
			t.Skip(badMovieID)
		case !idOK:
			t.Skip(badID)
		case known && earlier.id != id:
			return t.Errorf("movieId %d is linked to both %v and %v; keep one of the rows", movie, earlier.id, id)
		case !known:
			l := link{id: id, corrected: id != listed}
			if tmdb, ok := parseNumber(t.Cell(tmdbID)); ok {
				l.tmdb = tmdb
			}
			links[movie] = l
		}
		return checkLimit(t, len(links), maxFilms, "film")
	})
	return links, report, err
}

// readMovies returns the entries of MovieLens, not yet linked, in the file's order.
func readMovies(ctx context.Context, src textfile.Source) ([]Film, textfile.Report, error) {
	const movieID, title, genres = 0, 1, 2
	format := textfile.Format{
		Kind:    "MovieLens's file of movies",
		Columns: [][]string{movieID: movieIDNames, title: {"title"}, genres: {"genres", "genre"}},
		Needs:   [][]int{{movieID, title}},
		Dat:     []int{movieID, title, genres},
	}
	var movies []Film
	seen := map[int]int{}
	genresOf := map[string][]string{} // few cells are distinct
	report, err := readTable(ctx, src, format, func(t *textfile.Table) error {
		movie, ok := parseNumber(t.Cell(movieID))
		switch earlier, known := seen[movie]; {
		case !ok:
			t.Skip(badMovieID)
		case tooLong(t, title, genres):
			t.Skip(longCell)
		case known && movies[earlier].ListedTitle != string(t.Cell(title)):
			return t.Errorf("movieId %d is both %q and %q; keep one of the rows", movie, movies[earlier].ListedTitle, t.Cell(title))
		case known:
			movies[earlier].Genres = appendGenres(movies[earlier].Genres, t.Cell(genres))
		default:
			film := Film{MovieLensID: movie}
			if film.Genres, ok = genresOf[string(t.Cell(genres))]; !ok {
				film.Genres = slices.Clip(appendGenres(nil, t.Cell(genres)))
				genresOf[string(t.Cell(genres))] = film.Genres
			}
			film.setTitle(string(t.Cell(title)))
			seen[movie], movies = len(movies), append(movies, film)
		}
		return checkLimit(t, len(movies), maxFilms, "film")
	})
	return movies, report, err
}
