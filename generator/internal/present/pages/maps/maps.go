// Package maps makes the page with the map of films and the map of tag groups.
package maps

import (
	"encoding/json"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/citymap"
	"github.com/noiratlas/noiratlas/generator/internal/present/layout"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const (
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
	Terms             []page.Link
	Quarters          []mapQuarter
}

// A mapQuarter without a name stands for its whole district.
type mapQuarter struct {
	Name  string
	Links []page.Link
	More  page.Link
}

// Jobs writes the page.
func Jobs(k *page.Kit) []page.Job { return page.One(k, address.Map, write) }

func write(k *page.Kit, w *page.Writer) error {
	view := mapView{ByProfile: layout.ByProfile, OnMap: layout.OnMap, Leaning: mapLeaning}
	parts := []func(*page.Kit, *page.Writer, *mapView) error{mapOfFilms, mapOfGroups}
	if err := parallel.Try(len(parts), func(i int) error { return parts[i](k, w, &view) }); err != nil {
		return err
	}
	return w.Page(page.Head{
		Title:       "The map",
		Description: "A map of " + view.Films.Description + ", on which those with like tags lie close together.",
		Assets:      "map.css map-camera.js map-gestures.js map-lights.js map-labels.js map-card.js map-find.js map.js",
	}, view)
}

// plannedMap goes through the cache, since a layout is the slowest part of a site.
// Its key is all that the analysis depends on.
func plannedMap(k *page.Kit, kind string, plan func(*atlas.Atlas) *citymap.Map) (m *citymap.Map) {
	set := k.Settings
	entry := k.Cache.Entry(kind, k.Source.Inputs, k.Source.Genre, set.MinUsers, set.MinFilms, set.MinTags, k.Theta, set.Seed)
	if data, found := entry.Read(); found && json.Unmarshal(data, &m) == nil {
		return m
	}
	m = plan(k.Atlas)
	if entry.Keeps() {
		if data, err := json.Marshal(m); err == nil {
			entry.Write(data)
		}
	}
	return m
}

func mapOfFilms(k *page.Kit, w *page.Writer, view *mapView) error {
	m := plannedMap(k, "films", citymap.Films)
	drawn := filmData(k, m)
	view.Films = newPart(k, m, drawn, "#", "film", k.FilmLink)
	view.Films.Description = phrase.Count(len(m.Spots), "core and "+k.Words.Like+" film")
	if len(m.Spots) > 2*layout.OnMap {
		view.Recall = phrase.Percent(m.Recall)
	}
	view.FirstYear, view.LastYear = k.YearSpan(k.Members)
	return w.Data("map/films.js", drawn)
}

func mapOfGroups(k *page.Kit, w *page.Writer, view *mapView) error {
	m := plannedMap(k, "groups", citymap.Groups)
	drawn := groupData(k, m)
	view.Groups = newPart(k, m, drawn, "#view=groups&", "group", k.GroupLink)
	view.Groups.Description = phrase.Count(len(m.Spots), "tag group")
	return w.Data("map/groups.js", drawn)
}

// newPart draws m and lists its regions. Their links to the map start with state.
func newPart(k *page.Kit, m *citymap.Map, drawn mapData, state, noun string, linkTo func(root string, item int32) page.Link) mapPart {
	lights := make([]chart.MapLight, len(drawn.Spots))
	for i, spot := range drawn.Spots {
		lights[i] = chart.MapLight{Kind: spot.Kind, Size: spot.Size, Diamond: spot.Kind == mapCore}
	}
	part := mapPart{Picture: chart.Map(m, lights)}
	href := func(r citymap.Region) string {
		return state + "at=" + strings.Join([]string{phrase.Fixed(r.Centre.X, 4), phrase.Fixed(r.Centre.Y, 4), phrase.Fixed(mapZoom(r), 2)}, ",")
	}
	for _, r := range m.Districts {
		district := mapDistrict{Name: r.Name, Href: href(r), Count: phrase.Count(len(r.Spots), noun), Tint: r.Tint}
		for _, term := range ranking.First(r.Terms, 4) {
			district.Terms = append(district.Terms, page.Link{Href: k.Addresses.Group(term.Group), Text: term.Label})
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
			to := linkTo(address.Top, item)
			if drawn.Spots[spot].Twin {
				to.Text = k.Films[item].Name()
			}
			quarter.Links = append(quarter.Links, to)
		}
		if more := len(r.Spots) - len(quarter.Links); more > 0 {
			quarter.More = page.Link{Href: href(r), Text: phrase.Number(more) + " more"}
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
