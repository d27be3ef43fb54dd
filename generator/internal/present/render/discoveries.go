package render

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// Each shelf of discoveries shows this many as cards or entries; a genre such as Drama has thousands.
const (
	discoveryCards   = 3
	discoveryEntries = 60
)

type discoveriesView struct {
	Count              string
	HighScore          int
	Found              bool
	Jumps              []link
	Decades, Countries []discoveryShelf
}

type discoveryShelf struct {
	ID, Title, About string
	Cards            []card
	Entries          []entry
}

func (s *site) discoveries() error {
	found := s.Discoveries()
	view := discoveriesView{Count: phrase.Count(len(found), "film"), HighScore: atlas.HighScore, Found: len(found) > 0}
	byDecade, byCountry := map[int][]int32{}, map[string][]int32{}
	for _, film := range found {
		f := &s.Films[film]
		byDecade[atlas.Decade(f.Year)] = append(byDecade[atlas.Decade(f.Year)], film)
		for _, country := range f.Countries {
			byCountry[country] = append(byCountry[country], film)
		}
	}
	for _, decade := range slices.Sorted(maps.Keys(byDecade)) {
		name := decadeName(decade)
		if decade == 0 {
			name = "No year"
		}
		view.Decades = append(view.Decades, s.discoveryShelf("decade-"+strconv.Itoa(decade), name, byDecade[decade], discoveryCards))
		view.Jumps = append(view.Jumps, link{Href: "#decade-" + strconv.Itoa(decade), Text: name})
	}
	for _, country := range mostFirst(byCountry) {
		view.Countries = append(view.Countries, s.discoveryShelf("country-"+s.paths.countries[country].slug, country, byCountry[country], 0))
	}
	if len(view.Countries) > 0 {
		view.Jumps = append(view.Jumps, link{Href: "#countries", Text: "By country"})
	}
	return s.emit(page{
		path: "discoveries.html", kind: "discoveries", title: "Discoveries",
		description: "Films that score high, though nobody labelled or tagged them " + s.Words.Genre + ".",
	}, view)
}

func (s *site) discoveryShelf(id, title string, films []int32, cards int) discoveryShelf {
	shown := ranking.First(films, discoveryEntries)
	shelf := discoveryShelf{ID: id, Title: title, About: phrase.Count(len(films), "film"), Cards: s.cards(top, ranking.First(shown, cards))}
	if len(shown) < len(films) {
		shelf.About = "The highest " + strconv.Itoa(len(shown)) + " of " + shelf.About
	}
	shelf.Entries = s.entries(top, shown[len(shelf.Cards):])
	return shelf
}

// mostFirst orders names by how many films each has.
func mostFirst(films map[string][]int32) []string {
	return slices.SortedFunc(maps.Keys(films), func(x, y string) int {
		return cmp.Or(cmp.Compare(len(films[y]), len(films[x])), cmp.Compare(x, y))
	})
}
