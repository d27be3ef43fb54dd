package style

import (
	"html/template"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/styles"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

type indexView struct {
	Lead  string
	Note  template.HTML
	City  string
	Tiles []tile

	Table *decadeTable

	Unstyled      template.HTML
	UnstyledCount string
}

// A tile stands for a style on another's page or in the index.
type tile struct {
	Name, Href, Count, Marks string
	Dots                     string
	Films                    []page.Bar // titles, with their years
}

// A decadeTable has each style's share of each decade.
type decadeTable struct {
	Decades []page.Bar // each with its number of films
	Rows    []decadeRow
	Numbers string
}

type decadeRow struct {
	page.Link
	Cells []page.Bar
}

func newTile(k *page.Kit, s page.Style) tile {
	const titles, traits = 3, 4
	var marks []string
	for _, m := range k.StyleSet().Distinctive(k.Atlas, s.Index) {
		if len(marks) < traits && !slices.Contains(s.Naming, m.Trait) {
			marks = append(marks, k.Evidence.Traits[m.Trait].Label)
		}
	}
	t := tile{
		Name: s.Name, Href: address.Sibling(s.Href), Count: phrase.Count(len(s.Films), "film"),
		Marks: strings.Join(marks, ", "), Dots: styleDots(k, s),
	}
	for _, film := range k.StyleSet().Landmarks(k.Atlas, s.Index, titles) {
		t.Films = append(t.Films, page.Bar{Text: k.Films[film].Title, Value: strings.Join(page.YearOf(&k.Films[film]), "")})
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
	view.Table = newDecadeTable(k)
	return w.Page(page.Head{Title: "Styles", Description: view.Lead, Assets: assets}, view)
}

// newDecadeTable puts the styles in the order of their films' mean year, so that it reads as a history.
// It is nil unless there are styles and decades to compare.
func newDecadeTable(k *page.Kit) *decadeTable {
	const brightest = 0.25 // the share from which a cell is fully lit
	all := k.Styles()
	courses, ages := make([]styles.Course, len(all)), make([]float64, len(all))
	for i := range all {
		courses[i] = slices.DeleteFunc(k.StyleSet().Course(k.Atlas, i), func(d styles.Decade) bool { return !d.Telling() })
		dated, sum := 0, 0
		for _, d := range courses[i] {
			dated, sum = dated+d.Films, sum+d.Films*d.Start
		}
		ages[i] = -float64(sum) / float64(max(dated, 1))
	}
	if len(all) < 2 || len(courses[0]) < 2 {
		return nil
	}
	table, numbers := &decadeTable{}, chart.Rows{{"Style", "Decade", "Films of this style", "Films of any style"}}
	for _, d := range courses[0] {
		table.Decades = append(table.Decades, page.Bar{Text: address.DecadeName(d.Start), Value: phrase.Number(d.All)})
	}
	for _, i := range ranking.Descending(len(ages), func(i int32) float64 { return ages[i] }) {
		row := decadeRow{Link: page.Link{Href: address.Sibling(all[i].Href), Text: all[i].Name}}
		for _, d := range courses[i] {
			row.Cells = append(row.Cells, page.Bar{Value: share(d.Films, d.All), Width: page.Width(d.Share(), brightest)})
			numbers = append(numbers, []any{row.Text, address.DecadeName(d.Start), d.Films, d.All})
		}
		table.Rows = append(table.Rows, row)
	}
	table.Numbers = numbers.JSON()
	return table
}
