package taggraph

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/synthetic"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv/realdata"
)

func filmsWith(rows ...[]int32) []vocabulary.Film {
	films := make([]vocabulary.Film, len(rows))
	for i, row := range rows {
		for _, tag := range row {
			films[i].Tags = append(films[i].Tags, vocabulary.FilmTag{Tag: tag})
		}
	}
	return films
}

func times(n int, tags ...int32) [][]int32 { return slices.Repeat([][]int32{tags}, n) }

func targets(arcs []Arc) (tags []int32) {
	for _, arc := range arcs {
		tags = append(tags, arc.To)
	}
	return tags
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// 1/√(4·2) and 3/√(4·18) are equal, but not as floats.
func TestArcsTieExactly(t *testing.T) {
	arcs, _ := strongestArcs(filmsWith(slices.Concat(times(1, 0, 1), times(1, 1), times(3, 0, 2), times(15, 2))...), 3, maxTies)
	if got := targets(arcs[0]); !slices.Equal(got, []int32{1, 2}) {
		t.Errorf("got arcs to %v", got)
	}
}

func TestArcsAgreeWithFractions(t *testing.T) {
	const tags = 8
	random := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		rows := make([][]int32, 1+random.IntN(12))
		var shared [tags][tags]int64
		for i := range rows {
			for tag := range int32(tags) {
				if random.IntN(4) == 0 {
					rows[i] = append(rows[i], tag)
				}
			}
			for _, a := range rows[i] {
				for _, b := range rows[i] {
					shared[a][b]++
				}
			}
		}
		all, _ := strongestArcs(filmsWith(rows...), tags, maxTies)
		for from, arcs := range all {
			var want []int32
			best := new(big.Rat)
			for to, n := range shared[from] {
				if to == from || n == 0 {
					continue
				}
				switch square := big.NewRat(n*n, shared[from][from]*shared[to][to]); square.Cmp(best) {
				case 1:
					best, want = square, []int32{int32(to)}
				case 0:
					want = append(want, int32(to))
				}
			}
			square, _ := best.Float64()
			if !slices.Equal(targets(arcs), want) || len(arcs) > 0 && math.Abs(arcs[0].Cosine-math.Sqrt(square)) > 1e-15 {
				t.Fatalf("in %v, tag %d has the arcs %v, want to %v", rows, from, arcs, want)
			}
		}
	}
}

// The pairs 0-1 and 3-4 point at each other, 2 ties between 1 and 3, and 5 shares no film.
func TestBuild(t *testing.T) {
	g := must(Build(filmsWith(slices.Concat(times(3, 0, 1), times(1, 1, 2), times(1, 2, 3), times(3, 3, 4), times(1, 5))...), 6))
	if len(g.Subgraphs) != 2 || g.Groups != 3 {
		t.Fatalf("got %+v", g)
	}
	if !slices.Equal(g.GroupOf, []int32{0, 0, 0, 1, 1, 2}) && !slices.Equal(g.GroupOf, []int32{0, 0, 1, 1, 1, 2}) {
		t.Errorf("got the groups %v", g.GroupOf)
	}
	pair, link := 2*3/math.Sqrt(3*4), 1/math.Sqrt(2*4)
	total := 2*pair + 2*link
	smaller := (2*pair + link) / (2 * total)
	want := (total-link)/total - smaller*smaller - (1-smaller)*(1-smaller)
	if s := g.Subgraphs[0]; math.Abs(s.Modularity-want) > 1e-12 || !s.Proved {
		t.Errorf("got %+v, want a modularity of %v", s, want)
	}
}

func BenchmarkBuild(b *testing.B) {
	kept := vocabulary.Build(synthetic.Dataset(40_000, 1), vocabulary.Rules{MinUsers: 11, MinFilms: 11})
	for b.Loop() {
		must(Build(kept.Films, len(kept.Tags)))
	}
}

func BenchmarkPartitionsOfMovieLens20M(b *testing.B) {
	data, rules := realdata.MovieLens20M(b)
	rules.MinUsers = 1
	kept := vocabulary.Build(data, rules)
	for b.Loop() {
		g := must(Build(kept.Films, len(kept.Tags)))
		if slices.ContainsFunc(g.Subgraphs, func(s Subgraph) bool { return !s.Proved }) {
			b.Fatal("a partition is not proved")
		}
	}
}
