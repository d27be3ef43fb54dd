package lab

import (
	"math"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
)

const (
	// outliers is the part of the films at either end that a slider need not reach.
	outliers = 0.002
	// widestRatio keeps core films of nearly one profile from stretching the slider out of use.
	widestRatio = 4
)

// A Span is the range of a slider.
type Span struct{ From, To, Step float64 }

// Spans gives each test a range that holds nearly all films and the paper's threshold.
// The distances share one, which ends just past the distance of unrelated films.
func (j *Judged) Spans() [tests]Span {
	lowest, highest := j.bulk(0)
	nearest, _ := j.bulk(1)
	ratio := Span{From: roundDown(lowest), To: min(math.Floor(highest*10+1)/10, widestRatio), Step: 0.01}
	distance := Span{From: roundDown(nearest), To: profile.Unrelated + 0.01, Step: 0.001}
	return [tests]Span{ratio, distance, distance, distance}
}

func (j *Judged) bulk(test int) (low, high float64) {
	low, high = classify.PaperTheta[test], classify.PaperTheta[test]
	values := slices.DeleteFunc(slices.Clone(j.Millionths[test]), func(n int64) bool { return n == infinite })
	if len(values) == 0 {
		return low, high
	}
	slices.Sort(values)
	skip := int(outliers * float64(len(values)))
	return min(low, float64(values[skip])/million), max(high, float64(values[len(values)-1-skip])/million)
}

// roundDown goes to a twentieth, but not to 0, which is no threshold.
func roundDown(value float64) float64 { return max(math.Floor(value*20)/20, 0.01) }
