package chart

import (
	"math"
	"strconv"
	"strings"
)

// The frame of a Plot, within a view box of 300 by 200.
const plotLeft, plotRight, plotTop, plotBottom = 38, 286, 12, 176

// A Plot is a small SVG line chart of shares, from 0 to 1, against some value.
type Plot struct {
	XTicks, YTicks []Tick
	from, to       float64
}

// A Tick is a label on an axis.
type Tick struct {
	At    float64
	Label string
}

// NewPlot makes a plot whose horizontal axis spans from and to, with a tick at each of ticks.
func NewPlot(from, to float64, label func(float64) string, ticks ...float64) Plot {
	p := Plot{from: from, to: to}
	for _, value := range ticks {
		p.XTicks = append(p.XTicks, Tick{p.X(value), label(value)})
	}
	for percent := 0; percent <= 100; percent += 25 {
		p.YTicks = append(p.YTicks, Tick{p.Y(float64(percent) / 100), strconv.Itoa(percent) + "%"})
	}
	return p
}

// X is the horizontal position of a value.
func (p Plot) X(value float64) float64 {
	return tenths(plotLeft + (plotRight-plotLeft)*(value-p.from)/(p.to-p.from))
}

// Y is the vertical position of a share.
func (Plot) Y(share float64) float64 { return tenths(plotBottom - (plotBottom-plotTop)*share) }

// Line is the SVG path through points, each a value and a share.
func (p Plot) Line(points [][2]float64) string {
	var path strings.Builder
	command := "M"
	for _, point := range points {
		path.WriteString(command + number(p.X(point[0])) + " " + number(p.Y(point[1])))
		command = "L"
	}
	return path.String()
}

func tenths(value float64) float64 { return math.Round(10*value) / 10 }

func number(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
