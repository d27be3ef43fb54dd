package evaluate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"
)

var nearly = gocmp.Options{cmpopts.EquateApprox(0, 1e-12), cmpopts.EquateNaNs()}

// flags reads "1" as true and "0" as false.
func flags(digits string) []bool {
	out := []bool{}
	for _, digit := range digits {
		out = append(out, digit == '1')
	}
	return out
}

func report(tb testing.TB, r Ranking, truth []bool) Report {
	tb.Helper()
	reports, err := Compare([]Ranking{r}, truth, 1)
	if err != nil {
		tb.Fatal(err)
	}
	return reports[0]
}

// noisy returns a ranking that is right more often than not, and the truth.
func noisy(items int) (Ranking, []bool) {
	random := rand.New(rand.NewPCG(1, 2))
	r, truth := Ranking{Name: "noisy"}, make([]bool, items)
	for i := range truth {
		score := random.NormFloat64()
		if truth[i] = random.IntN(20) == 0; truth[i] {
			score++
		}
		r.Scores, r.Accepted = append(r.Scores, score), append(r.Accepted, score > 1)
	}
	return r, truth
}

func TestKnownValues(t *testing.T) {
	got := report(t, Ranking{Scores: []float64{9, 7, 7, 7, 2, math.Inf(-1)}, Accepted: flags("111100")}, flags("101010"))
	values := []float64{got.AveragePrecision.Value, got.Precision.Value, got.Recall.Value, float64(got.Accepted), float64(got.Found)}
	if diff := gocmp.Diff([]float64{(1 + 0.5 + 0.6) / 3, 0.5, 2. / 3, 4, 2}, values, nearly); diff != "" {
		t.Error(diff)
	}
	if diff := gocmp.Diff([]Point{{1. / 3, 1}, {2. / 3, 0.5}, {1, 0.6}}, got.Curve, nearly); diff != "" {
		t.Error(diff)
	}
}

func TestARuleRanksItsAcceptedItemsFirst(t *testing.T) {
	// 20 are accepted, 10 of them true; of the other 180, 18 are.
	accepted := flags(strings.Repeat("1", 20) + strings.Repeat("0", 180))
	got := report(t, Ranking{Accepted: accepted}, flags(strings.Repeat("10", 10)+strings.Repeat("1000000000", 18)))
	want := []float64{(10*0.5 + 18*0.14) / 28, (10 + 30*0.1) / 50, 0.14}
	values := []float64{got.AveragePrecision.Value, got.PrecisionAt50.Value, got.PrecisionAt200.Value}
	if diff := gocmp.Diff(want, values, nearly); diff != "" {
		t.Error(diff)
	}
}

func TestUndefinedMeasures(t *testing.T) {
	for name, c := range map[string]struct {
		ranking        Ranking
		truth, defined string // AP, at 50, at 200, precision, recall
	}{
		"no items":         {Ranking{}, "", "00000"},
		"nothing true":     {Ranking{Accepted: flags("10")}, "00", "00010"},
		"nothing accepted": {Ranking{Accepted: flags("00")}, "10", "10001"},
		"no yes or no":     {Ranking{Scores: []float64{1, 2}}, "10", "10000"},
		"49 items":         {Ranking{Scores: make([]float64, 49)}, strings.Repeat("1", 49), "10000"},
		"50 items":         {Ranking{Scores: make([]float64, 50)}, strings.Repeat("1", 50), "11000"},
	} {
		r := report(t, c.ranking, flags(c.truth))
		for i, e := range []Estimate{r.AveragePrecision, r.PrecisionAt50, r.PrecisionAt200, r.Precision, r.Recall} {
			if e.Defined != flags(c.defined)[i] || !e.Defined && e != (Estimate{}) || math.IsNaN(e.Value+e.Low+e.High) {
				t.Errorf("%s: measure %d is %#v", name, i, e)
			}
		}
		if drawn := len(r.Curve) > 0; drawn != r.AveragePrecision.Defined {
			t.Errorf("%s: the curve is %v", name, r.Curve)
		}
	}
}

