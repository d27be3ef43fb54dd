package search

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// A name is one title or label of an entry.
type name struct {
	entry int32
	words []string
}

// A lexicon lists the words of all names, that of the best-known entry first.
type lexicon struct {
	words []string
	fame  []int          // of each word's best-known entry
	names map[string]int // how many have the word
}

// readNames splits the names of entries, which come with the best known first.
func readNames(entries []*Entry) ([]name, lexicon) {
	names := make([]name, 0, len(entries))
	l := lexicon{names: make(map[string]int, len(entries))}
	for i, e := range entries {
		for _, text := range e.Names {
			n := name{int32(i), words(text)}
			if len(n.words) > 0 {
				names = append(names, n)
			}
			for _, word := range n.words {
				known := len(l.names)
				if l.names[word]++; len(l.names) > known {
					l.words, l.fame = append(l.words, word), append(l.fame, e.Fame)
				}
			}
		}
	}
	return names, l
}

func (l lexicon) common() []string {
	common := []string{}
	for _, word := range l.words {
		if l.names[word] > entriesAWord {
			common = append(common, word)
		}
	}
	return common
}

// fileNames files each entry's record under the keys of its names.
func fileNames(names []name, l lexicon, records []string) *drawer {
	d := newDrawer(records)
	for _, n := range names {
		rarest := slices.MinFunc(n.words, func(x, y string) int { return cmp.Compare(l.names[x], l.names[y]) })
		for _, word := range n.words {
			if key := d.key(word); word == rarest || len(key.records) < entriesAWord {
				key.add(n.entry)
			}
		}
		if len(n.words) > 1 {
			d.key(strings.Join(n.words, "")).add(n.entry)
			if slices.Contains(articles, n.words[0]) {
				d.key(strings.Join(n.words[1:], "")).add(n.entry)
			}
		}
	}
	return d
}

// fileSpellings files each word, with its fame, under its spelling keys.
func fileSpellings(l lexicon) *drawer {
	d := newDrawer(make([]string, len(l.words)))
	for i, word := range l.words {
		d.records[i] = word + " " + strconv.Itoa(l.fame[i])
		for _, key := range spellingKeys(word) {
			d.key(key).add(int32(i))
		}
	}
	return d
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
