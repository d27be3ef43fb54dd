package page

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// A Link without Href is plain text.
type Link struct {
	Href, Text string
	Current    bool
}

// A Bar is a labelled value, drawn Width percent long.
type Bar struct {
	Href, Text, Value string
	Width             int
}

// Width is part as a percentage of whole, within 0 and 100.
func Width(part, whole float64) int {
	if whole <= 0 {
		return 0
	}
	return int(math.Round(100 * max(0, min(part/whole, 1))))
}

// An Entry is a film in a list.
type Entry struct {
	Href, Title string
	Details     string // year and country
	Mark        string // its answer, if it may be of the genre
	Score       int
	ShowsScore  bool
}

// Entry shows a film in a list on a page from which root leads to the top.
func (k *Kit) Entry(root string, film int32) Entry {
	f := &k.Films[film]
	e := Entry{Href: root + address.Film(f), Title: f.Title, Mark: k.Mark(f.Answer), Score: f.WholeScore(), ShowsScore: k.ShowsScore(f)}
	e.Details = strings.Join(slices.Concat(YearOf(f), ranking.First(f.Countries, 2)), " · ")
	return e
}

// Entries is Entry for several films.
func (k *Kit) Entries(root string, films []int32) []Entry {
	entries := make([]Entry, len(films))
	for i, film := range films {
		entries[i] = k.Entry(root, film)
	}
	return entries
}

// YearOf holds the film's year, or nothing.
func YearOf(f *atlas.Film) []string {
	if f.Year == 0 {
		return nil
	}
	return []string{strconv.Itoa(f.Year)}
}

// YearSpan gives the first and the last year of films, or zeros if none has one.
func (k *Kit) YearSpan(films []int32) (first, last int) {
	for _, film := range films {
		if year := k.Films[film].Year; year != 0 {
			first, last = min(cmp.Or(first, year), year), max(last, year)
		}
	}
	return first, last
}

// DecadeSpan is YearSpan in decades. With no year, last is before first.
func (k *Kit) DecadeSpan(films []int32) (first, last int) {
	if first, last = k.YearSpan(films); last == 0 {
		return 0, -1
	}
	return atlas.Decade(first), atlas.Decade(last)
}

// A Card is an Entry with the traits that speak most for the film.
type Card struct {
	Entry
	Why string
}

// Cards makes the Card of each film.
func (k *Kit) Cards(root string, films []int32) []Card {
	cards := make([]Card, len(films))
	for i, film := range films {
		cards[i] = Card{k.Entry(root, film), strings.Join(k.Telling(&k.Films[film], 4), ", ")}
	}
	return cards
}

// Marks gives up to n of a film's marks of the genre or, if it has none, what it is known for.
func (k *Kit) Marks(f *atlas.Film, n int) []string {
	if signs := k.Signs(f, n); signs != nil {
		return signs
	}
	return k.KnownFor(f, n)
}

// FilmLink leads to a film, by its title.
func (k *Kit) FilmLink(root string, film int32) Link {
	return Link{Href: root + address.Film(&k.Films[film]), Text: k.Films[film].Title}
}

// GroupLink leads to a group, by its name.
func (k *Kit) GroupLink(root string, group int32) Link {
	return Link{Href: root + k.Addresses.Group(group), Text: k.Groups[group].Name}
}

// Ranked returns a copy of films in the order of their rank.
func (k *Kit) Ranked(films []int32) []int32 {
	films = slices.Clone(films)
	k.SortByRank(films)
	return films
}

// Where returns those of films for which keep holds.
func (k *Kit) Where(films []int32, keep func(*atlas.Film) bool) []int32 {
	var kept []int32
	for _, film := range films {
		if keep(&k.Films[film]) {
			kept = append(kept, film)
		}
	}
	return kept
}

// GroupTitle names a group by its two most used tags.
func (k *Kit) GroupTitle(group int32) string {
	return strings.Join(ranking.First(k.Labels(group), 2), ", ")
}

// SomeOtherTags lists a group's tags after its name, cut short if they would fill a screen.
func (k *Kit) SomeOtherTags(group int32, separator string) string {
	const most = 16
	others := k.Labels(group)[1:]
	if len(others) > most+1 {
		return strings.Join(others[:most], separator) + " and " + phrase.Number(len(others)-most) + " more"
	}
	return strings.Join(others, separator)
}

// A GroupRow is a group in a table: its name, and below that its other tags.
type GroupRow struct {
	Link
	Others string
}

// GroupRow makes the row of a group, with all its tags.
func (k *Kit) GroupRow(root string, group int32) GroupRow {
	return GroupRow{k.GroupLink(root, group), strings.Join(k.Labels(group)[1:], ", ")}
}

// CountryLink leads from a page in a folder to a country's films.
func (k *Kit) CountryLink(name string) Link { return facetLink("country", k.Addresses.Countries, name) }

// DirectorLink leads from a page in a folder to a director's films, if they have a page.
func (k *Kit) DirectorLink(name string) Link {
	return facetLink("director", k.Addresses.Directors, name)
}

func facetLink(kind string, facets map[string]address.Facet, fact string) Link {
	if facet, found := facets[fact]; found {
		return Link{Href: address.Up + address.Listing(kind, facet.Slug), Text: fact}
	}
	return Link{Text: fact}
}

// MostFirst orders names by how many films each has.
func MostFirst(films map[string][]int32) []string {
	return slices.SortedFunc(maps.Keys(films), func(x, y string) int {
		return cmp.Or(cmp.Compare(len(films[y]), len(films[x])), cmp.Compare(x, y))
	})
}
