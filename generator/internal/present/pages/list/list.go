// Package list makes the paper's supplementary list.
package list

import (
	"cmp"
	"html/template"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

type listView struct {
	Films               string // their number, with the noun
	FirstYear, LastYear string
	Countries, Groups   []listOption
	Rows                template.HTML
}

type listOption struct{ Value, Text string }

type listRow struct {
	Film, Nearest            page.Link
	Year, Country, Directors string
	Countries, Groups        string // for the filters: places in their menus, from 1, between spaces
	Tagged                   string // "yes", "rare" or "no"
	Distances                [classify.Neighbours]string
	Ratio, Stability         string
	Score                    int
	HasCountryColumn         bool
}

// Jobs writes the page.
func Jobs(k *page.Kit) []page.Job { return page.One(k, address.List, write) }

func write(k *page.Kit, w *page.Writer) error {
	return w.Page(page.Head{
		Title: "The " + k.Words.Like + " films", Assets: "list.css search-words.js list.js",
		Description: "The whole list of " + k.Words.Like + " films, to sort, filter and download.",
	}, newView(k, w, k.Ranked(k.ByStatus[classify.Noirish])))
}

func newView(k *page.Kit, w *page.Writer, films []int32) listView {
	view, rows := listView{Films: phrase.Count(len(films), "film")}, make([]listRow, len(films))
	countries, groups := make([][]string, len(films)), make([][]int32, len(films))
	for i, film := range films {
		f := &k.Films[film]
		rows[i], countries[i] = newRow(k, film), f.Countries
		groups[i] = f.Profile.Index
	}
	if first, last := k.YearSpan(films); last != 0 {
		view.FirstYear, view.LastYear = strconv.Itoa(first), strconv.Itoa(last)
	}
	var inCountries, inGroups []string
	view.Countries, inCountries = listMenu(countries, func(country string) listOption { return listOption{country, country} })
	view.Groups, inGroups = listMenu(groups, func(group int32) listOption { return listOption{k.Addresses.GroupSlugs[group], k.Groups[group].Name} })
	for i := range rows {
		rows[i].Countries, rows[i].Groups, rows[i].HasCountryColumn = inCountries[i], inGroups[i], len(view.Countries) > 0
	}
	view.Rows = page.Join(w, "list-row", rows...)
	return view
}

func newRow(k *page.Kit, film int32) listRow {
	f := &k.Films[film]
	row := listRow{
		Film: k.FilmLink(address.Top, film), Nearest: k.FilmLink(address.Top, f.Match.Film[0]),
		Year: strings.Join(page.YearOf(f), ""), Country: strings.Join(f.Countries, ", "), Directors: strings.Join(f.Directors, ", "),
		Tagged: "no", Ratio: wording.Measure(f.Match.Ratio()), Stability: phrase.Percent(f.Stability), Score: f.WholeScore(),
	}
	if f.GenreTag {
		row.Tagged = "yes"
	} else if f.CalledGenre {
		row.Tagged = "rare"
	}
	for i, distance := range f.Match.Distance {
		row.Distances[i] = wording.Measure(distance)
	}
	return row
}

// listMenu makes a menu of the values that the rows have, by name, and gives each row's places in it.
func listMenu[V comparable](rows [][]V, describe func(V) listOption) (menu []listOption, places []string) {
	type item struct {
		listOption
		filedAs, place string
	}
	items := map[V]*item{}
	for _, row := range rows {
		for _, value := range row {
			if items[value] == nil {
				option := describe(value)
				items[value] = &item{listOption: option, filedAs: address.Plain(option.Text)}
			}
		}
	}
	byName := func(x, y *item) int { return cmp.Or(cmp.Compare(x.filedAs, y.filedAs), cmp.Compare(x.Value, y.Value)) }
	for _, it := range slices.SortedFunc(maps.Values(items), byName) {
		menu = append(menu, it.listOption)
		it.place = strconv.Itoa(len(menu))
	}
	for _, row := range rows {
		own := make([]string, len(row))
		for i, value := range row {
			own[i] = items[value].place
		}
		places = append(places, strings.Join(own, " "))
	}
	return menu, places
}
