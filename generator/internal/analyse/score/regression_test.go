package score

import (
	"math"
	"slices"
	"testing"
)

func TestRegressionSolvesAKnownCase(t *testing.T) {
	// By symmetry the intercept is 0, and the weight solves 2·100·(1 − σ(w)) = ridge · w.
	x := &matrix{cells: []cell{{0, 1}, {0, -1}}, starts: []int{0, 1, 2}, columns: 1}
	weights := regress(x, []example{{known: 100}, {rest: 100}}).weights
	if w := weights[0]; math.Abs(200/(1+math.Exp(w))-ridge*w) > 0.1 || math.Abs(weights[1]) > 0.01 {
		t.Errorf("the weights are %v", weights)
	}
}

func TestHeldOutTermsComeCloseToRefitting(t *testing.T) {
	in := synthetic(400, 200, 8)
	f, examples := describe(in), weighExamples(in, gatherTestimony(in))
	sumAt := func(film int, weights []float64) float64 {
		terms := make([]float64, len(f.cells))
		for i, c := range f.cells {
			terms[i] = weights[c.column] * float64(c.value)
		}
		return f.sumOfEvidence(film, terms)
	}
	whole := regress(&f.matrix, examples)
	var heldOutError, inSampleError float64
	for film := 0; film < len(examples); film += 20 {
		others := slices.Clone(examples)
		others[film] = example{}
		want := sumAt(film, regress(&f.matrix, others).weights)
		heldOutError += math.Abs(f.sumOfEvidence(film, whole.heldOutTerms()) - want)
		inSampleError += math.Abs(sumAt(film, whole.weights) - want)
	}
	if heldOutError > inSampleError/4 {
		t.Errorf("held out, the error is %v; in sample, %v", heldOutError, inSampleError)
	}
}
