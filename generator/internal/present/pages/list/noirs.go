package list

import (
	"html/template"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

type noirsView struct {
	tableView       // Films leaves the maybes out
	Lead, Order     string
	Maybes          string // their number, or ""
	Answers, Styles []listOption
	Note            template.HTML
}

type noirRow struct {
	filmCells
	Answer, Mark, Score string
	Style               page.Link
	Styles              string // its place in the menu
	Why, Source         string
	Uncalled            bool
	HasStyleColumn      bool
}

// Noirs writes the atlas's own list.
func Noirs(k *page.Kit) []page.Job { return page.One(k, address.Noirs, writeNoirs) }

func writeNoirs(k *page.Kit, w *page.Writer) error {
	films := k.Where(k.ByRank, (*atlas.Film).Plausible)
	table, cells := newTable(k, films)
	table.Films = phrase.Count(len(k.Accepted), "film")
	yes, maybes := len(k.Answering(score.Yes)), len(films)-len(k.Accepted)
	view := noirsView{
		tableView: table, Lead: noirsLead(k, yes), Order: k.Order(), Answers: answerMenu(k, yes, maybes),
		Note: w.Document().Body,
	}
	if maybes > 0 {
		view.Maybes = phrase.Number(maybes)
	}

	rows, styles := make([]noirRow, len(films)), make([][]int, len(films))
	for i, film := range films {
		rows[i] = newNoirRow(k, &k.Films[film], cells[i])
		if style, found := k.StyleOf(film); found {
			rows[i].Style, styles[i] = page.Link{Href: style.Href, Text: style.Name}, []int{style.Index}
		}
	}
	var places []string
	view.Styles, places = listMenu(styles, func(i int) listOption { return listOption{k.Styles()[i].Slug, k.Styles()[i].Name} })
	for i := range rows {
		rows[i].Styles, rows[i].HasStyleColumn = places[i], len(view.Styles) > 0
	}
	view.Rows = page.Join(w, "noirs-row", rows...)
	return w.Page(page.Head{Title: "The " + k.Words.Many, Description: view.Lead, Assets: tableAssets + " noirs.js"}, view)
}

func noirsLead(k *page.Kit, yes int) string {
	canon := "A canon of " + phrase.Count(len(k.Accepted)-yes, "film") + " that " + k.Words.Labeller + " lists as " + k.Words.Many
	switch {
	case yes == 0:
		return canon + ". The atlas is sure of no others."
	case k.Settings.PaperAnswers:
		return canon + ", and " + phrase.Number(yes) + " more that the paper’s test finds to be like them."
	}
	return canon + ", and " + phrase.Number(yes) + " more that the atlas has found."
}

// answerMenu offers only what gives another list than its first choice does.
func answerMenu(k *page.Kit, yes, maybes int) []listOption {
	menu := []listOption{{"", "All " + k.Words.Many}}
	if yes > 0 {
		menu = append(menu, listOption{score.Canon.String(), "The canon"}, listOption{score.Yes.String(), "Beyond the canon"})
	}
	if maybes > 0 {
		menu = append(menu, listOption{"all", "With the maybes"}, listOption{score.Maybe.String(), "Only the maybes"})
	}
	return menu
}

func newNoirRow(k *page.Kit, f *atlas.Film, cells filmCells) noirRow {
	row := noirRow{
		filmCells: cells, Answer: f.Answer.String(), Mark: k.Mark(f.Answer), Why: strings.Join(k.Marks(f, 3), ", "),
		Source: whoSaysSo(k, f), Uncalled: !f.Labelled && !f.Evidence.Testimony.Any(),
	}
	if k.ShowsScore(f) {
		row.Score = strconv.Itoa(f.WholeScore())
	}
	return row
}

// whoSaysSo names the weightiest source that calls a film one of the genre.
func whoSaysSo(k *page.Kit, f *atlas.Film) string {
	if f.Labelled {
		return phrase.Capital(k.Words.Labeller) + " lists it as " + k.Words.Is
	}
	if clauses := k.Testimony(f); len(clauses) > 0 {
		return phrase.Capital(clauses[0])
	}
	return "No source calls it " + k.Words.Is
}
