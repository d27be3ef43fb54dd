package evaluation

import (
	"math"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/evaluate"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
)

type curveView struct {
	Name, Path, Precision string
	X, Y                  float64 // of the ranking's yes or no; 0 if it accepts nothing
}

// precisionCurve draws steps, so that the area below them is the average precision.
func precisionCurve(plot chart.Plot, name string, report evaluate.Report) curveView {
	var corners [][2]float64
	recall := 0.0
	for _, point := range report.Curve {
		corners = append(corners, [2]float64{recall, point.Precision}, [2]float64{point.Recall, point.Precision})
		recall = point.Recall
	}
	curve := curveView{Name: name, Path: plot.Line(corners), Precision: newEstimate(report.AveragePrecision).Value}
	if report.Precision.Defined && report.Recall.Defined {
		curve.X, curve.Y = plot.X(report.Recall.Value), plot.Y(report.Precision.Value)
	}
	return curve
}

// A curveTable holds the numbers of a chart, for the reader to save.
type curveTable [][]any

func (t *curveTable) addCurve(name string, report evaluate.Report) {
	for _, point := range report.Curve {
		t.add(name, "curve", point)
	}
}

func (t *curveTable) addDot(name string, report evaluate.Report) {
	if report.Precision.Defined && report.Recall.Defined {
		t.add(name, "dot", evaluate.Point{Recall: report.Recall.Value, Precision: report.Precision.Value})
	}
}

func (t *curveTable) add(name, mark string, p evaluate.Point) {
	round := func(share float64) float64 { return math.Round(1e4*share) / 1e4 }
	*t = append(*t, []any{name, mark, round(p.Recall), round(p.Precision)})
}

func (t curveTable) json() string {
	return append(chart.Rows{{"Ranking", "Mark", "Recall", "Precision"}}, t...).JSON()
}
