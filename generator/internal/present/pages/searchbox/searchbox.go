// Package searchbox writes the index that the search box of every page loads.
package searchbox

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/search"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// Jobs writes the index.
func Jobs(k *page.Kit) []page.Job { return page.One(k, "search/", write) }

func write(k *page.Kit, w *page.Writer) error {
	films := searchFilms(k)
	entries := slices.Concat(films, searchStyles(k), searchTags(k), searchFacets("director", k.Addresses.Directors, films), searchFacets("country", k.Addresses.Countries, films))
	for _, file := range search.Index(entries, k.Coverage()) {
		if err := w.Data(file.Path, file.Value); err != nil {
			return err
		}
	}
	return nil
}

// searchFame puts a count of uses on a logarithmic scale from 0 to 100.
func searchFame(uses, most int) int {
	return page.Width(math.Log1p(float64(uses)), math.Log1p(float64(most)))
}

// searchFilms puts well-known films first, and gives those that may be of the genre some weight too.
func searchFilms(k *page.Kit) []search.Entry {
	most := 0
	for i := range k.Films {
		most = max(most, k.Films[i].Fame())
	}
	const prefix = "films/tt"
	favour := [...]int{score.Maybe: 8, score.Yes: 18, score.Canon: 22}
	entries := make([]search.Entry, len(k.Films))
	for i := range k.Films {
		f := &k.Films[i]
		entries[i] = search.Entry{
			Kind:  search.Kind{Label: k.Stamp(f.Answer), Prefix: prefix, Lit: f.Accepted(), Film: true},
			Page:  searchPage(address.Film(f), prefix),
			Names: append([]string{f.Title}, f.OtherTitles...),
			Fame:  searchFame(f.Fame(), most) + favour[f.Answer],
			Year:  f.Year,
		}
		if k.ShowsScore(f) {
			entries[i].Score = strconv.Itoa(f.WholeScore())
		}
	}
	return entries
}

// searchStyles puts a style before any tag of its name.
func searchStyles(k *page.Kit) (entries []search.Entry) {
	const prefix, fame = "styles/", 85
	for _, style := range k.Styles() {
		entries = append(entries, search.Entry{
			Kind: search.Kind{Label: "Style", Prefix: prefix, Lit: true}, Page: searchPage(style.Href, prefix), Names: []string{style.Name}, Fame: fame,
			Note: phrase.Count(len(k.Where(style.Films, (*atlas.Film).Accepted)), k.Words.One, k.Words.Many),
		})
	}
	return entries
}

// searchTags lets the tag that gives a group its name stand for the group.
func searchTags(k *page.Kit) []search.Entry {
	most := 0
	for i := range k.Tags {
		most = max(most, k.Tags[i].Uses)
	}
	const prefix = "clusters/"
	entries := make([]search.Entry, len(k.Tags))
	for i, tag := range k.Tags {
		group := &k.Groups[tag.Group]
		entries[i] = search.Entry{
			Kind:  search.Kind{Label: "Tag", Prefix: prefix},
			Page:  searchPage(k.Addresses.Group(tag.Group), prefix),
			Names: []string{tag.Label},
			Fame:  searchFame(tag.Uses, most) * 2 / 3, // so that a well-known film comes before a tag of its name
			Note:  "in the group “" + group.Name + "”",
		}
		if group.Tags[0] == int32(i) {
			entries[i].Kind.Label = "Group"
			entries[i].Note = phrase.Count(len(group.Tags), "tag") + " on " + phrase.Count(len(group.Films), "film")
		}
	}
	return entries
}

// searchFacets ranks each director or country a little below their best-known film.
func searchFacets(kind string, facets map[string]address.Facet, films []search.Entry) []search.Entry {
	prefix := strings.TrimSuffix(address.Listing(kind, ""), ".html")
	var entries []search.Entry
	for _, name := range slices.Sorted(maps.Keys(facets)) {
		facet, fame := facets[name], 0
		for _, film := range facet.Films {
			fame = max(fame, films[film].Fame)
		}
		entries = append(entries, search.Entry{
			Kind:  search.Kind{Label: phrase.Capital(kind), Prefix: prefix},
			Page:  facet.Slug,
			Names: []string{name},
			Fame:  fame * 3 / 4,
			Note:  phrase.Count(len(facet.Films), "film"),
		})
	}
	return entries
}

func searchPage(path, prefix string) string {
	return strings.TrimSuffix(strings.TrimPrefix(path, prefix), ".html")
}
