package classify

import (
	"math"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
)

// Neighbours is how many core films a film is measured against.
const Neighbours = 3

// A Status is the method's verdict on a film.
type Status uint8

// Labelled films are Core or Noise, and the others one of the rest.
const (
	Core Status = iota
	Noise
	Noirish
	Rejected
	TooFewTags
)

// Statuses lists every Status in order.
var Statuses = [...]Status{Core, Noise, Noirish, Rejected, TooFewTags}

// String gives the status as the exports spell it.
func (s Status) String() string {
	return [...]string{"core", "noise", "noirish", "rejected", "too-few-tags"}[s]
}

// Theta holds the upper limits on the ratio and on the three distances.
type Theta [1 + Neighbours]float64

// Measures are the values that Theta limits, in the same order.
type Measures [len(Theta{})]float64

func (m Measures) below(t Theta) bool {
	return m[0] < t[0] && m[1] < t[1] && m[2] < t[2] && m[3] < t[3]
}

// PaperTheta is what the paper's cross-validation chose on MovieLens 25M.
var PaperTheta = Theta{1.26, 0.43, 0.43, 0.43}

// A Match holds a film's nearest core films, nearest first.
type Match struct {
	Film     [Neighbours]int32
	Distance [Neighbours]float64
	Spacing  [Neighbours]float64 // from each of them to its own nearest core film
}

// Ratio is the mean distance over the mean spacing.
func (m *Match) Ratio() float64 {
	return quotient(m.Distance[0]+m.Distance[1]+m.Distance[2], m.Spacing[0]+m.Spacing[1]+m.Spacing[2])
}

// Measures returns the ratio and the distances.
func (m *Match) Measures() Measures {
	return Measures{m.Ratio(), m.Distance[0], m.Distance[1], m.Distance[2]}
}

// Related reports whether the film shares a group with any core film.
func (m *Match) Related() bool { return m.Distance[0] < profile.Unrelated }

// Accepts applies the four tests.
func (t Theta) Accepts(m *Match) bool {
	return m.Related() && m.Distance[0] < t[1] && m.Distance[1] < t[2] && m.Distance[2] < t[3] && m.Ratio() < t[0]
}

// quotient copes with core films of identical profile, whose spacing is 0:
// one more identical film fits them perfectly, and any other not at all.
func quotient(distance, spacing float64) float64 {
	switch {
	case spacing > 0:
		return distance / spacing
	case distance > 0:
		return math.Inf(1)
	}
	return 1
}

// A Rule is one of the one-class rules that the paper builds on.
type Rule uint8

// Each rule sets distances against spacings in its own way.
const (
	Tax    Rule = iota // the ratio for the nearest core film alone
	Cabral             // a majority vote of the three ratios
	Khan               // the ratio of the means
)

// Rules lists every Rule in order.
var Rules = [...]Rule{Tax, Cabral, Khan}

// String names the rule after its author.
func (r Rule) String() string { return [...]string{"Tax", "Cabral", "Khan"}[r] }

// Ratio is the number that the rule compares with its limit.
func (r Rule) Ratio(m *Match) float64 {
	switch r {
	case Tax:
		return quotient(m.Distance[0], m.Spacing[0])
	case Cabral:
		// Two of three ratios are below a limit exactly when their median is.
		var ratios [Neighbours]float64
		for j := range ratios {
			ratios[j] = quotient(m.Distance[j], m.Spacing[j])
		}
		slices.Sort(ratios[:])
		return ratios[Neighbours/2]
	}
	return m.Ratio()
}

// Accepts holds the rule's ratio against the limit on the paper's own.
func (r Rule) Accepts(m *Match, t Theta) bool { return m.Related() && r.Ratio(m) < t[0] }
