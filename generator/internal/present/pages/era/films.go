package era

import (
	"cmp"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const listedFilms = 8

type filmList struct {
	Title   string
	Entries []page.Entry
}

type countryRow struct {
	page.Link
	Counts []string
	Width  int
	Best   page.Link
}

// listOf shows the first of films, and gives no list if there are none.
func listOf(k *page.Kit, title string, films []int32) []filmList {
	if len(films) == 0 {
		return nil
	}
	return []filmList{{title, k.Entries(address.Up, ranking.First(films, listedFilms))}}
}

func bestKnown(k *page.Kit, films []int32) []int32 {
	return slices.SortedStableFunc(slices.Values(films), func(x, y int32) int { return cmp.Compare(k.Films[y].Fame(), k.Films[x].Fame()) })
}

func decadeColumns(k *page.Kit, films []int32) []page.Bar {
	counts, most := map[int]int{}, 0
	for _, film := range films {
		if year := k.Films[film].Year; year != 0 {
			counts[atlas.Decade(year)]++
			most = max(most, counts[atlas.Decade(year)])
		}
	}
	var columns []page.Bar
	first, last := k.DecadeSpan(films)
	for decade := first; decade <= last; decade += 10 {
		column := page.Bar{Text: address.DecadeName(decade), Value: phrase.Number(counts[decade]), Width: page.Width(float64(counts[decade]), float64(most))}
		if counts[decade] > 0 {
			column.Href = address.Up + address.Decade(decade)
		}
		columns = append(columns, column)
	}
	return columns
}

// countryRows counts the films of each period by country, and names the first of them in some order.
func countryRows(k *page.Kit, order func([]int32) []int32, periods ...[]int32) []countryRow {
	films, counts := map[string][]int32{}, map[string][2]int{}
	for side, period := range periods {
		for _, film := range period {
			for _, country := range k.Films[film].Countries {
				n := counts[country]
				n[side]++
				films[country], counts[country] = append(films[country], film), n
			}
		}
	}
	var rows []countryRow
	countries := page.MostFirst(films)
	for _, country := range countries {
		var columns []string
		for side := range periods {
			columns = append(columns, phrase.Number(counts[country][side]))
		}
		rows = append(rows, countryRow{
			Link:   k.CountryLink(country),
			Counts: columns,
			Width:  max(1, page.Width(float64(len(films[country])), float64(len(films[countries[0]])))),
			Best:   k.FilmLink(address.Up, order(films[country])[0]),
		})
	}
	return rows
}
