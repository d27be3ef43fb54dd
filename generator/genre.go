package generator

import (
	"errors"
	"fmt"

	"github.com/noiratlas/noiratlas/generator/internal/textfile"
)

// Genres lists the values of [Config.Genre]: IMDb's genres, but for Documentary.
func Genres() []string {
	return []string{
		"Action", "Adult", "Adventure", "Animation", "Biography", "Comedy", "Crime", "Drama", "Family",
		"Fantasy", "Film-Noir", "Game-Show", "History", "Horror", "Music", "Musical", "Mystery", "News", "Reality-TV",
		"Romance", "Sci-Fi", "Short", "Sport", "Talk-Show", "Thriller", "War", "Western",
	}
}

// parseGenre returns IMDb's spelling of a genre.
func parseGenre(name string) (string, error) {
	switch textfile.Fold(name) {
	case "documentary":
		return "", errors.New("the method leaves documentaries out, so it cannot seek them; choose another genre")
	case "children", "childrens":
		return "Family", nil
	case "sciencefiction":
		return "Sci-Fi", nil
	}
	nearest := textfile.Nearest(name, Genres())
	if name != "" && textfile.Fold(name) != textfile.Fold(nearest) {
		return "", fmt.Errorf("IMDb has no genre %q; did you mean %s?", name, nearest)
	}
	return nearest, nil
}
