package wording

import (
	"fmt"
	"math"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// TestNames says what each threshold limits.
var TestNames = [...]string{"Distance ratio", "Nearest", "Second nearest", "Third nearest"}

// StatusName gives a status in two or three words.
func (v *Voice) StatusName(s classify.Status) string {
	switch s {
	case classify.Core:
		return "Core " + v.Words.One
	case classify.Noise:
		return "Labelled " + v.Words.Genre
	case classify.Noirish:
		return v.Phrases.Accepted
	case classify.Rejected:
		return v.Phrases.Rejected
	}
	return v.Phrases.TooFewTags
}

// Verdict is the film's StatusName, or says that it was a near miss.
func (v *Voice) Verdict(f *atlas.Film) string {
	if v.NearMiss(f) {
		return v.Phrases.NearMiss
	}
	return v.StatusName(f.Status)
}

// Sentence says in plain words what the paper's method makes of a film, and why.
func (v *Voice) Sentence(f *atlas.Film) Sentence {
	w := v.Words
	labels := phrase.Capital(w.Labeller) + " labels it " + w.Genre
	switch {
	case !f.Analysed() && f.Labelled:
		return Sentence{Start: labels + ". It has no tag that is common enough for the method, so no film is measured against it."}
	case !f.Analysed():
		return Sentence{Start: "It has no tag that is common enough for the method, which goes by tags alone."}
	}
	switch f.Status {
	case classify.Core:
		return Sentence{Start: fmt.Sprintf("%s, and its tags are so true to type that it is one of the %s that every other film is measured against.",
			labels, phrase.Count(len(v.ByStatus[classify.Core]), w.One, w.Many))}
	case classify.Noise:
		if !v.WellSeen(f) {
			return Sentence{Start: fmt.Sprintf("%s, but with %s where the method needs %d, it is set aside as noise and no film is measured against it.",
				labels, phrase.Count(len(f.Tags), "tag"), v.Settings.MinTags)}
		}
		distance, limit := apart(f.ToCentre, v.Cutoff)
		return Sentence{Start: fmt.Sprintf("%s, but its tags stray too far from the typical %s (%s, where the limit is %s), so it is set aside as noise and no film is measured against it.",
			labels, w.One, distance, limit)}
	case classify.Noirish:
		return cite(phrase.Capital(w.Labeller)+" does not label it "+w.Genre+", but "+v.Phrases.Close, v.nearestTitle(f), "bonds", v.mainBonds(f))
	case classify.Rejected:
		return v.rejection(f)
	}
	return Sentence{Start: fill(v.Phrases.TooLittle, "tags", phrase.Count(len(f.Tags), "tag"), "needed", strconv.Itoa(v.Settings.MinTags))}
}

func (v *Voice) nearestTitle(f *atlas.Film) string { return v.Films[f.Match.Film[0]].Title }

func (v *Voice) rejection(f *atlas.Film) Sentence {
	p := &v.Phrases
	if !f.Match.Related() {
		return Sentence{Start: p.Unrelated}
	}
	var misses []string
	for i, test := range v.Tests(f) {
		switch {
		case test.Passed:
		case test.Value == test.Limit:
			misses = append(misses, p.AtLimit[i])
		case math.IsInf(test.Value, 1):
			misses = append(misses, p.Twins)
		default:
			misses = append(misses, fill(p.PastLimit[i], "margin", Margin(test)))
		}
	}
	if v.NearMiss(f) {
		return Sentence{Start: fill(p.JustMisses, "misses", phrase.Series(misses))}
	}
	return cite(p.Fails[len(misses)-1], v.nearestTitle(f), "misses", misses[0])
}

// mainBonds quotes the film's own tags from the two groups that tie it most to its nearest core film.
func (v *Voice) mainBonds(f *atlas.Film) string {
	var labels []string
	for _, bond := range ranking.First(v.Bonds(f, &v.Films[f.Match.Film[0]]), 2) {
		labels = append(labels, v.TagSpelling(f, bond.Tag))
	}
	return quotedSeries(labels)
}
