package atlas

import (
	"math"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/taggraph"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// takeScores needs the index in the dataset of each film.
func (a *Atlas) takeScores(known *evidence.Evidence, graph *taggraph.Graph, origins []int32, eachSource bool) {
	result, traits := score.Learn(score.Input{Evidence: known, GroupOf: graph.GroupOf}), known.Profiles()
	for i, origin := range origins {
		f := &a.Films[i]
		f.Score, f.Answer, f.Reasons, f.Traits = result.Scores[origin], result.Answers[origin], result.Reasons[origin], traits[origin]
	}
	for _, sources := range []evidence.Sources{evidence.Tags, evidence.Tags | evidence.Keywords, evidence.Tags | evidence.Reviews} {
		if eachSource && sources != known.Sources && sources&known.Sources == sources {
			partial := score.Learn(score.Input{Evidence: known.Only(sources), GroupOf: graph.GroupOf})
			a.Partial = append(a.Partial, PartialScores{sources, pick(partial.Scores, origins)})
		}
	}
}

// paperAnswers has the answer for each of the paper's verdicts.
var paperAnswers = [len(classify.Statuses)]score.Answer{
	classify.Core: score.Canon, classify.Noise: score.Canon, classify.Noirish: score.Yes, classify.Rejected: score.No, classify.TooFewTags: score.Unknown,
}

// rank orders the films. The canon goes among the other accepted films, and the unknown among the refused.
func (a *Atlas) rank() {
	const tier = 1000 // more than any score or distance
	merit := make([]float64, len(a.Films))
	for i := range a.Films {
		f := &a.Films[i]
		merit[i] = f.Score
		if a.Settings.PaperAnswers {
			f.Answer, merit[i] = paperAnswers[f.Status], -f.Match.Distance[classify.Neighbours-1]
		}
		merit[i] += tier * float64(min(max(f.Answer, score.No), score.Yes))
	}
	a.ByRank = ranking.Descending(len(merit), func(i int32) float64 { return merit[i] })
	accepted := 0
	for place, film := range a.ByRank {
		if a.Films[film].Rank = place + 1; a.Films[film].Accepted() {
			accepted++
		}
	}
	a.Accepted = a.ByRank[:accepted:accepted]
	a.measureLift()
}

// measureLift sets each trait's share of all that is said of the accepted films against its share for
// the rest. Shares of films would lift every trait, as famous films collect them all.
func (a *Atlas) measureLift() {
	const prior = 2 // films' worth of doubt
	counts, totals := make([][2]float64, len(a.Evidence.Traits)), [2]float64{}
	for i := range a.Films {
		side := 0
		if a.Films[i].Accepted() {
			side = 1
		}
		for _, trait := range a.Films[i].Traits.Index {
			counts[trait][side]++
			totals[side]++
		}
	}
	a.Lift = make([]float64, len(counts))
	for trait, n := range counts {
		expected := n[0] * totals[1] / max(totals[0], 1)
		a.Lift[trait] = (n[1] + prior) / (expected + prior)
	}
}

// hallmarkLift is the Lift from which a trait is a mark of the genre.
const hallmarkLift = 2.5

// Hallmarks lists those of a film's traits that mark the genre, by their weight in the film and their Lift.
func (a *Atlas) Hallmarks(f *Film) []int32 {
	var traits []int32
	var merits []float64
	for k, trait := range f.Traits.Index {
		if a.Lift[trait] >= hallmarkLift && !a.Evidence.Traits[trait].Unfit {
			traits, merits = append(traits, trait), append(merits, f.Traits.Weight[k]*math.Log(a.Lift[trait]))
		}
	}
	return pick(traits, ranking.Descending(len(traits), func(i int32) float64 { return merits[i] }))
}

// Answering lists the films with any of the given answers, in the order of ByRank.
func (a *Atlas) Answering(answers ...score.Answer) (films []int32) {
	for _, film := range a.ByRank {
		if slices.Contains(answers, a.Films[film].Answer) {
			films = append(films, film)
		}
	}
	return films
}

// Discoveries are the accepted films that no source calls one of the genre, the surest first.
func (a *Atlas) Discoveries() []int32 {
	return slices.DeleteFunc(a.Answering(score.Yes), func(film int32) bool { return a.Films[film].Evidence.Testimony.Any() })
}
