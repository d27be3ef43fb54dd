package chart

import (
	"cmp"
	"encoding/json"
	"math"
	"slices"
	"strconv"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
)

// A Standing is how a group fares in each of two periods.
type Standing struct {
	Group string
	Share [2]float64
	Rank  [2]int // from 1; 0 if it does not occur
}

// Shares gives the options of paired bars: each group's share of the films of both periods, in percent.
func Shares(periods [2]string, standings []Standing) (json.RawMessage, error) {
	names := make([]string, len(standings))
	for i, standing := range standings {
		names[i] = standing.Group
	}
	bars := charts.NewBar()
	bars.SetGlobalOptions(
		charts.WithXAxisOpts(opts.XAxis{Type: "value", Show: opts.Bool(false)}),
		charts.WithYAxisOpts(opts.YAxis{Type: "category", Inverse: opts.Bool(true)}),
	)
	bars.SetXAxis(names).XYReversal()
	for side, period := range periods {
		data := make([]opts.BarData, len(standings))
		for i, standing := range standings {
			data[i].Value = math.Round(1000*standing.Share[side]) / 10
		}
		bars.AddSeries(period, data, charts.WithLabelOpts(opts.Label{Show: opts.Bool(true), Position: "right"}))
	}
	return options(bars)
}

// Ranks gives the options of a line for each group, from its place in one period to its place in the other.
// Places count only the groups shown, so that no two labels meet; each point is named by its true rank.
func Ranks(periods [2]string, standings []Standing) (json.RawMessage, error) {
	points := make([][2]opts.LineData, len(standings))
	for side := range periods {
		order := make([]int, len(standings))
		for i := range order {
			order[i] = i
		}
		rank := func(i int) int { return cmp.Or(standings[i].Rank[side], math.MaxInt) }
		slices.SortStableFunc(order, func(x, y int) int { return cmp.Compare(rank(x), rank(y)) })
		for place, i := range order {
			points[i][side] = opts.LineData{Name: "–", Value: place + 1}
			if rank := standings[i].Rank[side]; rank > 0 {
				points[i][side].Name = strconv.Itoa(rank)
			}
		}
	}
	lines := charts.NewLine()
	lines.SetGlobalOptions(
		charts.WithLegendOpts(opts.Legend{Show: opts.Bool(false)}),
		charts.WithYAxisOpts(opts.YAxis{Show: opts.Bool(false), Inverse: opts.Bool(true), Min: 0.5, Max: float64(len(standings)) + 0.5}),
	)
	lines.SetXAxis(periods[:])
	for i, standing := range standings {
		lines.AddSeries(standing.Group, points[i][:])
	}
	return options(lines)
}
