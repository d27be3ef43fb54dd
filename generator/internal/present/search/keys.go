package search

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/support/fold"
	"github.com/noiratlas/noiratlas/generator/internal/support/title"
)

// articles may be left out of a query, or added to it.
var articles = title.CommonArticles()

// A name is one title or label of an entry.
type name struct {
	entry int32
	words []*word
}

type word struct {
	key
	names int // how many have it
	fame  int // of the best-known entry that has it
}

// readNames splits the names of entries, which come with the best known first.
// The lexicon has each word once.
func readNames(entries []*Entry) (names []name, lexicon []*word) {
	names = make([]name, 0, len(entries))
	known := make(map[string]*word, len(entries))
	for i, e := range entries {
		for _, texts := range wordsOfNames(e.Names) {
			n := name{int32(i), make([]*word, len(texts))}
			for j, text := range texts {
				w := known[text]
				if w == nil {
					w = &word{key: key{text: text}, fame: e.Fame}
					known[text], lexicon = w, append(lexicon, w)
				}
				w.names++
				n.words[j] = w
			}
			names = append(names, n)
		}
	}
	return names, lexicon
}

// wordsOfNames splits each name. One with marks comes again without them, as it may be typed.
func wordsOfNames(names []string) [][]string {
	all := make([][]string, 0, len(names))
	for _, name := range names {
		words := fold.Words(name)
		if len(words) == 0 {
			continue
		}
		all = append(all, words)
		if slices.ContainsFunc(words, func(word string) bool { return fold.Unmarked(word) != word }) {
			if unmarked := strings.Fields(fold.Unmarked(strings.Join(words, " "))); len(unmarked) > 0 {
				all = append(all, unmarked)
			}
		}
	}
	return all
}

func commonWords(lexicon []*word) []string {
	common := []string{}
	for _, w := range lexicon {
		if w.names > entriesAWord {
			common = append(common, w.text)
		}
	}
	return common
}

// nameKeys files each entry under the words of its names, and under each name run together.
func nameKeys(names []name, lexicon []*word) []key {
	keys := make([]key, 0, 2*len(names)+len(lexicon))
	var together []byte
	for _, n := range names {
		rarest := slices.MinFunc(n.words, func(x, y *word) int { return cmp.Compare(x.names, y.names) })
		together = together[:0]
		for _, w := range n.words {
			if w == rarest || len(w.records) < entriesAWord {
				w.records = append(w.records, n.entry)
			}
			together = append(together, w.text...)
		}
		if len(n.words) > 1 {
			whole := key{string(together), []int32{n.entry}}
			keys = append(keys, whole)
			if first := n.words[0].text; slices.Contains(articles, first) {
				keys = append(keys, key{whole.text[len(first):], whole.records})
			}
		}
	}
	for _, w := range lexicon {
		keys = append(keys, w.key)
	}
	return keys
}

// spellings files each word, with its fame, under its spelling keys.
func spellings(lexicon []*word) (keys []key, records []string) {
	places := map[string]int{}
	for i, w := range lexicon {
		records = append(records, w.text+" "+strconv.Itoa(w.fame))
		for _, text := range spellingKeys(w.text) {
			at, known := places[text]
			if !known {
				at, places[text], keys = len(keys), len(keys), append(keys, key{text: text})
			}
			keys[at].records = append(keys[at].records, int32(i))
		}
	}
	return keys, records
}

// spellingKeys returns a word's first four letters, less one in each way. Two words
// share a key if a letter wrong, missing, added or swapped is all that parts them.
// A word of three letters is also its own key, and a shorter one has none.
func spellingKeys(word string) []string {
	cuts := make([]int, 0, 5)
	for at := range word + " " {
		if cuts = append(cuts, at); len(cuts) == cap(cuts) {
			break
		}
	}
	letters := len(cuts) - 1
	if letters < 3 {
		return nil
	}
	keys := make([]string, 0, 4)
	for i := range letters {
		keys = append(keys, word[:cuts[i]]+word[cuts[i+1]:cuts[letters]])
	}
	if letters == 3 {
		keys = append(keys, word)
	}
	return keys
}
