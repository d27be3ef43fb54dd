package score

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/optimize"
)

const (
	// The precision of the normal prior on each weight.
	ridge = 2
	// Enough to converge at MovieLens's sizes. On far more films the cap keeps the
	// time linear, and leaves the loss within about 1% of its least.
	mostSteps = 40
)

// A regression is a ridge logistic regression of known films against the rest.
type regression struct {
	x        *matrix
	examples []example

	// All that follows holds at weights.
	weights   []float64 // for each column, then the intercept
	loss      float64
	gradient  []float64
	slope     []float64 // for each film, the derivative of its loss by its log-odds
	curvature []float64 // and the second derivative
}

// regress fits the weights. At least one example must be known.
func regress(x *matrix, examples []example) *regression {
	r := &regression{
		x: x, examples: examples,
		weights: make([]float64, x.columns+1), gradient: make([]float64, x.columns+1),
		slope: make([]float64, len(examples)), curvature: make([]float64, len(examples)),
	}
	var total example
	for _, e := range examples {
		total.known += e.known
		total.rest += e.rest
	}
	if total.rest == 0 {
		return r // nothing to tell apart
	}
	r.weights[x.columns] = math.Log(total.known / total.rest)
	r.evaluate()

	// The search runs in units of each weight's standard error, which takes far fewer steps.
	unit := r.precisions()
	start := make([]float64, len(unit))
	for j := range unit {
		unit[j] = 1 / math.Sqrt(unit[j])
		start[j] = r.weights[j] / unit[j]
	}
	at := slices.Clone(start)
	moveTo := func(point []float64) {
		if slices.Equal(point, at) {
			return
		}
		copy(at, point)
		for j := range point {
			r.weights[j] = point[j] * unit[j]
		}
		r.evaluate()
	}
	problem := optimize.Problem{
		Func: func(point []float64) float64 {
			moveTo(point)
			return r.loss
		},
		Grad: func(gradient, point []float64) {
			moveTo(point)
			for j := range gradient {
				gradient[j] = r.gradient[j] * unit[j]
			}
		},
	}
	settings := &optimize.Settings{GradientThreshold: 0.05, MajorIterations: mostSteps}
	// The loss is convex, so a line search fails only where it cannot improve on the best point.
	if best, _ := optimize.Minimize(problem, start, settings, &optimize.LBFGS{}); best != nil {
		moveTo(best.X)
	}
	return r
}

// evaluate brings the loss and its derivatives up to date with the weights.
func (r *regression) evaluate() {
	weights, gradient, intercept := r.weights, r.gradient, r.x.columns
	r.loss, gradient[intercept] = 0, 0
	for j, w := range weights[:intercept] {
		r.loss += ridge * w * w / 2
		gradient[j] = ridge * w
	}
	for i, e := range r.examples {
		row, z := r.x.row(i), weights[intercept]
		for _, c := range row {
			z += weights[c.column] * float64(c.value)
		}
		// Both p and ln(1 + e^z) come from e^-|z|, which cannot overflow.
		small := math.Exp(-math.Abs(z))
		p := 1 / (1 + small)
		if z < 0 {
			p *= small
		}
		weight := e.known + e.rest
		slope := weight*p - e.known
		r.loss += weight*(max(z, 0)+math.Log(1+small)) - e.known*z
		r.slope[i], r.curvature[i] = slope, weight*p*(1-p)
		gradient[intercept] += slope
		for _, c := range row {
			gradient[c.column] += slope * float64(c.value)
		}
	}
}

// precisions returns the diagonal of the loss's Hessian.
func (r *regression) precisions() []float64 {
	diagonal := append(slices.Repeat([]float64{ridge}, r.x.columns), 0)
	for i, curvature := range r.curvature {
		diagonal[r.x.columns] += curvature
		for _, c := range r.x.row(i) {
			diagonal[c.column] += curvature * float64(c.value) * float64(c.value)
		}
	}
	return diagonal
}

// heldOutTerms returns each cell's value times its weight, where the weight is
// as if the cell's film had been left out of the fit. That is estimated by one
// Newton step on the Hessian's diagonal. So a film gains nothing from being an
// example itself.
func (r *regression) heldOutTerms() []float32 {
	precisions := r.precisions()
	terms := make([]float32, 0, len(r.x.cells))
	for i := range r.examples {
		for _, c := range r.x.row(i) {
			x := float64(c.value)
			step := r.slope[i] * x / (precisions[c.column] - r.curvature[i]*x*x)
			terms = append(terms, float32(x*(r.weights[c.column]+step)))
		}
	}
	return terms
}
