package classify

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
)

// randomFilms labels the first films, and has them favour a few groups.
func randomFilms(seed uint64, n, labelled, groups, maxTags int) []Film {
	random := rand.New(rand.NewPCG(seed, 0))
	profiles := make([]profile.Profile, n)
	for i := range profiles {
		own := make([]int32, 1+random.IntN(maxTags))
		for k := range own {
			own[k] = random.Int32N(int32(groups))
			if (i < labelled || i%10 == 0) && k%2 == 0 {
				own[k] %= 12
			}
		}
		profiles[i] = profile.Count(own)
	}
	profile.Weigh(profiles, groups)
	films := make([]Film, n)
	for i, p := range profiles {
		films[i] = Film{Profile: p.Vector, Labelled: i < labelled, WellSeen: random.IntN(8) > 0}
	}
	return films
}

// plainMatcher matches films against a core by sorting all their distances.
func plainMatcher(films []Film, core []int32) func(film int32) Match {
	nearest := func(film int32) (all []profile.Neighbour) {
		for _, other := range core {
			cosine := 0.0
			profile.Overlap(films[film].Profile, films[other].Profile, func(_ int32, term float64) { cosine += term })
			if other != film {
				all = append(all, profile.Neighbour{Member: other, Distance: profile.Distance(cosine)})
			}
		}
		slices.SortFunc(all, func(a, b profile.Neighbour) int {
			return cmp.Or(cmp.Compare(math.Round(a.Distance*1e10), math.Round(b.Distance*1e10)), cmp.Compare(a.Member, b.Member))
		})
		return all
	}
	spacing := map[int32]float64{}
	for _, film := range core {
		spacing[film] = nearest(film)[0].Distance
	}
	return func(film int32) (m Match) {
		for j, n := range nearest(film)[:Neighbours] {
			m.Film[j], m.Distance[j], m.Spacing[j] = n.Member, n.Distance, spacing[n.Member]
		}
		return m
	}
}

func TestQuantileIsType7(t *testing.T) {
	for want, values := range map[float64][]float64{
		7: {7}, 1.75: {2, 1}, 6: {1, 10, 2}, 3.25: {4, 3, 2, 1}, 4: {1, 2, 3, 4, 100}, 14: {1, 2, 4, 8, 16, 32},
	} {
		if got := quantile(values, 0.75); math.Abs(got-want) > 1e-12 {
			t.Errorf("%v: got %v, want %v", values, got, want)
		}
	}
}

func TestCoreIsWithinTheQuartileAndWellSeen(t *testing.T) {
	// The centre is at 45°, so the distances are 0°, 10°, 10°, 20°, 20°, 30°, 30°, 45° and 45°.
	var films []Film
	for _, degrees := range []float64{45, 35, 55, 25, 65, 15, 75, 0, 90} {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		films = append(films, Film{profile.Vector{Index: []int32{0, 1}, Weight: []float64{cos, sin}}, true, degrees != 35})
	}
	training := Train(append(films, Film{Profile: films[1].Profile, WellSeen: true}), 2)
	want := []bool{true, false, true, true, true, true, true, false, false, false}
	if !slices.Equal(training.Core, want) || math.Abs(training.Cutoff-30.0/180) > 1e-12 {
		t.Errorf("got the core %v and the cutoff %v", training.Core, training.Cutoff)
	}
}

func TestMatchesAgreeWithSorting(t *testing.T) {
	for seed := range uint64(30) {
		films := randomFilms(seed, 120, 10+2*int(seed), 14+int(seed), 4)
		training := Train(films, 50)
		plain := plainMatcher(films, training.labelledWhere(func(film int32) bool { return training.Core[film] }))
		for film, got := range training.Matches() {
			if want := plain(int32(film)); got != want {
				t.Fatalf("seed %d, film %d: got %v, want %v", seed, film, got, want)
			}
		}
	}
}

func TestWalkerRanksDeeperForASparseCore(t *testing.T) {
	films := randomFilms(1, 400, 12*rankingDepth, 30, 6)
	p := newPool(films, Train(films, 30).Core)
	core := p.members[len(p.members)-MinCore:]
	chosen, w, plain := p.choose(core), p.walker(), plainMatcher(films, core)
	for film := range int32(len(films)) {
		w.start(film, Neighbours)
		if got, want := w.match(chosen), plain(film); got != want {
			t.Fatalf("film %d: got %v, want %v", film, got, want)
		}
	}
}

