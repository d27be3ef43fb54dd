package layout

import (
	"math"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
)

// EmbedInParts is [Embed] for vectors that fall into parts, each of which stays in one piece.
// Parts count from 0. A vector whose part is -1 goes wherever its neighbours are.
func EmbedInParts(vectors []profile.Vector, partOf []int, seed uint64) (points []Point, recall float64) {
	parts := &partition{of: partOf}
	for _, part := range partOf {
		if part >= len(parts.sizes) {
			parts.sizes = append(parts.sizes, make([]float64, part+1-len(parts.sizes))...)
		}
		if part >= 0 {
			parts.sizes[part]++
		}
	}
	if len(parts.sizes) == 0 {
		parts = nil
	}
	return embed(vectors, parts, seed)
}

// A partition says which points belong together. A nil one says nothing.
type partition struct {
	of    []int
	sizes []float64
}

// start gives the first positions, and how far to scatter them. Parts start
// where a map of their means has them, and points of no part in a corner. With no parts, all start at their principal components.
func (p *partition) start(vectors []profile.Vector, seed uint64) (points []Point, jitter float64) {
	if p == nil {
		points = pca(vectors)
		fitUnitSquare(points)
		return points, 0.5
	}
	centres, _ := Embed(p.means(vectors), seed)
	points = make([]Point, len(vectors))
	for i, part := range p.of {
		if points[i] = (Point{1.3, 1.3}); part >= 0 {
			points[i] = centres[part]
		}
	}
	return points, 0.1
}

func (p *partition) means(vectors []profile.Vector) []profile.Vector {
	dimensions := 0
	for _, v := range vectors {
		if len(v.Index) > 0 {
			dimensions = max(dimensions, int(slices.Max(v.Index))+1)
		}
	}
	means, sum := make([]profile.Vector, len(p.sizes)), make([]float64, dimensions)
	for part := range means {
		clear(sum)
		for i, v := range vectors {
			if p.of[i] == part {
				v.AddTo(sum)
			}
		}
		mean := &means[part]
		for dimension, weight := range sum {
			if weight > 0 {
				mean.Index, mean.Weight = append(mean.Index, int32(dimension)), append(mean.Weight, weight)
			}
		}
		profile.Normalize(mean.Weight)
	}
	return means
}

// strength weakens the link between two points of different parts.
func (p *partition) strength(a, b int32) float64 {
	const across = 0.15
	if p == nil || p.of[a] == p.of[b] {
		return 1
	}
	return across
}

// gather adds a spring from each point to the middle of its part. Unlike a link it does
// not fade with distance, so no piece drifts off. It is slacker in a large part, which needs more room.
func (p *partition) gather(points, force []Point) {
	const stiffness = 1
	if p == nil {
		return
	}
	middles := make([]Point, len(p.sizes))
	for i, part := range p.of {
		if part >= 0 {
			middles[part] = middles[part].plus(points[i].times(1 / p.sizes[part]))
		}
	}
	for i, part := range p.of {
		if part >= 0 {
			force[i] = force[i].plus(middles[part].minus(points[i]).times(stiffness / math.Max(p.sizes[part], 20)))
		}
	}
}

// loosen lets crowds swell into the empty land around them, which gathering leaves
// much of. All points move at once and by little, so that they keep their neighbours.
func loosen(points []Point) {
	const rounds, neighbours, rate = 30, 16, 0.07
	reach := 0.95 / math.Sqrt(float64(len(points)))
	t, near, moves := newTree(points), make([]hit, neighbours), make([]Point, len(points))
	for range rounds {
		for _, it := range t.items {
			near, moves[it.id] = t.nearest(it, near), Point{}
			for _, other := range near {
				apart := it.minus(points[other.id])
				if distance := apart.length(); 0 < distance && distance < reach {
					moves[it.id] = moves[it.id].plus(apart.times(rate * (reach - distance) / distance))
				}
			}
		}
		for i, move := range moves {
			points[i] = points[i].plus(move)
		}
		t.rebuild(points)
	}
}
