// Package evaluation makes the page that measures the atlas against somebody else's list.
package evaluation

import (
	"fmt"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evaluate"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const shownDisputes = 40

type evaluationView struct {
	Name, Lead, Coverage string
	HighScore            int
	Resamples            string
	Plot                 chart.Plot
	Curves               []curveView
	Scopes               []scopeView
	Shelves              []dispute
}

type curveView struct {
	Name, Path, Precision string
	X, Y                  float64 // of the ranking's yes or no; 0 if it accepts nothing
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

type dispute struct {
	Title, About string
	Entries      []page.Entry
}

// Jobs writes the page, if there is a list.
func Jobs(k *page.Kit) []page.Job {
	if k.List == nil {
		return nil
	}
	return page.One(k, address.Evaluation, write)
}

func write(k *page.Kit, w *page.Writer) error {
	list, names := k.List, k.RankingNames()
	e, all := list.Evaluation, list.Evaluation.Scopes[0]
	view := evaluationView{
		Name: list.Name, HighScore: score.YesFrom, Resamples: phrase.Number(evaluate.Resamples),
		Lead: fmt.Sprintf("Against somebody else’s list, the %s score reaches an average precision of %s and the paper’s method %s. Guessing would reach %s.",
			k.Words.Genre, phrase.Fixed(all.Reports[0].AveragePrecision.Value, 2), phrase.Fixed(all.Reports[1].AveragePrecision.Value, 2),
			phrase.Fixed(float64(all.Listed)/float64(all.Films), 2)),
		Coverage: fmt.Sprintf("Of that list’s %s, %s among the %s with a verdict, and only these count. Another %s labelled, and so learned from; the rest have too few tags or are not in the data.",
			phrase.Count(list.Entries, "entry", "entries"), phrase.Count(all.Listed, "is", "are"), phrase.Count(all.Films, "film"), phrase.Count(e.Labelled, "is", "are")),
		Plot:    chart.NewPlot(0, 1, phrase.Percent, 0, 0.25, 0.5, 0.75, 1),
		Shelves: disputes(k, e),
	}
	for i, report := range all.Reports {
		view.Curves = append(view.Curves, precisionCurve(view.Plot, names[i], report))
	}
	for _, scope := range e.Scopes {
		table := scopeView{Name: k.ScopeName(scope.Kind), About: phrase.Count(scope.Films, "film") + ", " + phrase.Number(scope.Listed) + " of them on the list."}
		for i, r := range scope.Reports {
			row := reportRow{Name: names[i], Accepted: phrase.Number(r.Accepted)}
			for _, estimate := range []evaluate.Estimate{r.AveragePrecision, r.PrecisionAt50, r.PrecisionAt200, r.Precision, r.Recall} {
				cell := estimateView{Value: "–"}
				if estimate.Defined {
					cell = estimateView{phrase.Fixed(estimate.Value, 2), phrase.Fixed(estimate.Low, 2) + "–" + phrase.Fixed(estimate.High, 2)}
				}
				row.Estimates = append(row.Estimates, cell)
			}
			table.Rows = append(table.Rows, row)
		}
		view.Scopes = append(view.Scopes, table)
	}
	return w.Page(page.Head{Title: "Evaluation", Description: view.Lead, Assets: "document.css"}, view)
}

// precisionCurve draws steps, so that the area below them is the average precision.
func precisionCurve(plot chart.Plot, name string, report evaluate.Report) curveView {
	var corners [][2]float64
	recall := 0.0
	for _, point := range report.Curve {
		corners = append(corners, [2]float64{recall, point.Precision}, [2]float64{point.Recall, point.Precision})
		recall = point.Recall
	}
	curve := curveView{Name: name, Path: plot.Line(corners), Precision: phrase.Fixed(report.AveragePrecision.Value, 2)}
	if report.Precision.Defined {
		curve.X, curve.Y = plot.X(report.Recall.Value), plot.Y(report.Precision.Value)
	}
	return curve
}

// disputes sorts the judged films by what the list, the score and the paper's method say of them.
func disputes(k *page.Kit, e *atlas.Evaluation) []dispute {
	var agreed, split, missed, unlisted []int32
	for _, film := range k.ByRank {
		f := &k.Films[film]
		accepted, high := f.Status == classify.Noirish, f.Score >= score.YesFrom
		switch listed := e.Listed[film]; {
		case listed && accepted && high:
			agreed = append(agreed, film)
		case listed && (accepted || high):
			split = append(split, film)
		case listed:
			missed = append(missed, film)
		case accepted && high:
			unlisted = append(unlisted, film)
		}
	}
	var found []dispute
	add := func(title, about string, films []int32) {
		if len(films) == 0 {
			return
		}
		about = phrase.Count(len(films), "film") + " " + about + "."
		if len(films) > shownDisputes {
			about += " These are the " + phrase.Number(shownDisputes) + " with the highest scores."
		}
		found = append(found, dispute{title, about, k.Entries(address.Top, ranking.First(films, shownDisputes))})
	}
	add("Agreed", "on the list that both the score and the paper’s method accept", agreed)
	add("Disputed: ours alone", "that both the score and the paper’s method accept, but the list lacks", unlisted)
	add("Disputed: a split decision", "on the list that either the score or the paper’s method accepts, but not both", split)
	add("Disputed: the list’s alone", "on the list that neither accepts", missed)
	return found
}
