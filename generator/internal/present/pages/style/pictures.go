package style

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/styles"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/citymap"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// A locator is the map in small, in a view box of 240 by 180.
const locatorWidth, locatorHeight, locatorMargin = 240, 180, 6

// dots is a path with a dot, given round caps, for each of the most prominent markers.
func dots(markers []citymap.Marker, most int) string {
	var path strings.Builder
	for _, m := range ranking.First(markers, most) {
		fmt.Fprintf(&path, "M%.0f %.0fh0", locatorMargin+m.X*(locatorWidth-2*locatorMargin), locatorMargin+m.Y*(locatorHeight-2*locatorMargin))
	}
	return path.String()
}

func cityDots(k *page.Kit) string { return dots(k.FilmMap().Markers, 1200) }

func styleDots(k *page.Kit, s page.Style) string {
	m := k.FilmMap()
	var markers []citymap.Marker
	for _, marker := range m.Districts[s.Index].Markers {
		markers = append(markers, m.Markers[marker])
	}
	return dots(markers, 200)
}

// A timeline stacks a sign for each film on its year, in a view box that is timelineWidth wide.
type timeline struct {
	Width, Height, Floor int
	Canon, Yes, Maybe    string // paths
	Decades              []chart.Tick
	Rows                 string
}

const timelineWidth = 800

func newTimeline(k *page.Kit, s page.Style, course styles.Course) *timeline {
	const tallest, lowest, caption = 150, 30, 30
	first, years := course[0].Start, 10*len(course)
	byYear, most := make([][]score.Answer, years), 0
	for _, answer := range []score.Answer{score.Canon, score.Yes, score.Maybe} {
		for _, film := range s.Films {
			if f := &k.Films[film]; f.Year != 0 && f.Answer == answer {
				byYear[f.Year-first] = append(byYear[f.Year-first], answer)
				most = max(most, len(byYear[f.Year-first]))
			}
		}
	}
	if most == 0 {
		return nil
	}
	pitch := timelineWidth / float64(years)
	radius := min(0.4*pitch, 6)
	rise := min(2*radius+2.5, tallest/float64(most))
	t := &timeline{Width: timelineWidth, Floor: int(max(math.Ceil(rise*float64(most)+3*radius), lowest))}
	t.Height = t.Floor + caption

	var paths [score.Canon + 1]strings.Builder
	rows := chart.Rows{{"Year", "Canon", "Yes", "Maybe"}}
	for year, answers := range byYear {
		var counts [score.Canon + 1]int
		for i, answer := range answers {
			counts[answer]++
			x, y := pitch*(float64(year)+0.5), float64(t.Floor)-radius-4-rise*float64(i)
			if answer == score.Canon {
				fmt.Fprintf(&paths[answer], "M%.1f %.1fl%.1[3]f %.1[3]f-%.1[3]f %.1[3]f-%.1[3]f-%.1[3]fz", x, y-1.25*radius, 1.25*radius)
			} else {
				fmt.Fprintf(&paths[answer], "M%.1f %.1fa%.1[3]f %.1[3]f 0 1 0 .1 0z", x, y-radius, radius)
			}
		}
		if len(answers) > 0 {
			rows = append(rows, []any{first + year, counts[score.Canon], counts[score.Yes], counts[score.Maybe]})
		}
	}
	t.Canon, t.Yes, t.Maybe, t.Rows = paths[score.Canon].String(), paths[score.Yes].String(), paths[score.Maybe].String(), rows.JSON()
	for i, d := range course {
		t.Decades = append(t.Decades, chart.Tick{At: math.Round(pitch * 10 * float64(i)), Label: strconv.Itoa(d.Start)})
	}
	return t
}
