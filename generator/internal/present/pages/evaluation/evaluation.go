// Package evaluation makes the page that measures the atlas against somebody else's list.
package evaluation

import (
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evaluate"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

type evaluationView struct {
	Name       string
	HighScore  int
	MaybeScore int
	Resamples  string
	Plot       chart.Plot
	Atlas      *atlasView // nil if the paper answers

	// The rest is the paper's.

	Lead, Coverage string
	Measured       bool // the list has a film that the paper's method judges
	Curves         []curveView
	CurveRows      string // JSON
	Scopes         []scopeView
	Shelves        []dispute
}

type scopeView struct {
	Name, About string
	Rows        []reportRow
}

type reportRow struct {
	Name, Accepted string
	Estimates      []estimateView
}

type estimateView struct{ Value, Interval string }

func newEstimate(e evaluate.Estimate) estimateView {
	if !e.Defined {
		return estimateView{Value: "–"}
	}
	return estimateView{phrase.Fixed(e.Value, 2), phrase.Fixed(e.Low, 2) + "–" + phrase.Fixed(e.High, 2)}
}

func newRow(name string, accepted int, estimates ...evaluate.Estimate) reportRow {
	row := reportRow{Name: name, Accepted: phrase.Number(accepted)}
	for _, e := range estimates {
		row.Estimates = append(row.Estimates, newEstimate(e))
	}
	return row
}

func filmsListed(films, listed int) string {
	return phrase.Count(films, "film") + ", " + phrase.Number(listed) + " of them on the list."
}

// Jobs writes the page, if there is a list.
func Jobs(k *page.Kit) []page.Job {
	if k.List == nil {
		return nil
	}
	return page.One(k, address.Evaluation, write)
}

func write(k *page.Kit, w *page.Writer) error {
	view := evaluationView{
		Name: k.List.Name, HighScore: score.YesFrom, MaybeScore: score.MaybeFrom, Resamples: phrase.Number(evaluate.Resamples),
		Plot: chart.NewPlot(0, 1, phrase.Percent, 0, 0.25, 0.5, 0.75, 1),
	}
	view.showPaper(k)
	description := view.Lead
	if !k.Settings.PaperAnswers {
		view.Atlas = newAtlasView(k, view.Plot)
		description = view.Atlas.Lead
	}
	return w.Page(page.Head{Title: "Evaluation", Description: description, Assets: "document.css evaluation.css save-chart.css save-chart.js"}, view)
}
