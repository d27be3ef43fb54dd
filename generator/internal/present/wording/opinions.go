package wording

import (
	"fmt"
	"math"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
)

// Outcome gives the result of the paper's test in two or three words.
func (v *Voice) Outcome(f *atlas.Film) string {
	switch {
	case f.Labelled:
		return "not needed"
	case f.Status == classify.Noirish:
		return "passed"
	case f.Status == classify.Rejected:
		return "not passed"
	}
	return "too few tags"
}

// Disagreement says why the paper's test points another way than the answer, if it does.
func (v *Voice) Disagreement(f *atlas.Film) string {
	switch {
	case f.Status == classify.Noirish && !f.Accepted():
		return "The atlas is not so sure, since it weighs each piece of evidence for what it says about " + v.Words.Many + ", and this test counts any tag in common."
	case f.Status == classify.Rejected && f.Accepted():
		return "The atlas answers otherwise, since it weighs each piece of evidence on its own. This test compares whole sets of tags, so every tag that the core " + v.Words.Many + " lack counts against a film."
	}
	return ""
}

// Confidence puts a film's stability in words. It is empty for a film with too few tags to judge.
func (v *Voice) Confidence(f *atlas.Film) string {
	if !v.WellSeen(f) {
		return ""
	}
	resamples := fmt.Sprintf("%s of %d resamples of the labelled %s", inWords(f.Stability), classify.Resamples, v.Words.Many)
	if f.Labelled {
		return "Put to the same four tests as an unlabelled film, it passes in " + resamples + "."
	}
	agreeing := f.Stability
	if f.Status == classify.Rejected {
		agreeing = 1 - agreeing
	}
	grade := "A fragile verdict"
	switch {
	case agreeing >= 0.65 && v.NearMiss(f): // A resample's smaller core makes every miss look wider.
		grade = "The miss is narrow, but steady"
	case agreeing >= 0.9:
		grade = "A firm verdict"
	case agreeing >= 0.65:
		grade = "A fairly sure verdict"
	case agreeing >= 0.35:
		grade = "A toss-up"
	}
	return grade + ": it passes in " + resamples + "."
}

func inWords(stability float64) string {
	switch stability {
	case 0:
		return "none"
	case 1:
		return "every one"
	}
	return strconv.Itoa(int(math.Round(stability * classify.Resamples)))
}

// RuleNames describes each of classify.Rules.
var RuleNames = [len(classify.Rules)]string{
	classify.Tax:    "Tax’s single-neighbour ratio",
	classify.Cabral: "Cabral’s majority vote",
	classify.Khan:   "Khan’s ratio of means",
}
