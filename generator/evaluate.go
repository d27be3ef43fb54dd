package generator

import (
	"context"
	"fmt"
	"io"
	"slices"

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
	list, voice := found.list, wording.New(found.atlas)
	e := list.Evaluation
	r.heading(fmt.Sprintf("The %s score’s average precision over all %s is %v. Guessing would reach %s.", voice.Words.Genre,
		phrase.Count(e.All.Films, "unlabelled film"), e.All.Score().AveragePrecision, wording.Chance(e.All.Listed, e.All.Films)))
	r.matches(list, voice.Words)
	r.trial(voice, "All unlabelled films", &e.All)
	r.trial(voice, voice.UncalledName(), &e.Uncalled)

	r.heading("The paper’s test judges only films with enough tags. Of the list’s films:")
	r.table([][]string{
		{phrase.Number(e.Scopes[0].Listed), "measured"},
		{phrase.Number(e.Unjudged), "left out with too few tags for a verdict"},
	})
	for _, scope := range e.Scopes {
		r.scope(voice, scope)
	}
	r.heading(fmt.Sprintf("In brackets are 95%% intervals from %s bootstrap resamples. The score accepts a film from %d up, and says maybe from %d.",
		phrase.Number(evaluate.Resamples), score.YesFrom, score.MaybeFrom))
	r.entries("Entries that could be several films", list.ambiguous)
	r.entries("Entries that match no film of the data set", list.unmatched)
	return r.writeTo(w)
}

func (r *report) matches(list *measuredList, words wording.Words) {
	e := list.Evaluation
	r.heading(fmt.Sprintf("%s: %s, matched to %s", list.Name, phrase.Count(list.Entries, "entry", "entries"), phrase.Count(len(list.ids), "film")))
	r.table([][]string{
		{phrase.Number(e.All.Listed - e.Unscored), "scored"},
		{phrase.Number(e.Unscored), "ranked last, as nothing is known of them"},
		{phrase.Number(e.Labelled), "left out as labelled " + words.Genre + ", which the atlas learned from"},
		{phrase.Number(len(list.unmatched)), "not in the data set"},
		{phrase.Number(len(list.ambiguous)), "ambiguous"},
	})
}

func (r *report) filmsHeading(name string, films, listed int) {
	r.heading(fmt.Sprintf("%s: %s, of which the list has %s", name, phrase.Number(films), phrase.Number(listed)))
}

var decidedHeader = []string{"As a yes or no", "Precision", "Recall", "Listed of accepted"}

func decidedRow(name string, m evaluate.Report) []string {
	return []string{name, m.Precision.String(), m.Recall.String(), phrase.Number(m.Found) + " of " + phrase.Number(m.Accepted)}
}

func (r *report) trial(voice *wording.Voice, name string, t *atlas.Trial) {
	if r.filmsHeading(name, t.Films, t.Listed); t.Listed == 0 {
		return
	}
	ranked := [][]string{{"The score from", "Average precision"}}
	if len(t.BySources) > 1 {
		ranked[0] = append(ranked[0], "Gain over tags alone")
	}
	for i, m := range slices.Backward(t.BySources) {
		row := []string{wording.SourcesName(m.Sources), m.AveragePrecision.String()}
		if i > 0 {
			gain, interval := wording.Gain(m.Gain(t.BySources[0].Report))
			row = append(row, gain+" ("+interval+")")
		}
		ranked = append(ranked, row)
	}
	decided := [][]string{decidedHeader}
	for _, rule := range voice.Rules(t) {
		decided = append(decided, decidedRow(rule.Name, rule.Report))
	}
	r.tables(ranked, decided)
}

func (r *report) tables(first, second [][]string) {
	r.table(first)
	r.text.WriteByte('\n')
	r.table(second)
}

func (r *report) scope(voice *wording.Voice, scope atlas.Scope) {
	r.filmsHeading(voice.ScopeName(scope.Kind), scope.Films, scope.Listed)
	ranked := [][]string{{"As a ranking", "Average precision", "Precision at 50", "Precision at 200"}}
	decided := [][]string{decidedHeader}
	for i, name := range voice.RankingNames() {
		m := scope.Reports[i]
		ranked = append(ranked, []string{name, m.AveragePrecision.String(), m.PrecisionAt50.String(), m.PrecisionAt200.String()})
		decided = append(decided, decidedRow(name, m))
	}
	r.tables(ranked, decided)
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
