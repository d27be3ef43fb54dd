package atlas

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// nearMiss is how far past its limits, as a part of each, a rejected film may be and still have come close.
const nearMiss = 0.025

// TestNames says what each threshold limits.
var TestNames = [...]string{"Distance ratio", "Nearest", "Second nearest", "Third nearest"}

// A Test is one of the four that a film must pass.
type Test struct {
	Name         string
	Value, Limit float64
	Passed       bool
}

// Tests holds a film's measures against the thresholds.
func (a *Atlas) Tests(f *Film) (tests [len(TestNames)]Test) {
	for i, value := range f.Match.Measures() {
		limit := a.Theta[i]
		if i == 1 {
			limit = min(limit, profile.Unrelated)
		}
		tests[i] = Test{Name: TestNames[i], Value: value, Limit: limit, Passed: value < limit}
	}
	return tests
}

// Margin is the gap between the value and its limit, with enough digits that it does not read as none.
func (t Test) Margin() string {
	gap := math.Abs(t.Value - t.Limit)
	if gap > 0 && gap < 0.0005 {
		return strconv.FormatFloat(gap, 'f', int(math.Ceil(-math.Log10(gap))), 64)
	}
	return Measure(gap)
}

// Measure writes a distance or a ratio for reading.
func Measure(value float64) string {
	if math.IsInf(value, 0) {
		return "∞"
	}
	return strconv.FormatFloat(value, 'f', 3, 64)
}

// apart writes two distances with enough digits to tell them apart.
func apart(x, y float64) (a, b string) {
	for digits := 3; a == b && digits <= 12; digits++ {
		a, b = strconv.FormatFloat(x, 'f', digits, 64), strconv.FormatFloat(y, 'f', digits, 64)
	}
	return a, b
}

// NearMiss reports whether a film was rejected by a hair.
func (a *Atlas) NearMiss(f *Film) bool {
	if f.Status != classify.Rejected || !f.Match.Related() {
		return false
	}
	for _, test := range a.Tests(f) {
		if test.Value > test.Limit*(1+nearMiss) {
			return false
		}
	}
	return true
}

// StatusName gives a status in two or three words.
func (a *Atlas) StatusName(s classify.Status) string {
	switch s {
	case classify.Core:
		return "Core " + a.Words.One
	case classify.Noise:
		return "Labelled " + a.Words.Genre
	case classify.Noirish:
		return phrase.Capital(a.Words.Like)
	case classify.Rejected:
		return "Not " + a.Words.Like
	}
	return "Too few tags"
}

// Verdict is the film's StatusName, or says that it was a near miss.
func (a *Atlas) Verdict(f *Film) string {
	if a.NearMiss(f) {
		return "Near miss"
	}
	return a.StatusName(f.Status)
}

// Sentence says in plain words what the method makes of a film, and why.
func (a *Atlas) Sentence(f *Film) string {
	w := a.Words
	labels := phrase.Capital(w.Labeller) + " labels it " + w.Genre
	switch f.Status {
	case classify.Core:
		return fmt.Sprintf("%s, and its tags are so true to type that it is one of the %s that every other film is measured against.",
			labels, phrase.Count(len(a.ByStatus[classify.Core]), w.One, w.Many))
	case classify.Noise:
		if !a.wellSeen(f) {
			return fmt.Sprintf("%s, but with %s where the method needs %d, it is set aside as noise and no film is measured against it.",
				labels, phrase.Count(len(f.Tags), "tag"), a.Settings.MinTags)
		}
		distance, limit := apart(f.ToCentre, a.Cutoff)
		return fmt.Sprintf("%s, but its tags stray too far from the typical %s (%s, where the limit is %s), so it is set aside as noise and no film is measured against it.",
			labels, w.One, distance, limit)
	case classify.Noirish:
		return fmt.Sprintf("%s does not label it %s, but its tags put it close to %s, above all through %s.",
			phrase.Capital(w.Labeller), w.Genre, a.Films[f.Match.Film[0]].Title, a.mainBonds(f))
	case classify.Rejected:
		return a.rejection(f)
	}
	return fmt.Sprintf("There is too little to go on: it has %s, and a verdict needs %d.", phrase.Count(len(f.Tags), "tag"), a.Settings.MinTags)
}

func (a *Atlas) rejection(f *Film) string {
	w := a.Words
	if !f.Match.Related() {
		return fmt.Sprintf("It is not %s: none of its tags has anything in common with any core %s.", w.Like, w.One)
	}
	var misses []string
	for i, test := range a.Tests(f) {
		subject, excess := "its distance ratio", "too high"
		if i > 0 {
			subject, excess = "its "+strings.ToLower(test.Name)+" "+w.One, "too far away"
		}
		switch {
		case test.Passed:
		case test.Value == test.Limit:
			misses = append(misses, subject+" is exactly at the limit")
		case math.IsInf(test.Value, 1):
			misses = append(misses, subject+" is infinite, as its nearest "+w.Many+" each have an identical twin")
		default:
			misses = append(misses, subject+" is "+test.Margin()+" "+excess)
		}
	}
	nearest := a.Films[f.Match.Film[0]].Title
	switch {
	case a.NearMiss(f):
		return fmt.Sprintf("It only just misses being %s: %s.", w.Like, phrase.Series(misses))
	case len(misses) == 1:
		return fmt.Sprintf("It has something of %s, but is not %s: %s.", nearest, w.Like, misses[0])
	}
	return fmt.Sprintf("It is not %s: its tags lie too far from the core %s, even from the nearest, %s, and it fails %s tests.",
		w.Like, w.Many, nearest, [...]string{2: "two of the four", "three of the four", "all four"}[len(misses)])
}

// mainBonds quotes the film's own tags from the two groups that tie it most to its nearest core film.
func (a *Atlas) mainBonds(f *Film) string {
	var quoted []string
	for _, bond := range ranking.First(a.Bonds(f, &a.Films[f.Match.Film[0]]), 2) {
		quoted = append(quoted, "“"+a.Tags[bond.Tag].Label+"”")
	}
	return phrase.Series(quoted)
}

// A Bond is a group that two films share.
type Bond struct {
	Group int32
	Tag   int32   // the tag that best stands for the group in this pair
	Share float64 // of the cosine between the two
}

// Bonds lists what f shares with other, the strongest first.
func (a *Atlas) Bonds(f, other *Film) []Bond {
	var bonds []Bond
	cosine := 0.0
	profile.Overlap(f.Profile.Vector, other.Profile.Vector, func(group int32, term float64) {
		if term > 0 {
			bonds = append(bonds, Bond{Group: group, Share: term})
			cosine += term
		}
	})
	for i := range bonds {
		bonds[i].Share /= cosine
		bonds[i].Tag = a.bondTag(f, other, bonds[i].Group)
	}
	slices.SortStableFunc(bonds, func(x, y Bond) int { return cmp.Compare(y.Share, x.Share) })
	return bonds
}

// bondTag is the group's most used tag that both films have or, failing that, that f has.
// The group's own name could be a tag that neither has.
func (a *Atlas) bondTag(f, other *Film, group int32) int32 {
	own := int32(-1)
	for _, tag := range a.Groups[group].Tags {
		if f.Users(tag) == 0 {
			continue
		}
		if other.Users(tag) > 0 {
			return tag
		}
		if own < 0 {
			own = tag
		}
	}
	return own
}
