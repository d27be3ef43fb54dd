package evidence

import (
	"slices"
	"strings"
	"sync"

	"github.com/noiratlas/noiratlas/content"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

// The fewest films of a fit trait that the vocabulary did not keep. Keywords are
// edited, but the lists vouch only for tags on more than ten films.
const leastKeywordFilms, leastTagFilms = 3, 11

func isCommon(t *Trait, isKeyword bool) bool {
	return t.Tag >= 0 || t.Films >= leastTagFilms || isKeyword && t.Films >= leastKeywordFilms
}

// The lists say what is unfit, whatever a build drops.
type lists struct {
	keys               map[string]bool
	anyWords, tagWords map[string]bool
}

var unfit = sync.OnceValue(func() lists {
	l := lists{map[string]bool{}, map[string]bool{}, map[string]bool{}}
	keyOf := vocabulary.Keyer()
	for _, name := range []string{"people", "uninformative", "unfit"} {
		text, _ := content.FS.ReadFile("lists/" + name + ".txt") // embedded
		for line := range strings.Lines(string(text)) {
			switch mark, word, _ := strings.Cut(strings.TrimSpace(line), " "); mark {
			case "", "#", "##":
			case "*":
				l.anyWords[word] = true
			case "~":
				l.tagWords[word] = true
			default:
				l.keys[keyOf(line)] = true
			}
		}
	}
	return l
})

// A vetter knows which traits are fit to give as a reason or a name.
type vetter struct {
	lists
	directors map[string]bool
}

func newVetter(data *dataset.Dataset) vetter {
	v := vetter{unfit(), map[string]bool{}}
	for i := range data.Films {
		for _, name := range data.Films[i].Directors {
			if strings.Contains(name, " ") {
				v.directors[strings.ToLower(name)] = true
			}
		}
	}
	return v
}

func (v vetter) fit(t *Trait, key string, isKeyword bool) bool {
	// A colon marks one user's own scheme, as in "adapted from:book".
	if t.NamesGenre || v.keys[key] || v.directors[t.Label] || strings.Contains(t.Label, ":") {
		return false
	}
	words := vocabulary.Words(t.Label)
	return !slices.ContainsFunc(words, func(word string) bool {
		return v.anyWords[word] || v.tagWords[word] && (!isKeyword || len(words) == 1)
	})
}
