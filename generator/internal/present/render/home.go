package render

import (
	"html/template"
	"slices"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const (
	homeCards = 8
	homeRows  = 10
)

type homeView struct {
	Films, Labelled, Noirish, Groups string
	Skyline                          chart.Skyline
	SkylineText                      string
	Decades                          []link
	Note                             template.HTML
	Discoveries                      []card
	AllDiscoveries                   string
	Surest                           []entry
	Ingredients                      []bar
	SplitYear                        int
	Evaluated                        bool
}

func (s *site) home() error {
	discoveries, noirish := s.Discoveries(), s.byScore(s.ByStatus[classify.Noirish])
	view := homeView{
		Films: phrase.Number(len(s.Films)), Labelled: phrase.Number(s.Labelled()),
		Noirish: phrase.Number(len(noirish)), Groups: phrase.Number(len(s.Groups)),
		Note:        s.content.homeNote,
		Discoveries: s.cards(top, ranking.First(discoveries, homeCards)), AllDiscoveries: s.allDiscoveries(discoveries),
		Surest:    s.entries(top, ranking.First(noirish, homeRows)),
		SplitYear: s.Settings.SplitYear, Evaluated: s.opts.List != nil,
	}
	s.addSkyline(&view)
	for _, group := range ranking.First(s.GroupsByLeaning(), homeRows) {
		members, others := s.Shares(&s.Groups[group])
		view.Ingredients = append(view.Ingredients, bar{
			Href: s.paths.cluster(group), Text: s.groupTitle(group), Width: width(members, 1),
			Value: phrase.Percent(members) + " against " + phrase.Percent(others),
		})
	}
	return s.emit(page{
		path: "index.html", kind: "home", assets: "home.css",
		description: "Is it " + s.Words.Is + ", and why? " + view.Films + " films, judged by their tags.",
	}, view)
}

// allDiscoveries is the text of the link to their page, which promises only what that page has.
func (s *site) allDiscoveries(films []int32) string {
	if len(films) == 1 {
		return "The page of discoveries"
	}
	var orders []string
	if slices.ContainsFunc(films, func(film int32) bool { return s.Films[film].Year != 0 }) {
		orders = append(orders, "decade")
	}
	if slices.ContainsFunc(films, func(film int32) bool { return len(s.Films[film].Countries) > 0 }) {
		orders = append(orders, "country")
	}
	if len(orders) == 0 {
		return "All " + phrase.Number(len(films))
	}
	return "All " + phrase.Number(len(films)) + ", by " + phrase.Series(orders)
}

// peakText names the years with the most films, given the counts from the year first on.
func peakText(first int, years [][2]int) string {
	var peaks []string
	most := 0
	for i, counts := range years {
		films := counts[0] + counts[1]
		if films > most {
			most, peaks = films, nil
		}
		if films == most {
			peaks = append(peaks, strconv.Itoa(first+i))
		}
	}
	switch films := phrase.Count(most, "film"); len(peaks) {
	case 1:
		return "The peak is " + peaks[0] + ", with " + films + "."
	case 2, 3:
		return "The peaks are " + phrase.Series(peaks) + ", with " + films + " each."
	default:
		return "No year has more than " + films + "."
	}
}

func (s *site) addSkyline(view *homeView) {
	dated := s.where(s.ByScore, func(f *atlas.Film) bool { return f.Year != 0 && (f.Labelled || f.Member()) })
	if len(dated) == 0 {
		return
	}
	first, last := s.decadeSpan(dated)
	years := make([][2]int, last+10-first)
	for _, film := range dated {
		f, layer := &s.Films[film], 1
		if f.Labelled {
			layer = 0
		}
		years[f.Year-first][layer]++
	}
	view.Skyline, view.SkylineText = chart.NewSkyline(years), peakText(first, years)
	withPage := s.Decades()
	for decade := first; decade <= last; decade += 10 {
		l := link{Text: decadeName(decade)}
		if slices.Contains(withPage, decade) {
			l.Href = decadePath(decade)
		}
		view.Decades = append(view.Decades, l)
	}
}
