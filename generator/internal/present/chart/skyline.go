package chart

import (
	"fmt"
	"strings"
)

// A Skyline is an SVG of two stacked counts for each of a run of years: one unit
// a year across and one a film upwards, so that dashes make each film a lit window.
type Skyline struct {
	Width, Height int
	Lower, Upper  string // paths of vertical strokes
	Windows       bool   // the columns are low enough to be drawn film by film
}

// NewSkyline stacks each year's second count on its first.
func NewSkyline(years [][2]int) Skyline {
	const lowest, mostWindows = 8, 48
	s := Skyline{Width: len(years), Height: lowest}
	for _, counts := range years {
		s.Height = max(s.Height, counts[0]+counts[1])
	}
	var paths [2]strings.Builder
	for x, counts := range years {
		floor := s.Height
		for layer, n := range counts {
			if n > 0 {
				fmt.Fprintf(&paths[layer], "M%d.5 %dv-%d", x, floor, n)
			}
			floor -= n
		}
	}
	s.Lower, s.Upper, s.Windows = paths[0].String(), paths[1].String(), s.Height <= mostWindows
	return s
}
