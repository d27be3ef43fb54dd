package wording

import (
	"math"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evaluate"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// ScopeName names the films that a part of an evaluation covers.
func (v *Voice) ScopeName(scope atlas.ScopeKind) string {
	if scope == atlas.WithoutGenreTag {
		return "Films with no " + v.Words.Genre + " tag"
	}
	return "All judged films"
}

// RankingNames names the reports of a scope, in their order.
func (v *Voice) RankingNames() []string {
	return slices.Concat([]string{phrase.Capital(v.Words.Genre) + " score", "The paper’s method"}, RuleNames[:], []string{"Has a " + v.Words.Genre + " tag"})
}

// SourcesName names the evidence that a score is made from.
func SourcesName(sources evidence.Sources) string {
	names := []string{"Tags"}
	if sources&evidence.Keywords != 0 {
		names = append(names, "keywords")
	}
	if sources&evidence.Reviews != 0 {
		names = append(names, "reviews")
	}
	if len(names) == 1 {
		return "Tags alone"
	}
	return phrase.Series(names)
}

// A Rule is a way to accept films, with its measures.
type Rule struct {
	Name string
	evaluate.Report
}

// Rules names the answers that a trial measures and, if any film has it, the sources' bare word.
func (v *Voice) Rules(t *atlas.Trial) []Rule {
	rules := []Rule{{"Yes", t.Yes}, {"Yes and maybe", t.YesOrMaybe}}
	if t.Called.Accepted > 0 {
		rules = append(rules, Rule{"Any source’s word", t.Called})
	}
	return rules
}

// UncalledName names the films of an evaluation's harder trial.
func (v *Voice) UncalledName() string { return "Films that no source calls " + v.Words.Is }

// Gain writes a difference in average precision, and its interval. It has three decimals, as a source may add little.
func Gain(e evaluate.Estimate) (value, interval string) {
	signed := func(x float64) string {
		digits := phrase.Fixed(math.Abs(x), 3)
		switch {
		case digits == "0.000":
			return digits
		case x < 0:
			return "−" + digits
		}
		return "+" + digits
	}
	return signed(e.Value), signed(e.Low) + " to " + signed(e.High)
}

// Chance writes the average precision of a random order, which is about the share of films that are listed.
func Chance(listed, films int) string {
	share := float64(listed) / float64(max(films, 1))
	if share > 0 && share < 0.005 {
		return "under 0.01"
	}
	return phrase.Fixed(share, 2)
}
