package wording

import (
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// Stamp gives a film's answer in a few words.
func (v *Voice) Stamp(answer score.Answer) string {
	is := v.Words.Is
	return [...]string{
		score.Canon: phrase.Capital(is) + ", in the canon", score.Yes: phrase.Capital(is), score.Maybe: "Maybe " + is,
		score.No: "Not " + is, score.Unknown: "Too little to go on",
	}[answer]
}

// Mark is the word that sets a film apart in a list. It is empty unless the film may be of the genre.
func (v *Voice) Mark(answer score.Answer) string {
	return [...]string{score.Canon: "Canon", score.Yes: phrase.Capital(v.Words.Genre), score.Maybe: "Maybe"}[answer]
}

// Order says how ByRank is sorted.
func (v *Voice) Order() string {
	if v.Settings.PaperAnswers {
		return "the closest to the core " + v.Words.Many + " first"
	}
	return "the surest " + v.Words.Many + " first"
}

// ShowsScore reports whether a film's score is fit to show beside its answer. It is not where it
// decides nothing: for a labelled film, for one too little known, or when the paper answers.
func (v *Voice) ShowsScore(f *atlas.Film) bool {
	return !v.Settings.PaperAnswers && f.Answer != score.Canon && f.Answer != score.Unknown
}

// thinEvidence is how many tags, keywords and reviews are so few that a sentence says so.
const thinEvidence = 4

// Why gives the reasons for a film's answer, in a sentence or two with no term of art.
func (v *Voice) Why(f *atlas.Film) Sentence {
	if v.Settings.PaperAnswers {
		return v.Sentence(f)
	}
	why := v.why(f)
	if pieces := f.Evidence.Pieces(); pieces <= thinEvidence && f.Answer != score.Unknown && f.Answer != score.Canon {
		why += " That rests on little: " + v.Known(f) + "."
	}
	return Sentence{Start: why}
}

func (v *Voice) why(f *atlas.Film) string {
	w := v.Words
	said, signs := phrase.Series(ranking.First(v.Testimony(f), 2)), ranking.First(v.Signs(f), 3)
	has := "what " + w.Many + " have: " + phrase.Series(signs)
	switch f.Answer {
	case score.Canon:
		listed := phrase.Capital(w.Labeller) + " lists it as " + w.Is
		if signs == nil {
			return listed + "."
		}
		return listed + ", and it has " + has + "."
	case score.Yes:
		switch {
		case signs == nil && said == "":
			return "What is known of it is typical of " + w.Many + "."
		case signs == nil:
			return phrase.Capital(said) + "."
		case said == "":
			return "None of our sources calls it " + w.Is + ", yet it has " + has + "."
		}
		return phrase.Capital(said) + ". It has " + has + "."
	case score.Maybe:
		switch {
		case signs == nil && said == "":
			return "It leans that way, but not enough to be sure."
		case signs == nil:
			return phrase.Capital(said) + ", but that is not enough to be sure."
		case said == "":
			return "It has some of " + has + ". That is not enough to be sure."
		}
		return phrase.Capital(said) + ". It has some of " + has + ". That is not enough to be sure."
	case score.No:
		return v.whyNot(f, said, signs)
	}
	if said != "" {
		return phrase.Capital(said) + ", but we have only " + v.Known(f) + " for it. That is too little to say."
	}
	return "We have only " + v.Known(f) + " for it, which is too little to say whether it is " + w.Is + "."
}

func (v *Voice) whyNot(f *atlas.Film, said string, signs []string) string {
	// Below this score, what a film shares with the genre is too slight to mention.
	const faint = score.MaybeFrom / 3
	w := v.Words
	switch {
	case said != "":
		return phrase.Capital(said) + ", but too little else about it agrees."
	case f.Score >= faint && signs != nil:
		return "It has something of " + w.Many + " (" + strings.Join(signs, ", ") + "), but not enough."
	}
	if known := v.KnownFor(f, 3); known != nil {
		return "It is known for " + phrase.Series(known) + ", and little about it points to " + w.Many + "."
	}
	return "Little that is known of it points to " + w.Many + "."
}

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
		return phrase.Count(t.Votes, "viewer tags", "viewers tag") + " it " + Quoted(t.Spelling)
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

// Signs are the tags, keywords and words of reviews that most speak for a film, as it was given them.
func (v *Voice) Signs(f *atlas.Film) (signs []string) {
	for _, reason := range f.Reasons {
		if reason.Effect > 0 && !reason.Testimony && reason.Kind != score.Genre {
			signs = addDistinct(signs, reason.Label)
		}
	}
	return signs
}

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
	labels := v.Signs(f)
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
