package style

import (
	"html/template"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

type indexView struct {
	Lead  string
	Note  template.HTML
	City  string
	Tiles []tile

	Decades []string
	Rows    []decadeRow

	Unstyled      template.HTML
	UnstyledCount string
}

// A tile stands for a style on another's page or in the index.
type tile struct {
	Name, Href, Count, Marks string
	Dots                     string
	Titles                   []string
}

// A decadeRow has a style's number of films in each decade. A cell's Width is its share of the decade, against the row's highest.
type decadeRow struct {
	page.Link
	Cells []page.Bar
}

func newTile(k *page.Kit, s page.Style) tile {
	const titles = 3
	t := tile{
		Name: s.Name, Href: address.Sibling(s.Href), Count: phrase.Count(len(s.Films), "film"),
		Marks: strings.Join(ranking.First(k.StyleMarks(s), 4), ", "), Dots: styleDots(k, s),
	}
	for _, film := range k.StyleSet().Landmarks(k.Atlas, s.Index, titles) {
		t.Titles = append(t.Titles, k.Films[film].Title)
	}
	return t
}

// Index writes the page of all styles.
func Index(k *page.Kit) []page.Job { return page.One(k, address.StyleIndex, writeIndex) }

func writeIndex(k *page.Kit, w *page.Writer) error {
	set := k.StyleSet()
	view := indexView{
		Lead: "There are too few " + k.Words.Many + " here, or too little is known of them, to tell styles apart.",
		Note: w.Document().Body, City: cityDots(k),
		Unstyled: w.Entries(byYear(k, set.Unplaced)), UnstyledCount: phrase.Count(len(set.Unplaced), "film"),
	}
	if len(set.Styles) > 0 {
		view.Lead = "Sorted by what is said of them, " + phrase.Number(set.Placed()) + " films that are or may be " + k.Words.Many +
			" fall into " + phrase.Count(len(set.Styles), "style") + ". Each is a region of the map."
	}
	for _, s := range k.Styles() {
		view.Tiles = append(view.Tiles, newTile(k, s))
	}
	view.Decades, view.Rows = decadeTable(k)
	return w.Page(page.Head{Title: "Styles", Description: view.Lead, Assets: assets}, view)
}

// decadeTable puts the styles in the order of their films' mean year, so that it reads as a history.
func decadeTable(k *page.Kit) (decades []string, rows []decadeRow) {
	var ages []float64
	var unsorted []decadeRow
	for _, s := range k.Styles() {
		course := k.StyleSet().Course(k.Atlas, s.Index)
		highest, dated, sum := 0.0, 0, 0
		for _, d := range course {
			if dated, sum = dated+d.Films, sum+d.Films*d.Start; d.Telling() {
				highest = max(highest, d.Share())
			}
		}
		row := decadeRow{Link: page.Link{Href: address.Sibling(s.Href), Text: s.Name}}
		decades = nil
		for _, d := range course {
			cell := page.Bar{Value: strconv.Itoa(d.Films)}
			if d.Telling() {
				cell.Width = page.Width(d.Share(), highest)
			}
			decades, row.Cells = append(decades, address.DecadeName(d.Start)), append(row.Cells, cell)
		}
		unsorted, ages = append(unsorted, row), append(ages, -float64(sum)/float64(max(dated, 1)))
	}
	if len(decades) < 2 || len(unsorted) < 2 {
		return nil, nil
	}
	for _, i := range ranking.Descending(len(ages), func(i int32) float64 { return ages[i] }) {
		rows = append(rows, unsorted[i])
	}
	return decades, rows
}
