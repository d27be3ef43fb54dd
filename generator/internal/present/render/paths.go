package render

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/support/fold"
)

const (
	filmIndex    = "films/index.html"
	clusterIndex = "clusters/index.html"
	eraIndex     = "eras/index.html"
	notFoundPage = "404.html"

	longestSlug = 60
	// A director with fewer films gets no page.
	directorsFilms = 3
)

// paths holds the slug of everything that has a page under its own name.
type paths struct {
	groups               []string
	countries, directors map[string]shelf
}

// A shelf is the films that share a fact, the highest score first.
type shelf struct {
	slug  string
	films []int32
}

func newPaths(a *atlas.Atlas) paths {
	// Where two groups want one slug, the more used has it.
	order := make([]int, len(a.Groups))
	for i := range order {
		order[i] = i
	}
	uses := func(group int) int { return a.Tags[a.Groups[group].Tags[0]].Uses }
	slices.SortStableFunc(order, func(x, y int) int { return cmp.Compare(uses(y), uses(x)) })
	p, taken := paths{groups: make([]string, len(order))}, slugSet{}
	for _, group := range order {
		p.groups[group] = taken.claim(a.Groups[group].Name)
	}
	p.countries = shelve(a, 1, func(f *atlas.Film) []string { return f.Countries })
	p.directors = shelve(a, directorsFilms, func(f *atlas.Film) []string { return f.Directors })
	return p
}

func shelve(a *atlas.Atlas, fewest int, facts func(*atlas.Film) []string) map[string]shelf {
	films := map[string][]int32{}
	for _, film := range a.ByScore {
		for _, fact := range facts(&a.Films[film]) {
			films[fact] = append(films[fact], film)
		}
	}
	shelves, taken := map[string]shelf{}, slugSet{}
	for _, fact := range slices.Sorted(maps.Keys(films)) {
		if len(films[fact]) >= fewest {
			shelves[fact] = shelf{taken.claim(fact), films[fact]}
		}
	}
	return shelves
}

func filmPath(f *atlas.Film) string { return "films/" + f.ID.String() + ".html" }

// sibling shortens a link for a page in the same folder, which over all films saves megabytes.
func sibling(href string) string { return href[strings.LastIndexByte(href, '/')+1:] }

func (p paths) cluster(group int32) string { return "clusters/" + p.groups[group] + ".html" }

func decadePath(decade int) string { return "eras/" + decadeName(decade) + ".html" }

func decadeName(decade int) string { return strconv.Itoa(decade) + "s" }

// listingPath is the first page of a listing, such as that of the "year" "1946".
func listingPath(kind, slug string) string { return "films/" + kind + "-" + slug + ".html" }

// shelfLink leads from a page in a folder to the listing of a country or a director, if it has one.
func shelfLink(kind string, shelves map[string]shelf, fact string) link {
	if shelf, found := shelves[fact]; found {
		return link{Href: up + listingPath(kind, shelf.slug), Text: fact}
	}
	return link{Text: fact}
}

type slugSet map[string]bool

// reserved are the folder's own index and the names of Windows's devices.
var reserved = regexp.MustCompile(`^(index|con|prn|aux|nul|com\d|lpt\d)$`)

// claim returns a slug for name that no earlier name has.
func (taken slugSet) claim(name string) string {
	base := slugOf(name)
	slug := base
	for n := 2; taken[slug] || reserved.MatchString(slug); n++ {
		slug = base + "-" + strconv.Itoa(n)
	}
	taken[slug] = true
	return slug
}

// slugOf keeps to a–z, digits and hyphens, which every disk and host treats alike.
// A name with none of these is known by its checksum.
func slugOf(name string) string {
	words := strings.FieldsFunc(plain(name), func(r rune) bool { return (r < 'a' || r > 'z') && (r < '0' || r > '9') })
	slug := strings.Join(words, "-")
	if slug == "" {
		return fmt.Sprintf("x%08x", crc32.ChecksumIEEE([]byte(name)))
	}
	return strings.TrimSuffix(slug[:min(len(slug), longestSlug)], "-")
}

var apostrophes = strings.NewReplacer("'", "", "’", "")

// plain puts text in lower case, without accents or apostrophes.
func plain(text string) string { return apostrophes.Replace(fold.Letters(text)) }
