package listing

import (
	"html/template"
	"maps"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const (
	// The index shows this many of the core and of the noise, and links to the rest.
	shownLabelled  = 12
	shownDirectors = 30
)

type filmIndexView struct {
	Films, Coverage               string
	Letters, Directors, Countries []page.Link
	Years                         [][]page.Link // by decade
	Labelled                      []labelledView
}

type labelledView struct {
	ID, Title, About string
	Entries          template.HTML
	More             page.Link
}

// Index writes the page that leads to the listings.
func Index(k *page.Kit) []page.Job { return page.One(k, address.FilmIndex, writeIndex) }

func writeIndex(k *page.Kit, w *page.Writer) error {
	view := filmIndexView{Films: phrase.Number(len(k.Films)), Coverage: k.Coverage(), Directors: leadingDirectors(k)}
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

// leadingDirectors are those with the most accepted films, and at least two.
func leadingDirectors(k *page.Kit) (links []page.Link) {
	accepted := map[string][]int32{}
	for name, facet := range k.Addresses.Directors {
		if films := k.Where(facet.Films, (*atlas.Film).Accepted); len(films) > 1 {
			accepted[name] = films
		}
	}
	for _, name := range ranking.First(page.MostFirst(accepted), shownDirectors) {
		link := k.DirectorLink(name)
		link.Text += " · " + phrase.Number(len(accepted[name]))
		links = append(links, link)
	}
	return links
}

func labelled(k *page.Kit, w *page.Writer, l listing) labelledView {
	view := labelledView{
		ID: k.Films[l.films[0]].Status.String(), Title: l.title, About: l.about, Entries: w.Entries(ranking.First(l.films, shownLabelled)),
	}
	if len(l.films) > shownLabelled {
		view.More = page.Link{Href: address.Up + l.path, Text: "All " + phrase.Number(len(l.films))}
	}
	return view
}

// byStatus lists the two parts into which the paper divides the labelled films.
func byStatus(k *page.Kit) (listings []listing) {
	for _, part := range []struct {
		status classify.Status
		about  string
	}{
		{classify.Core, " that the paper’s test measures other films against, as well tagged and true to type."},
		{classify.Noise, " that the paper’s test sets aside, for too few tags or for untypical ones. That is no judgement of a film."},
	} {
		if films := k.ByStatus[part.status]; len(films) > 0 {
			listings = append(listings, listing{
				path: address.Listing("status", part.status.String()), title: "The paper’s " + part.status.String(), films: k.Ranked(films),
				about:  phrase.Count(len(films), "labelled "+k.Words.One, "labelled "+k.Words.Many) + part.about,
				parent: page.Link{Href: address.Up + address.Paper, Text: "The paper"}, section: address.Paper,
			})
		}
	}
	return listings
}
