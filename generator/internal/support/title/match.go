package title

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/support/fold"
)

// A Key is a title without its case, accents and punctuation.
type Key struct {
	Words []string // as fold.Words gives them
	Whole string   // the words run together
	Bare  string   // the same without the first, if that is an article and others follow
}

// KeyOf returns the key of a title.
func KeyOf(title string) Key {
	words := fold.Words(title)
	whole := strings.Join(words, "")
	if len(words) > 1 && slices.Contains(allArticles, words[0]) {
		return Key{words, whole, whole[len(words[0]):]}
	}
	return Key{words, whole, whole}
}

// An Index finds films by title and year.
type Index struct{ byKey map[string][]indexed }

type indexed struct {
	film, year int32
	bare       bool // filed without its article
	short      bool // filed without its subtitle
}

// NewIndex indexes the films 0 to count-1.
func NewIndex(count int, film func(int) Entry) *Index {
	index := &Index{make(map[string][]indexed, 2*count)}
	add := func(title string, at indexed) {
		key := KeyOf(title)
		index.byKey[key.Whole] = append(index.byKey[key.Whole], at)
		if at.bare = key.Bare != key.Whole; at.bare {
			index.byKey[key.Bare] = append(index.byKey[key.Bare], at)
		}
	}
	for i := range count {
		entry := film(i)
		at := indexed{film: int32(i), year: int32(entry.Year)}
		add(entry.Title, at)
		for _, other := range entry.Others {
			add(other, at)
		}
		if end := subtitleAt(entry.Title); end > 0 {
			at.short = true
			add(entry.Title[:end], at)
		}
	}
	delete(index.byKey, "")
	return index
}

// subtitleAt finds the first ": " or " (", with any " or" before it. It gives -1 if there is none.
func subtitleAt(title string) int {
	for i := range len(title) - 1 {
		if pair := title[i : i+2]; pair == ": " || pair == " (" {
			return len(strings.TrimSuffix(title[:i], " or"))
		}
	}
	return -1
}

// Find returns the films that a title and a year (or 0) could mean, rising.
// testdata/matches.json holds cases of its rule, which is this:
//
//  1. The query's names are the text as it stands, then the title and the other
//     titles that Parse reads in it. Without a year, Parse's is taken.
//  2. A name fits a film if it has the Whole key of the film's title or of one of
//     its other titles. If it fits none so, either side may use its Bare key.
//  3. The films of that year are tried, or all if there is none; then those of the
//     years next to it; then those with no year; and last those of that year by
//     their title up to its subtitle. In each round the names are tried in order.
//  4. The first name that fits any films decides. Of several, each later name keeps
//     those that it fits too, if there are any.
//  5. If nothing fits and the text ends in a bare year that the given year does not
//     contradict, the rest is tried with that year.
func (index *Index) Find(text string, year int) []int32 {
	if films := index.find(text, year); films != nil {
		return films
	}
	if rest, final := CutYear(text); final != 0 && (year == 0 || year == final) {
		return index.find(rest, final)
	}
	return nil
}

func (index *Index) find(text string, given int) []int32 {
	entry := Parse(text)
	year := int32(cmp.Or(given, entry.Year))
	names := []Key{KeyOf(strings.TrimSuffix(tidy(text), " ("+strconv.Itoa(int(year))+")")), KeyOf(entry.Title)}
	for _, other := range entry.Others {
		names = append(names, KeyOf(other))
	}
	for _, inRound := range []func(indexed) bool{
		func(f indexed) bool { return !f.short && (year == 0 || f.year == year) },
		func(f indexed) bool { return !f.short && (f.year == year-1 || f.year == year+1) },
		func(f indexed) bool { return !f.short && f.year == 0 },
		func(f indexed) bool { return f.short && year != 0 && f.year == year },
	} {
		var films []int32
		for _, name := range names {
			fitting := index.fitting(name, inRound)
			if films != nil {
				fitting = slices.DeleteFunc(fitting, func(film int32) bool {
					_, found := slices.BinarySearch(films, film)
					return !found
				})
			}
			if len(fitting) > 0 {
				films = fitting
			}
		}
		if films != nil {
			return films
		}
	}
	return nil
}

func (index *Index) fitting(name Key, inRound func(indexed) bool) (films []int32) {
	gather := func(key string, bareToo bool) {
		for _, f := range index.byKey[key] {
			if (bareToo || !f.bare) && inRound(f) {
				films = append(films, f.film)
			}
		}
	}
	if gather(name.Whole, false); films == nil {
		gather(name.Whole, true)
		gather(name.Bare, true)
		slices.Sort(films)
	}
	return slices.Compact(films)
}

var finalYear = regexp.MustCompile(`^(.*?[^\s,;:|/–—-])[\s,;:|/–—-]*[\s,;|/–—\[(-]((?:18|19|20)\d\d)[\])]?\.?$`)

// CutYear takes the year off "Taxi Driver 1976", "Taxi Driver, 1976" and the like. It is 0 if there is none.
func CutYear(text string) (rest string, year int) {
	m := finalYear.FindStringSubmatch(strings.TrimSpace(text))
	if m == nil {
		return text, 0
	}
	year, _ = strconv.Atoi(m[2])
	return m[1], year
}
