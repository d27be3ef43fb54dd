// Package listing makes the index of films, and the listings by letter, year, country and director.
package listing

import (
	"cmp"
	"html/template"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const filmsAPage = 600

// A listing is a list of films, on as many pages as it needs.
type listing struct {
	path, title string
	about       string // what its films are; if empty, they are counted by their answers
	section     string // the navigation's entry, if it has one
	films       []int32
	byRank      bool // its films are in that order, and so can be shelved by their answers
	parent      page.Link
	siblings    []page.Link
}

type listingView struct {
	Title, Lead     string
	Parent          page.Link
	Siblings, Pages []page.Link
	Blocks          []block
	Entries         template.HTML // those of all blocks
}

type block struct {
	Title   string
	Entries template.HTML
	Last    bool
}

// Jobs writes every page of every listing.
func Jobs(k *page.Kit) []page.Job {
	listings := slices.Concat(byLetter(k, &filmIndexView{}), byYear(k, &filmIndexView{}), byStatus(k),
		byFacet("country", k.Addresses.Countries), byFacet("director", k.Addresses.Directors))
	var jobs []page.Job
	for _, l := range listings {
		for n := range l.pages() {
			jobs = append(jobs, page.Job{Path: l.pagePath(n), Run: func(w *page.Writer) error { return l.write(k, w, n) }})
		}
	}
	return jobs
}

func (l *listing) pages() int { return (len(l.films) + filmsAPage - 1) / filmsAPage }

// pagePath counts from 0. A slug has no underscore, so no other listing can have the name.
func (l *listing) pagePath(n int) string {
	if n == 0 {
		return l.path
	}
	return strings.TrimSuffix(l.path, ".html") + "_" + strconv.Itoa(n+1) + ".html"
}

func (l *listing) write(k *page.Kit, w *page.Writer, n int) error {
	films := ranking.First(l.films[n*filmsAPage:], filmsAPage)
	view := listingView{Title: l.title, Parent: l.parent, Lead: cmp.Or(l.about, l.tally(k)), Blocks: l.blocks(k, w, films)}
	for _, s := range view.Blocks {
		view.Entries += s.Entries
	}
	if slices.ContainsFunc(films, func(film int32) bool { return k.ShowsScore(&k.Films[film]) }) {
		view.Lead += " A number is a film’s " + k.Words.Genre + " score, out of 100."
	}
	for _, sibling := range l.siblings {
		sibling.Current = sibling.Href == address.Up+l.path
		view.Siblings = append(view.Siblings, sibling)
	}
	if pages := l.pages(); pages > 1 {
		view.Lead += " Page " + strconv.Itoa(n+1) + " of " + strconv.Itoa(pages) + "."
		for other := range pages {
			view.Pages = append(view.Pages, page.Link{Href: address.Up + l.pagePath(other), Text: strconv.Itoa(other + 1), Current: other == n})
		}
	}
	return w.Page(page.Head{Section: l.section, Title: l.title, Description: view.Lead}, view)
}

// tally counts a listing's films, and those that are or may be of the genre.
func (l *listing) tally(k *page.Kit) string {
	accepted := len(k.Where(l.films, (*atlas.Film).Accepted))
	maybes := len(k.Where(l.films, (*atlas.Film).Plausible)) - accepted
	are := phrase.Count(accepted, "is "+k.Words.Is, "are "+k.Words.Many)
	switch films := phrase.Count(len(l.films), "film"); {
	case accepted > 0 && maybes > 0:
		return films + ": " + are + ", and " + phrase.Number(maybes) + " more may be."
	case accepted > 0:
		return films + ", of which " + are + "."
	case maybes > 0:
		return films + ", of which " + phrase.Count(maybes, "may be "+k.Words.Is, "may be "+k.Words.Many) + "."
	case len(l.films) == 1:
		return films + ", which is not among the atlas’s " + k.Words.Many + "."
	default:
		return films + ", none of them among the atlas’s " + k.Words.Many + "."
	}
}

// blocks parts the films of a page, so that no other film is taken for one of the genre.
func (l *listing) blocks(k *page.Kit, w *page.Writer, films []int32) (blocks []block) {
	titleOf := func(film int32) string {
		switch f := &k.Films[film]; {
		case !l.byRank || !k.Films[l.films[0]].Plausible():
			return ""
		case f.Accepted():
			return phrase.Capital(k.Words.Many)
		case f.Plausible():
			return k.Stamp(f.Answer)
		}
		return "Other films"
	}
	for len(films) > 0 {
		title, n := titleOf(films[0]), 1
		for n < len(films) && titleOf(films[n]) == title {
			n++
		}
		blocks, films = append(blocks, block{title, w.Entries(films[:n]), n == len(films)}), films[n:]
	}
	return blocks
}

func byFacet(kind string, facets map[string]address.Facet) (listings []listing) {
	for _, name := range slices.Sorted(maps.Keys(facets)) {
		listings = append(listings, listing{path: address.Listing(kind, facets[name].Slug), title: name, byRank: true, films: facets[name].Films})
	}
	return listings
}

// filingName is a title as a catalogue sorts it.
func filingName(title string) string {
	name := strings.TrimLeftFunc(address.Plain(title), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	for _, article := range []string{"the ", "a ", "an "} {
		if rest, found := strings.CutPrefix(name, article); found {
			return rest
		}
	}
	return name
}

func byLetter(k *page.Kit, index *filmIndexView) []listing {
	const others = "other"
	names := make([]string, len(k.Films))
	films := map[string][]int32{}
	for i := range k.Films {
		names[i] = filingName(k.Films[i].Title)
		letter := others
		if name := names[i]; name != "" && name[0] >= 'a' && name[0] <= 'z' {
			letter = name[:1]
		}
		films[letter] = append(films[letter], int32(i))
	}
	var listings []listing
	for _, letter := range append(strings.Split("abcdefghijklmnopqrstuvwxyz", ""), others) {
		if films[letter] == nil {
			continue
		}
		slices.SortFunc(films[letter], func(x, y int32) int { return cmp.Or(cmp.Compare(names[x], names[y]), cmp.Compare(x, y)) })
		l := listing{path: address.Listing("letter", letter), title: "Films under " + phrase.Capital(letter), films: films[letter]}
		index.Letters = append(index.Letters, page.Link{Href: address.Up + l.path, Text: phrase.Capital(letter)})
		listings = append(listings, l)
	}
	for i := range listings {
		listings[i].siblings = index.Letters
	}
	return listings
}

func byYear(k *page.Kit, index *filmIndexView) []listing {
	films := map[int][]int32{}
	for _, film := range k.ByRank {
		films[k.Films[film].Year] = append(films[k.Films[film].Year], film)
	}
	years, withPage := slices.Sorted(maps.Keys(films)), k.Decades()
	decades := map[int][]page.Link{}
	var listings []listing
	for _, year := range years {
		name := strconv.Itoa(year)
		l := listing{path: address.Listing("year", name), title: "Films of " + name, byRank: true, films: films[year]}
		if year == 0 {
			name, l.path, l.title = "No year", address.Listing("year", "unknown"), "Films with no year"
		}
		decade := atlas.Decade(year)
		if slices.Contains(withPage, decade) {
			l.parent = page.Link{Href: address.Up + address.Decade(decade), Text: "The " + address.DecadeName(decade)}
		}
		decades[decade] = append(decades[decade], page.Link{Href: address.Up + l.path, Text: name})
		listings = append(listings, l)
	}
	for i, year := range years {
		listings[i].siblings = decades[atlas.Decade(year)]
	}
	for _, decade := range slices.Sorted(maps.Keys(decades)) {
		index.Years = append(index.Years, decades[decade])
	}
	return listings
}
