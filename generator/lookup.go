package generator

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/support/fold"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// lookUp returns the one film that a user means by an id, or by a title with or without its year.
func lookUp(a *atlas.Atlas, query string) (*atlas.Film, error) {
	query = strings.TrimSpace(query)
	var films []*atlas.Film
	id, err := dataset.ParseID(query)
	if err != nil {
		films = byTitle(a, query, wordsOfTitle)
	} else if films = byTitle(a, query, sameTitle); films == nil { // "1984" is a title before it is an id
		if film, found := a.Find(id); found {
			return &a.Films[film], nil
		}
	}
	switch len(films) {
	case 0:
		return nil, fmt.Errorf("no film matches %q. The atlas covers the %s with at least one kept tag, and no documentaries or series",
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

// A likeness says how well a title answers a query. The lower, the better.
type likeness int

const (
	sameTitle likeness = iota
	otherArticle
	oneSlip
	wordsOfTitle
	unlike
)

var endingYear = regexp.MustCompile(`^(.*?\S)[\s,]*[\s(]((?:18|19|20)\d\d)\)?$`)

// byTitle returns the films that answer query best, if they are no worse than worst.
// A final year may be the film's, or part of its title.
func byTitle(a *atlas.Atlas, query string, worst likeness) (films []*atlas.Film) {
	asTitle, beforeYear, year := parseTitle(query), title{}, -1
	if m := endingYear.FindStringSubmatch(query); m != nil {
		beforeYear = parseTitle(m[1])
		year, _ = strconv.Atoi(m[2])
	}
	for i := range a.Films {
		f, best := &a.Films[i], unlike
		for _, name := range slices.Concat([]string{f.Title}, f.OtherTitles) {
			t := parseTitle(name)
			if best = min(best, asTitle.likeness(t)); f.Year == year {
				best = min(best, beforeYear.likeness(t))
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

// A title is in lower case, with no accents or punctuation.
type title struct {
	article string
	words   string // after the article, with spaces between them
	letters string // words without the spaces
}

var articles = strings.Fields("the a an le la les l un une il lo gli i el los las der die das ein eine de het den det o os")

func parseTitle(text string) title {
	text = strings.ReplaceAll(fold.Letters(text), "&", " and ")
	if at := strings.LastIndex(text, ","); at > 0 && slices.Contains(articles, strings.Trim(text[at+1:], " '’")) {
		text = text[at+1:] + " " + text[:at] // "Big Sleep, The"
	}
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	var t title
	switch {
	case len(words) == 0:
		words = strings.Fields(text) // such as "$"
	case len(words) > 1 && slices.Contains(articles, words[0]):
		t.article, words = words[0], words[1:]
	}
	t.words, t.letters = strings.Join(words, " "), strings.Join(words, "")
	return t
}

// likeness takes q as the query. Without an article, it means the title with any.
func (q title) likeness(t title) likeness {
	switch {
	case q.letters == "":
		return unlike
	case q.article+q.letters == t.article+t.letters, q.article == "" && q.letters == t.letters:
		return sameTitle
	case q.letters == t.letters:
		return otherArticle
	case isSlip(q.letters, t.letters), isSlip(q.article+q.letters, t.article+t.letters):
		return oneSlip
	case strings.Contains(" "+t.words+" ", " "+q.words+" "):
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
