// Package citymap plans the atlas's two maps, of films and of tag groups, as
// cities: spots joined by streets, in named districts and their quarters.
package citymap

import (
	"cmp"
	"math"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/present/layout"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// A Map lies in the unit square. It refers to its spots by their index.
type Map struct {
	Spots     []Spot // the most prominent first
	Streets   [][2]int
	Districts []Region // the largest first
	Quarters  []Region // each within a district; none on a small map
	Recall    float64  // as layout.Embed gives it; kept for films only
}

// A Spot is the place of a film or a group.
type Spot struct {
	layout.Point
	Item     int32 // its index in the atlas
	District int
	Quarter  int   // -1 if there are none
	Ties     []int // a film's nearest core films, or the groups most like a group; the nearest first
}

// Films maps the core and noirish films by their profiles.
func Films(a *atlas.Atlas) *Map {
	points, recall := layout.Embed(a.Vectors(a.Members), a.Settings.Seed)
	// Of two films that score alike, the more tagged is the better landmark.
	m, spotOf := plan(a.Members, points, func(film int32) float64 {
		return a.Films[film].Score * math.Log(2+float64(len(a.Films[film].Tags)))
	})
	m.Recall = recall
	for i := range m.Spots {
		match := &a.Films[m.Spots[i].Item].Match
		for k, core := range match.Film {
			if match.Distance[k] < profile.Unrelated {
				m.Spots[i].Ties = append(m.Spots[i].Ties, spotOf[core])
			}
		}
	}
	m.divideIntoQuarters()
	m.nameByDistinctiveGroups(a)
	return m
}

// Groups maps the tag groups, each as a vector over the films that have it.
func Groups(a *atlas.Atlas) *Map {
	const ties = 3
	groups, vectors := make([]int32, len(a.Groups)), make([]profile.Vector, len(a.Groups))
	for i := range a.Groups {
		films := a.Groups[i].Films
		groups[i] = int32(i)
		vectors[i] = profile.Vector{Index: films, Weight: slices.Repeat([]float64{1}, len(films))}
		profile.Normalize(vectors[i].Weight)
	}
	points, _ := layout.Embed(vectors, a.Settings.Seed)
	// A group is prominent if it is common on the map of films or off it.
	m, spotOf := plan(groups, points, func(group int32) float64 {
		return max(a.Shares(&a.Groups[group]))
	})
	parallel.ForWith(len(m.Spots), profile.NewIndex(vectors).Searcher, func(searcher *profile.Searcher, i int) {
		spot := m.Spots[i]
		for _, n := range searcher.Nearest(vectors[spot.Item], ties, spot.Item) {
			if n.Distance < profile.Unrelated {
				m.Spots[i].Ties = append(m.Spots[i].Ties, spotOf[n.Member])
			}
		}
	})
	m.nameByProminentGroups(a)
	return m
}

// plan makes a map with streets and unnamed districts, and tells each item's spot.
func plan(items []int32, points []layout.Point, prominence func(item int32) float64) (*Map, map[int32]int) {
	m, spotOf := &Map{Spots: make([]Spot, len(items))}, make(map[int32]int, len(items))
	for i, item := range items {
		m.Spots[i] = Spot{Point: points[i], Item: item, Quarter: -1}
	}
	slices.SortStableFunc(m.Spots, func(x, y Spot) int { return cmp.Compare(prominence(y.Item), prominence(x.Item)) })
	for i, spot := range m.Spots {
		spotOf[spot.Item] = i
	}
	m.Streets = streets(m.points())
	m.divideIntoDistricts()
	return m, spotOf
}

func (m *Map) points() []layout.Point {
	points := make([]layout.Point, len(m.Spots))
	for i, spot := range m.Spots {
		points[i] = spot.Point
	}
	return points
}

func squareDistance(a, b layout.Point) float64 {
	dx, dy := a.X-b.X, a.Y-b.Y
	return dx*dx + dy*dy
}
