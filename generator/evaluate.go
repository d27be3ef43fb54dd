package generator

import (
	"context"
	"fmt"
	"io"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evaluate"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// Evaluate runs the method and writes to w, as text for people to read, how each
// ranking and rule fares against the known films in cfg.List.
func Evaluate(ctx context.Context, cfg Config, w io.Writer) error {
	if cfg.List == "" {
		return badSetting("list", "name a file of known films to evaluate against")
	}
	found, err := find(ctx, cfg)
	if err != nil {
		return err
	}
	var r report
	r.entries("Entries that could be several films", found.list.ambiguous)
	r.entries("Entries that match no film of the data set", found.list.unmatched)
	voice := wording.New(found.atlas)
	r.matches(found.list, voice.Words)
	for _, scope := range found.list.Evaluation.Scopes {
		r.scope(voice, scope)
	}
	r.heading(fmt.Sprintf("In brackets are 95%% intervals from %s bootstrap resamples. The score accepts a film from %d up.",
		phrase.Number(evaluate.Resamples), score.YesFrom))
	return r.writeTo(w)
}

func (r *report) matches(list *measuredList, words wording.Words) {
	e := list.Evaluation
	r.heading(fmt.Sprintf("%s: %s, matched to %s", list.Name, phrase.Count(list.Entries, "entry", "entries"), phrase.Count(len(list.ids), "film")))
	r.table([][]string{
		{phrase.Number(e.Scopes[0].Listed), "measured"},
		{phrase.Number(e.Labelled), "left out as labelled " + words.Genre + ", which the atlas learned from"},
		{phrase.Number(e.Unjudged), "left out with too few tags for a verdict"},
		{phrase.Number(len(list.unmatched)), "not in the data set"},
		{phrase.Number(len(list.ambiguous)), "ambiguous"},
	})
}

func (r *report) scope(voice *wording.Voice, scope atlas.Scope) {
	r.heading(fmt.Sprintf("%s: %s, of which the list has %s", voice.ScopeName(scope.Kind), phrase.Number(scope.Films), phrase.Number(scope.Listed)))
	ranked := [][]string{{"As a ranking", "Average precision", "Precision at 50", "Precision at 200"}}
	decided := [][]string{{"As a yes or no", "Precision", "Recall", "Listed of accepted"}}
	for i, name := range voice.RankingNames() {
		m := scope.Reports[i]
		ranked = append(ranked, []string{name, m.AveragePrecision.String(), m.PrecisionAt50.String(), m.PrecisionAt200.String()})
		decided = append(decided, []string{name, m.Precision.String(), m.Recall.String(), phrase.Number(m.Found) + " of " + phrase.Number(m.Accepted)})
	}
	r.table(ranked)
	r.text.WriteByte('\n')
	r.table(decided)
}

func (r *report) entries(heading string, entries []string) {
	if len(entries) == 0 {
		return
	}
	const shown = 12 // a general list names hundreds of films that a data set lacks
	r.heading(heading)
	for _, entry := range ranking.First(entries, shown) {
		r.paragraph(2, entry)
	}
	if len(entries) > shown {
		r.paragraph(2, "and "+phrase.Number(len(entries)-shown)+" more")
	}
}
