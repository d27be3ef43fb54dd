package wording

import (
	"fmt"
	"math"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
)

// Disagreement says so if the score and the paper's verdict point different ways.
func (v *Voice) Disagreement(f *atlas.Film) string {
	w := v.Words
	switch high := f.Score >= atlas.HighScore; {
	case f.Status == classify.Noirish && !high:
		return "Score and verdict disagree. The paper’s method accepts it, but the tags that it shares with " + w.Many + " are weak evidence, and the score is low."
	case f.Status == classify.Rejected && high:
		return "Score and verdict disagree. The paper’s method rejects it, but taken one by one its tags point to " + w.Genre + ", and the score is high."
	case f.Status == classify.TooFewTags && high:
		return "Score and verdict disagree. The paper’s method will not judge so few tags, but what there is points to " + w.Genre + ", and the score is high."
	case f.Labelled && !high:
		return "Score and label disagree. It is labelled " + w.Genre + ", but its tags hardly show it, and the score is low."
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
		grade = "A close call"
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
