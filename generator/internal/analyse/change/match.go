package change

import (
	"maps"
	"math"
	"slices"
)

const (
	// Within a band, the best described film has at most this many times the traits of the least.
	bandRatio = 1.4
	// Bands are joined until they hold this many other films, so that no one film stands in for many.
	fewestOthers = 5
)

// A stratum is films of one period and decade that have about as many traits.
type stratum struct{ period, decade, band int }

func stratumOf(f *Film, period int) stratum {
	return stratum{period, f.Year / 10, int(math.Log(float64(len(f.Traits))) / math.Log(bandRatio))}
}

// match weights the other films so that each stratum holds as many of them as of the genre's, whose weight is 1.
// A film has no weight if it has no year or no trait, or if there is no film to compare it with.
func match(films []Film, periodOf func(year int) int) []float64 {
	type count struct{ genre, others float64 }
	bands, strata := map[stratum]map[int]*count{}, make([]*count, len(films)) // bands is by period and decade
	for i := range films {
		f := &films[i]
		if f.Year == 0 || len(f.Traits) == 0 {
			continue
		}
		s := stratumOf(f, periodOf(f.Year))
		decade := stratum{period: s.period, decade: s.decade}
		if bands[decade] == nil {
			bands[decade] = map[int]*count{}
		}
		if bands[decade][s.band] == nil {
			bands[decade][s.band] = &count{}
		}
		if strata[i] = bands[decade][s.band]; f.OfGenre {
			strata[i].genre++
		} else {
			strata[i].others++
		}
	}
	for _, counts := range bands {
		// From the best described down, as that is where other films are scarce.
		order, left := slices.Sorted(maps.Keys(counts)), 0.0
		for _, c := range counts {
			left += c.others
		}
		var joined []*count
		var sum count
		for i, band := range slices.Backward(order) {
			c := counts[band]
			joined, sum, left = append(joined, c), count{sum.genre + c.genre, sum.others + c.others}, left-c.others
			if i == 0 || sum.others >= fewestOthers && left >= fewestOthers {
				for _, c := range joined {
					*c = sum
				}
				joined, sum = nil, count{}
			}
		}
	}
	weights := make([]float64, len(films))
	for i, c := range strata {
		switch {
		case c == nil || c.others == 0:
		case films[i].OfGenre:
			weights[i] = 1
		default:
			weights[i] = c.genre / c.others
		}
	}
	return weights
}

// A tally sums up the matched films of one period.
type tally struct {
	films   int       // of the genre; the other films' weights have the same sum
	with    []int     // by trait, the genre's films
	weights []weighed // by trait, over the other films
	any     weighed   // over all traits
}

type weighed struct{ sum, squares float64 }

func (w *weighed) add(weight float64) { w.sum, w.squares = w.sum+weight, w.squares+weight*weight }

func (t *tally) add(f *Film, weight float64) {
	if f.OfGenre {
		t.films++
	}
	for _, trait := range f.Traits {
		if f.OfGenre {
			t.with[trait]++
		} else {
			t.weights[trait].add(weight)
			t.any.add(weight)
		}
	}
}

// arms gives the other films as the unweighted counts that have the same share and variance. One more
// film of the usual weight steadies the variance of a trait that few of them have.
func (t *tally) arms(trait int32) (genre, others arm) {
	films, own, usual := float64(t.films), t.weights[trait], t.any.squares/t.any.sum
	unit := (own.squares + usual*usual) / (own.sum + usual)
	return arm{float64(t.with[trait]), films - float64(t.with[trait])}, arm{own.sum / unit, max(0, films-own.sum) / unit}
}
