// Package evidence gathers what is known about each film: its tags, keywords
// and reviews. What names the sought genre is testimony. Tags and keywords with
// the same stems are pooled as traits. Films are indexed as in Dataset.Films.
package evidence

import (
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/keywords"
	"github.com/noiratlas/noiratlas/generator/internal/read/reviews"
)

// Input is what evidence is gathered from.
type Input struct {
	Data       *dataset.Dataset
	Vocabulary *vocabulary.Vocabulary
	Rules      vocabulary.Rules // those of Vocabulary. What they drop is dropped as a rare tag and as a keyword too
	Keywords   *keywords.Set    // may be nil
	Reviews    *reviews.Set     // may be nil
}

// Sources is a set of kinds of evidence. The films' own genres are in every set.
type Sources uint8

// The kinds of evidence.
const (
	Tags Sources = 1 << iota
	Keywords
	Reviews
	All = Tags | Keywords | Reviews
)

// Evidence is all that is known about the films of Data.
type Evidence struct {
	Data    *dataset.Dataset
	Sources Sources // those that were given
	Films   []Film
	Traits  []Trait

	in Input
}

// A Film is the evidence about one film.
type Film struct {
	Tags      []Mention // the most voted first, and then the commonest trait
	Keywords  []Mention // the commonest trait first
	Genres    []int32   // its own but the sought one, as indexes in Evidence.Traits
	Reviews   int
	Words     []Mention // those that several of its reviews use, and that mean a fit trait
	Testimony Testimony
	// Suspect is true if one of its genres is far commoner among the labelled films, as Crime is among noirs.
	Suspect bool
}

// Usable reports whether there is anything to go by, beside ordinary genres.
func (f *Film) Usable() bool { return f.Pieces() > 0 || f.Suspect }

// Pieces counts the film's tags, keywords and reviews, and its own genre if that is the sought one.
func (f *Film) Pieces() int {
	pieces := len(f.Tags) + len(f.Keywords) + f.Reviews
	if f.Testimony.Genre != "" {
		pieces++
	}
	return pieces
}

// A Mention is a trait on a film.
type Mention struct {
	Trait    int32  // index in Evidence.Traits
	Votes    int32  // how many users or reviewers agreed; 1 for a keyword
	Spelling string // the commonest on this film, in lower case
}

// A Trait is all tags and keywords that share a key, or else a genre.
type Trait struct {
	Label      string // the spelling that most films were given
	Films      int
	Tag        int32 // the index in Vocabulary.Tags of the kept tag with this key, or -1
	NamesGenre bool  // it is testimony, and no part of a profile
	IsGenre    bool  // it is one of the films' own genres
	// Unfit traits make no reason and no name: technical and catalogue terms,
	// people, opinions, genres, testimony, and what is too rare to be sure of.
	Unfit bool
	Rare  bool // it is unfit, as it is on too few films to vouch for, but it does link several
}

// Gather collects the evidence of every source in in.
func Gather(in Input) *Evidence { return gather(in, All) }

// Only returns the evidence that Gather would find if it were given only these sources.
func (e *Evidence) Only(sources Sources) *Evidence {
	if e.Sources&^sources == 0 {
		return e
	}
	return gather(e.in, sources&e.Sources)
}

func gather(in Input, sources Sources) *Evidence {
	if in.Keywords == nil {
		sources &^= Keywords
	}
	if in.Reviews == nil {
		sources &^= Reviews
	}
	e := &Evidence{Data: in.Data, Sources: sources, Films: make([]Film, len(in.Data.Films)), in: in}
	p := newPool(in, sources)
	e.Traits = p.traits
	empty := newBox(len(e.Films))
	tags, keywords := empty, empty
	if sources&Tags != 0 {
		tags = p.countTags(in.Data.Uses, e.Films)
	}
	if sources&Keywords != 0 {
		keywords = p.countKeywords(in.Keywords)
	}
	e.describeTraits(p, tags, keywords)
	e.takeMentions(p, tags, keywords)
	e.takeGenres()
	if sources&Reviews != 0 {
		e.takeReviews(p)
	}
	return e
}

// Spelling returns the spelling of a trait that a film was given, or else the trait's label.
func (e *Evidence) Spelling(film int, trait int32) string {
	if m, has := e.Films[film].mention(trait); has {
		return m.Spelling
	}
	return e.Traits[trait].Label
}

func (f *Film) mentions() [2][]Mention { return [2][]Mention{f.Tags, f.Keywords} }

// mention finds a trait among the film's tags, or else its keywords.
func (f *Film) mention(trait int32) (m Mention, has bool) {
	for _, mentions := range f.mentions() {
		if at := slices.IndexFunc(mentions, func(m Mention) bool { return m.Trait == trait }); at >= 0 {
			return mentions[at], true
		}
	}
	return m, false
}
