package classify

import (
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"
)

func TestGridFindsTheStrictestOfTheBest(t *testing.T) {
	g := grid{ratios: hundredths(90, 130, 10), radii: hundredths(25, 55, 5)}
	random := rand.New(rand.NewPCG(1, 1))
	// Many measures lie exactly on a threshold.
	draw := func(n int) []Measures {
		films := make([]Measures, n)
		for i := range films {
			films[i][0] = float64(80+5*random.IntN(12)) / 100
			for j := range Neighbours {
				films[i][1+j] = float64(20+random.IntN(30)) / 100
			}
			slices.Sort(films[i][1:])
		}
		return films
	}
	for range 100 {
		r := repeat{core: draw(random.IntN(150)), noise: draw(random.IntN(150))}
		r.coreSize, r.noiseSize = len(r.core)+1, len(r.noise)+1+random.IntN(20)
		want, best := Theta{}, -1.0
		for n := range len(g.ratios) * 7 * 7 * 7 {
			theta := Theta{g.ratios[n/343], g.radii[n/49%7], g.radii[n/7%7], g.radii[n%7]}
			if !slices.IsSorted(theta[1:]) {
				continue
			}
			rate := rates([]repeat{r}, theta)
			if mean := math.Sqrt(rate.TruePositive * rate.TrueNegative); mean > best+1e-12 {
				want, best = theta, mean
			}
		}
		if got := g.best(r); got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

func TestStrictestWinsATiedVote(t *testing.T) {
	strict, middle, loose := Theta{1, 0.3, 0.4, 0.5}, Theta{1, 0.4, 0.4, 0.4}, Theta{1.1, 0.3, 0.3, 0.3}
	got := tallyVotes([]Theta{loose, loose, strict, middle, middle})
	if want := []Vote{{middle, 2}, {loose, 2}, {strict, 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// With one core film a fold, every shuffle leaves each to be judged by the other four.
func TestHoldOutNeverTrainsOnTheFold(t *testing.T) {
	films := randomFilms(4, 40, 7, 6, 8)
	for i := range films {
		films[i].WellSeen = true
	}
	training := Train(films, 6)
	core := training.labelledWhere(func(film int32) bool { return training.Core[film] })
	if len(core) != Folds {
		t.Fatalf("the core has %d films", len(core))
	}
	for _, r := range training.holdOut(1, coarseStream) {
		for i, film := range core {
			m := plainMatcher(films, slices.Delete(slices.Clone(core), i, i+1))(film)
			if !slices.Contains(r.core, m.Measures()) || len(r.core) != Folds || r.noiseSize != 2 {
				t.Fatalf("got %+v, want %v among the core", r, m.Measures())
			}
		}
	}
}

func TestTune(t *testing.T) {
	training := Train(randomFilms(5, 300, 80, 40, 8), 40)
	tuning := training.Tune(1)
	coarse := tuning.Coarse.Votes[0].Theta
	radii := int(math.Round(100*(coarse[3]-coarse[1]))) + 11
	if tuning.Coarse.Candidates != 15*84 || tuning.Fine.Candidates != 11*radii*(radii+1)*(radii+2)/6 {
		t.Errorf("around %v, got %d and %d candidates", coarse, tuning.Coarse.Candidates, tuning.Fine.Candidates)
	}
	repeats := training.holdOut(1, fineStream)
	for moved, trials := range tuning.Trials {
		for _, trial := range trials {
			theta := tuning.Theta
			theta[moved] = trial.Value
			if want := rates(repeats, theta); trial.Rates != want {
				t.Fatalf("at %v, got %v, want %v", theta, trial.Rates, want)
			}
		}
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	if !reflect.DeepEqual(tuning, training.Tune(1)) {
		t.Error("one core gives another result")
	}
	if reflect.DeepEqual(tuning, training.Tune(2)) {
		t.Error("the seed has no effect")
	}
}
