package atlas

import (
	"cmp"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
)

// NearMissMargin is how far past its limits, as a part of each, a rejected film may be and still have come close.
const NearMissMargin = 0.025

// A Test is one of the four that a film must pass.
type Test struct {
	Value, Limit float64
	Passed       bool
}

// Tests holds a film's measures against the thresholds.
func (a *Atlas) Tests(f *Film) (tests [len(classify.Theta{})]Test) {
	for i, value := range f.Match.Measures() {
		limit := a.Theta[i]
		if i == 1 {
			limit = min(limit, profile.Unrelated)
		}
		tests[i] = Test{Value: value, Limit: limit, Passed: value < limit}
	}
	return tests
}

// NearMiss reports whether a film was rejected by a hair.
func (a *Atlas) NearMiss(f *Film) bool {
	if f.Status != classify.Rejected || !f.Match.Related() {
		return false
	}
	for _, test := range a.Tests(f) {
		if test.Value > test.Limit*(1+NearMissMargin) {
			return false
		}
	}
	return true
}

// RuleAccepts applies one of the earlier rules. Like the paper's own, it needs enough tags.
func (a *Atlas) RuleAccepts(rule classify.Rule, f *Film) bool {
	return a.WellSeen(f) && rule.Accepts(&f.Match, a.Theta)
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
