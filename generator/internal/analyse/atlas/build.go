package atlas

import (
	"fmt"
	"slices"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/taggraph"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// Build runs the method from its second step on. With too little data, the
// error names the step at which it ran out and the settings to lower.
func Build(data *dataset.Dataset, settings Settings) (*Atlas, error) {
	a := &Atlas{Settings: settings}

	kept := vocabulary.Build(data, settings.Rules)
	a.takeVocabulary(data, kept)
	if err := a.checkTags(data); err != nil {
		return nil, err
	}

	graph, err := taggraph.Build(kept.Films, len(kept.Tags))
	if err != nil {
		return nil, err
	}
	a.takeGroups(graph)
	a.weighProfiles()

	training := classify.Train(a.trainingFilms(), len(a.Groups))
	if err := a.checkCore(training.CoreSize); err != nil {
		return nil, err
	}

	var scores score.Result
	var scoring sync.WaitGroup
	scoring.Go(func() {
		known := evidence.Gather(evidence.Input{Data: data, Vocabulary: kept, Rules: settings.Rules})
		scores = score.Learn(score.Input{Evidence: known, GroupOf: graph.GroupOf})
	})
	a.judge(training)
	scoring.Wait()
	a.takeScores(scores, kept)
	return a, nil
}

func (a *Atlas) takeVocabulary(data *dataset.Dataset, kept *vocabulary.Vocabulary) {
	a.Source = Source{
		Counts: data.Counts, Uses: len(data.Uses), Stems: len(kept.Stems), CommonStems: kept.CommonStems,
		Genre: data.Genre, LabelledByIMDb: data.LabelledByIMDb, HasUsers: data.AnonymousUses < len(data.Uses),
		Unknown: data.Unknown, Inputs: data.Inputs,
	}
	a.Dropped = kept.Dropped
	a.Tags = make([]Tag, len(kept.Tags))
	for i, tag := range kept.Tags {
		a.Tags[i].Tag = tag
	}
	a.Films = make([]Film, len(kept.Films))
	for i, film := range kept.Films {
		a.Films[i] = Film{
			Film: data.Films[film.Source], Tags: film.Tags, CalledGenre: film.CalledGenre,
			GenreTag: slices.ContainsFunc(film.Tags, func(t vocabulary.FilmTag) bool { return a.Tags[t.Tag].NamesGenre }),
		}
	}
	for _, tag := range kept.KeptInVain {
		a.warn("--keep cannot rescue %q: no such tag passes --min-users and --min-films", tag)
	}
}

func (a *Atlas) takeGroups(graph *taggraph.Graph) {
	a.Subgraphs, a.Groups = graph.Subgraphs, make([]Group, graph.Groups)
	for tag, group := range graph.GroupOf {
		a.Tags[tag].Group = group
		a.Groups[group].Tags = append(a.Groups[group].Tags, int32(tag))
	}
	for i, subgraph := range a.Subgraphs {
		for _, group := range subgraph.Groups {
			g := &a.Groups[group]
			slices.SortFunc(g.Tags, a.compareUse)
			g.Name, g.Subgraph = a.Tags[g.Tags[0]].Label, int32(i)
		}
		if !subgraph.Proved {
			a.warn("the partition of subgraph %d (%q, %s) is not proved to be the best: it is past the solver's budget, "+
				"so the best one found stands. A higher --min-users or --min-films gives smaller subgraphs",
				i, a.SubgraphName(i), phrase.Count(len(subgraph.Tags), "tag"))
		}
	}
}

func (a *Atlas) weighProfiles() {
	profiles := make([]profile.Profile, len(a.Films))
	for i := range a.Films {
		groups := make([]int32, len(a.Films[i].Tags))
		for k, t := range a.Films[i].Tags {
			groups[k] = a.Tags[t.Tag].Group
		}
		profiles[i] = profile.Count(groups)
	}
	for group, rarity := range profile.Weigh(profiles, len(a.Groups)) {
		a.Groups[group].Rarity = rarity
	}
	for i, p := range profiles {
		a.Films[i].Profile = p
		for _, group := range p.Index {
			a.Groups[group].Films = append(a.Groups[group].Films, int32(i))
		}
	}
}

func (a *Atlas) trainingFilms() []classify.Film {
	films := make([]classify.Film, len(a.Films))
	for i := range a.Films {
		f := &a.Films[i]
		films[i] = classify.Film{Profile: f.Profile.Vector, Labelled: f.Labelled, WellSeen: a.WellSeen(f)}
	}
	return films
}

// WellSeen reports whether a film has enough tags for a verdict.
func (a *Atlas) WellSeen(f *Film) bool { return len(f.Tags) >= a.Settings.MinTags }

func (a *Atlas) judge(training *classify.Training) {
	if a.Settings.Theta != nil {
		a.Theta = *a.Settings.Theta
	} else {
		a.Tuning = training.Tune(a.Settings.Seed)
		a.Theta = a.Tuning.Theta
	}
	a.Cutoff = training.Cutoff
	stability := training.Stability(a.Theta, a.Settings.Seed)
	for i, match := range training.Matches() {
		f := &a.Films[i]
		f.Match, f.ToCentre, f.Stability = match, training.ToCentre[i], stability[i]
		f.Status = training.Status(i, &match, a.Theta)
		a.ByStatus[f.Status] = append(a.ByStatus[f.Status], int32(i))
		if f.Member() {
			a.Members = append(a.Members, int32(i))
			for _, group := range f.Profile.Index {
				a.Groups[group].Members++
			}
		}
	}
}

func (a *Atlas) takeScores(scores score.Result, kept *vocabulary.Vocabulary) {
	a.ByScore = ranking.Descending(len(a.Films), func(i int32) float64 { return scores.Scores[kept.Films[i].Source] })
	for place, i := range a.ByScore {
		f, source := &a.Films[i], kept.Films[i].Source
		f.Score, f.Rank, f.Reasons = scores.Scores[source], place+1, scores.Reasons[source]
	}
}

func (a *Atlas) warn(format string, args ...any) {
	a.Warnings = append(a.Warnings, fmt.Sprintf(format, args...))
}
