// Package home makes the front page.
package home

import (
	"html/template"
	"slices"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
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
	Decades                          []page.Link
	Note                             template.HTML
	Discoveries                      []page.Card
	AllDiscoveries                   string
	Surest                           []page.Entry
	Ingredients                      []page.Bar
	SplitYear                        int
	Evaluated                        bool
}

// Jobs writes the page.
func Jobs(k *page.Kit) []page.Job { return page.One(k, address.Home, write) }

func write(k *page.Kit, w *page.Writer) error {
	discoveries, noirish := k.Discoveries(), k.Ranked(k.ByStatus[classify.Noirish])
	view := homeView{
		Films: phrase.Number(len(k.Films)), Labelled: phrase.Number(k.Labelled()),
		Noirish: phrase.Number(len(noirish)), Groups: phrase.Number(len(k.Groups)),
		Note:        w.Document().Body,
		Discoveries: k.Cards(address.Top, ranking.First(discoveries, homeCards)), AllDiscoveries: allDiscoveries(k, discoveries),
		Surest:    k.Entries(address.Top, ranking.First(noirish, homeRows)),
		SplitYear: k.Settings.SplitYear, Evaluated: k.List != nil,
	}
	addSkyline(k, &view)
	for _, group := range ranking.First(k.GroupsByLeaning(), homeRows) {
		members, others := k.Shares(&k.Groups[group])
		view.Ingredients = append(view.Ingredients, page.Bar{
			Href: k.Addresses.Group(group), Text: k.GroupTitle(group), Width: page.Width(members, 1),
			Value: phrase.Percent(members) + " against " + phrase.Percent(others),
		})
	}
	return w.Page(page.Head{
		Assets:      "home.css",
		Description: "Is it " + k.Words.Is + ", and why? " + view.Films + " films, judged by their tags.",
	}, view)
}

// allDiscoveries is the text of the link to their page, which promises only what that page has.
func allDiscoveries(k *page.Kit, films []int32) string {
	if len(films) == 1 {
		return "The page of discoveries"
	}
	var orders []string
	if slices.ContainsFunc(films, func(film int32) bool { return k.Films[film].Year != 0 }) {
		orders = append(orders, "decade")
	}
	if slices.ContainsFunc(films, func(film int32) bool { return len(k.Films[film].Countries) > 0 }) {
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

func addSkyline(k *page.Kit, view *homeView) {
	dated := k.Where(k.ByRank, func(f *atlas.Film) bool { return f.Year != 0 && (f.Labelled || f.Member()) })
	if len(dated) == 0 {
		return
	}
	first, last := k.DecadeSpan(dated)
	years := make([][2]int, last+10-first)
	for _, film := range dated {
		f, layer := &k.Films[film], 1
		if f.Labelled {
			layer = 0
		}
		years[f.Year-first][layer]++
	}
	view.Skyline, view.SkylineText = chart.NewSkyline(years), peakText(first, years)
	withPage := k.Decades()
	for decade := first; decade <= last; decade += 10 {
		l := page.Link{Text: address.DecadeName(decade)}
		if slices.Contains(withPage, decade) {
			l.Href = address.Decade(decade)
		}
		view.Decades = append(view.Decades, l)
	}
}
