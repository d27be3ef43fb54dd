package dataset

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/support/fold"
)

const (
	filmNoir    = "Film-Noir"
	documentary = "Documentary"
)

var imdbGenres = []string{
	"Action", "Adult", "Adventure", "Animation", "Biography", "Comedy", "Crime", documentary, "Drama", "Family",
	"Fantasy", filmNoir, "Game-Show", "History", "Horror", "Music", "Musical", "Mystery", "News", "Reality-TV",
	"Romance", "Sci-Fi", "Short", "Sport", "Talk-Show", "Thriller", "War", "Western",
}

// otherNames are what other catalogues, and people, call IMDb's genres.
var otherNames = map[string][]string{
	"Animation": {"animated", "cartoon"}, "Biography": {"biopic", "biographical", "bio"}, "Crime": {"criminal"},
	documentary: {"doc", "docu"}, "Family": {"children", "kid"}, filmNoir: {"noir", "noire", "film noire", "films noir"},
	"History": {"historical", "historic"}, "Reality-TV": {"reality", "reality show"}, "Romance": {"romantic"},
	"Sci-Fi": {"science fiction", "sf"}, "Talk-Show": {"talk"},
}

// imdbSpelling maps the folded names of genres, and IMDb's own, to IMDb's.
var imdbSpelling = func() map[string]string {
	spelling := map[string]string{}
	for _, genre := range imdbGenres {
		spelling[genre] = genre
		for _, name := range append(otherNames[genre], genre) {
			name = textfile.Fold(name)
			spelling[name], spelling[name+"s"] = genre, genre
			if stem, ok := strings.CutSuffix(name, "y"); ok {
				spelling[stem+"ies"] = genre
			}
		}
	}
	return spelling
}()

// imdbGenre gives IMDb's name for a genre such as "noir", "Westerns" or "war films", or "".
func imdbGenre(name string) string {
	if genre, ok := imdbSpelling[name]; ok {
		return genre
	}
	name = textfile.Fold(fold.Letters(name))
	for _, ending := range []string{"", "film", "films", "movie", "movies"} {
		if genre := imdbSpelling[strings.TrimSuffix(name, ending)]; genre != "" {
			return genre
		}
	}
	return ""
}

// Genres lists the genres that can be sought: IMDb's, but for Documentary.
func Genres() []string {
	return slices.DeleteFunc(slices.Clone(imdbGenres), func(genre string) bool { return genre == documentary })
}

// ParseGenre returns IMDb's spelling of a genre to seek. The empty name is Film-Noir.
func ParseGenre(name string) (string, error) {
	if name == "" {
		return filmNoir, nil
	}
	switch genre := imdbGenre(name); genre {
	case "":
		return "", fmt.Errorf("IMDb has no genre %q; did you mean %s?", name, textfile.Nearest(name, Genres()))
	case documentary:
		return "", errors.New("the method leaves documentaries out, so it cannot seek them; choose another genre")
	default:
		return genre, nil
	}
}

// hasGenre reports whether genres, however spelled, hold one of IMDb's.
func hasGenre(genres []string, genre string) bool {
	return slices.ContainsFunc(genres, func(name string) bool { return imdbGenre(name) == genre })
}

// appendGenres adds the genres in a cell such as "Crime|Drama", "Crime, Drama" or "['Crime']".
// IMDb's own take its spelling, so that "film noir" and "Film-Noir" are one genre.
func appendGenres(genres []string, cell []byte) []string {
	text := string(cell)
	if textfile.IsMissing(cell) {
		return genres
	}
	if values, isList := textfile.ListValues(text); isList {
		text = strings.Join(values, "|")
	}
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '|' || r == ',' || r == ';' || r == '/' }) {
		name = strings.TrimSpace(name)
		if genre := imdbGenre(name); genre != name && (genre == filmNoir || genre != "" && textfile.Fold(genre) == textfile.Fold(name)) {
			name = genre
		}
		if !textfile.IsMissing([]byte(name)) && !strings.EqualFold(name, "(no genres listed)") {
			genres = appendValue(genres, name)
		}
	}
	return genres
}

// appendValue adds a value that values does not hold yet, up to the limit.
func appendValue(values []string, value string) []string {
	if len(values) < maxValues && !slices.Contains(values, value) {
		return append(values, value)
	}
	return values
}
