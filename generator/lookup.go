package generator

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
	"github.com/noiratlas/noiratlas/generator/internal/support/title"
)

// lookUp returns the one film that a user means by an id, or by a title with or without its year.
func lookUp(a *atlas.Atlas, query string) (*atlas.Film, error) {
	query = strings.TrimSpace(query)
	films := byTitle(a, query) // "1984" is a title before it is an id
	if id, err := dataset.ParseID(query); films == nil && err != nil {
		films = byLikeness(a, query)
	} else if film, found := a.Find(id); films == nil && found {
		return &a.Films[film], nil
	}
	switch len(films) {
	case 0:
		return nil, fmt.Errorf("no film matches %q. The atlas covers the %s that have a label, a tag, a keyword or a review",
			query, phrase.Count(len(a.Films), "film"))
	case 1:
		return films[0], nil
	}
	return nil, ambiguity(query, films)
}

func ambiguity(query string, films []*atlas.Film) error {
	const shown = 15
	slices.SortStableFunc(films, func(x, y *atlas.Film) int { return cmp.Compare(len(y.Tags), len(x.Tags)) })
	lines := []string{fmt.Sprintf("%q could be any of %s. Add the year, or give the id:", query, phrase.Count(len(films), "film"))}
	for _, f := range ranking.First(films, shown) {
		lines = append(lines, fmt.Sprintf("  %-10v  %s", f.ID, plain(f.Name())))
	}
	if len(films) > shown {
		lines = append(lines, "  and "+phrase.Number(len(films)-shown)+" more")
	}
	return errors.New(strings.Join(lines, "\n"))
}

// byTitle returns the films that their source lists as query or, failing that, those that a list would mean by it.
func byTitle(a *atlas.Atlas, query string) (films []*atlas.Film) {
	for i := range a.Films {
		// Without its year, a listed title says no more than any other.
		if f := &a.Films[i]; f.ListedTitle == query && f.Title != query && strings.HasSuffix(query, ")") {
			films = append(films, f)
		}
	}
	if films == nil {
		for _, film := range title.NewIndex(len(a.Films), func(i int) title.Entry { return a.Films[i].Entry() }).Find(query, 0) {
			films = append(films, &a.Films[film])
		}
	}
	return films
}

// A likeness says how well a title answers a query that is no film's. The lower, the better.
type likeness int

const (
	oneSlip likeness = iota
	wordsOfTitle
	unlike
)

// byLikeness returns the films that answer query best. A final year may be the film's, or part of its title.
func byLikeness(a *atlas.Atlas, query string) (films []*atlas.Film) {
	rest, year := title.CutYear(query)
	asTitle, beforeYear := title.KeyOf(query), title.KeyOf(title.Parse(rest).Title)
	worst := wordsOfTitle
	for i := range a.Films {
		f, best := &a.Films[i], unlike
		for _, name := range slices.Concat([]string{f.Title}, f.OtherTitles) {
			key := title.KeyOf(name)
			if best = min(best, likenessOf(asTitle, key)); year == 0 || f.Year == year {
				best = min(best, likenessOf(beforeYear, key))
			}
		}
		if best < worst {
			worst, films = best, nil
		}
		if best == worst {
			films = append(films, f)
		}
	}
	return films
}

func likenessOf(query, name title.Key) likeness {
	words := query.Words
	if query.Bare != query.Whole {
		words = words[1:]
	}
	switch {
	case query.Whole == "":
		return unlike
	case isSlip(query.Bare, name.Bare), isSlip(query.Whole, name.Whole):
		return oneSlip
	case strings.Contains(" "+strings.Join(name.Words, " ")+" ", " "+strings.Join(words, " ")+" "):
		return wordsOfTitle
	}
	return unlike
}

// isSlip reports whether one wrong, missing, extra or swapped letter turns meant into typed.
func isSlip(typed, meant string) bool {
	const shortest = 4 // below it, a slip gives another word
	length := utf8.RuneCountInString(typed)
	if gap := length - utf8.RuneCountInString(meant); length < shortest || gap < -1 || gap > 1 {
		return false
	}
	switch levenshtein.ComputeDistance(typed, meant) {
	case 1:
		return true
	case 2:
		x, y := []rune(typed), []rune(meant)
		for i := range min(len(x), len(y)) - 1 {
			if x[i] != y[i] {
				x[i], x[i+1] = x[i+1], x[i]
				return slices.Equal(x, y)
			}
		}
	}
	return false
}
