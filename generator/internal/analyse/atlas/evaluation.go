package atlas

import (
	"fmt"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evaluate"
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
// It covers the noirish and the rejected films: the labelled ones are what the
// atlas learned from, and the rest have no verdict.
type Evaluation struct {
	Listed   []bool // for each film
	Labelled int    // listed films that are left out as labelled
	Unjudged int    // listed films that are left out as having too few tags, or none
	Scopes   []Scope
}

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

// Evaluate compares the score, the four rules and the plain genre tag with a list of distinct films.
func (a *Atlas) Evaluate(list []dataset.ID) (*Evaluation, error) {
	e := &Evaluation{Listed: make([]bool, len(a.Films))}
	for _, id := range list {
		film, found := a.Find(id)
		switch {
		case found && a.Films[film].Judged():
			e.Listed[film] = true
		case found && a.Films[film].Labelled:
			e.Labelled++
		default:
			e.Unjudged++
		}
	}
	if !slices.Contains(e.Listed, true) {
		return nil, fmt.Errorf("none of its films can be measured: %s labelled %s, and %s too few tags for a verdict. Give a list with other films",
			phrase.Count(e.Labelled, "is", "are"), vocabulary.GenreWord(a.Source.Genre), phrase.Count(e.Unjudged, "has", "have"))
	}

	judged := slices.Sorted(slices.Values(slices.Concat(a.ByStatus[classify.Noirish], a.ByStatus[classify.Rejected])))
	untagged := slices.DeleteFunc(slices.Clone(judged), func(film int32) bool { return a.Films[film].GenreTag })
	e.Scopes = []Scope{{Kind: AllJudged}, {Kind: WithoutGenreTag}}
	for i, films := range [][]int32{judged, untagged} {
		scope := &e.Scopes[i]
		truth := make([]bool, len(films))
		for k, film := range films {
			if truth[k] = e.Listed[film]; truth[k] {
				scope.Listed++
			}
		}
		var err error
		scope.Films = len(films)
		if scope.Reports, err = evaluate.Compare(a.rankings(films), truth, a.Settings.Seed); err != nil {
			return nil, err
		}
	}
	return e, nil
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
