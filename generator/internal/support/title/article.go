package title

import (
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/support/fold"
)

// An article is a word that catalogues move to the end of a title.
type article struct {
	text    string // in lower case
	english bool   // also an English word, as in "Die, Mommie, Die"
	rare    bool   // far more often something else, so a search must not pass over it
}

var articles = []article{
	{text: "the"}, {text: "a"}, {text: "an"},
	{text: "le"}, {text: "la"}, {text: "les"}, {text: "l'"}, {text: "un"}, {text: "une"}, {text: "des", rare: true},
	{text: "il"}, {text: "lo", english: true}, {text: "gli"}, {text: "uno", rare: true}, {text: "un'"}, {text: "i", english: true, rare: true},
	{text: "el"}, {text: "los"}, {text: "las"}, {text: "una"}, {text: "els", rare: true},
	{text: "der"}, {text: "die", english: true}, {text: "das"}, {text: "ein"}, {text: "eine"},
	{text: "de"}, {text: "het"}, {text: "een", rare: true}, {text: "'t", rare: true},
	{text: "den", english: true}, {text: "det"}, {text: "en", rare: true}, {text: "ett", rare: true}, {text: "et", rare: true},
	{text: "o", english: true}, {text: "os"}, {text: "as", english: true, rare: true}, {text: "um", rare: true}, {text: "uma", rare: true},
	{text: "az", rare: true}, {text: "egy", rare: true}, {text: "da", english: true, rare: true},
	{text: "ha-", rare: true}, {text: "al-", rare: true}, {text: "el-"},
}

// Articles lists every article, as fold.Words gives it.
func Articles() []string { return articleWords(true) }

// CommonArticles lists those that are seldom anything else, wherever they stand.
func CommonArticles() []string { return articleWords(false) }

func articleWords(rareToo bool) (words []string) {
	for _, a := range articles {
		if word := fold.Words(a.text)[0]; (rareToo || !a.rare) && !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	return words
}

// An ArticleRule is an article as the browser's copy of Parse and KeyOf needs it.
type ArticleRule struct {
	Text    string `json:"text"`
	Word    string `json:"word"` // as fold.Words gives it
	English bool   `json:"english,omitempty"`
	Rare    bool   `json:"rare,omitempty"`
}

// ArticleRules lists every article.
func ArticleRules() (rules []ArticleRule) {
	for _, a := range articles {
		rules = append(rules, ArticleRule{a.text, fold.Words(a.text)[0], a.english, a.rare})
	}
	return rules
}

var allArticles = Articles()

// movedArticle looks up the end of a catalogue's title. "LA" is none, nor is an English or rare one in lower case.
func movedArticle(word string) (article, bool) {
	text := strings.ReplaceAll(strings.ToLower(word), "’", "'")
	at := slices.IndexFunc(articles, func(a article) bool { return a.text == text })
	if at < 0 {
		return article{}, false
	}
	a := articles[at]
	isCapitals, isSmall := word[1:] != strings.ToLower(word[1:]), word == strings.ToLower(word) && text != "'t"
	return a, text == "the" || !isCapitals && (!isSmall || !a.english && !a.rare)
}
