package home

import (
	"slices"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// A course is some films year by year, the labelled ones below the others.
type course struct {
	chart.Skyline
	Peak    string
	Decades []decade
	Rows    string // JSON, to be saved as CSV
}

type decade struct {
	page.Link
	At string // where it starts, as a percentage of the width
}

// newCourse returns nil if none of films has a year.
func newCourse(k *page.Kit, films []int32) *course {
	first, last := k.DecadeSpan(films)
	if last < first {
		return nil
	}
	years := tally(k, films, first, last+10, 1)
	c := &course{Skyline: chart.NewSkyline(years), Peak: peakText(first, years)}
	withPage := k.Decades()
	for start := first; start <= last; start += 10 {
		d := decade{page.Link{Text: address.DecadeName(start)}, phrase.Fixed(100*float64(start-first)/float64(len(years)), 2)}
		if slices.Contains(withPage, start) {
			d.Href = address.Decade(start)
		}
		c.Decades = append(c.Decades, d)
	}
	rows := chart.Rows{{"Year", "In the canon", "Beyond the canon"}}
	for year, end := k.YearSpan(films); year <= end; year++ {
		rows = append(rows, []any{year, years[year-first][0], years[year-first][1]})
	}
	c.Rows = rows.JSON()
	return c
}

// tally counts the labelled films and the others in each step of years, from first and before end.
func tally(k *page.Kit, films []int32, first, end, step int) [][2]int {
	counts := make([][2]int, (end-first)/step)
	for _, film := range films {
		f, layer := &k.Films[film], 1
		if f.Labelled {
			layer = 0
		}
		if f.Year != 0 {
			counts[(f.Year-first)/step][layer]++
		}
	}
	return counts
}

// peakText names the years with the most films, given the counts from the year first on.
func peakText(first int, years [][2]int) string {
	var peaks []string
	most := 0
	for i, counts := range years {
		films := counts[0] + counts[1]
		if films > most {
			most, peaks = films, nil
		}
		if films == most {
			peaks = append(peaks, strconv.Itoa(first+i))
		}
	}
	switch films := phrase.Count(most, "film"); len(peaks) {
	case 1:
		return "The peak is " + peaks[0] + ", with " + films + "."
	case 2, 3:
		return "The peaks are " + phrase.Series(peaks) + ", with " + films + " each."
	default:
		return "No year has more than " + films + "."
	}
}
