// Package discoveries makes the page of the films that nobody had called of the genre.
package discoveries

import (
	"maps"
	"slices"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// Each section shows this many as cards or entries; a genre such as Drama has thousands.
const (
	discoveryCards   = 3
	discoveryEntries = 60
)

type discoveriesView struct {
	Count              string
	HighScore          int
	Found              bool
	Jumps              []page.Link
	Decades, Countries []section
}

type section struct {
	ID, Title, About string
	Cards            []page.Card
	Entries          []page.Entry
}

// Jobs writes the page.
func Jobs(k *page.Kit) []page.Job { return page.One(k, address.Discoveries, write) }

func write(k *page.Kit, w *page.Writer) error {
	found := k.Discoveries()
	view := discoveriesView{Count: phrase.Count(len(found), "film"), HighScore: score.YesFrom, Found: len(found) > 0}
	byDecade, byCountry := map[int][]int32{}, map[string][]int32{}
	for _, film := range found {
		f := &k.Films[film]
		byDecade[atlas.Decade(f.Year)] = append(byDecade[atlas.Decade(f.Year)], film)
		for _, country := range f.Countries {
			byCountry[country] = append(byCountry[country], film)
		}
	}
	for _, decade := range slices.Sorted(maps.Keys(byDecade)) {
		name := address.DecadeName(decade)
		if decade == 0 {
			name = "No year"
		}
		view.Decades = append(view.Decades, newSection(k, "decade-"+strconv.Itoa(decade), name, byDecade[decade], discoveryCards))
		view.Jumps = append(view.Jumps, page.Link{Href: "#decade-" + strconv.Itoa(decade), Text: name})
	}
	for _, country := range page.MostFirst(byCountry) {
		view.Countries = append(view.Countries, newSection(k, "country-"+k.Addresses.Countries[country].Slug, country, byCountry[country], 0))
	}
	if len(view.Countries) > 0 {
		view.Jumps = append(view.Jumps, page.Link{Href: "#countries", Text: "By country"})
	}
	return w.Page(page.Head{
		Title:       "Discoveries",
		Description: "Films that score high, though nobody labelled or tagged them " + k.Words.Genre + ".",
	}, view)
}

func newSection(k *page.Kit, id, title string, films []int32, cards int) section {
	shown := ranking.First(films, discoveryEntries)
	s := section{ID: id, Title: title, About: phrase.Count(len(films), "film"), Cards: k.Cards(address.Top, ranking.First(shown, cards))}
	if len(shown) < len(films) {
		s.About = "The highest " + strconv.Itoa(len(shown)) + " of " + s.About
	}
	s.Entries = k.Entries(address.Top, shown[len(s.Cards):])
	return s
}
