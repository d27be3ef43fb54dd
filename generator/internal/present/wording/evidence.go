package wording

import (
	"math"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// Known counts what a film's answer rests on, as "2 tags and 1 review".
func (v *Voice) Known(f *atlas.Film) string {
	var counts []string
	for i, n := range []int{len(f.Evidence.Tags), len(f.Evidence.Keywords), f.Evidence.Reviews} {
		if n > 0 {
			counts = append(counts, phrase.Count(n, [...]string{"tag", "keyword", "review"}[i]))
		}
	}
	if counts == nil {
		return "its genres"
	}
	return phrase.Series(counts)
}

// Testimony has a clause for each source that calls a film one of the genre, the weightiest first.
func (v *Voice) Testimony(f *atlas.Film) (clauses []string) {
	for _, reason := range f.Reasons {
		if reason.Testimony {
			clauses = append(clauses, v.Testifies(f, reason.Kind))
		}
	}
	return clauses
}

// Testifies says how one source calls a film one of the genre.
func (v *Voice) Testifies(f *atlas.Film, source score.Kind) string {
	t := &f.Evidence.Testimony
	switch source {
	case score.Tag:
		if !v.Source.HasUsers {
			return "it is tagged " + Quoted(t.Spelling)
		}
		said := phrase.Count(t.Votes, "viewer tags", "viewers tag") + " it " + Quoted(t.Spelling)
		if slices.ContainsFunc(f.Evidence.Tags, func(m evidence.Mention) bool { return m.Spelling == t.Spelling && int(m.Votes) < t.Votes }) {
			said += " or the like"
		}
		return said
	case score.Keyword:
		return v.KeywordsName() + " call it " + Quoted(t.Keywords[0])
	case score.ReviewWord:
		if f.Evidence.Reviews == 1 {
			return "its one reviewer calls it " + v.Words.Is
		}
		verb := " call it "
		if t.Reviewers == 1 {
			verb = " calls it "
		}
		return phrase.Number(t.Reviewers) + " of " + phrase.Count(f.Evidence.Reviews, "reviewer") + verb + v.Words.Is
	}
	if f.MovieLensID != 0 && v.Source.HasUsers {
		return "MovieLens files it under " + t.Genre
	}
	return "it is filed under " + t.Genre
}

// Reviewers says what a film's reviews tell, which is only ever counts.
func (v *Voice) Reviewers(f *atlas.Film) string {
	switch {
	case f.Evidence.Testimony.Reviewers > 0:
		return phrase.Capital(v.Testifies(f, score.ReviewWord)) + "."
	case f.Evidence.Reviews == 1:
		return "Its one reviewer does not call it " + v.Words.Is + "."
	case f.Evidence.Reviews == 2:
		return "Neither of its two reviewers calls it " + v.Words.Is + "."
	}
	return "None of its " + phrase.Count(f.Evidence.Reviews, "reviewer") + " calls it " + v.Words.Is + "."
}

// KeywordsName says whose the keywords are.
func (v *Voice) KeywordsName() string {
	if v.Source.TMDB {
		return "TMDB’s keywords"
	}
	return "its keywords"
}

// Signs gives up to n of a film's hallmarks, as it was given them.
func (v *Voice) Signs(f *atlas.Film, n int) []string { return v.Spellings(f, v.Hallmarks(f), n) }

// KnownFor gives up to n of the traits that weigh most in a film's profile.
func (v *Voice) KnownFor(f *atlas.Film, n int) (labels []string) {
	traits := f.Traits
	for _, k := range ranking.Descending(len(traits.Index), func(k int32) float64 { return traits.Weight[k] }) {
		if len(labels) == n {
			break
		}
		if trait := traits.Index[k]; !v.Evidence.Traits[trait].Unfit {
			labels = addDistinct(labels, v.Spelling(f, trait))
		}
	}
	return labels
}

// Telling gives up to n traits that say what a film is like: its Signs, and then what it is KnownFor.
func (v *Voice) Telling(f *atlas.Film, n int) []string {
	labels := v.Signs(f, n)
	for _, label := range v.KnownFor(f, n) {
		labels = addDistinct(labels, label)
	}
	return ranking.First(labels, n)
}

// Spelling is a trait as a film was given it.
func (v *Voice) Spelling(f *atlas.Film, trait int32) string {
	return v.Evidence.Spelling(int(v.ByRank[f.Rank-1]), trait)
}

// Spellings gives up to n of traits as a film was given them, less those that repeat another.
func (v *Voice) Spellings(f *atlas.Film, traits []int32, n int) (labels []string) {
	for i := 0; i < len(traits) && len(labels) < n; i++ {
		labels = addDistinct(labels, v.Spelling(f, traits[i]))
	}
	return labels
}

// addDistinct leaves out "detective" beside "private detective", and the other way round.
func addDistinct(labels []string, label string) []string {
	if slices.ContainsFunc(labels, func(other string) bool { return strings.Contains(other, label) || strings.Contains(label, other) }) {
		return labels
	}
	return append(labels, label)
}

// Quoted puts a stranger's words in quotation marks.
func Quoted(text string) string { return "“" + text + "”" }

// Reasons are those of a film's score that are fit to show. In a regression, a trait can take a sign that
// only offsets its neighbours', so one is left out unless the genre's films bear it out. Nothing
// counts against a labelled film, whose answer does not rest on its score.
func (v *Voice) Reasons(f *atlas.Film) (reasons []score.Reason) {
	const slightest = 0.02
	for _, r := range f.Reasons {
		borneOut := r.Trait < 0 || r.Kind == score.ReviewWord || (r.Effect > 0) == (v.Lift[r.Trait] > 1)
		if r.Testimony || borneOut && math.Abs(r.Effect) >= slightest && (r.Effect > 0 || !f.Labelled) {
			reasons = append(reasons, r)
		}
	}
	return reasons
}

// ReasonName names a reason, and its source unless the name says it.
func (v *Voice) ReasonName(f *atlas.Film, reason score.Reason) (name, source string) {
	if reason.Testimony {
		return phrase.Capital(v.Testifies(f, reason.Kind)), ""
	}
	switch reason.Kind {
	case score.Tag:
		source = "tag"
	case score.Keyword:
		if source = "keyword"; v.Source.TMDB {
			source = "TMDB keyword"
		}
	case score.ReviewWord:
		source = "in " + phrase.Count(int(reason.Count), "review")
	case score.Genre:
		source = "genre"
	}
	return reason.Label, source
}
