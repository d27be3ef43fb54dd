// Package mine makes the page of the reader's own films. Its scripts do the rest, with the films of package catalogue.
package mine

import (
	"html/template"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/title"
)

const (
	starters = 18
	// People watch well-known films, so a taste is set against this many of those.
	wellKnown = 1000
)

type mineView struct {
	Note     template.HTML
	Accepted string    // such as "812 noirs"
	Starters []starter // well-known films of the genre, to tick
}

type starter struct {
	page.Entry
	ID string
}

// facts are the totals against which the reader's films are counted.
type facts struct {
	Articles  []title.ArticleRule `json:"articles"`
	Films     int                 `json:"films"`
	Canon     int                 `json:"canon"`
	Accepted  int                 `json:"accepted"`
	Styles    []int               `json:"styles"`  // accepted films, in the order of Kit.Styles
	Decades   map[int]int         `json:"decades"` // accepted films
	WellKnown share               `json:"wellKnown"`
}

type share struct {
	Films    int `json:"films"`
	Accepted int `json:"accepted"`
}

// Jobs writes the page and its totals.
func Jobs(k *page.Kit) []page.Job { return page.One(k, address.Mine, write) }

func write(k *page.Kit, w *page.Writer) error {
	if err := w.Data("mine/facts.js", factsOf(k, k.WellKnown(k.ByRank, wellKnown))); err != nil {
		return err
	}
	view := mineView{Note: w.Document().Body, Accepted: phrase.Count(len(k.Accepted), k.Words.One, k.Words.Many)}
	for _, film := range startersOf(k) {
		view.Starters = append(view.Starters, starter{k.Entry(address.Top, film), k.Films[film].ID.String()})
	}
	return w.Page(page.Head{
		Title:       "Your films",
		Description: "Bring your films from Letterboxd or IMDb: see how many " + k.Words.Many + " you know, and what to watch next.",
		Assets: "save-chart.css mine.css save-chart.js seen.js search-words.js catalogue.js likeness.js film-words.js title-parse.js title-match.js " +
			"mine-zip.js mine-table.js mine-import.js mine-picks.js mine-report.js mine.js",
	}, view)
}

func factsOf(k *page.Kit, known []int32) facts {
	accepted := func(films []int32) int { return len(k.Where(films, (*atlas.Film).Accepted)) }
	f := facts{
		Articles: title.ArticleRules(), Films: len(k.Films), Canon: len(k.Answering(score.Canon)), Accepted: len(k.Accepted),
		Styles: []int{}, Decades: map[int]int{}, WellKnown: share{len(known), accepted(known)},
	}
	for _, style := range k.Styles() {
		f.Styles = append(f.Styles, accepted(style.Films))
	}
	for _, film := range k.Accepted {
		if year := k.Films[film].Year; year != 0 {
			f.Decades[atlas.Decade(year)]++
		}
	}
	return f
}
