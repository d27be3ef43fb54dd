package layout

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
)

// topics returns n vectors. The i-th takes five dimensions from the twenty of
// topic i % count, and one from anywhere.
func topics(n, count int) []profile.Vector {
	random := rand.New(rand.NewPCG(1, 2))
	vectors := make([]profile.Vector, n)
	for i := range vectors {
		index := []int32{random.Int32N(int32(20 * count))}
		for range 5 {
			index = append(index, int32(i%count*20)+random.Int32N(20))
		}
		slices.Sort(index)
		v := profile.Vector{Index: slices.Compact(index)}
		for range v.Index {
			v.Weight = append(v.Weight, 1+random.Float64())
		}
		profile.Normalize(v.Weight)
		vectors[i] = v
	}
	return vectors
}

func axis(dimension int32) profile.Vector {
	return profile.Vector{Index: []int32{dimension}, Weight: []float64{1}}
}

func scatter(n int, size float64) []Point {
	random := rand.New(rand.NewPCG(3, 4))
	points := make([]Point, n)
	for i := range points {
		points[i] = Point{random.Float64(), random.Float64()}.times(size)
	}
	return points
}

// byDistance lists the other points, the nearest to points[from] first.
func byDistance(points []Point, from int) (others []hit) {
	for i, p := range points {
		if i != from {
			others = append(others, hit{int32(i), p.minus(points[from]).square()})
		}
	}
	slices.SortFunc(others, func(a, b hit) int { return cmp.Compare(a.square, b.square) })
	return others
}

// checkMap fails unless the points span the unit square and keep their distance.
func checkMap(t *testing.T, points []Point) {
	t.Helper()
	if b := bounds(points...); b.low.X != 0 || b.high.X != 1 || b.low.Y < 0 || b.high.Y > 1 {
		t.Errorf("the map spans %v", b)
	}
	tree := newTree(points)
	for _, it := range tree.items {
		gap := math.Sqrt(tree.nearest(it, make([]hit, 1))[0].square * float64(len(points)))
		if math.IsNaN(gap) || gap < 0.1 {
			t.Fatalf("point %d is %.3f of an even spacing from the next", it.id, gap)
		}
	}
}

func TestEmbedGivesEachTopicItsRegion(t *testing.T) {
	const count = 8
	points := embedded(topics(400, count), 1)
	checkMap(t, points)
	regions := Regions(points, count)
	for i, region := range regions {
		if region != i%count {
			t.Errorf("vector %d of topic %d lies in region %d", i, i%count, region)
		}
	}
}

func TestEmbedOddInputs(t *testing.T) {
	if got := embedded(nil, 1); len(got) != 0 {
		t.Errorf("no vectors gave %v", got)
	}
	if got := embedded(topics(1, 1), 1); !slices.Equal(got, []Point{{0.5, 0.5}}) {
		t.Errorf("one vector gave %v", got)
	}
	for name, vectors := range map[string][]profile.Vector{
		"two":           topics(2, 1),
		"two identical": {axis(0), axis(0)},
		"three":         topics(3, 1),
		"unrelated":     {axis(0), axis(1), axis(2), axis(3), axis(4)},
		"empty":         make([]profile.Vector, 50),
		"identical":     slices.Repeat([]profile.Vector{axis(3)}, 300),
		"two stacks":    slices.Repeat([]profile.Vector{axis(0), axis(1)}, 500),
	} {
		t.Run(name, func(t *testing.T) { checkMap(t, embedded(vectors, 1)) })
	}
}

func TestStraysDoNotSqueezeTheMap(t *testing.T) {
	points := embedded(append(topics(300, 1), profile.Vector{}, axis(99), axis(98), axis(98)), 1)
	if size := bounds(points[:300]...).size(); size.X*size.Y < 0.4 {
		t.Errorf("all but four points are squeezed into %v", size)
	}
}

func TestEmbedDependsOnTheSeedAlone(t *testing.T) {
	vectors := topics(100, 4)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want := embedded(vectors, 1)
	runtime.GOMAXPROCS(4)
	if !slices.Equal(embedded(vectors, 1), want) {
		t.Error("more cores gave another map")
	}
	if slices.Equal(embedded(vectors, 2), want) {
		t.Error("another seed gave the same map")
	}
}

func TestPCAAgreesWithGonum(t *testing.T) {
	vectors := topics(50, 2)
	dense := mat.NewDense(len(vectors), 40, nil)
	for i, v := range vectors {
		v.AddTo(dense.RawRowView(i))
	}
	var pc stat.PC
	if !pc.PrincipalComponents(dense, nil) {
		t.Fatal("gonum found no components")
	}
	var axes, scores mat.Dense
	pc.VectorsTo(&axes)
	scores.Mul(dense, &axes)
	var got [2][]float64
	for _, p := range pca(vectors) {
		got[0], got[1] = append(got[0], p.X), append(got[1], p.Y)
	}
	for c := range got {
		want := mat.Col(nil, c, &scores)
		floats.AddConst(-stat.Mean(want, nil), want)
		if floats.Dot(got[c], want) < 0 {
			floats.Scale(-1, want)
		}
		if !floats.EqualApprox(got[c], want, 0.005) {
			t.Errorf("component %d is %.3f, want %.3f", c+1, got[c], want)
		}
	}
}

func TestRecall(t *testing.T) {
	// Two pairs of twins, and a vector that has no neighbour to keep.
	vectors := []profile.Vector{axis(0), axis(0), axis(1), axis(1), axis(2)}
	points := []Point{{0, 0}, {1, 0}, {3, 0}, {7, 0}, {8, 0}}
	for onMap, want := range []float64{0, 0.5, 0.75, 1, 1, 1} {
		if got := recall(nearestByProfile(vectors, 2), points, onMap); got != want {
			t.Errorf("among the %d nearest: got %v, want %v", onMap, got, want)
		}
	}
}

func TestTreeFindsTheNearest(t *testing.T) {
	points := append(scatter(300, 1), make([]Point, 3*leafSize)...)
	tree := newTree(points)
	for _, it := range tree.items {
		got, want := tree.nearest(it, make([]hit, 30)), byDistance(points, int(it.id))[:30]
		if !slices.EqualFunc(got, want, func(a, b hit) bool { return a.square == b.square }) {
			t.Fatalf("point %d: got %v, want %v", it.id, got, want)
		}
	}
}

func TestRepulsionIsNearTheExactSum(t *testing.T) {
	points := scatter(600, 30)
	d := newDescent(points)
	got := d.repel()
	var want, miss, size float64
	for i, p := range points {
		var force Point
		for _, other := range slices.Concat(points[:i], points[i+1:]) {
			q := 1 / (1 + p.minus(other).square())
			want += q
			force = force.plus(p.minus(other).times(q * q))
		}
		miss += force.minus(d.force[i]).length()
		size += force.length()
	}
	// Forces nearly cancel in an even scatter, so this is a hard case.
	if math.Abs(got/want-1) > 0.1 || miss/size > 0.2 {
		t.Errorf("the sum of q is %v for %v, and forces are off by %.0f%%", got, want, 100*miss/size)
	}
}

func BenchmarkEmbed(b *testing.B) {
	for _, n := range []int{300, 1500, 10_000} {
		vectors := topics(n, 25)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				embedded(vectors, 1)
			}
		})
	}
}

func embedded(vectors []profile.Vector, seed uint64) []Point {
	points, _ := Embed(vectors, seed)
	return points
}
