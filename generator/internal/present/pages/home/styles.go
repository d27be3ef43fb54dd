package home

import (
	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const (
	homeStyles    = 8
	styleExamples = 3
)

type styleTiles struct {
	Shown       []styleTile
	Others      []page.Link
	First, Last string // the decades of each Course; "" if there are not two
	Rows        string // JSON, to be saved as CSV
}

type styleTile struct {
	page.Link
	Count    string
	Examples []page.Link
	Course   chart.Skyline
}

// newStyleTiles shows the styles with the most accepted films, and names the others.
func newStyleTiles(k *page.Kit) *styleTiles {
	styles := k.Styles()
	if len(styles) == 0 {
		return nil
	}
	tiles, rows := &styleTiles{}, chart.Rows{{"Style", "Decade", "In the canon", "Beyond the canon"}}
	first, last := k.DecadeSpan(k.Accepted)
	if first < last {
		tiles.First, tiles.Last = address.DecadeName(first), address.DecadeName(last)
	}
	accepted := make([][]int32, len(styles))
	for i, style := range styles {
		accepted[i] = k.Where(style.Films, (*atlas.Film).Accepted)
	}
	for _, i := range ranking.Descending(len(styles), func(i int32) float64 { return float64(len(accepted[i])) }) {
		link, films := page.Link{Href: styles[i].Href, Text: styles[i].Name}, accepted[i]
		if len(tiles.Shown) == homeStyles || len(films) == 0 {
			tiles.Others = append(tiles.Others, link)
			continue
		}
		tile := styleTile{Link: link, Count: phrase.Count(len(films), k.Words.One, k.Words.Many)}
		for _, film := range k.StyleSet().Landmarks(k.Atlas, int(i), styleExamples) {
			tile.Examples = append(tile.Examples, k.FilmLink(address.Top, film))
		}
		if first < last {
			decades := tally(k, films, first, last+10, 10)
			tile.Course = chart.NewSkyline(decades)
			for n, counts := range decades {
				rows = append(rows, []any{link.Text, first + 10*n, counts[0], counts[1]})
			}
		}
		tiles.Shown = append(tiles.Shown, tile)
	}
	tiles.Rows = rows.JSON()
	return tiles
}
