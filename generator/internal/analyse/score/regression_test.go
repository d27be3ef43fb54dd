package score

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/synthetic"
)

func TestRegressionSolvesAKnownCase(t *testing.T) {
	// By symmetry the intercept is 0, and the weight solves 2·100·(1 − σ(w)) = ridge · w.
	x := &matrix{cells: []cell{{0, 1}, {0, -1}}, starts: []int{0, 1, 2}, columns: 1}
	weights := regress(x, []example{{known: 100}, {rest: 100}}).weights
	if w := weights[0]; math.Abs(200/(1+math.Exp(w))-ridge*w) > 0.2 || math.Abs(weights[1]) > 0.01 {
		t.Errorf("the weights are %v", weights)
	}
}

func TestHeldOutTermsComeCloseToRefitting(t *testing.T) {
	c := synthetic.NewCatalogue("Film-Noir")
	random := rand.New(rand.NewPCG(1, 0))
	for i := range 400 {
		d := described{Film: dataset.Film{Labelled: i%20 == 0}, Tags: votes{}}
		for range 6 {
			d.Tags[fmt.Sprint("theme ", random.IntN(200))]++
		}
		c.Add(d)
	}
	in := input(c)
	films := scored(in.Evidence)
	f, examples := describe(in, films), weighExamples(films)
	sumAt := func(film int, weights []float64) float64 {
		terms := make([]float32, len(f.cells))
		for i, c := range f.cells {
			terms[i] = float32(weights[c.column]) * c.value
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
