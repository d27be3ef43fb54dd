package layout

import (
	"math"
	"math/rand/v2"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
)

// A map tries to keep each vector's ByProfile nearest within its
// vicinity: the OnMap points nearest to it.
const (
	ByProfile = 10
	OnMap     = 30
)

// Embed returns a map of the vectors on which similar ones lie close together.
// It spans the unit square, and no two points coincide.
//
// The method is t-SNE over each vector's nearest neighbours, started from
// the principal components. A small map is quick but depends on its start, so it is drawn several
// times, and the one with the best recall stands. Its recall is the share of
// each vector's ByProfile nearest that are among the OnMap nearest to its point.
func Embed(vectors []profile.Vector, seed uint64) (best []Point, bestRecall float64) {
	return embed(vectors, nil, seed)
}

func embed(vectors []profile.Vector, parts *partition, seed uint64) (best []Point, bestRecall float64) {
	const (
		effort    = 800 // points drawn in all tries
		mostTries = 6
	)
	start, jitter := parts.start(vectors, seed)
	if len(vectors) < 2 {
		return start, 1
	}
	nearest := nearestByProfile(vectors, ByProfile)
	random := rand.New(rand.NewPCG(seed, 0))
	bestRecall = -1
	for range min(max(effort/len(vectors), 1), mostTries) {
		points := make([]Point, len(start))
		for i, p := range start {
			points[i] = p.plus(Point{random.Float64(), random.Float64()}.times(jitter))
		}
		drawMap(points, nearest, parts)
		if r := recall(nearest, points, OnMap); r > bestRecall {
			best, bestRecall = points, r
		}
	}
	return best, bestRecall
}

func drawMap(points []Point, nearest [][]profile.Neighbour, parts *partition) {
	const (
		settleSteps = 110
		spacing     = 0.25 // as a share of that of an even grid
	)
	var links []link
	for i, neighbours := range nearest {
		for _, n := range neighbours {
			links = append(links, link{int32(i), n.Member, parts.strength(int32(i), n.Member)})
		}
	}
	d := newDescent(points)
	d.parts = parts
	d.settle(links, settleSteps)
	d.sharpen(links)
	straighten(points)
	fitUnitSquare(points)
	if parts != nil {
		loosen(points)
	}
	separate(points, spacing/math.Sqrt(float64(len(points))))
	fitUnitSquare(points)
}

// sharpen goes on with ever shorter steps, and shifts the pull to the links
// that end near the rim of a vicinity. A shorter one is safe and a much longer
// one is lost, so neither is worth a pull that bends the rest.
func (d *descent) sharpen(links []link) {
	const (
		steps    = 110
		lastRate = 0.05
		refresh  = 16   // steps between measurements of the rims
		beyond   = 1.3  // the pull peaks just outside the vicinity
		least    = 0.12 // the weight that every link keeps
	)
	rim := make([]float64, len(d.points)) // squared
	near := make([]hit, OnMap)
	for step := range steps {
		if step%refresh == 0 {
			d.tree.rebuild(d.points)
			for _, it := range d.tree.items {
				near = d.tree.nearest(it, near)
				rim[it.id] = beyond * near[len(near)-1].square
			}
		}
		for i, l := range links {
			length := d.points[l.a].minus(d.points[l.b]).square()
			sum := length + rim[l.a] + math.SmallestNonzeroFloat32
			bump := 4 * length * rim[l.a] / (sum * sum) // 1 on the rim, 0 far from it
			bump *= bump
			bump *= bump
			links[i].weight = d.parts.strength(l.a, l.b) * (least + bump*bump)
		}
		d.step(links, 1, math.Pow(lastRate, float64(step)/steps))
	}
}

// separate pushes apart the points that are closer than gap, until none is
// much closer.
func separate(points []Point, gap float64) {
	const maxRounds = 200
	t := newTree(points)
	near := make([]hit, 4)
	for range maxRounds {
		closest := gap
		for _, it := range t.items {
			near = t.nearest(it, near)
			for _, other := range near {
				apart := points[it.id].minus(points[other.id])
				distance := apart.length()
				if distance >= gap {
					continue
				}
				closest = min(closest, distance)
				if distance == 0 {
					apart = polar(1, float64(it.id))
				}
				push := apart.times((gap - distance) / 2 / apart.length())
				points[it.id], points[other.id] = points[it.id].plus(push), points[other.id].minus(push)
			}
		}
		if closest > 0.7*gap {
			return
		}
		t.rebuild(points)
	}
}
