package evaluate

// A Point is the precision and recall of all items down to some score. Its
// precision holds for all recall since the point before, so a curve is drawn in steps.
type Point struct{ Recall, Precision float64 }

// A curve keeps one point in each of this many equal spans of recall.
const curveSpans = 100

// curve returns the points at which recall rises, thinned to the last of each span.
func (o *order) curve(copies []int32) []Point {
	var rises []count
	var above count
	for _, items := range o.steps {
		step := o.tally(items, copies)
		if above = above.plus(step); step.hits > 0 {
			rises = append(rises, above)
		}
	}
	span := func(c count) int { return (c.hits*curveSpans - 1) / above.hits }
	var points []Point
	for i, c := range rises {
		if i+1 == len(rises) || span(rises[i+1]) > span(c) {
			points = append(points, Point{Recall: ratio(float64(c.hits), above.hits), Precision: c.precision()})
		}
	}
	return points
}
