package score

import (
	"math"
	"slices"
)

// An Answer says whether a film is of the genre.
type Answer uint8

// The answers, by rising certainty that it is.
const (
	Unknown Answer = iota // too little evidence for a no
	No
	Maybe
	Yes
	Canon // labelled
)

// String gives the answer as the exports write it.
func (a Answer) String() string { return [...]string{"unknown", "no", "maybe", "yes", "canon"}[a] }

// The scores from which an unlabelled film's answer is Yes and Maybe, in every build.
const (
	YesFrom   = 50
	MaybeFrom = 25
)

const (
	// A film with fewer pieces of evidence is never a No, and a Yes only on strong testimony.
	leastPieces = 3
	// The lowest standings that can be a Yes and a Maybe, and the least gap between the limits.
	leastYes, leastMaybe, leastBand = 0.4, 0, 0.1
	// For each film that the labels are likely to have missed, how many may be a Yes, and at least a Maybe.
	yesPerMissed, maybePerMissed = 0.88, 2.35
	// The label is in use in a decade if one in this many of its sure films has it.
	labelledDecade = 10
)

func answer(f *film, score float64) Answer {
	switch {
	case f.labelled:
		return Canon
	case score >= YesFrom:
		return Yes
	case score >= MaybeFrom:
		return Maybe
	case f.Pieces() < leastPieces:
		return Unknown
	}
	return No
}

// completeness estimates the share of the genre's films that are labelled, by
// capture and recapture: it is that share among the films that surely belong to
// it, as they both resemble the genre and are called so.
//
// A genre that nearly everybody recognises is seldom overlooked by a labeller who
// uses the label in that decade at all. Many such films without it show a loose
// use of the word, so those beyond half the number of the labelled count for less.
func completeness(films []film, silence float64) float64 {
	type tally struct{ labelled, missed int }
	decades := map[int]tally{}
	for i := range films {
		if f := &films[i]; f.resemblance >= 0 && f.witnesses.total() >= 1 {
			t := decades[f.decade]
			if f.labelled {
				t.labelled++
			} else {
				t.missed++
			}
			decades[f.decade] = t
		}
	}
	labelled, passedOver, outOfReach := 0, 0, 0
	for _, t := range decades {
		labelled += t.labelled
		if t.labelled*labelledDecade >= t.labelled+t.missed {
			passedOver += t.missed
		} else {
			outOfReach += t.missed
		}
	}
	overlooked := max(float64(passedOver)*math.Exp(-2*silence), min(float64(passedOver), float64(labelled)/2))
	return float64(labelled+1) / (float64(labelled+outOfReach+2) + overlooked) // Laplace's rule
}

// limits are the standings from which the answer is Yes and Maybe.
type limits struct{ yes, maybe float64 }

// newLimits raises the fixed limits until no more films pass than the labels are likely to have missed.
func newLimits(films []film, completeness, silence float64) limits {
	var unlabelled []float64
	for i := range films {
		if !films[i].labelled {
			unlabelled = append(unlabelled, films[i].standing())
		}
	}
	slices.Sort(unlabelled)
	missed := float64(len(films)-len(unlabelled)) * (1 - completeness) / completeness
	admitting := func(n float64) float64 {
		if at := len(unlabelled) - int(math.Ceil(n)); at > 0 && at < len(unlabelled) {
			return unlabelled[at]
		}
		return math.Inf(-1)
	}
	l := limits{
		yes:   max(leastYes+silence, admitting(missed*yesPerMissed)),
		maybe: max(leastMaybe+silence, admitting(missed*maybePerMissed)),
	}
	l.yes = max(l.yes, l.maybe+leastBand)
	return l
}

// score maps a film's standing to its score, whose odds are 1 at the limit for
// Yes, 1/3 at that for Maybe and 1/50 for the ordinary film. They are linear
// above the first, which keeps the clearest cases apart, and exponential below.
func (l limits) score(f *film) float64 {
	const maybeOdds, ordinaryOdds = float64(MaybeFrom) / (100 - MaybeFrom), 0.02
	var odds float64
	switch s := l.warranted(f); {
	case s >= l.yes:
		odds = 1 + 4*(s-l.yes)
	case s >= l.maybe:
		odds = math.Pow(maybeOdds, (l.yes-s)/(l.yes-l.maybe))
	default:
		odds = maybeOdds * math.Pow(ordinaryOdds/maybeOdds, (l.maybe-s)/(l.maybe+1))
	}
	// Further digits differ between processors, and an export must show on which side of a limit a score lies.
	return math.Round(1e6*odds/(1+odds)) / 1e4
}

// warranted is the film's standing, bent to stay a Maybe where a Yes would rest
// on one person's word or on too little evidence, and below that where genres are all there is.
func (l limits) warranted(f *film) float64 {
	const nearly = 0.95
	switch s := f.standing(); {
	case f.Pieces() == 0:
		return bend(s, l.maybe-leastBand, nearly*leastBand)
	case f.witnesses.total() > 1 || f.resemblance >= l.maybe && f.Pieces() >= leastPieces:
		return s
	default:
		return bend(s, l.maybe, nearly*(l.yes-l.maybe))
	}
}
