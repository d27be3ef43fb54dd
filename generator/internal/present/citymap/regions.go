package citymap

import (
	"math"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/present/layout"
)

// tints is how many colours the districts share.
const tints = 6

// A Region is a district or a quarter.
type Region struct {
	Name    string // no other region of the map has it
	Terms   []Term // what sets it apart, the most telling first
	Markers []int  // rising
	Centre  layout.Point
	Span    float64 // the side of the square around Centre that holds its markers
	Tint    int     // of a district; its neighbours have others, as far as there are enough
	// A Scattered district is no place, but what the others leave over.
	Scattered bool
}

func (m *Map) divideIntoDistricts() {
	const most = 14
	m.Districts = m.cut(m.all(), min(int(math.Sqrt(float64(len(m.Markers)))/1.3), most))
	for district, region := range m.Districts {
		for _, marker := range region.Markers {
			m.Markers[marker].District = district
		}
	}
	m.tintDistricts()
}

func (m *Map) divideIntoQuarters() {
	const fewestMarkers = 7 // in the average quarter
	count := min(len(m.Markers)/fewestMarkers, int(2.4*math.Sqrt(float64(len(m.Markers)))))
	if count < 2*max(len(m.Districts), 1) {
		return
	}
	m.Quarters = m.cut(m.all(), count)
	for quarter, region := range m.Quarters {
		for _, marker := range region.Markers {
			m.Markers[marker].Quarter = quarter
		}
	}
}

// all lists every marker.
func (m *Map) all() []int {
	markers := make([]int, len(m.Markers))
	for i := range markers {
		markers[i] = i
	}
	return markers
}

// cut divides some markers into count regions, the largest first.
func (m *Map) cut(markers []int, count int) []Region {
	points := make([]layout.Point, len(markers))
	for i, marker := range markers {
		points[i] = m.Markers[marker].Point
	}
	var regions []Region
	for i, region := range layout.Regions(points, count) {
		if region == len(regions) {
			regions = append(regions, Region{})
		}
		regions[region].Markers = append(regions[region].Markers, markers[i])
	}
	for i := range regions {
		m.measure(&regions[i])
	}
	slices.SortStableFunc(regions, func(a, b Region) int { return len(b.Markers) - len(a.Markers) })
	return regions
}

// measure finds a region's Centre and Span.
func (m *Map) measure(r *Region) {
	for _, marker := range r.Markers {
		r.Centre.X += m.Markers[marker].X / float64(len(r.Markers))
		r.Centre.Y += m.Markers[marker].Y / float64(len(r.Markers))
	}
	for _, marker := range r.Markers {
		r.Span = max(r.Span, 2*math.Abs(m.Markers[marker].X-r.Centre.X), 2*math.Abs(m.Markers[marker].Y-r.Centre.Y))
	}
}

// tintDistricts gives each district in turn the tint whose nearest use is farthest away.
func (m *Map) tintDistricts() {
	for i := range m.Districts {
		nearestUse := slices.Repeat([]float64{math.Inf(1)}, tints)
		for _, other := range m.Districts[:i] {
			nearestUse[other.Tint] = min(nearestUse[other.Tint], squareDistance(other.Centre, m.Districts[i].Centre))
		}
		m.Districts[i].Tint = slices.Index(nearestUse, slices.Max(nearestUse))
	}
}
