package atlas

import (
	"fmt"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evaluate"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// A List is somebody else's list of the genre, and how the atlas fares against it.
type List struct {
	Name       string
	Entries    int
	Evaluation *Evaluation
}

// An Evaluation measures the atlas against somebody else's list of the genre.
// It leaves out the labelled films, which the atlas learned from.
type Evaluation struct {
	Listed []bool // for each film; false for a labelled one
	// How many listed films are labelled, have no score as nothing is known of them, and get no verdict from the paper's method.
	Labelled, Unscored, Unjudged int

	All      Trial // every unlabelled narrative film
	Uncalled Trial // those of them that no source calls one of the genre
	// Scopes are the paper's: they cover the noirish and the rejected films alone.
	Scopes []Scope
}

// A Trial measures the score on some films. Those with no score tie in last place.
type Trial struct {
	Films, Listed int
	// BySources has the score from tags alone first, and from every source last.
	BySources []SourcesReport
	// The films that reach Yes, those that reach Maybe, and those that any source calls one of the genre.
	Yes, YesOrMaybe, Called evaluate.Report
}

// A SourcesReport measures the score that some sources give.
type SourcesReport struct {
	Sources evidence.Sources
	evaluate.Report
}

// Score is the report of the score from every source.
func (t *Trial) Score() evaluate.Report { return t.BySources[len(t.BySources)-1].Report }

// A ScopeKind says which films a Scope covers.
type ScopeKind int

// The kinds of Scope.
const (
	AllJudged ScopeKind = iota
	WithoutGenreTag
)

// A Scope is a set of judged films and the report of each ranking on it.
// The reports are the score's, the paper's, each earlier rule's and the genre tag's.
type Scope struct {
	Kind          ScopeKind
	Films, Listed int
	Reports       []evaluate.Report
}

// Evaluate compares the score, the four rules and the plain genre tag with a list of distinct narrative films.
func (a *Atlas) Evaluate(list []dataset.ID) (e *Evaluation, err error) {
	e = &Evaluation{Listed: make([]bool, len(a.Films))}
	uncovered := make([]bool, len(a.Source.Uncovered)) // whether each is listed
	for _, id := range list {
		if film, found := a.Find(id); found && a.Films[film].Labelled {
			e.Labelled++
		} else if found {
			e.Listed[film] = true
		} else if at, found := slices.BinarySearch(a.Source.Uncovered, id); found {
			uncovered[at] = true
		}
	}
	e.Unscored = countTrue(uncovered)
	if e.Unscored == 0 && !slices.Contains(e.Listed, true) {
		return nil, fmt.Errorf("none of its films can be measured: %s labelled %s, which the atlas learned from. Give a list with other films",
			phrase.Count(e.Labelled, "is", "are"), vocabulary.GenreWord(a.Source.Genre))
	}

	var unlabelled, uncalled []int32
	for i := range a.Films {
		if f := &a.Films[i]; !f.Labelled {
			if unlabelled = append(unlabelled, int32(i)); !f.Evidence.Testimony.Any() {
				uncalled = append(uncalled, int32(i))
			}
		}
	}
	if e.All, err = a.trial(unlabelled, e.Listed, uncovered); err != nil {
		return nil, err
	}
	if e.Uncalled, err = a.trial(uncalled, e.Listed, uncovered); err != nil {
		return nil, err
	}
	if e.Scopes, err = a.paperScopes(e.Listed); err != nil {
		return nil, err
	}
	e.Unjudged = e.All.Listed - e.Scopes[0].Listed
	return e, nil
}

// trial covers films and, after them, the uncovered films, of which it is told whether each is listed.
func (a *Atlas) trial(films []int32, listed, uncovered []bool) (Trial, error) {
	truth := append(pick(listed, films), uncovered...)
	t := Trial{Films: len(truth), Listed: countTrue(truth)}
	rule := func(accepts func(*Film) bool) evaluate.Ranking {
		accepted := make([]bool, len(truth))
		for i, film := range films {
			accepted[i] = accepts(&a.Films[film])
		}
		return evaluate.Ranking{Accepted: accepted}
	}
	// These go by the score, as Answer may be the paper's.
	rules := []evaluate.Ranking{
		rule(func(f *Film) bool { return f.Score >= score.YesFrom }),
		rule(func(f *Film) bool { return f.Score >= score.MaybeFrom }),
		rule(func(f *Film) bool { return f.Evidence.Testimony.Any() }),
	}
	whole := PartialScores{a.Evidence.Sources, make([]float64, len(a.Films))}
	for i := range a.Films {
		whole.Scores[i] = a.Films[i].Score
	}
	var rankings []evaluate.Ranking
	for _, part := range append(slices.Clip(a.Partial), whole) {
		t.BySources = append(t.BySources, SourcesReport{Sources: part.Sources})
		rankings = append(rankings, evaluate.Ranking{Scores: append(pick(part.Scores, films), make([]float64, len(uncovered))...)})
	}
	reports, err := evaluate.Compare(append(rules, rankings...), truth, a.Settings.Seed)
	if err != nil {
		return t, err
	}
	t.Yes, t.YesOrMaybe, t.Called = reports[0], reports[1], reports[2]
	for i, report := range reports[len(rules):] {
		t.BySources[i].Report = report
	}
	return t, nil
}

func countTrue(flags []bool) (n int) {
	for _, set := range flags {
		if set {
			n++
		}
	}
	return n
}

func (a *Atlas) paperScopes(listed []bool) (scopes []Scope, err error) {
	judged := slices.Sorted(slices.Values(slices.Concat(a.ByStatus[classify.Noirish], a.ByStatus[classify.Rejected])))
	untagged := slices.DeleteFunc(slices.Clone(judged), func(film int32) bool { return a.Films[film].GenreTag })
	for kind, films := range [][]int32{AllJudged: judged, WithoutGenreTag: untagged} {
		truth := pick(listed, films)
		scope := Scope{Kind: ScopeKind(kind), Films: len(films), Listed: countTrue(truth)}
		if scope.Reports, err = evaluate.Compare(a.rankings(films), truth, a.Settings.Seed); err != nil {
			return nil, err
		}
		scopes = append(scopes, scope)
	}
	return scopes, nil
}

func (a *Atlas) rankings(films []int32) []evaluate.Ranking {
	var rankings []evaluate.Ranking
	add := func(opinion func(*Film) (merit float64, accepted bool)) {
		r := evaluate.Ranking{Scores: make([]float64, len(films)), Accepted: make([]bool, len(films))}
		for i, film := range films {
			r.Scores[i], r.Accepted[i] = opinion(&a.Films[film])
		}
		rankings = append(rankings, r)
	}
	add(func(f *Film) (float64, bool) { return f.Score, f.Score >= score.YesFrom })
	add(func(f *Film) (float64, bool) {
		return -f.Match.Distance[classify.Neighbours-1], f.Status == classify.Noirish
	})
	for _, rule := range classify.Rules {
		add(func(f *Film) (float64, bool) { return -rule.Ratio(&f.Match), a.RuleAccepts(rule, f) })
	}
	add(func(f *Film) (float64, bool) {
		if f.GenreTag {
			return 1, true
		}
		return 0, false
	})
	return rankings
}
