package mine

import (
	"cmp"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// startersOf takes half from the canon, whose older films fame alone would leave out, and orders them by year.
func startersOf(k *page.Kit) []int32 {
	canon, others := k.WellKnown(k.Answering(score.Canon), starters), k.WellKnown(k.Answering(score.Yes), starters)
	canon = ranking.First(canon, max(starters/2, starters-len(others)))
	films := ranking.First(slices.Concat(canon, others), starters)
	slices.SortStableFunc(films, func(x, y int32) int { return cmp.Compare(k.Films[x].Year, k.Films[y].Year) })
	return films
}
