package styles

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/noiratlas/noiratlas/content"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

var moods = sync.OnceValue(func() map[string]bool {
	words := map[string]bool{}
	text, _ := content.FS.ReadFile("lists/moods.txt") // embedded
	for line := range strings.Lines(string(text)) {
		words[strings.TrimSpace(line)] = true
	}
	return words
})

// naming picks the traits that name a style: its head, and perhaps one more of its first marks.
// That one is on a good part of its films, is no rarity in the atlas, and adds a word.
func naming(a *atlas.Atlas, s *Style, head int32) []int32 {
	const (
		first   = 3
		longest = 26 // letters in both
		share   = 5  // one film in so many has the second
	)
	label := a.Evidence.Traits[head].Label
	for _, m := range ranking.First(s.Marks, first) {
		other := &a.Evidence.Traits[m.Trait]
		known := m.Here >= max(len(s.Films)/share, fewestFilms) && 5*m.Here >= 2*m.Others && other.Films >= len(a.Films)/1000
		if known && len(label)+len(other.Label) <= longest && !shareWord(label, other.Label) {
			return []int32{head, m.Trait}
		}
	}
	return []int32{head}
}

// shareWord reports whether two labels are the same, or have a word with the same stem.
func shareWord(a, b string) bool {
	stem := vocabulary.Keyer()
	return a == b || slices.ContainsFunc(vocabulary.Words(a), func(x string) bool {
		return slices.ContainsFunc(vocabulary.Words(b), func(y string) bool { return stem(x) == stem(y) })
	})
}

// plurals finds, for each trait that names a style, its label in the plural, if any film was given that.
// No rule could tell that there are "heists" but no "amnesias".
func plurals(a *atlas.Atlas, styles []Style) map[int32]string {
	named, found := make([]bool, len(a.Evidence.Traits)), map[int32]string{}
	for _, s := range styles {
		for _, trait := range s.Naming {
			named[trait] = true
		}
	}
	for i := range a.Films {
		known := a.Films[i].Evidence
		for _, mentions := range [...][]evidence.Mention{known.Tags, known.Keywords} {
			for _, m := range mentions {
				if named[m.Trait] && len(m.Spelling) > len(found[m.Trait]) && isPlural(m.Spelling, a.Evidence.Traits[m.Trait].Label) {
					found[m.Trait] = m.Spelling
				}
			}
		}
	}
	return found
}

// isPlural reports whether spelling is label with an s after its last word, and perhaps after others.
func isPlural(spelling, label string) bool {
	return spelling != label && strings.HasSuffix(spelling, "s") && slices.EqualFunc(strings.Fields(spelling), strings.Fields(label), func(word, singular string) bool {
		return word == singular || word == singular+"s"
	})
}

// name gives each style its Name.
func name(a *atlas.Atlas, styles []Style) {
	plural := plurals(a, styles)
	for i := range styles {
		var parts []string
		for _, trait := range styles[i].Naming {
			parts = append(parts, title(cmp.Or(plural[trait], a.Evidence.Traits[trait].Label)))
		}
		styles[i].Name = strings.Join(parts, " & ")
	}
}

var (
	smallWords = strings.Fields("a an and as at by for from in of on the to with")
	initials   = strings.Fields("cia fbi kgb lapd nasa nyc nypd tv ufo uk usa ii ww2 wwi wwii")
)

// title gives a label a heading's capitals. Labels are in lower case, so nothing else would do right by "los angeles".
func title(label string) string {
	words := strings.Fields(label)
	for i, word := range words {
		switch {
		case slices.Contains(initials, word):
			words[i] = strings.ToUpper(word)
		case i == 0 || !slices.Contains(smallWords, word):
			words[i] = phrase.Capital(word)
		}
	}
	return strings.Join(words, " ")
}
