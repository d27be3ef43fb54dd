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
	homeStyles = 8
	// A style is shown by the best known of its surest films.
	styleExamples, styleSurest = 3, 10
)

type styleShelf struct {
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

// newStyleShelf shows the styles with the most accepted films, and names the others.
func newStyleShelf(k *page.Kit) *styleShelf {
	styles := k.Styles()
	if len(styles) == 0 {
		return nil
	}
	shelf, rows := &styleShelf{}, [][]any{{"Style", "Decade", "In the canon", "Beyond the canon"}}
	first, last := k.DecadeSpan(k.Accepted)
	if first < last {
		shelf.First, shelf.Last = address.DecadeName(first), address.DecadeName(last)
	}
	accepted := make([][]int32, len(styles))
	for i, style := range styles {
		accepted[i] = k.Where(style.Films, (*atlas.Film).Accepted)
	}
	for _, i := range ranking.Descending(len(styles), func(i int32) float64 { return float64(len(accepted[i])) }) {
		link, films := page.Link{Href: styles[i].Href, Text: styles[i].Name}, accepted[i]
		if len(shelf.Shown) == homeStyles || len(films) == 0 {
			shelf.Others = append(shelf.Others, link)
			continue
		}
		tile := styleTile{Link: link, Count: phrase.Count(len(films), k.Words.One, k.Words.Many)}
		for _, film := range k.WellKnown(ranking.First(films, styleSurest), styleExamples) {
			tile.Examples = append(tile.Examples, k.FilmLink(address.Top, film))
		}
		if first < last {
			decades := tally(k, films, first, last+10, 10)
			tile.Course = chart.NewSkyline(decades)
			for n, counts := range decades {
				rows = append(rows, []any{link.Text, first + 10*n, counts[0], counts[1]})
			}
		}
		shelf.Shown = append(shelf.Shown, tile)
	}
	shelf.Rows = asJSON(rows)
	return shelf
}
