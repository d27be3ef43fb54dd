package render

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
	parent      link
	siblings    []link
}

const byScoreOrder = "the highest score first"

type listingView struct {
	Title, Lead     string
	Parent          link
	Siblings, Pages []link
	Entries         template.HTML
}

type filmIndexView struct {
	Films              string
	Letters, Countries []link
	Years              [][]link // by decade
	Labelled           []labelledView
}

type labelledView struct {
	ID, Title, About string
	Entries          template.HTML
	More             link
}

// listingPages writes the index of films and the listings that it leads to.
func (s *site) listingPages() []job {
	index := filmIndexView{Films: phrase.Number(len(s.Films))}
	listings := slices.Concat(s.byLetter(&index), s.byYear(&index), s.byLabel(&index))
	for _, country := range slices.Sorted(maps.Keys(s.paths.countries)) {
		shelf := s.paths.countries[country]
		index.Countries = append(index.Countries, shelfLink("country", s.paths.countries, country))
		listings = append(listings, listing{path: listingPath("country", shelf.slug), title: country, order: byScoreOrder, films: shelf.films})
	}
	for director, shelf := range s.paths.directors {
		listings = append(listings, listing{path: listingPath("director", shelf.slug), title: director, order: byScoreOrder, films: shelf.films})
	}
	jobs := []job{func() error {
		return s.emit(page{path: filmIndex, kind: "films", title: "Every film", description: "All films of the atlas, by letter and by year."}, index)
	}}
	for _, l := range listings {
		jobs = append(jobs, func() error { return s.writeListing(l) })
	}
	return jobs
}

func (s *site) writeListing(l listing) error {
	chunks := slices.Collect(slices.Chunk(l.films, filmsAPage))
	paths := []string{l.path}
	for n := 2; n <= len(chunks); n++ {
		// A slug has no underscore, so no other listing can have this name.
		paths = append(paths, strings.TrimSuffix(l.path, ".html")+"_"+strconv.Itoa(n)+".html")
	}
	view := listingView{Title: l.title, Parent: l.parent}
	lead := phrase.Count(len(l.films), "film") + ", " + l.order + ". The number beside each is its " + s.Words.Genre + " score."
	for _, sibling := range l.siblings {
		sibling.Current = sibling.Href == up+l.path
		view.Siblings = append(view.Siblings, sibling)
	}
	for n, chunk := range chunks {
		view.Lead, view.Entries, view.Pages = lead, s.fragments.entry.join(chunk), nil
		if len(chunks) > 1 {
			view.Lead += " Page " + strconv.Itoa(n+1) + " of " + strconv.Itoa(len(chunks)) + "."
			for other, path := range paths {
				view.Pages = append(view.Pages, link{Href: up + path, Text: strconv.Itoa(other + 1), Current: other == n})
			}
		}
		if err := s.emit(page{path: paths[n], kind: "listing", section: filmIndex, title: l.title, description: view.Lead}, view); err != nil {
			return err
		}
	}
	return nil
}

// filingName is a title as a catalogue sorts it.
func filingName(title string) string {
	name := strings.TrimLeftFunc(plain(title), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	for _, article := range []string{"the ", "a ", "an "} {
		if rest, found := strings.CutPrefix(name, article); found {
			return rest
		}
	}
	return name
}

func (s *site) byLetter(index *filmIndexView) []listing {
	const others = "other"
	names := make([]string, len(s.Films))
	films := map[string][]int32{}
	for i := range s.Films {
		names[i] = filingName(s.Films[i].Title)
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
		l := listing{path: listingPath("letter", letter), title: "Films under " + phrase.Capital(letter), order: "by title", films: films[letter]}
		index.Letters = append(index.Letters, link{Href: up + l.path, Text: phrase.Capital(letter)})
		listings = append(listings, l)
	}
	for i := range listings {
		listings[i].siblings = index.Letters
	}
	return listings
}

func (s *site) byYear(index *filmIndexView) []listing {
	films := map[int][]int32{}
	for _, film := range s.ByScore {
		films[s.Films[film].Year] = append(films[s.Films[film].Year], film)
	}
	years, withPage := slices.Sorted(maps.Keys(films)), s.Decades()
	decades := map[int][]link{}
	var listings []listing
	for _, year := range years {
		name := strconv.Itoa(year)
		l := listing{path: listingPath("year", name), title: "Films of " + name, order: byScoreOrder, films: films[year]}
		if year == 0 {
			name, l.path, l.title = "No year", listingPath("year", "unknown"), "Films with no year"
		}
		decade := atlas.Decade(year)
		if slices.Contains(withPage, decade) {
			l.parent = link{Href: up + decadePath(decade), Text: "The " + decadeName(decade)}
		}
		decades[decade] = append(decades[decade], link{Href: up + l.path, Text: name})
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

func (s *site) byLabel(index *filmIndexView) []listing {
	about := map[classify.Status]string{
		classify.Core:  " true to type and well tagged. Every other film is measured against these.",
		classify.Noise: " set aside, for too few tags or for untypical ones. That is no judgement of the films.",
	}
	var listings []listing
	for _, status := range []classify.Status{classify.Core, classify.Noise} {
		films := s.byScore(s.ByStatus[status])
		if len(films) == 0 {
			continue
		}
		l := listing{path: listingPath("status", status.String()), title: "The " + status.String(), order: byScoreOrder, films: films}
		view := labelledView{
			ID: status.String(), Title: l.title, Entries: s.fragments.entry.join(ranking.First(films, shownLabelled)),
			About: phrase.Count(len(films), "labelled "+s.Words.One, "labelled "+s.Words.Many) + "," + about[status],
		}
		if len(films) > shownLabelled {
			view.More = link{Href: up + l.path, Text: "All " + phrase.Number(len(films))}
		}
		index.Labelled, listings = append(index.Labelled, view), append(listings, l)
	}
	return listings
}
