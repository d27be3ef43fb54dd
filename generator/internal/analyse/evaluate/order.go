package evaluate

import (
	"cmp"
	"math"
	"slices"
)

type measure int

const (
	averagePrecision measure = iota
	precisionAt50
	precisionAt200
	precision
	recall
	measureCount
)

// measures hold NaN where one is undefined.
type measures [measureCount]float64

// An order is a ranking, sorted once and for all.
type order struct {
	truth    []bool
	steps    [][]int32 // the items in runs of equal score, the best first
	accepted []int32
	decides  bool // the ranking gives a yes or no
}

func newOrder(r Ranking, truth []bool) *order {
	o := &order{truth: truth, decides: r.Accepted != nil}
	for item, yes := range r.Accepted {
		if yes {
			o.accepted = append(o.accepted, int32(item))
		}
	}
	scores := r.Scores
	if scores == nil {
		scores = make([]float64, len(truth))
		for _, item := range o.accepted {
			scores[item] = 1
		}
	}
	items := make([]int32, len(truth))
	for i := range items {
		items[i] = int32(i)
	}
	slices.SortFunc(items, func(a, b int32) int { return cmp.Compare(scores[b], scores[a]) })
	// Neighbouring runs with no true item join: no measure can tell, and few steps remain.
	start, joinable := 0, false
	for i, item := range items {
		if i+1 < len(items) && scores[items[i+1]] == scores[item] {
			continue
		}
		allFalse := !slices.ContainsFunc(items[start:i+1], func(item int32) bool { return truth[item] })
		if last := len(o.steps) - 1; allFalse && joinable {
			start -= len(o.steps[last])
			o.steps = o.steps[:last]
		}
		o.steps = append(o.steps, items[start:i+1])
		start, joinable = i+1, allFalse
	}
	return o
}

// A count is a number of items, and of the true ones among them.
type count struct{ items, hits int }

func (c count) plus(d count) count { return count{c.items + d.items, c.hits + d.hits} }

func (c count) precision() float64 { return ratio(float64(c.hits), c.items) }

func ratio(part float64, whole int) float64 {
	if whole == 0 {
		return math.NaN()
	}
	return part / float64(whole)
}

// tally counts items, each as often as copies says.
func (o *order) tally(items, copies []int32) count {
	var c count
	for _, item := range items {
		c.items += int(copies[item])
		if o.truth[item] {
			c.hits += int(copies[item])
		}
	}
	return c
}

// measure takes every measure of a sample that holds copies of each item.
// Average precision is Σ (recall gained in a step) · (precision after it).
func (o *order) measure(copies []int32) measures {
	nan := math.NaN()
	m := measures{nan, nan, nan, nan, nan}
	var above count
	area := 0.0
	for _, items := range o.steps {
		step := o.tally(items, copies)
		if above.items < 50 {
			m[precisionAt50] = precisionAt(50, above, step)
		}
		if above.items < 200 {
			m[precisionAt200] = precisionAt(200, above, step)
		}
		above = above.plus(step)
		if step.hits > 0 {
			area += float64(step.hits) * above.precision()
		}
	}
	m[averagePrecision] = ratio(area, above.hits)
	if o.decides {
		accepted := o.tally(o.accepted, copies)
		m[precision], m[recall] = accepted.precision(), ratio(float64(accepted.hits), above.hits)
	}
	return m
}

// precisionAt is the expected precision of the first k items, where the cut falls
// in step and its items come in random order. It is NaN if step ends before k.
func precisionAt(k int, above, step count) float64 {
	if above.items+step.items < k {
		return math.NaN()
	}
	return (float64(above.hits) + float64(k-above.items)*step.precision()) / float64(k)
}
