// Package citymap plans the atlas's maps, of its films, of the paper's films and of
// tag groups, as cities: markers joined by streets, in named districts and their quarters.
package citymap

import (
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/present/layout"
	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// ties is how many a marker has at most.
const ties = 3

// A Map lies in the unit square. It refers to its markers by their index.
type Map struct {
	Markers   []Marker // the most prominent first
	Streets   [][2]int
	Districts []Region // the largest first
	Quarters  []Region // each within a district; none on a small map
	Recall    float64  // as layout.Embed gives it
}

// A Marker is the place of a film or a group.
type Marker struct {
	layout.Point
	Item     int32 // its index in the atlas
	District int
	Quarter  int   // -1 if it is in none
	Ties     []int // the markers most like it, the nearest first; on the paper's map, core films
}

// Paper maps the core and noirish films by their profiles.
func Paper(a *atlas.Atlas, kept cache.Dir) *Map {
	placed := place(kept, "paper", a.Vectors(a.Members), nil, a.Settings.Seed)
	// The more tagged film is the better landmark.
	m, markerOf := plan(a.Members, placed, func(film int32) float64 { return float64(len(a.Films[film].Tags)) })
	for i := range m.Markers {
		match := &a.Films[m.Markers[i].Item].Match
		for k, core := range match.Film {
			if match.Distance[k] < profile.Unrelated {
				m.Markers[i].Ties = append(m.Markers[i].Ties, markerOf[core])
			}
		}
	}
	m.divideIntoDistricts()
	m.divideIntoQuarters()
	m.nameByDistinctiveGroups(a)
	return m
}

// Groups maps the tag groups, each as a vector over the films that have it.
func Groups(a *atlas.Atlas, kept cache.Dir) *Map {
	groups, vectors := make([]int32, len(a.Groups)), make([]profile.Vector, len(a.Groups))
	for i := range a.Groups {
		films := a.Groups[i].Films
		groups[i] = int32(i)
		vectors[i] = profile.Vector{Index: films, Weight: slices.Repeat([]float64{1}, len(films))}
		profile.Normalize(vectors[i].Weight)
	}
	// A group is prominent if it is common among the paper's films or among the rest.
	m, markerOf := plan(groups, place(kept, "groups", vectors, nil, a.Settings.Seed), func(group int32) float64 {
		return max(a.Shares(&a.Groups[group]))
	})
	parallel.ForWith(len(m.Markers), profile.NewIndex(vectors).Searcher, func(searcher *profile.Searcher, i int) {
		marker := m.Markers[i]
		for _, n := range searcher.Nearest(vectors[marker.Item], ties, marker.Item) {
			if n.Distance < profile.Unrelated {
				m.Markers[i].Ties = append(m.Markers[i].Ties, markerOf[n.Member])
			}
		}
	})
	m.divideIntoDistricts()
	m.nameByProminentGroups(a)
	return m
}

// plan makes a map with streets, and tells each item's marker.
func plan(items []int32, placed placement, prominence func(item int32) float64) (*Map, map[int32]int) {
	m, markerOf := &Map{Markers: make([]Marker, len(items)), Recall: placed.Recall}, make(map[int32]int, len(items))
	for i, from := range ranking.Descending(len(items), func(i int32) float64 { return prominence(items[i]) }) {
		m.Markers[i], markerOf[items[from]] = Marker{Point: placed.Points[from], Item: items[from], Quarter: -1}, i
	}
	m.Streets = streets(m.points())
	return m, markerOf
}

func (m *Map) points() []layout.Point {
	points := make([]layout.Point, len(m.Markers))
	for i, marker := range m.Markers {
		points[i] = marker.Point
	}
	return points
}

func squareDistance(a, b layout.Point) float64 {
	dx, dy := a.X-b.X, a.Y-b.Y
	return dx*dx + dy*dy
}
