package evaluation

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evaluate"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// An atlasView measures the score and the answers over all unlabelled films.
type atlasView struct {
	Lead, Coverage string
	Trials         []trialView
	Shelves        []dispute
}

type trialView struct {
	ID, Name, About, Finding string
	Curve, TagsAlone         string // paths; the second is empty if there are only tags
	Dots                     []dotView
	CurveRows                string // JSON
	Sources, Rules           []reportRow
}

// A dotView marks an answer on a curve.
type dotView struct {
	Name           string
	X, Y           float64
	LabelX, LabelY float64
	Anchor         string
}

func newAtlasView(k *page.Kit, plot chart.Plot) *atlasView {
	e := k.List.Evaluation
	all := &e.All
	view := &atlasView{
		Lead: fmt.Sprintf("Against somebody else’s list, the %s score reaches an average precision of %s over all %s. Guessing would reach %s, and a perfect order 1.",
			k.Words.Genre, phrase.Fixed(all.Score().AveragePrecision.Value, 2), phrase.Count(all.Films, "unlabelled film"), wording.Chance(all.Listed, all.Films)),
		Coverage: coverage(k.List),
		Trials:   []trialView{newTrial(k, plot, all, "all", "All unlabelled films", "")},
		Shelves:  atlasDisputes(k, e),
	}
	if t := &e.Uncalled; t.Listed > 0 && t.Films < all.Films {
		view.Trials = append(view.Trials, newTrial(k, plot, t, "uncalled", k.UncalledName(), " The harder test: here the score has only likeness to go by."))
	}
	return view
}

func coverage(list *atlas.List) string {
	e := list.Evaluation
	text := fmt.Sprintf("Of that list’s %s, %s among these films.", phrase.Count(list.Entries, "entry", "entries"), phrase.Count(e.All.Listed, "is", "are"))
	if e.Unscored > 0 {
		text += " Nothing is known of " + phrase.Number(e.Unscored) + " of them, and a film with no score ranks last."
	}
	if e.Labelled > 0 {
		text += " Another " + phrase.Count(e.Labelled, "is", "are") + " in the canon, which the atlas learned from."
	}
	if list.Entries > e.All.Listed+e.Labelled {
		text += " The rest match no further film in the data."
	}
	return text
}

func newTrial(k *page.Kit, plot chart.Plot, t *atlas.Trial, id, name, note string) trialView {
	view := trialView{ID: id, Name: name, About: filmsListed(t.Films, t.Listed) + note, Finding: finding(t), Curve: precisionCurve(plot, "", t.Score()).Path}
	var numbers curveTable
	tags := t.BySources[0].Report
	for i, part := range slices.Backward(t.BySources) {
		row := newRow(wording.SourcesName(part.Sources), 0, part.AveragePrecision)
		if len(t.BySources) > 1 {
			var gain estimateView
			if i > 0 {
				gain.Value, gain.Interval = wording.Gain(part.Gain(tags))
			}
			row.Estimates = append(row.Estimates, gain)
			view.TagsAlone = precisionCurve(plot, "", tags).Path
		}
		view.Sources = append(view.Sources, row)
		numbers.addCurve(row.Name, part.Report)
	}
	for _, rule := range k.Rules(t) {
		view.Rules = append(view.Rules, newRow(rule.Name, rule.Accepted, rule.Precision, rule.Recall))
		numbers.addDot(rule.Name, rule.Report)
	}
	view.Dots, view.CurveRows = dots(plot, t.Score().Curve, k.Rules(t)[:2]), numbers.json()
	return view
}

// dots puts each name beside its dot and clear of the curve, and never on the name before.
func dots(plot chart.Plot, curve []evaluate.Point, rules []wording.Rule) (dots []dotView) {
	const gap, lineHeight, lateRecall, nameSpan = 7, 12, 0.6, 0.1
	for _, rule := range rules {
		if !rule.Precision.Defined {
			continue
		}
		d := dotView{Name: strings.ToLower(rule.Name), X: plot.X(rule.Recall.Value), Y: plot.Y(rule.Precision.Value), Anchor: "start"}
		highest := rule.Precision.Value
		for _, p := range curve {
			if beyond := p.Recall - rule.Recall.Value; beyond > 0 && beyond < nameSpan {
				highest = max(highest, p.Precision)
			}
		}
		d.LabelX, d.LabelY = math.Round(d.X+gap), math.Round(plot.Y(highest)-gap)
		if rule.Recall.Value > lateRecall {
			d.LabelX, d.LabelY, d.Anchor = math.Round(d.X-gap), math.Round(d.Y+gap+lineHeight/2), "end"
		}
		if len(dots) > 0 && math.Abs(d.LabelY-dots[0].LabelY) < lineHeight {
			dots[0].LabelY = d.LabelY - lineHeight
		}
		dots = append(dots, d)
	}
	return dots
}

// finding says what a yes and a maybe are worth.
func finding(t *atlas.Trial) string {
	yes, wider := t.Yes, t.YesOrMaybe
	text := "The atlas says yes to none of these films."
	if yes.Accepted > 0 {
		text = fmt.Sprintf("The atlas says yes to %s, and the list agrees on %s.", phrase.Count(yes.Accepted, "film"), phrase.Number(yes.Found))
	}
	if wider.Accepted > yes.Accepted {
		text += fmt.Sprintf(" With its maybes it names %s, and finds %s of the list’s %s.", phrase.Number(wider.Accepted), phrase.Number(wider.Found), phrase.Number(t.Listed))
	}
	return text
}

// atlasDisputes are the films on which the answer and the list plainly differ.
func atlasDisputes(k *page.Kit, e *atlas.Evaluation) []dispute {
	const most = 18
	ours := disputeLists{kit: k, most: most, first: "with the highest scores"}
	ours.add("A yes that the list lacks", "that the atlas calls "+k.Words.Is+", and the list does not",
		slices.DeleteFunc(k.Answering(score.Yes), func(film int32) bool { return e.Listed[film] }))

	refused := slices.DeleteFunc(k.Answering(score.No), func(film int32) bool { return !e.Listed[film] })
	theirs := disputeLists{kit: k, most: most, first: "best known"}
	theirs.add("On the list, but a no", "on the list to which the atlas says no", k.WellKnown(refused, len(refused)))
	return append(ours.filled, theirs.filled...)
}
