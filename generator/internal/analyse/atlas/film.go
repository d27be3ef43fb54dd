package atlas

import (
	"math"
	"slices"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

// A Film is what the atlas and the paper make of one film.
type Film struct {
	dataset.Film
	Evidence *evidence.Film
	Traits   profile.Vector // over Evidence.Traits, of unit length; the atlas compares films by it

	Answer  score.Answer
	Score   float64
	Rank    int // its place in ByRank, from 1
	Reasons []score.Reason

	// The rest is the paper's. A film that it does not analyse has no tags and no neighbours.

	Tags    []vocabulary.FilmTag
	Profile profile.Profile

	Status    classify.Status
	Match     classify.Match
	ToCentre  float64
	Stability float64

	GenreTag    bool // a kept tag names the genre: the paper's "noir tag" column
	CalledGenre bool // any tag does, however rare
}

// Accepted reports whether the film is of the genre: its answer is Canon or Yes.
func (f *Film) Accepted() bool { return f.Answer >= score.Yes }

// Plausible reports whether the film is accepted, or its answer is Maybe.
func (f *Film) Plausible() bool { return f.Answer >= score.Maybe }

// Analysed reports whether the paper's method covers the film.
func (f *Film) Analysed() bool { return len(f.Tags) > 0 }

// WholeScore is the score as pages show it. It is rounded down, so that it is on the same side of every limit.
func (f *Film) WholeScore() int { return int(math.Floor(f.Score)) }

// Fame stands in for how well known a film is: how much has been said of it.
func (f *Film) Fame() int {
	fame := len(f.Evidence.Keywords) + f.Evidence.Reviews/3
	for _, tag := range f.Evidence.Tags {
		fame += int(tag.Votes)
	}
	return fame
}

// Name is the film's title with its year.
func (f *Film) Name() string {
	if f.Year == 0 {
		return f.Title
	}
	return f.Title + " (" + strconv.Itoa(f.Year) + ")"
}

// Member reports whether the film is core or noirish.
func (f *Film) Member() bool { return f.Status == classify.Core || f.Status == classify.Noirish }

// Judged reports whether the four tests decided the film's status.
func (f *Film) Judged() bool { return f.Status == classify.Noirish || f.Status == classify.Rejected }

// Users is how many users put the tag on the film.
func (f *Film) Users(tag int32) int {
	i, found := slices.BinarySearchFunc(f.Tags, tag, func(t vocabulary.FilmTag, tag int32) int { return int(t.Tag - tag) })
	if !found {
		return 0
	}
	return int(f.Tags[i].Users)
}
