package change_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/change"
)

const traits, planted = 150, 10

func from1960(year int) int { return min(year/1960, 1) }

// invent makes films in which nothing changes in the genre alone, though much looks as if it did: newer films have more
// traits, and the genre's newer films far more; a fifth of the traits rise in all films, and ten mark the genre.
// boost multiplies the odds of the planted trait.
func invent(seed uint64, boost func(ofGenre, late bool) float64) []change.Film {
	random := rand.New(rand.NewPCG(seed, 1))
	films := make([]change.Film, 3000)
	for i := range films {
		f := &films[i]
		f.Year, f.OfGenre = 1940+random.IntN(50), i%5 == 0
		late, fame := f.Year >= 1960, math.Exp(0.7*random.NormFloat64())
		if late {
			fame *= 1.5
		}
		if late && f.OfGenre {
			fame *= 3
		}
		for trait := range int32(traits) {
			odds := fame * 0.7 / float64(trait+8)
			if trait%5 == 1 && late {
				odds *= 4
			}
			if trait%15 == 2 && f.OfGenre {
				odds *= 5
			}
			if trait == planted && boost != nil {
				odds *= boost(f.OfGenre, late)
			}
			if random.Float64() < odds/(1+odds) {
				f.Traits = append(f.Traits, trait)
			}
		}
	}
	return films
}

func isClear(c change.Change) bool { return c.Clear }

func find(changes []change.Change, trait int32) int {
	return slices.IndexFunc(changes, func(c change.Change) bool { return c.Trait == trait })
}

func TestNothingIsFoundWhereNothingChanged(t *testing.T) {
	const runs = 200
	alarms, tests, nominal := 0, 0, 0
	for seed := range uint64(runs) {
		c := change.Compare(invent(seed, nil), traits, from1960)
		if slices.ContainsFunc(c.Changes, isClear) {
			alarms++
		}
		for _, one := range c.Changes {
			if tests++; one.Z > 1.96 {
				nominal++
			}
		}
	}
	t.Logf("%d of %d runs find a change; %.1f%% of single tests pass 1.96", alarms, runs, 100*float64(nominal)/float64(tests))
	if alarms > runs*change.FalseShare || nominal*100 > tests*7 || nominal*100 < tests*2 {
		t.Fail()
	}
}

func TestPlantedChanges(t *testing.T) {
	const runs = 20
	for _, c := range []struct {
		name                  string
		genreLate, othersLate float64
		early                 float64
		toward                int // the period that must list it as clear, or -1
	}{
		{"a rise in the genre", 8, 1, 1, 1},
		{"a fall in the genre", 0.3, 3, 3, 0},
		{"a rise in all films", 8, 8, 1, -1},
		{"a rise in all films from nothing", 8, 8, 0, -1},
	} {
		listed, covered := [2]int{}, 0
		for seed := range uint64(runs) {
			found := change.Compare(invent(seed, func(ofGenre, late bool) float64 {
				return map[[2]bool]float64{{true, true}: c.genreLate, {false, true}: c.othersLate, {true, false}: c.early, {false, false}: c.early}[[2]bool{ofGenre, late}]
			}), traits, from1960)
			for period := range listed {
				if toward := found.Toward(period); find(toward, planted) >= 0 && toward[find(toward, planted)].Clear {
					listed[period]++
				}
			}
			for _, one := range found.Changes {
				low, high := found.Interval(&one)
				if one.Clear != (low > 1 || high < 1) {
					t.Fatalf("%s: %+v has the interval %v to %v", c.name, one, low, high)
				}
				if truth := c.genreLate / c.othersLate; one.Trait == planted && low < truth && truth < high {
					covered++
				}
			}
		}
		t.Logf("%s: clear toward each period in %v of %d runs", c.name, listed, runs)
		for period, n := range listed {
			if period == c.toward && n < runs*2/3 || period != c.toward && n > 1 || covered < runs-1 {
				t.Errorf("%s is clear toward period %d in %d of %d runs, and its interval holds the truth in %d", c.name, period, n, runs, covered)
			}
		}
	}
}

func TestMarksAreTheGenresOwn(t *testing.T) {
	c := change.Compare(invent(1, nil), traits, from1960)
	marks := c.Marks(0, 1)
	if len(marks) < 2 || slices.ContainsFunc(marks, func(m change.Change) bool { return m.Trait%15 != 2 }) {
		t.Errorf("the marks are %+v", marks)
	}
}

func TestOtherFilmsAreWeightedLikeTheGenre(t *testing.T) {
	var films []change.Film
	add := func(n, year int, ofGenre bool, traits ...int32) {
		films = append(films, slices.Repeat([]change.Film{{Year: year, OfGenre: ofGenre, Traits: traits}}, n)...)
	}
	for _, year := range []int{1950, 1970} {
		add(9, year, true, 0, 1, 2, 3)
		add(3, year, true, 4)
		add(5, year, false, 0, 1, 2, 3)
		add(500, year, false, 4)
	}
	add(7, 1920, true, 0) // with none to be set against
	add(7, 0, true, 0)
	add(7, 1950, true)
	c := change.Compare(films, 5, from1960)
	if first := c.Changes[find(c.Changes, 0)]; c.Compared != [2]int{12, 12} || len(c.Changes) != 4 || first.Genre[0] != 0.75 || math.Abs(first.Others[0]-0.75) > 1e-12 {
		t.Errorf("got %+v", c)
	}
	for _, none := range [][]change.Film{nil, films[:12], films[:517]} {
		if c := change.Compare(none, 5, from1960); len(c.Changes)+len(c.Marks(0)) > 0 {
			t.Errorf("%d films of one period give %+v", len(none), c)
		}
	}
}
