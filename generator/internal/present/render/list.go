package render

import (
	"cmp"
	"html/template"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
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
	Film, Nearest            link
	Year, Country, Directors string
	Countries, Groups        string // for the filters: places in their menus, from 1, between spaces
	Tagged                   string // "yes", "rare" or "no"
	Distances                [classify.Neighbours]string
	Ratio, Stability         string
	Score                    int
	HasCountryColumn         bool
}

// listPages writes the supplementary list.
func (s *site) listPages() []job {
	return []job{func() error {
		view := s.listView(s.byScore(s.ByStatus[classify.Noirish]))
		return s.emit(page{
			path: "list.html", kind: "list", assets: "list.css search-words.js list.js",
			title:       "The " + s.Words.Like + " films",
			description: "The whole list of " + s.Words.Like + " films, to sort, filter and download.",
		}, view)
	}}
}

func (s *site) listView(films []int32) listView {
	view, rows := listView{Films: phrase.Count(len(films), "film")}, make([]listRow, len(films))
	countries, groups := make([][]string, len(films)), make([][]int32, len(films))
	for i, film := range films {
		f := &s.Films[film]
		rows[i], countries[i] = s.listRow(film), f.Countries
		groups[i] = f.Profile.Index
	}
	if first, last := s.yearSpan(films); last != 0 {
		view.FirstYear, view.LastYear = strconv.Itoa(first), strconv.Itoa(last)
	}
	var inCountries, inGroups []string
	view.Countries, inCountries = listMenu(countries, func(country string) listOption { return listOption{country, country} })
	view.Groups, inGroups = listMenu(groups, func(group int32) listOption { return listOption{s.paths.groups[group], s.Groups[group].Name} })
	for i := range rows {
		rows[i].Countries, rows[i].Groups, rows[i].HasCountryColumn = inCountries[i], inGroups[i], len(view.Countries) > 0
	}
	view.Rows = newPart[listRow](s.views, "list-row").join(rows)
	return view
}

func (s *site) listRow(film int32) listRow {
	f := &s.Films[film]
	row := listRow{
		Film: s.filmLink(top, film), Nearest: s.filmLink(top, f.Match.Film[0]),
		Year: strings.Join(yearOf(f), ""), Country: strings.Join(f.Countries, ", "), Directors: strings.Join(f.Directors, ", "),
		Tagged: "no", Ratio: atlas.Measure(f.Match.Ratio()), Stability: phrase.Percent(f.Stability), Score: f.WholeScore(),
	}
	if f.GenreTag {
		row.Tagged = "yes"
	} else if f.CalledGenre {
		row.Tagged = "rare"
	}
	for i, distance := range f.Match.Distance {
		row.Distances[i] = atlas.Measure(distance)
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
				items[value] = &item{listOption: option, filedAs: plain(option.Text)}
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
