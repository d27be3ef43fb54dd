// Package lab makes the lab, and what a browser needs to repeat the method's verdict:
// at other thresholds for the judged films, and for any set of tags.
//
// Judged, Model and the shards do not depend on the atlas's thresholds,
// so a build with others leaves their files alone.
package lab

import (
	"math"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

const (
	tests = len(classify.Measures{})
	// million is the grid of the thresholds that a visitor can set: six decimals, as in the exports.
	million = 1e6
	// infinite stands for an infinite ratio, which JSON cannot hold.
	infinite = -1
)

// Judged holds the films that the four tests decide, a column a field, the highest score first.
type Judged struct {
	IDs    []dataset.ID `json:"ids"`
	Titles []string     `json:"titles"`
	Years  []int        `json:"years"`
	Scores []int        `json:"scores"`
	// Millionths are the measures, rounded down. Against a threshold of six
	// decimals, a strict comparison gives the same answer as with the true value.
	Millionths [tests][]int64 `json:"millionths"`

	matches []*classify.Match
}

// NewJudged gathers the noirish and the rejected films.
func NewJudged(a *atlas.Atlas) *Judged {
	j := &Judged{IDs: []dataset.ID{}, Titles: []string{}, Years: []int{}, Scores: []int{}}
	for test := range j.Millionths {
		j.Millionths[test] = []int64{}
	}
	for _, film := range a.ByRank {
		f := &a.Films[film]
		if !f.Judged() {
			continue
		}
		j.IDs, j.Titles = append(j.IDs, f.ID), append(j.Titles, f.Title)
		j.Years, j.Scores = append(j.Years, f.Year), append(j.Scores, f.WholeScore())
		j.matches = append(j.matches, &f.Match)
		for test, value := range f.Match.Measures() {
			j.Millionths[test] = append(j.Millionths[test], millionths(value))
		}
	}
	return j
}

// millionths is the highest n for which n / million, as a float, is at most value.
func millionths(value float64) int64 {
	if math.IsInf(value, 1) {
		return infinite
	}
	n := math.Round(value * million)
	if n/million > value {
		n--
	}
	return int64(n)
}

// An Exact is the unrounded measure of one of the judged films.
type Exact struct {
	Film  int     `json:"film"`
	Test  int     `json:"test"`
	Value float64 `json:"value"`
}

// Exacts lists the measures that rounding carries below theta.
// There are none unless theta has more than six decimals.
func (j *Judged) Exacts(theta classify.Theta) []Exact {
	exacts := []Exact{}
	for film, match := range j.matches {
		for test, value := range match.Measures() {
			if n := j.Millionths[test][film]; n != infinite && float64(n)/million < theta[test] && theta[test] <= value {
				exacts = append(exacts, Exact{film, test, value})
			}
		}
	}
	return exacts
}

// Accepted counts the films that pass at theta.
func (j *Judged) Accepted(theta classify.Theta) int {
	n := 0
	for _, match := range j.matches {
		if theta.Accepts(match) {
			n++
		}
	}
	return n
}

// Shift moves the limit on the ratio by one amount and those on the distances by another.
// It reports whether all stay above 0, as thresholds must.
func Shift(theta classify.Theta, ratio, distances float64) (classify.Theta, bool) {
	valid := true
	for test, by := range [tests]float64{ratio, distances, distances, distances} {
		if by != 0 {
			// 0.43 + 0.02 is to be the number that is typed as 0.45.
			theta[test] = math.Round((theta[test]+by)*million) / million
		}
		valid = valid && theta[test] > 0
	}
	return theta, valid
}
