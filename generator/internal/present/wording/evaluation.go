package wording

import (
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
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
