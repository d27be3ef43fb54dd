package profile

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestThePapersWeights(t *testing.T) {
	const book, century, other = 0, 1, 2
	profiles := []Profile{Count([]int32{book, century, book})}
	for i := 1; i < 34_412; i++ {
		groups := []int32{other}
		if i < 1533 {
			groups = append(groups, book)
		}
		if i < 11 {
			groups = append(groups, century)
		}
		profiles = append(profiles, Count(groups))
	}
	rarity := Weigh(profiles, 3)
	film, length := profiles[0], math.Hypot(6.222, 8.048)
	for group, want := range []float64{book: 6.222, century: 8.048} {
		if got := float64(film.Count[group]) * rarity[group]; math.Abs(got-want) > 5e-4 {
			t.Errorf("group %d weighs %v, want %v", group, got, want)
		}
		if got := film.Weight[group]; math.Abs(got-want/length) > 1e-4 {
			t.Errorf("at unit length, group %d weighs %v, want %v", group, got, want/length)
		}
	}
}

func TestAGroupOnEveryFilmSaysNothing(t *testing.T) {
	profiles := []Profile{Count([]int32{0}), Count([]int32{0, 1})}
	Weigh(profiles, 2)
	if a, b := profiles[0].Weight, profiles[1].Weight; !slices.Equal(a, []float64{0}) || a[0] != b[0] || math.Abs(b[1]-1) > 1e-15 {
		t.Errorf("got the weights %v and %v", a, b)
	}
	nearest := NewIndex([]Vector{profiles[0].Vector}).Searcher().Nearest(profiles[0].Vector, 1, -1)
	if !slices.Equal(nearest, []Neighbour{{0, Unrelated}}) {
		t.Errorf("a zero vector's nearest is %v", nearest)
	}
}

func TestDistance(t *testing.T) {
	for cosine, want := range map[float64]float64{1 + 1e-15: 0, 1 - 1e-15: 0, math.Sqrt2 / 2: 0.25, 0.5: 1.0 / 3, 0: 0.5, -1e-17: 0.5} {
		if got := Distance(cosine); !(math.Abs(got-want) < 1e-15) {
			t.Errorf("Distance(%v) = %v, want %v", cosine, got, want)
		}
	}
}

func randomVectors(random *rand.Rand, films, groups, maxTags int) []Vector {
	profiles := make([]Profile, films)
	for i := range profiles {
		own := make([]int32, 1+random.IntN(maxTags))
		for k := range own {
			own[k] = random.Int32N(int32(groups))
		}
		profiles[i] = Count(own)
	}
	Weigh(profiles, groups)
	vectors := make([]Vector, films)
	for i, p := range profiles {
		vectors[i] = p.Vector
	}
	return vectors
}

// With so few groups, equal and unrelated vectors are common.
func TestNearestAgreesWithSorting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		vectors := randomVectors(random, 2+random.IntN(60), 2+random.IntN(20), 4)
		members := vectors[:random.IntN(len(vectors))]
		searcher := NewIndex(members).Searcher()
		for film, v := range vectors {
			var want []Neighbour
			for member, other := range members {
				cosine := 0.0
				Overlap(v, other, func(_ int32, term float64) { cosine += term })
				if member != film {
					want = append(want, Neighbour{int32(member), Distance(cosine)})
				}
			}
			slices.SortStableFunc(want, func(a, b Neighbour) int {
				return cmp.Compare(math.Round(a.Distance*1e10), math.Round(b.Distance*1e10))
			})
			k := random.IntN(12)
			if got := searcher.Nearest(v, k, int32(film)); !slices.Equal(got, want[:min(k, len(want))]) {
				t.Fatalf("the nearest %d are %v, want the first of %v", k, got, want)
			}
		}
	}
}

func BenchmarkNearest(b *testing.B) {
	vectors := randomVectors(rand.New(rand.NewPCG(1, 1)), 10_000, 1000, 30)
	searcher := NewIndex(vectors[:500]).Searcher()
	for b.Loop() {
		for _, v := range vectors {
			searcher.Nearest(v, 3, -1)
		}
	}
}
