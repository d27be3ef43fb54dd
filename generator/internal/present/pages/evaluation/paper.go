package evaluation

import (
	"fmt"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// showPaper fills in the part that covers the paper's judged films alone.
func (view *evaluationView) showPaper(k *page.Kit) {
	e, names := k.List.Evaluation, k.RankingNames()
	judged := e.Scopes[atlas.AllJudged]
	view.Measured, view.Shelves = judged.Listed > 0, paperDisputes(k, e)
	view.Lead = "The list has no film that the paper’s method judges, so that method cannot be measured against it."
	if view.Measured {
		view.Lead = fmt.Sprintf("On the films that it judges, the paper’s method reaches an average precision of %s, and the %s score %s. Guessing would reach %s.",
			phrase.Fixed(judged.Reports[1].AveragePrecision.Value, 2), k.Words.Genre, phrase.Fixed(judged.Reports[0].AveragePrecision.Value, 2),
			wording.Chance(judged.Listed, judged.Films))
	}
	view.Coverage = fmt.Sprintf("Of that list’s %s, %s among the %s with a verdict, and only these count. Another %s labelled, and so learned from; the rest have too few tags or are not in the data.",
		phrase.Count(k.List.Entries, "entry", "entries"), phrase.Count(judged.Listed, "is", "are"), phrase.Count(judged.Films, "film"), phrase.Count(e.Labelled, "is", "are"))

	var numbers curveTable
	for i, report := range judged.Reports {
		view.Curves = append(view.Curves, precisionCurve(view.Plot, names[i], report))
		numbers.addCurve(names[i], report)
		numbers.addDot(names[i], report)
	}
	view.CurveRows = numbers.json()
	for _, scope := range e.Scopes {
		table := scopeView{Name: k.ScopeName(scope.Kind), About: filmsListed(scope.Films, scope.Listed)}
		for i, r := range scope.Reports {
			table.Rows = append(table.Rows, newRow(names[i], r.Accepted, r.AveragePrecision, r.PrecisionAt50, r.PrecisionAt200, r.Precision, r.Recall))
		}
		view.Scopes = append(view.Scopes, table)
	}
}

// paperDisputes sorts the judged films by what the list, the score and the paper's method say of them.
func paperDisputes(k *page.Kit, e *atlas.Evaluation) []dispute {
	var agreed, split, missed, unlisted []int32
	for _, film := range k.Where(k.ByRank, (*atlas.Film).Judged) {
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
	s := disputeLists{kit: k, most: 40, first: "with the highest scores"}
	if k.Settings.PaperAnswers {
		s.first = "closest to the core " + k.Words.Many
	}
	s.add("Agreed", "on the list that both the score and the paper’s method accept", agreed)
	s.add("Disputed: ours alone", "that both the score and the paper’s method accept, but the list lacks", unlisted)
	s.add("Disputed: a split decision", "on the list that either the score or the paper’s method accepts, but not both", split)
	s.add("Disputed: the list’s alone", "on the list that neither accepts", missed)
	return s.filled
}
