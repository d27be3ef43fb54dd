package layout

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
)

// pca returns the scores of the vectors on their first two principal components.
func pca(vectors []profile.Vector) []Point {
	first := principalScores(vectors, nil)
	second := principalScores(vectors, first)
	points := make([]Point, len(vectors))
	for i := range points {
		points[i] = Point{first[i], second[i]}
	}
	return points
}

// principalScores finds the leading component that is orthogonal to the scores
// known, by power iteration, which leaves the vectors sparse.
func principalScores(vectors []profile.Vector, known []float64) []float64 {
	const (
		maxSteps  = 200
		converged = 1e-7 // growth of the scores' length in a step
		nothing   = 1e-9 // a length that is only rounding error
	)
	scores := make([]float64, len(vectors))
	random := rand.New(rand.NewPCG(1, uint64(len(known))))
	dimensions := 0
	for _, v := range vectors {
		if len(v.Index) > 0 {
			dimensions = max(dimensions, int(v.Index[len(v.Index)-1])+1)
		}
	}
	axis := make([]float64, dimensions)
	for d := range axis {
		axis[d] = random.Float64() - 0.5
	}
	previous := 0.0
	for range maxSteps {
		profile.Normalize(axis)
		for i, v := range vectors {
			scores[i] = v.Dot(axis)
		}
		floats.AddConst(-floats.Sum(scores)/float64(len(scores)), scores)
		if square := floats.Dot(known, known); square > 0 {
			floats.AddScaled(scores, -floats.Dot(scores, known)/square, known)
		}
		length := floats.Norm(scores, 2)
		if length < nothing {
			clear(scores)
			break
		}
		if length < previous*(1+converged) {
			break
		}
		previous = length
		clear(axis)
		for i, v := range vectors {
			for k, d := range v.Index {
				axis[d] += scores[i] * v.Weight[k]
			}
		}
	}
	return scores
}
