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
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const (
	filmsAPage = 600
	// The index shows this many of the core and of the noise, and links to the rest.
	shownLabelled = 150
)

// A listing is a list of films, on as many pages as it needs.
type listing struct {
	path, title string
	order       string // how the films are sorted, in words
	films       []int32
	parent      page.Link
	siblings    []page.Link
}

type listingView struct {
	Title, Lead     string
	Parent          page.Link
	Siblings, Pages []page.Link
	Entries         template.HTML
}

type filmIndexView struct {
	Films              string
	Letters, Countries []page.Link
	Years              [][]page.Link // by decade
	Labelled           []labelledView
}

type labelledView struct {
	ID, Title, About string
	Entries          template.HTML
	More             page.Link
}

// Index writes the page that leads to the listings.
func Index(k *page.Kit) []page.Job { return page.One(k, address.FilmIndex, writeIndex) }

func writeIndex(k *page.Kit, w *page.Writer) error {
	view := filmIndexView{Films: phrase.Number(len(k.Films))}
	byLetter(k, &view)
	byYear(k, &view)
	for _, l := range byStatus(k) {
		view.Labelled = append(view.Labelled, labelled(k, w, l))
	}
	for _, country := range slices.Sorted(maps.Keys(k.Addresses.Countries)) {
		view.Countries = append(view.Countries, k.CountryLink(country))
	}
	return w.Page(page.Head{Title: "Every film", Description: "All films of the atlas, by letter and by year."}, view)
}

// Jobs writes every page of every listing.
func Jobs(k *page.Kit) []page.Job {
	listings := slices.Concat(byLetter(k, &filmIndexView{}), byYear(k, &filmIndexView{}), byStatus(k),
		byFacet(k, "country", k.Addresses.Countries), byFacet(k, "director", k.Addresses.Directors))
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
	view := listingView{
		Title: l.title, Parent: l.parent, Entries: w.Entries(ranking.First(l.films[n*filmsAPage:], filmsAPage)),
		Lead: phrase.Count(len(l.films), "film") + ", " + l.order + ". The number beside each is its " + k.Words.Genre + " score.",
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
	return w.Page(page.Head{Section: address.FilmIndex, Title: l.title, Description: view.Lead}, view)
}

func byFacet(k *page.Kit, kind string, facets map[string]address.Facet) (listings []listing) {
	for _, name := range slices.Sorted(maps.Keys(facets)) {
		listings = append(listings, listing{path: address.Listing(kind, facets[name].Slug), title: name, order: k.Order(), films: facets[name].Films})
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
		l := listing{path: address.Listing("letter", letter), title: "Films under " + phrase.Capital(letter), order: "by title", films: films[letter]}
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
		l := listing{path: address.Listing("year", name), title: "Films of " + name, order: k.Order(), films: films[year]}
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

func byStatus(k *page.Kit) (listings []listing) {
	for _, status := range []classify.Status{classify.Core, classify.Noise} {
		if films := k.ByStatus[status]; len(films) > 0 {
			listings = append(listings, listing{path: address.Listing("status", status.String()), title: "The " + status.String(), order: k.Order(), films: k.Ranked(films)})
		}
	}
	return listings
}

func labelled(k *page.Kit, w *page.Writer, l listing) labelledView {
	status, about := k.Films[l.films[0]].Status, " true to type and well tagged. Every other film is measured against these."
	if status == classify.Noise {
		about = " set aside, for too few tags or for untypical ones. That is no judgement of the films."
	}
	view := labelledView{
		ID: status.String(), Title: l.title, Entries: w.Entries(ranking.First(l.films, shownLabelled)),
		About: phrase.Count(len(l.films), "labelled "+k.Words.One, "labelled "+k.Words.Many) + "," + about,
	}
	if len(l.films) > shownLabelled {
		view.More = page.Link{Href: address.Up + l.path, Text: "All " + phrase.Number(len(l.films))}
	}
	return view
}
