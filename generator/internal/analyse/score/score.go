// Package score rates from 0 to 100 how much each film is of the sought genre.
//
// Only some films of the genre are known as such, and no film is known not to
// be, so it learns from positive and unlabelled examples. A logistic regression
// tells the known films from the rest by their tags, tag groups and genres,
// blind to any that name the sought genre. Those count afterwards, as testimony.
package score

import (
	"math"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

// Input is what a score is learned from. Films are indexed as in Vocabulary.Films.
type Input struct {
	Data       *dataset.Dataset
	Vocabulary *vocabulary.Vocabulary
	GroupOf    []int32 // for each tag
	Core       []bool  // for each film
}

// A Result holds a score and its reasons for each of Vocabulary.Films.
type Result struct {
	// Scores run from 0 to 100. A film at 50 resembles the genre as much as the
	// median known film of it does. With no known film, every score is 0.
	Scores []float64
	// Reasons are the five that raise a score most, then the three that lower it
	// most, each kind with the strongest first. A film may have fewer.
	Reasons [][]Reason
}

// Learn fits the model to in and scores every film.
func Learn(in Input) Result {
	films := in.Vocabulary.Films
	result := Result{Scores: make([]float64, len(films)), Reasons: make([][]Reason, len(films))}
	testimonies := gatherTestimony(in)
	examples := weighExamples(in, testimonies)
	if !slices.ContainsFunc(examples, func(e example) bool { return e.known > 0 }) {
		return result
	}
	features := describe(in)
	terms := regress(&features.matrix, examples).heldOutTerms()
	resemblance := make([]float64, len(films))
	for film := range films {
		resemblance[film] = features.sumOfEvidence(film, terms)
	}
	scale := newScale(resemblance, examples)
	explainer := newExplainer(in, features, terms, scale)
	for film, testimony := range testimonies {
		result.Scores[film] = percent(scale.standing(resemblance[film]) + testimony.byTags() + testimony.byGenre())
		result.Reasons[film] = explainer.reasons(film, testimony)
	}
	return result
}

// percent maps a standing to a score: 0 gives 50, and -1, the ordinary film's,
// about 2. The odds are exponential below 50 but linear above, which keeps the
// clearest cases apart.
func percent(standing float64) float64 {
	const steepness = 4
	odds := 1 + steepness*standing
	if standing < 0 {
		odds = math.Exp(steepness * standing)
	}
	return 100 * odds / (1 + odds)
}
