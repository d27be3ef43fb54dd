package change

import (
	"math"
	"testing"
)

// logLikelihood is that of the penalised table under a logistic model with the given terms.
func logLikelihood(genre, others [2]arm, base, period, kind, both float64) (sum float64) {
	for i, a := range []arm{others[0], others[1], genre[0], genre[1]} {
		logit := base + period*float64(i%2) + kind*float64(i/2) + both*float64(i/3)
		sum += (a.with+0.5)*logit - (a.with+a.without+1)*math.Log1p(math.Exp(logit))
	}
	return sum
}

// profile climbs to the best fit that has the ratio.
func profile(genre, others [2]arm, ratio float64) float64 {
	var terms [3]float64
	value := func(t [3]float64) float64 { return logLikelihood(genre, others, t[0], t[1], t[2], math.Log(ratio)) }
	for step := 1.0; step > 1e-7; {
		before := terms
		for i := range 6 {
			tried := terms
			if tried[i/2] += step * float64(2*(i%2)-1); value(tried) > value(terms) {
				terms = tried
			}
		}
		if terms == before {
			step /= 2
		}
	}
	return value(terms)
}

func TestATableAgreesWithLogisticRegression(t *testing.T) {
	for _, c := range []struct{ genre, others [2]arm }{
		{[2]arm{{10, 90}, {40, 60}}, [2]arm{{50, 950}, {60, 940}}},
		{[2]arm{{0, 300}, {12, 200}}, [2]arm{{3.4, 800.2}, {0, 2000}}},
		{[2]arm{{9, 1}, {2, 8}}, [2]arm{{5, 5}, {5, 5}}},
	} {
		odds := func(a arm) float64 { return (a.with + 0.5) / (a.without + 0.5) }
		table, want := newTable(c.genre, c.others), odds(c.genre[1])/odds(c.others[1])/odds(c.genre[0])*odds(c.others[0])
		if got := table.ratio(0); math.Abs(got/want-1) > 1e-12 {
			t.Errorf("%v: the ratio is %v, want %v", c, got, want)
		}
		low, high := table.interval(2.5)
		for ratio, z := range map[float64]float64{1: table.z(), low: 2.5, high: 2.5} {
			if got := math.Sqrt(2 * (profile(c.genre, c.others, want) - profile(c.genre, c.others, ratio))); math.Abs(got-z) > 1e-3 {
				t.Errorf("%v: a fit puts the ratio %v at z = %v, not %v", c, ratio, got, z)
			}
		}
		if low >= want || high <= want {
			t.Errorf("%v: %v is outside %v to %v", c, want, low, high)
		}
	}
}

func TestFindingsAreCountedFromTheLeastSure(t *testing.T) {
	// Of five tests, the first three are within 1%, 2% and 3%; the second only by way of the third.
	c := &Comparison{}
	for _, p := range []float64{0.001, 0.025, 0.029, 0.2, 0.9} {
		c.Changes = append(c.Changes, Change{Z: critical(p)})
	}
	c.decide()
	if !c.Changes[1].Clear || !c.Changes[2].Clear || c.Changes[3].Clear || math.Abs(c.Level-0.97) > 1e-12 || math.Abs(critical(0.05)-1.959964) > 1e-6 {
		t.Errorf("got %+v", c)
	}
}
