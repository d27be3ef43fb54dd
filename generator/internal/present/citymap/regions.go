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
	Name   string // no other region of the map has it
	Terms  []Term // what sets it apart, the most telling first
	Spots  []int  // rising
	Centre layout.Point
	Span   float64 // the side of the square around Centre that holds its spots
	Tint   int     // of a district; its neighbours have others, as far as there are enough
}

func (m *Map) divideIntoDistricts() {
	const most = 14
	m.Districts = m.regions(min(int(math.Sqrt(float64(len(m.Spots)))/1.3), most))
	for district, region := range m.Districts {
		for _, spot := range region.Spots {
			m.Spots[spot].District = district
		}
	}
	m.tintDistricts()
}

func (m *Map) divideIntoQuarters() {
	const fewestSpots = 7 // in the average quarter
	count := min(len(m.Spots)/fewestSpots, int(2.4*math.Sqrt(float64(len(m.Spots)))))
	if count < 2*max(len(m.Districts), 1) {
		return
	}
	m.Quarters = m.regions(count)
	for quarter, region := range m.Quarters {
		for _, spot := range region.Spots {
			m.Spots[spot].Quarter = quarter
		}
	}
}

// regions cuts the map into count regions, the largest first.
func (m *Map) regions(count int) []Region {
	var regions []Region
	for spot, region := range layout.Regions(m.points(), count) {
		if region == len(regions) {
			regions = append(regions, Region{})
		}
		regions[region].Spots = append(regions[region].Spots, spot)
	}
	for i := range regions {
		r := &regions[i]
		for _, spot := range r.Spots {
			r.Centre.X += m.Spots[spot].X / float64(len(r.Spots))
			r.Centre.Y += m.Spots[spot].Y / float64(len(r.Spots))
		}
		for _, spot := range r.Spots {
			r.Span = max(r.Span, 2*math.Abs(m.Spots[spot].X-r.Centre.X), 2*math.Abs(m.Spots[spot].Y-r.Centre.Y))
		}
	}
	slices.SortStableFunc(regions, func(a, b Region) int { return len(b.Spots) - len(a.Spots) })
	return regions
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