// Were the noise in the pools, each of its films would rank the whole crowd, in every fold.
func TestACrowdOfNoiseIsNotRanked(t *testing.T) {
	const crowd = 200
	films := slices.Repeat([]Film{{profile.Vector{Index: []int32{12}, Weight: []float64{1}}, true, true}}, crowd)
	for i := range 800 {
		sin, cos := math.Sincos(float64(i) / 2000)
		films = append(films, Film{profile.Vector{Index: []int32{0, int32(1 + i%11)}, Weight: []float64{cos, sin}}, true, true})
	}
	training := Train(films, 13)
	resamples, cores := training.resample(1)
	for p, chosen := range map[*pool]subset{training.pool: training.pool.choose(training.pool.members), resamples: cores[0]} {
		w := p.walker()
		w.start(0, rankingDepth)
		if w.match(chosen); len(w.ranking) > rankingDepth {
			t.Errorf("a film of the crowd ranks %d films", len(w.ranking))
		}
	}
}

func TestStabilityAgreesWithRetraining(t *testing.T) {
	const labelled, seed = 20, 7
	films, theta := randomFilms(2, 60, labelled, 20, 6), Theta{1.26, 0.36, 0.4, 0.43}
	want := make([]float64, len(films))
	for i := range uint64(Resamples) {
		drawn, resampled := Train(films, 20).labelled, slices.Clone(films)
		shuffle(drawn, rand.New(rand.NewPCG(seed, resampleStream+i)))
		for _, film := range drawn[labelled*4/5:] {
			resampled[film].Labelled = false
		}
		for film, m := range Train(resampled, 20).Matches() {
			if films[film].WellSeen && theta.Accepts(&m) {
				want[film]++
			}
		}
	}
	for film := range want {
		want[film] /= Resamples
	}
	if !slices.ContainsFunc(want, func(share float64) bool { return share > 0.2 && share < 0.8 }) {
		t.Fatal("no verdict is in doubt, so the test shows nothing")
	}
	if got := Train(films, 20).Stability(theta, seed); !slices.Equal(got, want) {
		t.Errorf("got %v\nwant %v", got, want)
	}
}

func TestThresholdsAreStrict(t *testing.T) {
	m := &Match{Distance: [...]float64{0.125, 0.25, 0.375}, Spacing: [...]float64{0.25, 0.25, 0.25}}
	loose := Theta{9, 0.55, 0.55, 0.55}
	for i, value := range (Measures{1, 0.125, 0.25, 0.375}) {
		at, above := loose, loose
		at[i], above[i] = value, value+1e-9
		if at.Accepts(m) || !above.Accepts(m) {
			t.Errorf("threshold %d does not cut at %v", i+1, value)
		}
	}
	if m.Distance = [...]float64{0.5, 0.5, 0.5}; loose.Accepts(m) || Khan.Accepts(m, loose) {
		t.Error("a film that shares nothing with the core is accepted")
	}
}

func TestRuleRatios(t *testing.T) {
	inf := math.Inf(1)
	for m, want := range map[Match][len(Rules)]float64{
		{Distance: [...]float64{0.125, 0.25, 0.375}, Spacing: [...]float64{0.25, 0.0625, 0.1875}}: {0.5, 2, 1.5},
		{Distance: [...]float64{0.25, 0.25, 0.25}}:                                                {inf, inf, inf},
		{}: {1, 1, 1},
	} {
		for _, rule := range Rules {
			if got := rule.Ratio(&m); got != want[rule] {
				t.Errorf("%v on %v: got %v, want %v", rule, m, got, want[rule])
			}
		}
	}
}

func TestCabralIsAMajorityVote(t *testing.T) {
	for _, m := range Train(randomFilms(3, 500, 60, 20, 6), 20).Matches() {
		votes := 0
		for j := range Neighbours {
			if quotient(m.Distance[j], m.Spacing[j]) < PaperTheta[0] {
				votes++
			}
		}
		if got := Cabral.Accepts(&m, PaperTheta); got != (votes >= 2 && m.Related()) {
			t.Fatalf("%v has %d votes, and got %v", m, votes, got)
		}
	}
}

func BenchmarkStages(b *testing.B) {
	films := randomFilms(1, 35_000, 450, 1000, 30)
	training := Train(films, 1000)
	run := func(name string, stage func()) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				stage()
			}
		})
	}
	run("Train", func() { Train(films, 1000) })
	run("Tune", func() { training.Tune(1) })
	run("Matches", func() { training.Matches() })
	run("Stability", func() { training.Stability(PaperTheta, 1) })
}
