package atlas

import (
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/taggraph"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/keywords"
	"github.com/noiratlas/noiratlas/generator/internal/read/reviews"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// Input is the evidence that an atlas is made from.
type Input struct {
	Data     *dataset.Dataset
	Keywords *keywords.Set // may be nil
	Reviews  *reviews.Set  // may be nil
	// EachSource asks for Atlas.Partial, which an evaluation needs to show what each source adds.
	EachSource bool
}

// Build runs the paper's method from its second step on, and scores every film. With too
// little data, the error names the step at which it ran out and the settings to lower.
func Build(in Input, settings Settings) (*Atlas, error) {
	a := &Atlas{Settings: settings}

	kept := vocabulary.Build(in.Data, settings.Rules)
	a.takeVocabulary(in, kept)
	if err := a.checkTags(in.Data, kept); err != nil {
		return nil, err
	}

	var (
		graph *taggraph.Graph
		known *evidence.Evidence
		err   error
	)
	parallel.Do(
		func() { graph, err = taggraph.Build(kept.Films, len(kept.Tags)) },
		func() {
			known = evidence.Gather(evidence.Input{Data: in.Data, Vocabulary: kept, Rules: settings.Rules, Keywords: in.Keywords, Reviews: in.Reviews})
		},
	)
	if err != nil {
		return nil, err
	}
	origins := a.takeFilms(in.Data, kept, known)
	a.takeGroups(graph)
	a.weighProfiles()

	a.training = classify.Train(a.trainingFilms(), len(a.Groups))
	if err := a.checkCore(); err != nil {
		return nil, err
	}
	parallel.Do(func() { a.takeScores(known, graph, origins, in.EachSource) }, a.judge)
	a.rank()
	return a, nil
}

// WithTheta returns the atlas that Build would give at other thresholds, or by
// cross-validation if theta is nil. It shares with a all that they leave alone.
func (a *Atlas) WithTheta(theta *classify.Theta) (*Atlas, error) {
	b := *a
	b.Settings.Theta, b.Films, b.Groups = theta, slices.Clone(a.Films), slices.Clone(a.Groups)
	if err := b.checkCore(); err != nil {
		return nil, err
	}
	b.judge()
	b.rank()
	return &b, nil
}

func (a *Atlas) takeVocabulary(in Input, kept *vocabulary.Vocabulary) {
	data := in.Data
	a.Source = Source{
		Counts: data.Counts, Uses: len(data.Uses), Stems: len(kept.Stems), CommonStems: kept.CommonStems,
		Genre: data.Genre, LabelledByIMDb: data.LabelledByIMDb, HasUsers: data.AnonymousUses < len(data.Uses),
		TMDB: in.Keywords != nil && in.Keywords.FromTMDB, SomeTMDB: in.Keywords != nil && in.Keywords.SomeFromTMDB,
		Stanford: in.Reviews != nil && in.Reviews.Stanford,
		Unknown:  data.Unknown, Inputs: data.Inputs,
	}
	a.Dropped, a.KeptInVain = kept.Dropped, kept.KeptInVain
	a.Tags = make([]Tag, len(kept.Tags))
	for i, tag := range kept.Tags {
		a.Tags[i].Tag = tag
	}
}

// takeFilms returns the index in data of each film that it takes.
func (a *Atlas) takeFilms(data *dataset.Dataset, kept *vocabulary.Vocabulary, known *evidence.Evidence) (origins []int32) {
	tagged := make([]*vocabulary.Film, len(data.Films))
	for i := range kept.Films {
		tagged[kept.Films[i].Source] = &kept.Films[i]
	}
	for i := range data.Films {
		if data.Films[i].Labelled || known.Films[i].Usable() || tagged[i] != nil {
			origins = append(origins, int32(i))
		} else {
			a.Source.Uncovered = append(a.Source.Uncovered, data.Films[i].ID)
		}
	}
	a.Films = make([]Film, len(origins))
	a.Evidence = &evidence.Evidence{Sources: known.Sources, Traits: known.Traits, Films: pick(known.Films, origins)}
	for i, origin := range origins {
		f := &a.Films[i]
		f.Film, f.Evidence = data.Films[origin], &a.Evidence.Films[i]
		if t := tagged[origin]; t != nil {
			a.Analysed = append(a.Analysed, int32(i))
			f.Tags, f.CalledGenre = t.Tags, t.CalledGenre
			f.GenreTag = slices.ContainsFunc(t.Tags, func(t vocabulary.FilmTag) bool { return a.Tags[t.Tag].NamesGenre })
			continue
		}
		f.Status, f.Match.Distance = classify.TooFewTags, [...]float64{profile.Unrelated, profile.Unrelated, profile.Unrelated}
		if f.Labelled {
			f.Status = classify.Noise
		}
	}
	return origins
}

func pick[T any](all []T, indexes []int32) []T {
	picked := make([]T, len(indexes))
	for i, index := range indexes {
		picked[i] = all[index]
	}
	return picked
}
