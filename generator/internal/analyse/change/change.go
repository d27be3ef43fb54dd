// Package change finds what changed in a genre between two periods, beyond what changed in other films.
//
// The genre's films are set against other films of the same decades with about as many traits. For each
// trait that gives an odds ratio in either period, and the change is the ratio of the two.
package change

import (
	"cmp"
	"math"
	"slices"
)

const (
	// FalseShare bounds the expected share of false findings among the clear changes, and so the chance of any where nothing changed.
	FalseShare = 0.05
	// FewestFilms is how many of the genre's films, in both periods together, must have a trait for it to be tested.
	FewestFilms = 8
)

// A Film is all that is needed of one.
type Film struct {
	Year    int // 0 if unknown
	OfGenre bool
	Traits  []int32 // distinct
}

// A Comparison is of two periods, 0 and 1.
type Comparison struct {
	Compared [2]int   // the genre's films that have a year, a trait and other films to be set against
	Changes  []Change // one for each trait tested, the surest first; none if a period has no films
	// Level is the confidence of each interval. It is above 1 − FalseShare, as many traits are tested.
	Level float64
	z     float64 // at which a table gives the interval of that Level
}

// A Change is how one trait fared.
type Change struct {
	Trait int32
	With  [2]int     // the genre's films that have it
	Genre [2]float64 // their share
	// Others is its share among other films like the genre's.
	Others [2]float64
	// Ratio is how many times as much its odds grew in the genre as in those films.
	Ratio float64
	// Z is how far Ratio is from 1, in standard errors. Clear says that its interval leaves out 1.
	Z     float64
	Clear bool

	table table
	lead  [2]float64
}

// Compare takes the number of traits, and gives the period of each year.
func Compare(films []Film, traits int, periodOf func(year int) int) *Comparison {
	var tallies [2]tally
	for period := range tallies {
		tallies[period] = tally{with: make([]int, traits), weights: make([]weighed, traits)}
	}
	for i, weight := range match(films, periodOf) {
		if weight > 0 {
			tallies[periodOf(films[i].Year)].add(&films[i], weight)
		}
	}
	c := &Comparison{Compared: [2]int{tallies[0].films, tallies[1].films}}
	for trait := range int32(traits) {
		if min(c.Compared[0], c.Compared[1]) > 0 && tallies[0].with[trait]+tallies[1].with[trait] >= FewestFilms {
			c.Changes = append(c.Changes, measure(trait, &tallies))
		}
	}
	slices.SortStableFunc(c.Changes, func(x, y Change) int { return cmp.Compare(y.Z, x.Z) })
	c.decide()
	return c
}

func measure(trait int32, tallies *[2]tally) Change {
	c := Change{Trait: trait}
	var genre, others [2]arm
	for period := range tallies {
		t := &tallies[period]
		genre[period], others[period] = t.arms(trait)
		c.With[period], c.lead[period] = t.with[trait], lead(genre[period], others[period])
		c.Genre[period], c.Others[period] = float64(t.with[trait])/float64(t.films), min(1, t.weights[trait].sum/float64(t.films))
	}
	c.table = newTable(genre, others)
	c.Ratio, c.Z = c.table.ratio(0), c.table.z()
	return c
}

// decide follows Benjamini and Hochberg (1995), and widens the intervals to match, as in Benjamini and Yekutieli (2005).
func (c *Comparison) decide() {
	spread := c.spread()
	for i := range c.Changes {
		c.Changes[i].Z /= spread
	}
	found := len(c.Changes)
	for found > 0 && c.Changes[found-1].Z <= critical(c.risk(found)) {
		found--
	}
	for i := range found {
		c.Changes[i].Clear = true
	}
	risk := c.risk(max(found, 1))
	c.Level, c.z = 1-risk, spread*critical(risk)
}

// spread is how much more the statistics scatter than chance would have them, judged by the middle one, as most
// traits do not change. Matching is never exact, and films are not independent, so some excess is usual.
func (c *Comparison) spread() float64 {
	const fewestTests = 50
	if len(c.Changes) < fewestTests {
		return 1
	}
	return max(1, c.Changes[len(c.Changes)/2].Z/critical(0.5))
}

// risk is the chance of error allowed to each test, if so many changes are found.
func (c *Comparison) risk(found int) float64 {
	return FalseShare * float64(found) / float64(max(len(c.Changes), 1))
}

// critical is the value that a standard normal passes, on either side, with the given chance.
func critical(risk float64) float64 { return math.Sqrt2 * math.Erfcinv(risk) }

// Interval is the profile-likelihood interval of a change's Ratio, at Level.
func (c *Comparison) Interval(change *Change) (low, high float64) { return change.table.interval(c.z) }

// Toward lists, the surest first, the traits that are commoner in the genre in a period than in the other one, and more
// so than in other films. A trait whose ratio moved only because the other films did is in neither period's list.
func (c *Comparison) Toward(period int) []Change {
	return slices.DeleteFunc(slices.Clone(c.Changes), func(change Change) bool {
		return change.Genre[period] <= change.Genre[1-period] || (change.Ratio > 1) != (period == 1)
	})
}

// Marks lists the traits that are clearly commoner in the genre than in other films in each of periods, the surest first.
func (c *Comparison) Marks(periods ...int) []Change {
	weakest := func(change *Change) float64 {
		least := math.Inf(1)
		for _, period := range periods {
			least = min(least, change.lead[period])
		}
		return least
	}
	limit := critical(c.risk(1))
	marks := slices.DeleteFunc(slices.Clone(c.Changes), func(change Change) bool { return weakest(&change) <= limit })
	slices.SortStableFunc(marks, func(x, y Change) int { return cmp.Compare(weakest(&y), weakest(&x)) })
	return marks
}
