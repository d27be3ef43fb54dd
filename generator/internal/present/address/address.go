// Package address says where in a site each page lies. Addresses are promised:
// one that a release had must go on leading to its page.
package address

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// The way to the site's top, from a page there and from a page in a folder.
const (
	Top = ""
	Up  = "../"
)

// The pages that every site has.
const (
	Home        = "index.html"
	Discoveries = "discoveries.html"
	Noirs       = "noirs.html"
	Mine        = "mine.html"
	Compare     = "compare.html"
	StyleIndex  = "styles/index.html"
	List        = "list.html"
	Map         = "map.html"
	Lab         = "lab.html"
	Paper       = "paper.html"
	Evaluation  = "evaluation.html"
	Method      = "method.html"
	About       = "about.html"
	FilmIndex   = "films/index.html"
	GroupIndex  = "clusters/index.html"
	EraIndex    = "eras/index.html"
	NotFound    = "404.html"
)

// A director with fewer films gets no page.
const directorsFilms = 3

// A Book holds the slug of everything that has a page under its own name.
type Book struct {
	GroupSlugs           []string
	Countries, Directors map[string]Facet
}

// A Facet is the films that share a fact, in the order of their rank.
type Facet struct {
	Slug  string
	Films []int32
}

// NewBook gives out the slugs.
func NewBook(a *atlas.Atlas) *Book {
	book, taken := &Book{GroupSlugs: make([]string, len(a.Groups))}, Slugs{}
	// Where two groups want one slug, the more used has it.
	for _, group := range ranking.Descending(len(a.Groups), func(g int32) float64 { return float64(a.Tags[a.Groups[g].Tags[0]].Uses) }) {
		book.GroupSlugs[group] = taken.Claim(a.Groups[group].Name)
	}
	book.Countries = facets(a, 1, func(f *atlas.Film) []string { return f.Countries })
	book.Directors = facets(a, directorsFilms, func(f *atlas.Film) []string { return f.Directors })
	return book
}

func facets(a *atlas.Atlas, fewest int, facts func(*atlas.Film) []string) map[string]Facet {
	films := map[string][]int32{}
	for _, film := range a.ByRank {
		for _, fact := range facts(&a.Films[film]) {
			films[fact] = append(films[fact], film)
		}
	}
	byFact, taken := map[string]Facet{}, Slugs{}
	// Those that the paper's films alone earn a page come first, so that more evidence never takes their slug.
	var later []string
	for _, fact := range slices.Sorted(maps.Keys(films)) {
		analysed := slices.DeleteFunc(slices.Clone(films[fact]), func(film int32) bool { return !a.Films[film].Analysed() })
		if len(analysed) >= fewest {
			byFact[fact] = Facet{taken.Claim(fact), films[fact]}
		} else if len(films[fact]) >= fewest {
			later = append(later, fact)
		}
	}
	for _, fact := range later {
		byFact[fact] = Facet{taken.Claim(fact), films[fact]}
	}
	return byFact
}

// Group is the page of a tag group.
func (b *Book) Group(group int32) string { return GroupBySlug(b.GroupSlugs[group]) }

// GroupBySlug is the page of a group, or the address of one of its tags.
func GroupBySlug(slug string) string { return "clusters/" + slug + ".html" }

// Film is the page of a film.
func Film(f *atlas.Film) string { return FilmByID(f.ID) }

// FilmByID is the page that a film has if it is in the atlas.
func FilmByID(id dataset.ID) string { return "films/" + id.String() + ".html" }

// Sibling shortens a link for a page in the same folder, which over all films saves megabytes.
func Sibling(href string) string { return href[strings.LastIndexByte(href, '/')+1:] }

// Style is the page of a style.
func Style(slug string) string { return "styles/" + slug + ".html" }

// Decade is the page of a decade, given its first year.
func Decade(decade int) string { return "eras/" + DecadeName(decade) + ".html" }

// DecadeName is such as "1940s".
func DecadeName(decade int) string { return strconv.Itoa(decade) + "s" }

// Listing is the first page of a listing, such as that of the "year" "1946".
func Listing(kind, slug string) string { return "films/" + kind + "-" + slug + ".html" }

// Root is the way to the site's top from a page.
func Root(page string) string { return strings.Repeat(Up, strings.Count(page, "/")) }
