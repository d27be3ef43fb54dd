package dataset

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/support/fold"
)

// A titleIndex finds films by any of their titles, keyed without the article.
type titleIndex map[string][]titled

type titled struct {
	film  int32
	year  int
	whole string // the folded title with its article
}

func indexByTitle(films []Film) titleIndex {
	index := make(titleIndex, len(films))
	for i := range films {
		for _, title := range slices.Concat([]string{films[i].Title}, films[i].OtherTitles) {
			key, whole := titleKey(title)
			index[key] = append(index[key], titled{int32(i), films[i].Year, whole})
		}
	}
	return index
}

// find returns the films that a title and a year (or 0) could mean. The very
// year is preferred to the next one, and then the very title to one with
// another article.
func (index titleIndex) find(title string, year int) []int32 {
	var parsed Film
	parsed.setTitle(title)
	year = cmp.Or(year, parsed.Year)
	// Brackets may be part of the title, so it is first tried as it stands.
	asWritten := strings.TrimSuffix(tidyTitle(title), fmt.Sprintf(" (%d)", year))
	for slack := range 2 {
		for _, name := range slices.Concat([]string{asWritten, parsed.Title}, parsed.OtherTitles) {
			key, whole := titleKey(name)
			var exact, loose []int32
			for _, t := range index[key] {
				if year != 0 && max(year-t.year, t.year-year) > slack {
					continue
				}
				if loose = append(loose, t.film); t.whole == whole {
					exact = append(exact, t.film)
				}
			}
			if exact != nil {
				return slices.Compact(exact)
			}
			if loose != nil {
				return slices.Compact(loose)
			}
		}
	}
	return nil
}

// titleKey folds away a title's accents, case and punctuation. whole keeps a
// leading article, and key does not.
func titleKey(title string) (key, whole string) {
	title = strings.ReplaceAll(fold.Letters(title), "&", "and")
	if whole = textfile.Fold(title); whole == "" {
		return title, title // such as "$"
	}
	if end := strings.IndexAny(title, " '’"); end > 0 {
		word, rest := title[:end], textfile.Fold(title[end:])
		if rest != "" && isArticle(word) {
			return rest, whole
		}
	}
	return whole, whole
}

// isArticle reports whether a word in lower case is an article.
func isArticle(word string) bool {
	_, known := articles[string(unicode.ToUpper(rune(word[0])))+word[1:]]
	return known || word == "l"
}
