package render

import (
	"encoding/json"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/citymap"
	"github.com/noiratlas/noiratlas/generator/internal/present/layout"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const (
	mapPage = "map.html"
	// mapLinks is about how many films, and how many groups, the gazetteer names.
	mapLinks = 600
)

type mapView struct {
	Films, Groups       mapPart
	FirstYear, LastYear int
	Recall              string // empty on a map so small that it says nothing
	ByProfile, OnMap    int
	Leaning             int
}

// A mapPart is one of the two maps as it reads without scripts.
type mapPart struct {
	Description string
	Picture     chart.MapPicture
	Districts   []mapDistrict
}

type mapDistrict struct {
	Name, Href, Count string
	Tint              int
	Terms             []link
	Quarters          []mapQuarter
}

// A mapQuarter without a name stands for its whole district.
type mapQuarter struct {
	Name  string
	Links []link
	More  link
}

func (s *site) mapPages() []job { return []job{s.writeMap} }

func (s *site) writeMap() error {
	view := mapView{ByProfile: layout.ByProfile, OnMap: layout.OnMap, Leaning: mapLeaning}
	parts := []func(*mapView) error{s.mapOfFilms, s.mapOfGroups}
	if err := parallel.Try(len(parts), func(i int) error { return parts[i](&view) }); err != nil {
		return err
	}
	return s.emit(page{
		path: mapPage, kind: "map", title: "The map",
		description: "A map of " + view.Films.Description + ", on which those with like tags lie close together.",
		assets:      "map.css map-camera.js map-gestures.js map-lights.js map-labels.js map-card.js map-find.js map.js",
	}, view)
}

// plannedMap goes through the cache, since a layout is the slowest part of a site.
// Its key is all that the analysis depends on.
func (s *site) plannedMap(kind string, plan func(*atlas.Atlas) *citymap.Map) (m *citymap.Map) {
	set := s.Settings
	entry := s.opts.Cache.Entry(kind, s.Source.Inputs, s.Source.Genre, set.MinUsers, set.MinFilms, set.MinTags, s.Theta, set.Seed)
	if data, found := entry.Read(); found && json.Unmarshal(data, &m) == nil {
		return m
	}
	m = plan(s.Atlas)
	if entry.Keeps() {
		if data, err := json.Marshal(m); err == nil {
			entry.Write(data)
		}
	}
	return m
}

func (s *site) mapOfFilms(view *mapView) error {
	m := s.plannedMap("films", citymap.Films)
	sheet := s.mapFilmSheet(m)
	view.Films = s.mapPart(m, sheet, "#", "film", s.filmLink)
	view.Films.Description = phrase.Count(len(m.Spots), "core and "+s.Words.Like+" film")
	if len(m.Spots) > 2*layout.OnMap {
		view.Recall = phrase.Percent(m.Recall)
	}
	view.FirstYear, view.LastYear = s.yearSpan(s.Members)
	return s.writeData("map/films.js", sheet)
}

func (s *site) mapOfGroups(view *mapView) error {
	m := s.plannedMap("groups", citymap.Groups)
	sheet := s.mapGroupSheet(m)
	view.Groups = s.mapPart(m, sheet, "#view=groups&", "group", s.groupLink)
	view.Groups.Description = phrase.Count(len(m.Spots), "tag group")
	return s.writeData("map/groups.js", sheet)
}

// mapPart draws m and lists its regions. Their links to the map start with state.
func (s *site) mapPart(m *citymap.Map, sheet mapSheet, state, noun string, linkTo func(root string, item int32) link) mapPart {
	lights := make([]chart.MapLight, len(sheet.Spots))
	for i, spot := range sheet.Spots {
		lights[i] = chart.MapLight{Kind: spot.Kind, Size: spot.Size, Diamond: spot.Kind == mapCore}
	}
	part := mapPart{Picture: chart.Map(m, lights)}
	href := func(r citymap.Region) string {
		return state + "at=" + strings.Join([]string{fixed(r.Centre.X, 4), fixed(r.Centre.Y, 4), fixed(mapZoom(r), 2)}, ",")
	}
	for _, r := range m.Districts {
		district := mapDistrict{Name: r.Name, Href: href(r), Count: phrase.Count(len(r.Spots), noun), Tint: r.Tint}
		for _, term := range ranking.First(r.Terms, 4) {
			district.Terms = append(district.Terms, link{Href: s.paths.cluster(term.Group), Text: term.Label})
		}
		part.Districts = append(part.Districts, district)
	}

	smallest := m.Quarters
	if len(smallest) == 0 {
		smallest = m.Districts
	}
	for _, r := range smallest {
		var quarter mapQuarter
		if len(m.Quarters) > 0 {
			quarter.Name = r.Name
		}
		for _, spot := range ranking.First(r.Spots, max(1, mapLinks*len(r.Spots)/len(m.Spots))) {
			item := m.Spots[spot].Item
			to := linkTo(top, item)
			if sheet.Spots[spot].Twin {
				to.Text = s.Films[item].Name()
			}
			quarter.Links = append(quarter.Links, to)
		}
		if more := len(r.Spots) - len(quarter.Links); more > 0 {
			quarter.More = link{Href: href(r), Text: phrase.Number(more) + " more"}
		}
		district := &part.Districts[m.Spots[r.Spots[0]].District]
		district.Quarters = append(district.Quarters, quarter)
	}
	return part
}

// mapZoom is the magnification at which a region and its outskirts fill the view.
func mapZoom(r citymap.Region) float64 {
	const outskirts = 0.04
	return max(1, 0.9/(r.Span+outskirts))
}
