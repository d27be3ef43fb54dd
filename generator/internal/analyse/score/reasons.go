package score

import (
	"cmp"
	"slices"
)

// A Kind says what a Reason is about.
type Kind uint8

// The kinds of Reason.
const (
	Tag      Kind = iota // one of the film's tags, with its share of its group
	Genre                // one of the film's own genres
	RareTags             // all its tags that are too rare for the vocabulary, together
)

// A Reason is something about a film that raises or lowers its score.
type Reason struct {
	Kind  Kind
	Tag   int32 // index in Vocabulary.Tags, or -1
	Label string
	// Effect is positive if it raises the score. An effect of 1 is the whole way
	// from an ordinary film, at about 2, to a typical one of the genre, at 50.
	Effect float64
}

const mostRaising, mostLowering = 5, 3

// An explainer splits a film's standing among its tags and genres.
type explainer struct {
	in       Input
	features *features
	terms    []float64
	scale    scale

	// Scratch space for one film.
	groupTerm, groupVotes []float64 // by group
	all                   []Reason
}

func newExplainer(in Input, f *features, terms []float64, s scale) *explainer {
	groups := f.firstRare - f.firstGroup
	return &explainer{
		in: in, features: f, terms: terms, scale: s,
		groupTerm: make([]float64, groups), groupVotes: make([]float64, groups),
	}
}

func (e *explainer) reasons(film int, t testimony) []Reason {
	return strongest(e.allReasons(film, t))
}

// allReasons returns every reason for the film's score, valid until the next call.
// The effect of a group, and that of naming the genre, is shared by votes.
func (e *explainer) allReasons(film int, t testimony) []Reason {
	f, vocabulary := e.features, e.in.Vocabulary
	terms, tags := e.terms[f.starts[film]:], vocabulary.Films[film].Tags
	e.all = e.all[:0]
	if t.genre != "" {
		e.all = append(e.all, Reason{Genre, -1, t.genre, t.byGenre()})
	}
	rare := Reason{Kind: RareTags, Tag: -1, Label: "rarer tags"}
	for i, c := range f.row(film) {
		switch {
		case c.column < f.firstGroup, c.column >= f.firstControl:
		case c.column < f.firstRare:
			group := c.column - f.firstGroup
			e.groupTerm[group], e.groupVotes[group] = terms[i], 0
		case c.column < f.firstGenre:
			rare.Effect += terms[i] / e.scale.gap
		default:
			e.all = append(e.all, Reason{Genre, -1, f.genres[c.column-f.firstGenre], terms[i] / e.scale.gap})
		}
	}
	for _, tag := range tags {
		if !vocabulary.Tags[tag.Tag].NamesGenre {
			e.groupVotes[e.in.GroupOf[tag.Tag]] += float64(tag.Users)
		}
	}
	for _, tag := range tags {
		reason := Reason{Kind: Tag, Tag: tag.Tag, Label: vocabulary.Tags[tag.Tag].Label}
		votes, group := float64(tag.Users), e.in.GroupOf[tag.Tag]
		if vocabulary.Tags[tag.Tag].NamesGenre {
			reason.Effect = t.byTags() * votes / float64(t.namingVotes)
		} else {
			// The row opens with just these tags, in this order.
			reason.Effect = (terms[0] + e.groupTerm[group]*votes/e.groupVotes[group]) / e.scale.gap
			terms = terms[1:]
		}
		e.all = append(e.all, reason)
	}
	e.all = append(e.all, rare)
	return e.all
}

// strongest picks the reasons to show, and reorders all.
func strongest(all []Reason) []Reason {
	slices.SortFunc(all, func(a, b Reason) int {
		if a.Effect != b.Effect {
			return cmp.Compare(b.Effect, a.Effect)
		}
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Label, b.Label))
	})
	raising, lowering := 0, 0
	for raising < min(mostRaising, len(all)) && all[raising].Effect > 0 {
		raising++
	}
	for lowering < min(mostLowering, len(all)) && all[len(all)-1-lowering].Effect < 0 {
		lowering++
	}
	picked := slices.Concat(all[:raising], all[len(all)-lowering:])
	slices.Reverse(picked[raising:])
	return picked
}
