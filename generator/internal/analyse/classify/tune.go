package classify

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// The cross-validation has this many folds, and each of its two stages this many repeats.
const (
	Folds   = 5
	Repeats = 100
)

// Each use of randomness has its own streams, one a repeat, so that the order of work plays no part.
const (
	coarseStream uint64 = iota << 32
	fineStream
	resampleStream
)

// A Vote counts the repeats in which a candidate was best.
type Vote struct {
	Theta Theta
	Count int
}

// A Stage is one round of voting.
type Stage struct {
	Candidates int
	Votes      []Vote // the winner first
}

// Rates are the shares of core films accepted and of noise rejected when held out,
// over all repeats of the fine stage.
type Rates struct{ TruePositive, TrueNegative float64 }

// A Trial gives the rates with one threshold moved to Value and the others as chosen.
type Trial struct {
	Value float64
	Rates
}

// A Tuning is the outcome of the cross-validation.
type Tuning struct {
	Theta        Theta
	Rates        Rates
	Coarse, Fine Stage
	Trials       [len(Theta{})][]Trial
}

// Tune chooses the thresholds by a coarse and then a fine vote.
// The core must hold Folds films, and there must be some noise.
func (t *Training) Tune(seed uint64) *Tuning {
	coarse := grid{ratios: hundredths(80, 150, 5), radii: hundredths(25, 55, 5)}
	tuning := &Tuning{Coarse: coarse.vote(t.holdOut(seed, coarseStream))}
	near := func(value float64, by int) int { return int(value*100+0.5) + by }
	best := tuning.Coarse.Votes[0].Theta
	fine := grid{
		ratios: hundredths(near(best[0], -5), near(best[0], 5), 1),
		radii:  hundredths(near(best[1], -5), near(best[3], 5), 1),
	}
	repeats := t.holdOut(seed, fineStream)
	tuning.Fine = fine.vote(repeats)
	tuning.Theta = tuning.Fine.Votes[0].Theta
	tuning.Rates = rates(repeats, tuning.Theta)

	parallel.For(len(tuning.Trials), func(moved int) {
		values := hundredths(20, 60, 1)
		if moved == 0 {
			values = hundredths(74, 160, 2)
		}
		tuning.Trials[moved] = trials(repeats, tuning.Theta, moved, values)
	})
	return tuning
}

// trials gives the rates with one threshold moved to each of the rising values.
func trials(repeats []repeat, theta Theta, moved int, values []float64) []Trial {
	theta[moved] = values[len(values)-1]
	// A film is counted at the first value that it passes, and so passes all later ones.
	count := func(firsts []int, films []Measures) {
		for _, m := range films {
			if m.below(theta) {
				firsts[sort.Search(len(values), func(i int) bool { return m[moved] < values[i] })]++
			}
		}
	}
	newCore, newNoise := make([]int, len(values)), make([]int, len(values))
	for _, r := range repeats {
		count(newCore, r.core)
		count(newNoise, r.noise)
	}
	all := make([]Trial, len(values))
	core, noise := 0, 0
	for i, value := range values {
		core, noise = core+newCore[i], noise+newNoise[i]
		all[i] = Trial{value, ratesOf(repeats, core, noise)}
	}
	return all
}

// A repeat holds the measures of every labelled film from the fold that held it out.
// Films that share nothing with the core, and so fail at any threshold, are only counted.
type repeat struct {
	core, noise         []Measures
	coreSize, noiseSize int
}

func (t *Training) holdOut(seed, stream uint64) []repeat {
	repeats := make([]repeat, Repeats)
	parallel.ForWith(Repeats, t.pool.walker, func(w *walker, i int) {
		random := rand.New(rand.NewPCG(seed, stream+uint64(i)))
		core := t.labelledWhere(func(film int32) bool { return t.Core[film] })
		noise := t.labelledWhere(func(film int32) bool { return !t.Core[film] })
		shuffle(core, random)
		shuffle(noise, random)
		r := repeat{make([]Measures, 0, len(core)), make([]Measures, 0, len(noise)), len(core), len(noise)}
		for fold := range Folds {
			var others []int32
			for place, film := range core {
				if place%Folds != fold {
					others = append(others, film)
				}
			}
			chosen := t.pool.choose(others)
			r.core = w.measureFold(r.core, core, fold, chosen)
			r.noise = w.measureFold(r.noise, noise, fold, chosen)
		}
		repeats[i] = r
	})
	return repeats
}

func (w *walker) measureFold(measures []Measures, films []int32, fold int, chosen subset) []Measures {
	for place := fold; place < len(films); place += Folds {
		w.start(films[place], rankingDepth)
		if m := w.match(chosen); m.Related() {
			measures = append(measures, m.Measures())
		}
	}
	return measures
}

func rates(repeats []repeat, theta Theta) Rates {
	passing := func(measures []Measures) (n int) {
		for _, m := range measures {
			if m.below(theta) {
				n++
			}
		}
		return n
	}
	core, noise := 0, 0
	for _, r := range repeats {
		core += passing(r.core)
		noise += passing(r.noise)
	}
	return ratesOf(repeats, core, noise)
}

// ratesOf takes the numbers of core and of noise films that passed, over all repeats.
func ratesOf(repeats []repeat, core, noise int) Rates {
	return Rates{
		TruePositive: float64(core) / float64(len(repeats)*repeats[0].coreSize),
		TrueNegative: 1 - float64(noise)/float64(len(repeats)*repeats[0].noiseSize),
	}
}

// tallyVotes orders the winners of the repeats by their votes, and the strictest first among equals.
func tallyVotes(winners []Theta) []Vote {
	counts := map[Theta]int{}
	for _, winner := range winners {
		counts[winner]++
	}
	var votes []Vote
	for theta, count := range counts {
		votes = append(votes, Vote{theta, count})
	}
	slices.SortFunc(votes, func(a, b Vote) int {
		return cmp.Or(cmp.Compare(b.Count, a.Count), slices.Compare(a.Theta[:], b.Theta[:]))
	})
	return votes
}
