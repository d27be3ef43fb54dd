package citymap

import (
	"math"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/styles"
	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// Films maps the films whose answer is Canon, Yes or Maybe, by all their evidence. Its districts
// are the styles, in their order, and then perhaps one for the films of no style, which are scattered.
func Films(a *atlas.Atlas, set *styles.Set, kept cache.Dir) *Map {
	films := a.Answering(score.Canon, score.Yes, score.Maybe)
	vectors, styleOf := make([]profile.Vector, len(films)), make([]int, len(films))
	for i, film := range films {
		vectors[i], styleOf[i] = a.Films[film].Traits, -1
		if place, styled := set.Of(film); styled {
			styleOf[i] = place.Style
		}
	}
	m, markerOf := plan(films, place(kept, "films", vectors, styleOf, a.Settings.Seed), func(film int32) float64 { return styles.Standing(&a.Films[film]) })

	kindred := a.Kindred(a.Accepted)
	parallel.For(len(m.Markers), func(i int) {
		for _, like := range kindred.Nearest(m.Markers[i].Item, ties) {
			m.Markers[i].Ties = append(m.Markers[i].Ties, markerOf[like.Film])
		}
	})

	addDistrict := func(name string, films []int32) {
		district := Region{Name: name}
		for _, film := range films {
			district.Markers = append(district.Markers, markerOf[film])
			m.Markers[markerOf[film]].District = len(m.Districts)
		}
		slices.Sort(district.Markers)
		m.measure(&district)
		m.Districts = append(m.Districts, district)
	}
	for _, style := range set.Styles {
		addDistrict(style.Name, style.Films)
	}
	m.tintDistricts()
	if len(set.Unplaced) > 0 {
		addDistrict("No clear style", set.Unplaced)
		m.Districts[len(set.Styles)].Scattered = true
	}
	// Streets stop at a style's edge, which shows where it lies.
	m.Streets = slices.DeleteFunc(m.Streets, func(street [2]int) bool {
		from, to := m.Markers[street[0]].District, m.Markers[street[1]].District
		return from != to || m.Districts[from].Scattered
	})
	m.quarterStyles(a, set)
	return m
}

// quarterStyles cuts each large style into quarters, and keeps those that a trait of their own can name.
func (m *Map) quarterStyles(a *atlas.Atlas, set *styles.Set) {
	const quartersFilms = 9 // on average
	taken, onMap := map[int32]bool{}, m.traitCounts(a, m.all())
	for _, style := range set.Styles {
		for _, trait := range style.Naming {
			taken[trait] = true
		}
	}
	for _, district := range m.Districts[:len(set.Styles)] {
		count := len(district.Markers) / quartersFilms
		if count < 2 {
			continue
		}
		for _, quarter := range m.cut(district.Markers, count) {
			trait, found := ownTrait(m.traitCounts(a, quarter.Markers), onMap, taken, len(quarter.Markers))
			if !found {
				continue
			}
			quarter.Name, taken[trait] = a.Evidence.Traits[trait].Label, true
			for _, marker := range quarter.Markers {
				m.Markers[marker].Quarter = len(m.Quarters)
			}
			m.Quarters = append(m.Quarters, quarter)
		}
	}
}

// traitCounts counts the themes of the films of some markers.
func (m *Map) traitCounts(a *atlas.Atlas, markers []int) map[int32]int {
	counts := map[int32]int{}
	for _, marker := range markers {
		for _, trait := range a.Films[m.Markers[marker].Item].Traits.Index {
			if styles.IsTheme(&a.Evidence.Traits[trait]) {
				counts[trait]++
			}
		}
	}
	return counts
}

// ownTrait finds the free trait that most sets a quarter of so many films apart. A third of them must have it.
func ownTrait(here, onMap map[int32]int, taken map[int32]bool, films int) (best int32, found bool) {
	most := 0.0
	for trait, n := range here {
		merit := float64(n) / math.Sqrt(float64(onMap[trait]))
		if !taken[trait] && n >= max(3, films/3) && (merit > most || merit == most && trait < best) {
			best, most = trait, merit
		}
	}
	return best, most > 0
}
