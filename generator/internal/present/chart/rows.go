package chart

import (
	"encoding/json"
	"math"
)

// Rows are the numbers behind a chart, with the columns' names first. A cell is a string, an int or a finite float64.
type Rows [][]any

// JSON is the value of data-rows, for save-chart.js. Fractions keep five significant digits.
func (rows Rows) JSON() string {
	for _, row := range rows {
		for i, cell := range row {
			if value, isFraction := cell.(float64); isFraction && value != 0 {
				scale := math.Pow10(max(0, 4-int(math.Floor(math.Log10(math.Abs(value))))))
				row[i] = math.Round(value*scale) / scale
			}
		}
	}
	data, err := json.Marshal(rows)
	if err != nil {
		panic(err)
	}
	return string(data)
}
