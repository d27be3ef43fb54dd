package page

import (
	"fmt"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// KindsOfEvidence names those that the build has, each with a suffix: "tags", "keywords".
func (k *Kit) KindsOfEvidence(suffix string) []string {
	kinds := []string{"tag" + suffix}
	if k.Evidence.Sources&evidence.Keywords != 0 {
		kinds = append(kinds, "keyword"+suffix)
	}
	if k.Evidence.Sources&evidence.Reviews != 0 {
		kinds = append(kinds, "review"+suffix)
	}
	return kinds
}

// Coverage tells somebody who cannot find a film which films there are.
func (k *Kit) Coverage() string {
	films := phrase.Count(len(k.Films), "film")
	if first, last := k.YearSpan(k.ByRank); first < last {
		films += fmt.Sprintf(" from %d to %d", first, last)
	}
	if k.Sample {
		return "This sample covers only " + films + "."
	}
	// Only IMDb's file says what is a series or a short.
	leftOut := "Anything filed as a documentary is left out."
	if k.Source.LabelledByIMDb {
		leftOut = "Documentaries, series and shorts are left out."
	}
	return fmt.Sprintf("The atlas covers %s: those in its data that have a usable %s, or that %s lists as %s. %s",
		films, strings.Replace(phrase.Series(k.KindsOfEvidence("")), " and ", " or ", 1), k.Words.Labeller, k.Words.Many, leftOut)
}
