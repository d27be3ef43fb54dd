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
	said, signs := phrase.Capital(strings.Join(ranking.First(v.Testimony(f), 2), ", and ")), v.Signs(f, 3)
	marks := "a mark of " + v.kind() + ": " + quotedSeries(signs) + "."
	if len(signs) > 1 {
		marks = "marks of " + v.kind() + ": " + quotedSeries(signs) + "."
	}
	switch {
	case f.Answer == score.Canon && signs == nil:
		return phrase.Capital(w.Labeller) + " lists it as " + w.Is + "."
	case f.Answer == score.Canon:
		return phrase.Capital(w.Labeller) + " lists it as " + w.Is + ", and it has " + marks
	case f.Answer == score.No:
		return v.whyNot(f, said, signs)
	case f.Answer == score.Unknown && said != "":
		return said + ", but we have only " + v.Known(f) + " for it. That is too little to say."
	case f.Answer == score.Unknown:
		return "We have only " + v.Known(f) + " for it, which is too little to say whether it is " + w.Is + "."
	}

	var why string
	switch {
	case said != "" && signs != nil:
		why = said + ". It has " + marks
	case said != "":
		why = said + "."
	case signs != nil:
		why = "None of our sources calls it " + w.Is + ", but it has " + marks
	default:
		why = "None of our sources calls it " + w.Is + ", but " + v.typical(f)
	}
	if f.Answer == score.Maybe {
		why += " That is not quite enough to be sure."
	}
	return why
}

// typical is the case for a film with no mark to name, which mostly rests on its genres.
func (v *Voice) typical(f *atlas.Film) string {
	var genres []string
	for _, r := range f.Reasons {
		if r.Kind == score.Genre && !r.Testimony && r.Effect > 0 {
			genres = append(genres, r.Label)
		}
	}
	if genres == nil {
		return "what is known of it is typical of " + v.Words.Many + "."
	}
	return "it is filed under " + phrase.Series(genres) + ", as many " + v.Words.Many + " are."
}

// kind is the genre after "marks of".
func (v *Voice) kind() string {
	if v.Words.Is == v.Words.Genre {
		return v.Words.Genre
	}
	return v.Words.Many
}

func (v *Voice) whyNot(f *atlas.Film, said string, signs []string) string {
	// Below this score, a mark of the genre is worth a word only if the film is known for it.
	const faint = score.MaybeFrom / 3
	known := v.KnownFor(f, 3)
	switch {
	case said != "":
		return said + ", but too little else about it agrees."
	case signs != nil && (f.Score >= faint || slices.Contains(known, signs[0])):
		return "It has a touch of " + v.kind() + ", in " + quotedSeries(ranking.First(signs, 2)) + ", but the rest of what is known points elsewhere."
	case known != nil:
		return "It is known for " + quotedSeries(known) + ", and little about it points to " + v.kind() + "."
	}
	return "Little that is known of it points to " + v.kind() + "."
}

func quotedSeries(labels []string) string {
	quoted := make([]string, len(labels))
	for i, label := range labels {
		quoted[i] = Quoted(label)
	}
	return phrase.Series(quoted)
}
