package list

import (
	"cmp"
	"html/template"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

const tableAssets = "list.css film-table.css search-words.js seen.js film-table.js"

// A tableView is what both lists have.
type tableView struct {
	Films               string // their number, with the noun
	FirstYear, LastYear string
	Countries           []listOption
	Scored              bool // the answers rest on the score
	Rows                template.HTML
}

type listOption struct{ Value, Text string }

// filmCells are the start of a row in either list.
type filmCells struct {
	Film                     page.Link
	Year, Country, Directors string
	Countries                string // for the filter: places in its menu, from 1, between spaces
	HasCountryColumn         bool
}

// newTable leaves the Rows to its caller, and gives the start of each.
func newTable(k *page.Kit, films []int32) (tableView, []filmCells) {
	view, countries := tableView{Films: phrase.Count(len(films), "film"), Scored: !k.Settings.PaperAnswers}, make([][]string, len(films))
	if first, last := k.YearSpan(films); last != 0 {
		view.FirstYear, view.LastYear = strconv.Itoa(first), strconv.Itoa(last)
	}
	for i, film := range films {
		countries[i] = k.Films[film].Countries
	}
	var places []string
	view.Countries, places = listMenu(countries, func(country string) listOption { return listOption{country, country} })
	cells := make([]filmCells, len(films))
	for i, film := range films {
		f := &k.Films[film]
		cells[i] = filmCells{
			Film: k.FilmLink(address.Top, film), Year: strings.Join(page.YearOf(f), ""), Directors: strings.Join(f.Directors, ", "),
			Country: strings.Join(f.Countries, ", "), Countries: places[i], HasCountryColumn: len(view.Countries) > 0,
		}
	}
	return view, cells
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
