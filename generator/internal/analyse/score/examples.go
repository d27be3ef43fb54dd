package score

import (
	"math"
	"slices"
	"strings"
)

const (
	// A film with this many tags is half as good an example as a well-described one.
	halfDescribed = 5
	// Tags that name the genre count by their share of the votes up to about one
	// in this many, and by its logarithm beyond.
	tellingShare = 50
	// Votes added to each film's total, so that one vote of one is no landslide.
	priorVotes = 10
)

// A testimony is what says outright that a film is of the genre, its label aside.
// A vote is one user's use of one tag.
type testimony struct {
	namingVotes, allVotes int
	genre                 string // the film's own genre that is the sought one, if any
}

// byTags is the standing that a film gains from its tags that name the genre.
// That anyone said so matters most; how many agreed adds a little.
func (t testimony) byTags() float64 {
	share := float64(t.namingVotes) / float64(t.allVotes+priorVotes)
	return oneIf(t.namingVotes > 0) + math.Log1p(tellingShare*share)/4
}

// byGenre is the standing that a film gains from listing the genre as its own.
func (t testimony) byGenre() float64 { return oneIf(t.genre != "") }

func gatherTestimony(in Input) []testimony {
	testimonies := make([]testimony, len(in.Vocabulary.Films))
	for i, film := range in.Vocabulary.Films {
		t := &testimonies[i]
		for _, tag := range film.Tags {
			t.allVotes += int(tag.Users)
			if in.Vocabulary.Tags[tag.Tag].NamesGenre {
				t.namingVotes += int(tag.Users)
			}
		}
		// Without IMDb the film's own genre is its label, which earns nothing.
		genres := in.Data.Films[film.Source].Genres
		if at := slices.IndexFunc(genres, in.isSought); at >= 0 && in.Data.LabelledByIMDb {
			t.genre = genres[at]
		}
	}
	return testimonies
}

func (in Input) isSought(genre string) bool { return strings.EqualFold(genre, in.Data.Genre) }

// An example gives a film's weight as a known film of the genre and as one of
// the rest. One of the two is 0.
type example struct{ known, rest float64 }

// weighExamples trusts a known film the more, the more witnesses it has: its
// label, its place in the core, its own genre and each vote that names the genre.
func weighExamples(in Input, testimonies []testimony) []example {
	examples := make([]example, len(testimonies))
	for i, film := range in.Vocabulary.Films {
		t := testimonies[i]
		described := float64(len(film.Tags)) / float64(len(film.Tags)+halfDescribed)
		witnesses := oneIf(in.Data.Films[film.Source].Labelled) + oneIf(in.Core[i]) +
			oneIf(t.genre != "") + float64(t.namingVotes)
		if witnesses > 0 {
			examples[i].known = described * witnesses / (witnesses + 1)
		} else {
			examples[i].rest = described
		}
	}
	return examples
}

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}
