package render

import (
	"fmt"
	"html/template"
	"math"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// figures are what Markdown can name between double braces.
func (s *site) figures() map[string]template.HTML {
	count := func(status classify.Status) string { return phrase.Number(len(s.ByStatus[status])) }
	figures := map[string]template.HTML{
		"steps":            s.views.partial("steps", s.steps()),
		"cross-validation": s.views.partial("cross-validation", s.crossValidation()),
	}
	for name, text := range map[string]string{
		"site": s.name, "genre": s.Words.Genre, "one": s.Words.One, "many": s.Words.Many, "like": s.Words.Like, "labeller": s.Words.Labeller,
		"films": phrase.Number(len(s.Films)), "tags": phrase.Number(len(s.Tags)), "dropped": phrase.Number(len(s.Dropped)),
		"subgraphs": phrase.Number(len(s.Subgraphs)), "groups": phrase.Number(len(s.Groups)), "labelled": phrase.Number(s.Labelled()),
		"core": count(classify.Core), "noise": count(classify.Noise), "noirish": count(classify.Noirish),
		"rejected": count(classify.Rejected), "too-few-tags": count(classify.TooFewTags),
		"min-users": phrase.Count(s.Settings.MinUsers, "user"), "min-films": phrase.Count(s.Settings.MinFilms, "film"),
		"min-tags": phrase.Count(s.Settings.MinTags, "tag"), "split-year": strconv.Itoa(s.Settings.SplitYear),
		"theta": s.thetaText(), "ratio-limit": limit(s.Theta[0]),
		"distance-limits": phrase.Series([]string{limit(s.Theta[1]), limit(s.Theta[2]), limit(s.Theta[3])}),
		"noise-cutoff":    atlas.Measure(s.Cutoff), "resamples": phrase.Number(classify.Resamples),
		"labels": s.labelNote(), "proof": s.proofNote(),
	} {
		figures[name] = template.HTML(template.HTMLEscapeString(text))
	}
	return figures
}

func (s *site) thetaText() string { return thetaText(s.Theta) }

func thetaText(theta classify.Theta) string {
	limits := make([]string, len(theta))
	for i, value := range theta {
		limits[i] = limit(value)
	}
	return strings.Join(limits, ", ")
}

func (s *site) labelNote() string {
	if s.Source.LabelledByIMDb {
		return "IMDb says which titles are feature films, which are documentaries, and which have the genre " + s.Source.Genre + "."
	}
	catalogue := "the genres that came with the films"
	if s.opts.Data.Used {
		catalogue = "MovieLens’s own genres"
	}
	return "This build was made without IMDb’s file, so " + catalogue + " say which are documentaries and which are " + s.Source.Genre + "."
}

func (s *site) proofNote() string {
	var open []string
	for i, subgraph := range s.Subgraphs {
		if !subgraph.Proved {
			open = append(open, fmt.Sprintf("“%s” (%s)", s.SubgraphName(i), phrase.Count(len(subgraph.Tags), "tag")))
		}
	}
	if len(open) == 0 {
		return "Every split in this build is proved to be the best there is."
	}
	return "Not proved, as too large to solve exactly: " + phrase.Series(open) + ". There the best split found stands."
}

type stepsView struct{ Films, Tags []bar }

func (s *site) steps() stepsView {
	funnel := func(names []string, counts ...int) []bar {
		bars := make([]bar, len(counts))
		for i, n := range counts {
			bars[i] = bar{Text: names[i], Value: phrase.Number(n), Width: max(1, width(float64(n), float64(counts[0])))}
		}
		return bars
	}
	source, status := s.Source, s.ByStatus
	return stepsView{
		Films: funnel(
			[]string{"Titles", "Feature films", "Not documentaries", "Tagged", "With a kept tag", "Unlabelled, with enough tags", phrase.Capital(s.Words.Like)},
			source.Titles, source.Films, source.Narrative, source.Tagged, len(s.Films),
			len(status[classify.Noirish])+len(status[classify.Rejected]), len(status[classify.Noirish]),
		),
		Tags: funnel(
			[]string{"Distinct stems", "Common enough", "After merging", "Kept", "Groups", "Subgraphs"},
			source.Stems, source.CommonStems, len(s.Tags)+len(s.Dropped), len(s.Tags), len(s.Groups), len(s.Subgraphs),
		),
	}
}

type tuningView struct {
	Theta, Core, Noise string
	Trials             []trialView
	Stages             []stageView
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
	Votes []bar
}

// crossValidation has only Theta if the thresholds were given.
func (s *site) crossValidation() tuningView {
	view, t := tuningView{Theta: s.thetaText()}, s.Tuning
	if t == nil {
		return view
	}
	view.Core, view.Noise = phrase.Percent(t.Rates.TruePositive), phrase.Percent(t.Rates.TrueNegative)
	mean := func(r classify.Rates) float64 { return math.Sqrt(r.TruePositive * r.TrueNegative) }
	for i, trials := range t.Trials {
		ticks := []float64{0.2, 0.3, 0.4, 0.5, 0.6}
		if i == 0 {
			ticks = []float64{0.8, 1, 1.2, 1.4, 1.6}
		}
		plot := chart.NewPlot(trials[0].Value, trials[len(trials)-1].Value, func(v float64) string { return fixed(v, 1) }, ticks...)
		line := func(rate func(classify.Rates) float64) string {
			points := make([][2]float64, len(trials))
			for k, trial := range trials {
				points[k] = [2]float64{trial.Value, rate(trial.Rates)}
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
			Plot: plot, Name: atlas.TestNames[i], Limit: limit(t.Theta[i]), ChosenX: plot.X(t.Theta[i]), ChosenY: plot.Y(mean(t.Rates)),
			Core:  line(func(r classify.Rates) float64 { return r.TruePositive }),
			Noise: line(func(r classify.Rates) float64 { return r.TrueNegative }),
			Mean:  line(mean),
		})
	}
	for i, stage := range []classify.Stage{t.Coarse, t.Fine} {
		votes := stageView{Title: []string{"Coarse", "Fine"}[i] + " vote: " + phrase.Count(stage.Candidates, "candidate")}
		for _, vote := range ranking.First(stage.Votes, 5) {
			votes.Votes = append(votes.Votes, bar{
				Text: thetaText(vote.Theta), Value: strconv.Itoa(vote.Count) + " of " + strconv.Itoa(classify.Repeats), Width: width(float64(vote.Count), classify.Repeats),
			})
		}
		view.Stages = append(view.Stages, votes)
	}
	return view
}
