// Package evaluate measures rankings and yes-or-no rules against a known truth,
// with bootstrap intervals. It knows nothing of films: items are indexes.
package evaluate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// Resamples is how many bootstrap resamples are behind each interval.
const Resamples = 1000

// A Ranking is a named opinion on every item. It has Scores, Accepted or both.
type Ranking struct {
	Name     string
	Scores   []float64 // higher is likelier; if nil, the accepted items tie above the rest
	Accepted []bool    // nil if the ranking gives no yes or no
}

// An Estimate is a measure with its 95% percentile interval, taken over the
// resamples in which it is defined. All is zero unless Defined.
type Estimate struct {
	Value, Low, High float64
	Defined          bool
}

// String gives the estimate as "0.56 (0.50–0.62)", or as "n/a".
func (e Estimate) String() string {
	if !e.Defined {
		return "n/a"
	}
	return fmt.Sprintf("%.2f (%.2f–%.2f)", e.Value, e.Low, e.High)
}

// A Report holds the measures of one Ranking.
type Report struct {
	Name string

	// Tied scores count as one step. Undefined if no item is true.
	AveragePrecision Estimate
	// Items that tie at the cut count by their expected share. Undefined with fewer items.
	PrecisionAt50, PrecisionAt200 Estimate

	// Of the yes or no, so undefined without one. Precision is also undefined if
	// nothing is accepted, and Recall if no item is true.
	Precision, Recall Estimate
	Accepted, Found   int // the items accepted, and the true ones among them

	Curve []Point // by rising recall; empty if no item is true

	resampled []float64 // the average precision in each resample
}

// Gain is how far r's average precision lies above that of base, which must come from the same
// call of Compare. Its interval is of the difference within each resample, and so is much narrower than either's own.
func (r Report) Gain(base Report) Estimate {
	if !r.AveragePrecision.Defined {
		return Estimate{}
	}
	return newEstimate(r.AveragePrecision.Value-base.AveragePrecision.Value, floats.SubTo(make([]float64, Resamples), r.resampled, base.resampled))
}

// Compare measures each ranking against truth. All rankings meet the same
// resamples of the items, which depend on seed alone.
func Compare(rankings []Ranking, truth []bool, seed uint64) ([]Report, error) {
	orders := make([]*order, len(rankings))
	for i, ranking := range rankings {
		if err := ranking.check(len(truth)); err != nil {
			return nil, err
		}
		orders[i] = newOrder(ranking, truth)
	}
	resampled := bootstrap(orders, len(truth), seed)
	once := slices.Repeat([]int32{1}, len(truth))
	reports := make([]Report, len(rankings))
	for i, o := range orders {
		values := o.measure(once)
		estimate := func(m measure) Estimate { return newEstimate(values[m], column(resampled[i], m)) }
		accepted := o.tally(o.accepted, once)
		reports[i] = Report{
			Name:             rankings[i].Name,
			AveragePrecision: estimate(averagePrecision),
			PrecisionAt50:    estimate(precisionAt50),
			PrecisionAt200:   estimate(precisionAt200),
			Precision:        estimate(precision),
			Recall:           estimate(recall),
			Accepted:         accepted.items,
			Found:            accepted.hits,
			Curve:            o.curve(once),
			resampled:        column(resampled[i], averagePrecision),
		}
	}
	return reports, nil
}

func (r Ranking) check(items int) error {
	switch {
	case r.Scores == nil && r.Accepted == nil && items > 0:
		return fmt.Errorf("ranking %q has neither scores nor verdicts", r.Name)
	case r.Scores != nil && len(r.Scores) != items:
		return fmt.Errorf("ranking %q has %d scores for %d items", r.Name, len(r.Scores), items)
	case r.Accepted != nil && len(r.Accepted) != items:
		return fmt.Errorf("ranking %q has %d verdicts for %d items", r.Name, len(r.Accepted), items)
	case slices.ContainsFunc(r.Scores, math.IsNaN):
		return fmt.Errorf("ranking %q has a score that is not a number", r.Name)
	}
	return nil
}

// bootstrap returns the measures by order and resample. A resample is a count
// of copies for each item, so nothing is sorted again.
func bootstrap(orders []*order, items int, seed uint64) [][]measures {
	resampled := make([][]measures, len(orders))
	for i := range resampled {
		resampled[i] = make([]measures, Resamples)
	}
	parallel.ForWith(Resamples, func() []int32 { return make([]int32, items) }, func(copies []int32, resample int) {
		random := rand.New(rand.NewPCG(seed, uint64(resample)))
		clear(copies)
		for range items {
			copies[random.IntN(items)]++
		}
		for i, o := range orders {
			resampled[i][resample] = o.measure(copies)
		}
	})
	return resampled
}

func column(resampled []measures, m measure) []float64 {
	values := make([]float64, len(resampled))
	for i := range resampled {
		values[i] = resampled[i][m]
	}
	return values
}

// newEstimate reorders sample, which has the measure's value in each resample.
func newEstimate(value float64, sample []float64) Estimate {
	if sample = slices.DeleteFunc(sample, math.IsNaN); math.IsNaN(value) || len(sample) == 0 {
		return Estimate{}
	}
	slices.Sort(sample)
	return Estimate{
		Value:   value,
		Low:     stat.Quantile(0.025, stat.Empirical, sample, nil),
		High:    stat.Quantile(0.975, stat.Empirical, sample, nil),
		Defined: true,
	}
}
