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
	yesPerMissed, maybePerMissed = 0.83, 2.2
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
func completeness(films []film) float64 {
	sure, labelled := 2.0, 1.0 // Laplace's rule
	for i := range films {
		if f := &films[i]; f.resemblance >= 0 && f.witnesses.total() >= 1 {
			sure++
			labelled += oneIf(f.labelled)
		}
	}
	return labelled / sure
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
// on one person's word or on too little evidence.
func (l limits) warranted(f *film) float64 {
	s := f.standing()
	if s <= l.maybe || f.witnesses.total() > 1 || f.resemblance >= l.maybe && f.Pieces() >= leastPieces {
		return s
	}
	room := 0.95 * (l.yes - l.maybe)
	return l.maybe + room*math.Tanh((s-l.maybe)/room)
}