func TestBadRankings(t *testing.T) {
	for want, r := range map[string]Ranking{
		"neither":          {},
		"1 scores for 2":   {Scores: []float64{1}},
		"3 verdicts for 2": {Accepted: flags("101")},
		"not a number":     {Scores: []float64{1, math.NaN()}},
	} {
		if _, err := Compare([]Ranking{r}, flags("10"), 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

type item struct {
	score           float64
	accepted, truth bool
}

// bruteForce takes each measure from its definition, item by item.
func bruteForce(items []item) measures {
	number := func(keep func(item) bool) (n float64) {
		for _, it := range items {
			if keep(it) {
				n++
			}
		}
		return n
	}
	var m measures
	hits := number(func(it item) bool { return it.truth })
	for _, hit := range slices.DeleteFunc(slices.Clone(items), func(it item) bool { return !it.truth }) {
		above := number(func(it item) bool { return it.score > hit.score })
		tied := number(func(it item) bool { return it.score == hit.score })
		m[averagePrecision] += number(func(it item) bool { return it.truth && it.score >= hit.score }) / (above + tied)
		m[precisionAt50] += min(max((50-above)/tied, 0), 1) / 50
		m[precisionAt200] += min(max((200-above)/tied, 0), 1) / 200
	}
	m[averagePrecision] /= hits
	for at, k := range map[measure]int{precisionAt50: 50, precisionAt200: 200} {
		if len(items) < k {
			m[at] = math.NaN()
		}
	}
	found := number(func(it item) bool { return it.truth && it.accepted })
	m[precision], m[recall] = found/number(func(it item) bool { return it.accepted }), found/hits
	return m
}

func TestReweightingEqualsBruteForceOnCopies(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		levels := rapid.IntRange(1, 300).Draw(t, "levels")
		r := Ranking{Accepted: []bool{}}
		var truth []bool
		var copies []int32
		var sample []item
		for range random.IntN(250) {
			it, n := item{float64(random.IntN(levels)), random.IntN(4) == 0, random.IntN(3) == 0}, random.IntN(4)
			r.Scores, r.Accepted = append(r.Scores, it.score), append(r.Accepted, it.accepted)
			truth, copies = append(truth, it.truth), append(copies, int32(n))
			sample = append(sample, slices.Repeat([]item{it}, n)...)
		}
		if diff := gocmp.Diff(bruteForce(sample), newOrder(r, truth).measure(copies), nearly); diff != "" {
			t.Fatal(diff)
		}
	})
}

func TestIntervalOfAShareIsTheBinomialOne(t *testing.T) {
	got := report(t, Ranking{Accepted: flags(strings.Repeat("1", 1000))}, flags(strings.Repeat("1000", 250))).Precision
	margin := 1.96 * math.Sqrt(0.25*0.75/1000)
	if diff := gocmp.Diff(Estimate{0.25, 0.25 - margin, 0.25 + margin, true}, got, cmpopts.EquateApprox(0, 0.003)); diff != "" {
		t.Error(diff)
	}
}

func TestResamplesDependOnTheSeedAlone(t *testing.T) {
	r, truth := noisy(300)
	twice, _ := Compare([]Ranking{r, r}, truth, 1)
	reseeded, _ := Compare([]Ranking{r}, truth, 2)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := report(t, r, truth)
	if diff := gocmp.Diff([]Report{alone, alone}, twice, gocmp.AllowUnexported(Report{}), cmpopts.EquateNaNs()); diff != "" {
		t.Error(diff)
	}
	if a, b := alone.AveragePrecision, reseeded[0].AveragePrecision; a.Value != b.Value || a.Low == b.Low {
		t.Errorf("another seed should move the interval alone: %#v, %#v", a, b)
	}
}

func TestThinnedCurveKeepsItsArea(t *testing.T) {
	r, truth := noisy(10_000)
	got := report(t, r, truth)
	area, reached := 0.0, 0.0
	for _, p := range got.Curve {
		area, reached = area+(p.Recall-reached)*p.Precision, p.Recall
	}
	rising := slices.IsSortedFunc(got.Curve, func(a, b Point) int { return cmp.Compare(a.Recall, b.Recall) })
	if len(got.Curve) != curveSpans || !rising || reached != 1 || math.Abs(area-got.AveragePrecision.Value) > 0.01 {
		t.Errorf("area %v, want %v, under %v", area, got.AveragePrecision, got.Curve)
	}
}

func TestEstimateString(t *testing.T) {
	for want, e := range map[string]Estimate{"n/a": {}, "0.56 (0.50–0.62)": {0.557, 0.5, 0.621, true}} {
		if e.String() != want {
			t.Errorf("got %q, want %q", e, want)
		}
	}
}

func BenchmarkCompare(b *testing.B) {
	r, truth := noisy(18_000)
	rankings := slices.Repeat([]Ranking{r}, 6)
	for b.Loop() {
		if _, err := Compare(rankings, truth, 1); err != nil {
			b.Fatal(err)
		}
	}
}

func TestGainIsPaired(t *testing.T) {
	base, truth := noisy(2000)
	better := Ranking{Scores: slices.Clone(base.Scores)}
	for item := range 200 {
		if truth[item] {
			better.Scores[item] += 0.2
		}
	}
	reports, err := Compare([]Ranking{base, better}, truth, 1)
	if err != nil {
		t.Fatal(err)
	}
	before, after, gain := reports[0].AveragePrecision, reports[1].AveragePrecision, reports[1].Gain(reports[0])
	// The two intervals overlap, but no resample makes the better ranking the worse.
	if after.Low > before.High || gain.Value != after.Value-before.Value || gain.Low <= 0 || gain.High < gain.Value {
		t.Errorf("from %v to %v is a gain of %+v", before, after, gain)
	}
	if got := reports[0].Gain(reports[0]); got != (Estimate{Defined: true}) {
		t.Errorf("a ranking gains %+v over itself", got)
	}
	if none := report(t, base, make([]bool, len(truth))); none.Gain(none).Defined {
		t.Error("there is a gain where nothing is true")
	}
}
