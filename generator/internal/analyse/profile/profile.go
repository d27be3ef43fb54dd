// Package profile describes a film as a weighted vector over tag groups, and
// measures the distance between two such vectors.
package profile

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Unrelated is the distance between two films that share no group.
const Unrelated = 0.5

// A Vector is sparse, with rising indexes. Its length is 1, or 0 if it says nothing.
type Vector struct {
	Index  []int32
	Weight []float64
}

// A Profile is a film's vector together with the counts behind it.
type Profile struct {
	Vector
	Count []int32 // λ: how many of each group's tags the film has
}

// Count starts a profile from the group of each of a film's tags. It reorders groups.
func Count(groups []int32) Profile {
	slices.Sort(groups)
	p := Profile{Count: make([]int32, 0, len(groups))}
	p.Index = groups[:0]
	for _, group := range groups {
		if last := len(p.Index) - 1; last >= 0 && p.Index[last] == group {
			p.Count[last]++
			continue
		}
		p.Index, p.Count = append(p.Index, group), append(p.Count, 1)
	}
	return p
}

// Weigh gives counted profiles their weights, φ = λ · ln(N / films with the group)
// at unit length, and returns each group's logarithm: its rarity.
func Weigh(profiles []Profile, groups int) (rarity []float64) {
	films := make([]int, groups)
	for _, p := range profiles {
		for _, group := range p.Index {
			films[group]++
		}
	}
	rarity = make([]float64, groups)
	for group, n := range films {
		rarity[group] = math.Log(float64(len(profiles)) / float64(max(n, 1)))
	}
	for i := range profiles {
		p := &profiles[i]
		p.Weight = make([]float64, len(p.Index))
		for k, group := range p.Index {
			p.Weight[k] = float64(p.Count[k]) * rarity[group]
		}
		Normalize(p.Weight)
	}
	return rarity
}

// Normalize scales weights to unit length, unless all are zero.
func Normalize(weights []float64) {
	if length := floats.Norm(weights, 2); length > 0 {
		floats.Scale(1/length, weights)
	}
}

// Overlap calls found with each index that a and b share, and its term of their cosine.
func Overlap(a, b Vector, found func(index int32, term float64)) {
	for i, j := 0, 0; i < len(a.Index) && j < len(b.Index); {
		switch {
		case a.Index[i] < b.Index[j]:
			i++
		case a.Index[i] > b.Index[j]:
			j++
		default:
			found(a.Index[i], a.Weight[i]*b.Weight[j])
			i++
			j++
		}
	}
}

// Dot is the product of v with a dense vector.
func (v Vector) Dot(dense []float64) float64 {
	sum := 0.0
	for k, index := range v.Index {
		sum += v.Weight[k] * dense[index]
	}
	return sum
}

// AddTo adds v to a dense vector.
func (v Vector) AddTo(dense []float64) {
	for k, index := range v.Index {
		dense[index] += v.Weight[k]
	}
}

// Distance is arccos(cosine) / π, from 0 to Unrelated.
func Distance(cosine float64) float64 {
	// Next to 1, arccos would turn a rounding error of 1e-16 into 1e-8.
	if cosine > 1-1e-14 {
		return 0
	}
	return math.Acos(max(cosine, 0)) / math.Pi
}
