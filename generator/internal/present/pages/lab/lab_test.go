package lab

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

// rejected makes an atlas of films that are each at one distance from three core films, spaced 0.25 apart.
func rejected(distances ...float64) *atlas.Atlas {
	a := &atlas.Atlas{Tags: make([]atlas.Tag, 1)}
	for i, d := range distances {
		a.Films = append(a.Films, atlas.Film{
			Film: dataset.Film{ID: dataset.ID(2 * i), Title: "A Film"}, Status: classify.Rejected, Tags: make([]vocabulary.FilmTag, 12),
			Evidence: &evidence.Film{}, Match: classify.Match{Distance: [3]float64{d, d, d}, Spacing: [3]float64{0.25, 0.25, 0.25}},
		})
		a.ByRank, a.Analysed = append(a.ByRank, int32(i)), append(a.Analysed, int32(i))
	}
	return a
}

func TestRoundingKeepsEveryComparison(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		limit := float64(rapid.IntRange(1, 5e6).Draw(t, "millionths")) / million
		for _, value := range []float64{
			limit, math.Nextafter(limit, 0), math.Nextafter(limit, 9), limit + rapid.Float64Range(-1e-6, 1e-6).Draw(t, "gap"),
		} {
			if rounded := float64(millionths(value)) / million; (rounded < limit) != (value < limit) {
				t.Fatalf("%v is rounded to %v, across the limit %v", value, rounded, limit)
			}
		}
	})
}

func TestExactsAreTheMeasuresThatRoundingWouldLetIn(t *testing.T) {
	judged := NewJudged(rejected(0.4000001, 0.4000005, 0.4000009, 0.400001))
	if got := judged.Exacts(classify.Theta{2, 0.4, 0.400001, 0.5}); len(got) != 0 {
		t.Errorf("six decimals need the exact values %v", got)
	}
	got, want := judged.Exacts(classify.Theta{2, 0.5, 0.4000005, 0.5}), []Exact{{1, 2, 0.4000005}, {2, 2, 0.4000009}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestShift(t *testing.T) {
	if got, valid := Shift(classify.Theta{1.23456789, 0.1, 0.28, 0.43}, 0, 0.02); !valid || got != (classify.Theta{1.23456789, 0.12, 0.3, 0.45}) {
		t.Errorf("got %v, %v", got, valid)
	}
	if got, valid := Shift(classify.Theta{1, 0.04, 0.3, 0.3}, 0, -0.04); valid {
		t.Errorf("%v counts as valid", got)
	}
}

func TestSpans(t *testing.T) {
	for _, c := range []struct {
		distances       []float64
		ratio, distance Span
	}{
		{nil, Span{1.25, 1.3, 0.01}, Span{0.4, 0.51, 0.001}},
		{[]float64{0.22, 0.46}, Span{0.85, 1.9, 0.01}, Span{0.2, 0.51, 0.001}},
		{[]float64{0}, Span{0.01, 1.3, 0.01}, Span{0.01, 0.51, 0.001}},
	} {
		if got := NewJudged(rejected(c.distances...)).Spans(); got != [tests]Span{c.ratio, c.distance, c.distance, c.distance} {
			t.Errorf("at %v: got %v, want %v and %v", c.distances, got, c.ratio, c.distance)
		}
	}
}

func TestEmptyListsAreNotNull(t *testing.T) {
	a := rejected()
	data, err := json.Marshal([]any{NewJudged(a), NewJudged(a).Exacts(classify.PaperTheta), Shards(a)})
	if err != nil || strings.Contains(string(data), "null") {
		t.Errorf("got %s, %v", data, err)
	}
}

func TestEvenIDsFillAllShards(t *testing.T) {
	for i, shard := range Shards(rejected(make([]float64, 4*filmsPerShard)...)) {
		if len(shard) == 0 || len(shard) > filmsPerShard {
			t.Errorf("shard %d has %d films", i, len(shard))
		}
	}
}

func BenchmarkData(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	distances := make([]float64, 38_000)
	for i := range distances {
		distances[i] = 0.25 + random.Float64()/4
	}
	a := rejected(distances...)
	for b.Loop() {
		judged := NewJudged(a)
		if _, err := json.Marshal([]any{judged, judged.Spans(), judged.Exacts(classify.PaperTheta), Shards(a)}); err != nil {
			b.Fatal(err)
		}
	}
}
