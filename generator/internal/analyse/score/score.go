// Package score rates from 0 to 100 how much each film is of the sought genre,
// and answers whether it is.
//
// Only some films of the genre are known as such, and no film is known not to
// be, so it learns from positive and unlabelled examples. A logistic regression
// tells the known films from the rest by their traits, genres and the words of
// their reviews, blind to any that name the sought genre. Those count
// afterwards, as testimony.
package score

import (
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// Input is what a score is learned from. To learn from some sources alone, pass Evidence.Only.
type Input struct {
	Evidence *evidence.Evidence
	GroupOf  []int32 // for each of Vocabulary.Tags
}

// A Result is indexed as Dataset.Films.
type Result struct {
	// Scores run from 0 to 100. A film with neither a label nor usable evidence has 0,
	// and so has every film if none is known to be of the genre.
	Scores  []float64
	Answers []Answer
	// Reasons are those that raise a score, then those that lower it, each kind with
	// the strongest first. They hold all of a film's testimony, and of the rest
	// up to five for and three against. None is an unfit trait or a trifle,
	// so the part that rare traits play is not told.
	Reasons [][]Reason
	// Completeness estimates the share of the genre's films that are labelled.
	Completeness float64
}

// Learn fits the model to in and scores every film.
func Learn(in Input) Result {
	e := in.Evidence
	result := Result{Scores: make([]float64, len(e.Films)), Answers: make([]Answer, len(e.Films)), Reasons: make([][]Reason, len(e.Films))}
	films := scored(e)
	for i := range films {
		if films[i].labelled {
			result.Answers[films[i].index] = Canon
		}
	}
	examples := weighExamples(films)
	if !slices.ContainsFunc(examples, func(e example) bool { return e.known > 0 }) {
		return result
	}
	features := describe(in, films)
	terms := regress(&features.matrix, examples).heldOutTerms()
	features.settleGenres(films, examples, terms)
	logOdds := make([]float64, len(films))
	for i := range films {
		logOdds[i] = features.sumOfEvidence(i, terms)
	}
	scale, silence := newScale(logOdds, examples), weighSilence(films)
	for i := range films {
		f := &films[i]
		f.resemblance, f.worth = scale.resemblance(logOdds[i], silence)
		f.testimony = f.witnesses.credit(silence)
	}
	result.Completeness = completeness(films, silence)
	limits := newLimits(films, result.Completeness, silence)
	parallel.ForWith(len(films), func() *explainer { return newExplainer(in, features, terms) }, func(x *explainer, i int) {
		f := &films[i]
		result.Scores[f.index] = limits.score(f)
		result.Answers[f.index] = answer(f, result.Scores[f.index])
		result.Reasons[f.index] = x.reasons(i, f)
	})
	return result
}
