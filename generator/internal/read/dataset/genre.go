package dataset

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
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

// imdbSpelling maps folded names of genres, other catalogues' too, to IMDb's.
var imdbSpelling = func() map[string]string {
	spelling := map[string]string{"children": "Family", "childrens": "Family", "sciencefiction": "Sci-Fi"}
	for _, genre := range imdbGenres {
		spelling[textfile.Fold(genre)] = genre
	}
	return spelling
}()

// Genres lists the genres that can be sought: IMDb's, but for Documentary.
func Genres() []string {
	return slices.DeleteFunc(slices.Clone(imdbGenres), func(genre string) bool { return genre == documentary })
}

// ParseGenre returns IMDb's spelling of a genre to seek. The empty name is Film-Noir.
func ParseGenre(name string) (string, error) {
	if name == "" {
		return filmNoir, nil
	}
	switch genre := imdbSpelling[textfile.Fold(name)]; genre {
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
	return slices.ContainsFunc(genres, func(name string) bool {
		return name == genre || !slices.Contains(imdbGenres, name) && imdbSpelling[textfile.Fold(name)] == genre
	})
}

// appendGenres adds the genres in a cell such as "Crime|Drama" or "Crime, Drama".
// IMDb's own take its spelling, so that "film noir" and "Film-Noir" are one genre.
func appendGenres(genres []string, cell []byte) []string {
	known := len(genres)
	genres = appendValues(genres, cell, "|,;")
	kept := genres[:known]
	for _, name := range genres[known:] {
		if !slices.Contains(imdbGenres, name) {
			if folded := textfile.Fold(name); folded != "" && textfile.Fold(imdbSpelling[folded]) == folded {
				name = imdbSpelling[folded]
			}
		}
		if !slices.Contains(kept, name) {
			kept = append(kept, name)
		}
	}
	return kept
}

// appendValues adds the values in a cell that values does not hold yet.
func appendValues(values []string, cell []byte, separators string) []string {
	isSeparator := func(r rune) bool { return strings.ContainsRune(separators, r) }
	for value := range strings.FieldsFuncSeq(string(cell), isSeparator) {
		value = strings.TrimSpace(value)
		if len(values) < maxValues && !isBlank([]byte(value)) && !strings.EqualFold(value, "(no genres listed)") && !slices.Contains(values, value) {
			values = append(values, value)
		}
	}
	return values
}
