// Package list makes the two tables of films: the atlas's own list, and the paper's supplementary one.
package list

import (
	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

type listView struct {
	tableView
	Groups []listOption
	// How the list stands to the atlas's own answers, unless it gives them.
	Agreement string
}

type listRow struct {
	filmCells
	Nearest          page.Link
	Groups           string // places in the menu
	Tagged           string // "yes", "rare" or "no"
	Distances        [classify.Neighbours]string
	Ratio, Stability string
	Score            int
}

// Jobs writes the paper's list.
func Jobs(k *page.Kit) []page.Job { return page.One(k, address.List, write) }

func write(k *page.Kit, w *page.Writer) error {
	return w.Page(page.Head{
		Title: "The paper’s list", Section: address.Paper, Assets: tableAssets + " list.js",
		Description: "The films that the paper’s test finds " + k.Words.Like + ", to sort, filter and download.",
	}, newView(k, w, k.Ranked(k.ByStatus[classify.Noirish])))
}

func newView(k *page.Kit, w *page.Writer, films []int32) listView {
	table, cells := newTable(k, films)
	view, rows, groups := listView{tableView: table, Agreement: agreement(k, films)}, make([]listRow, len(films)), make([][]int32, len(films))
	for i, film := range films {
		rows[i], groups[i] = newRow(k, film, cells[i]), k.Films[film].Profile.Index
	}
	var places []string
	view.Groups, places = listMenu(groups, func(group int32) listOption { return listOption{k.Addresses.GroupSlugs[group], k.Groups[group].Name} })
	for i := range rows {
		rows[i].Groups = places[i]
	}
	view.Rows = page.Join(w, "list-row", rows...)
	return view
}

func agreement(k *page.Kit, films []int32) string {
	if k.Settings.PaperAnswers {
		return ""
	}
	accepted, plausible := len(k.Where(films, (*atlas.Film).Accepted)), len(k.Where(films, (*atlas.Film).Plausible))
	return "The atlas, which weighs the evidence in another way, says yes to " + phrase.Number(accepted) + " of them and maybe to " + phrase.Number(plausible-accepted) + "."
}

func newRow(k *page.Kit, film int32, cells filmCells) listRow {
	f := &k.Films[film]
	row := listRow{
		filmCells: cells, Nearest: k.FilmLink(address.Top, f.Match.Film[0]),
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
