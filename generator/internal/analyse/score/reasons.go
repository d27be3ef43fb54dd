package score

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
)

// A Kind is the source of a Reason.
type Kind uint8

// The kinds of Reason.
const (
	Tag        Kind = iota // one of the film's tags, which may be among its keywords too
	Genre                  // one of its own genres
	Keyword                // one of its keywords
	ReviewWord             // a word that several of its reviews use
)

// A Reason is something about a film that raises or lowers its score.
type Reason struct {
	Kind Kind
	// Testimony is true if the source names the genre outright. There is one such
	// reason for each source that does, and evidence.Testimony has the details.
	Testimony bool
	Label     string // as this film was given it
	Count     int32  // how many users or reviewers said so; 1 for a keyword or a genre
	Trait     int32  // index in Evidence.Traits, or -1 for testimony
	Tag       int32  // index in Vocabulary.Tags, or -1
	// Effect is positive if it raises the score. An effect of 1 is the whole way
	// from an ordinary film to a typical one of the genre.
	Effect float64
}

const (
	mostRaising, mostLowering = 5, 3
	leastEffect               = 0.03 // a smaller one is mostly chance
)

// An explainer splits a film's standing among its evidence.
type explainer struct {
	evidence *evidence.Evidence
	features *features
	terms    []float32

	// Scratch space for one film.
	effect, votes []float64 // by column
	all           []Reason
}

func newExplainer(in Input, f *features, terms []float32) *explainer {
	return &explainer{
		evidence: in.Evidence, features: f, terms: terms,
		effect: make([]float64, f.columns), votes: make([]float64, f.columns),
	}
}

func (x *explainer) reasons(row int, f *film) []Reason {
	return strongest(x.candidates(row, f))
}

// candidates returns reasons for the film's score, among them all that matter, valid until the next call.
// A group's effect is shared among the film's traits in it by votes.
func (x *explainer) candidates(row int, f *film) []Reason {
	e, features := x.evidence, x.features
	for i, c := range features.row(row) {
		x.effect[c.column] = float64(x.terms[features.starts[row]+i]) * f.worth
	}
	sources := [...]struct {
		kind     Kind
		mentions []evidence.Mention
	}{{Tag, f.Tags}, {Keyword, f.Keywords}}
	for _, source := range sources {
		for _, m := range source.mentions {
			if group := features.groupOf[m.Trait]; group >= 0 {
				x.votes[features.columnOf[m.Trait]] += float64(m.Votes)
				x.votes[group] += float64(m.Votes)
			}
		}
	}
	x.all = x.appendTestimony(x.all[:0], f)
	for _, source := range sources {
		for _, m := range source.mentions {
			column := features.columnOf[m.Trait]
			if column < 0 {
				continue
			}
			effect := x.effect[column]
			if group := features.groupOf[m.Trait]; group >= 0 {
				effect += x.effect[group] * x.votes[column] / x.votes[group]
			}
			x.effect[column], x.votes[column] = 0, 0 // a tag speaks for its keyword too
			if math.Abs(effect) >= leastEffect && !e.Traits[m.Trait].Rare {
				x.all = append(x.all, Reason{
					Kind: source.kind, Label: m.Spelling, Count: m.Votes, Trait: m.Trait, Tag: e.Traits[m.Trait].Tag, Effect: effect,
				})
			}
		}
	}
	for _, genre := range f.Genres {
		x.all = append(x.all, Reason{Kind: Genre, Label: e.Traits[genre].Label, Count: 1, Trait: genre, Tag: -1, Effect: x.effect[features.columnOf[genre]]})
	}
	for _, word := range f.Words {
		effect := x.effect[features.firstWord+features.columnOf[word.Trait]]
		x.all = append(x.all, Reason{Kind: ReviewWord, Label: word.Spelling, Count: word.Votes, Trait: word.Trait, Tag: -1, Effect: effect})
	}
	for _, c := range features.row(row) {
		x.effect[c.column], x.votes[c.column] = 0, 0
	}
	return x.all
}

// appendTestimony shares the effect of testimony among its sources by their strength.
func (x *explainer) appendTestimony(reasons []Reason, f *film) []Reason {
	t := &f.Testimony
	for kind, strength := range f.witnesses {
		if strength == 0 {
			continue
		}
		r := Reason{Kind: Kind(kind), Testimony: true, Count: 1, Trait: -1, Tag: -1, Effect: f.testimony * strength / f.witnesses.total()}
		switch r.Kind {
		case Tag:
			first := slices.IndexFunc(f.Tags, func(m evidence.Mention) bool { return m.Spelling == t.Spelling })
			r.Label, r.Count, r.Tag = t.Spelling, int32(t.Votes), x.evidence.Traits[f.Tags[first].Trait].Tag
		case Genre:
			r.Label = t.Genre
		case Keyword:
			r.Label = t.Keywords[0]
		case ReviewWord:
			r.Label, r.Count = vocabulary.GenreWord(x.evidence.Data.Genre), int32(t.Reviewers)
		}
		reasons = append(reasons, r)
	}
	return reasons
}

// strongest picks the reasons to show, and reorders all. None repeats a stronger one's trait or label.
func strongest(all []Reason) []Reason {
	all = slices.DeleteFunc(all, func(r Reason) bool { return !r.Testimony && math.Abs(r.Effect) < leastEffect })
	slices.SortFunc(all, func(a, b Reason) int {
		if x, y := math.Abs(a.Effect), math.Abs(b.Effect); x != y {
			return cmp.Compare(y, x)
		}
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Label, b.Label))
	})
	picked, raising, lowering := all[:0], 0, 0
	for _, r := range all {
		switch {
		case r.Testimony:
		case r.Effect > 0 && raising == mostRaising, r.Effect < 0 && lowering == mostLowering, slices.ContainsFunc(picked, r.repeats):
			continue
		case r.Effect > 0:
			raising++
		default:
			lowering++
		}
		picked = append(picked, r)
	}
	slices.SortStableFunc(picked, func(a, b Reason) int { return cmp.Compare(oneIf(a.Effect < 0), oneIf(b.Effect < 0)) })
	return append([]Reason(nil), picked...)
}

func (r Reason) repeats(other Reason) bool {
	return r.Trait == other.Trait || strings.EqualFold(r.Label, other.Label)
}
