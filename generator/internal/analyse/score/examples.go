package score

import (
	"math"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
)

const (
	// A film with this many pieces of evidence is half as good an example as a well-described one.
	halfDescribed = 5
	// Votes that name the genre count in full if they are one in this many of a film's votes.
	tellingShare = 100
	// The strength of a catalogue's word: a keyword, or the film's own genre.
	catalogue = 2
	// Reviewers who all agree have up to this strength, and half of it if there are this many.
	allReviewers, halfReviewed = 8, 5
	// The standing that testimony adds, for each factor of e in 1 + its strength.
	testimonyWeight = 0.9
	// Silence tells nothing if nobody calls this share of the labelled films by the genre's name.
	usualSilence = 0.14
)

// A film is one that gets a score.
type film struct {
	*evidence.Film
	index     int // in Dataset.Films
	decade    int
	labelled  bool
	witnesses witnesses

	resemblance, testimony float64 // the two parts of its standing
	worth                  float64 // the standing that a unit of log-odds gives it
}

// scored returns the films that are labelled or have usable evidence.
func scored(e *evidence.Evidence) []film {
	films := make([]film, 0, len(e.Films))
	for i := range e.Films {
		if e.Data.Films[i].Labelled || e.Films[i].Usable() {
			films = append(films, newFilm(e, i))
		}
	}
	return films
}

func newFilm(e *evidence.Evidence, index int) film {
	f := film{Film: &e.Films[index], index: index, decade: e.Data.Films[index].Year / 10, labelled: e.Data.Films[index].Labelled}
	allVotes := 0.0
	for _, tag := range f.Tags {
		allVotes += float64(tag.Votes)
	}
	t := &f.Testimony
	votes, reviewers := float64(t.Votes), float64(t.Reviewers)
	f.witnesses = witnesses{
		Tag:        math.Sqrt(votes * min(1, tellingShare*votes/max(allVotes, 1))),
		Genre:      catalogue * oneIf(t.Genre != ""),
		Keyword:    catalogue * oneIf(len(t.Keywords) > 0),
		ReviewWord: min(reviewers, allReviewers*reviewers/float64(f.Reviews+halfReviewed)),
	}
	return f
}

// witnesses give the strength of a film's testimony by its source. One person's word has at most 1.
type witnesses [ReviewWord + 1]float64

func (w *witnesses) total() (sum float64) {
	for _, strength := range w {
		sum += strength
	}
	return sum
}

func (f *film) standing() float64 { return f.resemblance + f.testimony }

// credit is the standing that a film gains from its witnesses, with diminishing
// returns. A catalogue's word also makes up for the whole of the silence.
func (w *witnesses) credit(silence float64) float64 {
	return testimonyWeight*math.Log1p(w.total()) + silence*min(1, w.total()/catalogue)
}

// weighSilence is the standing that a film forgoes if nobody calls it one of the
// genre. It is the more, the fewer of the labelled films nobody calls so.
func weighSilence(films []film) float64 {
	labelled, uncalled := 2.0, 1.0 // Laplace's rule
	for i := range films {
		if f := &films[i]; f.labelled && f.Pieces() > 0 {
			labelled++
			uncalled += oneIf(f.witnesses.total() < 1)
		}
	}
	return max(0, math.Log(usualSilence*labelled/uncalled))
}

// An example gives a film's weight as a known film of the genre and as one of
// the rest. At least one of the two is 0.
type example struct{ known, rest float64 }

// weighExamples trusts a known film the more, the stronger its label and its testimony are.
func weighExamples(films []film) []example {
	examples := make([]example, len(films))
	for i := range films {
		f := &films[i]
		described := float64(f.Pieces()) / float64(f.Pieces()+halfDescribed)
		if strength := oneIf(f.labelled) + f.witnesses.total(); strength >= 1 {
			examples[i].known = described * strength / (strength + 1)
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
