package document

import (
	"fmt"
	"html/template"
	"math"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// Figures are what Markdown can name between double braces.
func Figures(k *page.Kit, w *page.Writer) map[string]template.HTML {
	count := func(status classify.Status) string { return phrase.Number(len(k.ByStatus[status])) }
	figures := map[string]template.HTML{
		"steps":            w.Partial("steps", steps(k)),
		"cross-validation": w.Partial("cross-validation", crossValidation(k)),
	}
	for name, text := range map[string]string{
		"site": w.SiteName(), "genre": k.Words.Genre, "one": k.Words.One, "many": k.Words.Many, "like": k.Words.Like, "labeller": k.Words.Labeller,
		"films": phrase.Number(len(k.Analysed)), "tags": phrase.Number(len(k.Tags)), "dropped": phrase.Number(len(k.Dropped)),
		"subgraphs": phrase.Number(len(k.Subgraphs)), "groups": phrase.Number(len(k.Groups)), "labelled": phrase.Number(k.Labelled()),
		"core": count(classify.Core), "noise": count(classify.Noise), "noirish": count(classify.Noirish),
		"rejected": count(classify.Rejected), "too-few-tags": count(classify.TooFewTags),
		"min-users": phrase.Count(k.Settings.MinUsers, "user"), "min-films": phrase.Count(k.Settings.MinFilms, "film"),
		"min-tags": phrase.Count(k.Settings.MinTags, "tag"), "split-year": strconv.Itoa(k.Settings.SplitYear),
		"theta": wording.Theta(k.Theta), "ratio-limit": wording.Limit(k.Theta[0]),
		"distance-limits": phrase.Series([]string{wording.Limit(k.Theta[1]), wording.Limit(k.Theta[2]), wording.Limit(k.Theta[3])}),
		"noise-cutoff":    wording.Measure(k.Cutoff), "resamples": phrase.Number(classify.Resamples),
		"all-films": phrase.Number(len(k.Films)), "answers": answersNote(k), "labels": labelNote(k), "proof": proofNote(k),
	} {
		figures[name] = template.HTML(template.HTMLEscapeString(text))
	}
	return figures
}

func answersNote(k *page.Kit) string {
	if k.Settings.PaperAnswers {
		return "This build leaves every answer to the paper’s test, so the score is only in its downloads."
	}
	count := func(answer score.Answer) string { return phrase.Number(len(k.Answering(answer))) }
	return fmt.Sprintf("From %d the answer is yes, and from %d maybe. Beside a canon of %s, this build says yes to %s, maybe to %s and no to %s, and has too little to go on for %s.",
		score.YesFrom, score.MaybeFrom, count(score.Canon), count(score.Yes), count(score.Maybe), count(score.No), count(score.Unknown))
}

func labelNote(k *page.Kit) string {
	if k.Source.LabelledByIMDb {
		return "Shorts, series and documentaries are left out. IMDb says which those are, and which films have the genre " + k.Source.Genre + "."
	}
	catalogue := "the genres that came with the films"
	if k.Data.Used {
		catalogue = "MovieLens’s own genres"
	}
	return "This build was made without IMDb’s file, so " + catalogue + " say which are " + k.Source.Genre + ", and which are documentaries, to be left out. Any shorts or series among the titles stay in."
}

func proofNote(k *page.Kit) string {
	var open []string
	for i, subgraph := range k.Subgraphs {
		if !subgraph.Proved {
			open = append(open, fmt.Sprintf("“%s” (%s)", k.SubgraphName(i), phrase.Count(len(subgraph.Tags), "tag")))
		}
	}
	if len(open) == 0 {
		return "Every split in this build is proved to be the best there is."
	}
	return "Not proved, as too large to solve exactly: " + phrase.Series(open) + ". There the best split found stands."
}

type stepsView struct{ Films, Tags []page.Bar }

func steps(k *page.Kit) stepsView {
	funnel := func(names []string, counts ...int) []page.Bar {
		bars := make([]page.Bar, len(counts))
		for i, n := range counts {
			bars[i] = page.Bar{Text: names[i], Value: phrase.Number(n), Width: max(1, page.Width(float64(n), float64(counts[0])))}
		}
		return bars
	}
	source, status := k.Source, k.ByStatus
	return stepsView{
		Films: funnel(
			[]string{"Titles", "Feature films", "Not documentaries", "Tagged", "With a kept tag", "Unlabelled, with enough tags", phrase.Capital(k.Words.Like)},
			source.Titles, source.Films, source.Narrative, source.Tagged, len(k.Analysed),
			len(status[classify.Noirish])+len(status[classify.Rejected]), len(status[classify.Noirish]),
		),
		Tags: funnel(
			[]string{"Distinct stems", "Common enough", "After merging", "Kept", "Groups", "Subgraphs"},
			source.Stems, source.CommonStems, len(k.Tags)+len(k.Dropped), len(k.Tags), len(k.Groups), len(k.Subgraphs),
		),
	}
}

type tuningView struct {
	Theta, Core, Noise string
	Trials             []trialView
	Stages             []stageView
	Rows               string // as JSON, for saving
}

// A trialView plots both rates and their geometric mean against one threshold.
type trialView struct {
	chart.Plot
	Name, Limit       string
	Core, Noise, Mean string // paths
	ChosenX, ChosenY  float64
	CoreY, NoiseY     float64 // of the lines' names, at the right end
}

type stageView struct {
	Title string
	Votes []page.Bar
}

// crossValidation has only Theta if the thresholds were given.
func crossValidation(k *page.Kit) tuningView {
	view, t := tuningView{Theta: wording.Theta(k.Theta)}, k.Tuning
	if t == nil {
		return view
	}
	view.Core, view.Noise = phrase.Percent(t.Rates.TruePositive), phrase.Percent(t.Rates.TrueNegative)
	mean := func(r classify.Rates) float64 { return math.Sqrt(r.TruePositive * r.TrueNegative) }
	rows := chart.Rows{{"Test", "Limit", "Core accepted", "Noise rejected", "Geometric mean"}}
	for i, trials := range t.Trials {
		for _, trial := range trials {
			rows = append(rows, []any{wording.TestNames[i], trial.Value, trial.TruePositive, trial.TrueNegative, mean(trial.Rates)})
		}
		ticks := []float64{0.2, 0.3, 0.4, 0.5, 0.6}
		if i == 0 {
			ticks = []float64{0.8, 1, 1.2, 1.4, 1.6}
		}
		plot := chart.NewPlot(trials[0].Value, trials[len(trials)-1].Value, func(v float64) string { return phrase.Fixed(v, 1) }, ticks...)
		line := func(rate func(classify.Rates) float64) string {
			points := make([][2]float64, len(trials))
			for n, trial := range trials {
				points[n] = [2]float64{trial.Value, rate(trial.Rates)}
			}
			return plot.Line(points)
		}
		// Each name goes on the outer side of its line.
		last, above, below := trials[len(trials)-1], -6.0, 14.0
		if last.TruePositive < last.TrueNegative {
			above, below = below, above
		}
		view.Trials = append(view.Trials, trialView{
			CoreY: plot.Y(last.TruePositive) + above, NoiseY: plot.Y(last.TrueNegative) + below,
			Plot: plot, Name: wording.TestNames[i], Limit: wording.Limit(t.Theta[i]), ChosenX: plot.X(t.Theta[i]), ChosenY: plot.Y(mean(t.Rates)),
			Core:  line(func(r classify.Rates) float64 { return r.TruePositive }),
			Noise: line(func(r classify.Rates) float64 { return r.TrueNegative }),
			Mean:  line(mean),
		})
	}
	view.Rows = rows.JSON()
	for i, stage := range []classify.Stage{t.Coarse, t.Fine} {
		votes := stageView{Title: []string{"Coarse", "Fine"}[i] + " vote: " + phrase.Count(stage.Candidates, "candidate")}
		for _, vote := range ranking.First(stage.Votes, 5) {
			votes.Votes = append(votes.Votes, page.Bar{
				Text: wording.Theta(vote.Theta), Value: strconv.Itoa(vote.Count) + " of " + strconv.Itoa(classify.Repeats), Width: page.Width(float64(vote.Count), classify.Repeats),
			})
		}
		view.Stages = append(view.Stages, votes)
	}
	return view
}
