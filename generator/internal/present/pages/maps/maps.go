// Package maps makes the page with the three maps: of the atlas's films, of the paper's, and of tag groups.
package maps

import (
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/citymap"
	"github.com/noiratlas/noiratlas/generator/internal/present/layout"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

const assets = "map.css map-styles.css save-chart.css seen.js save-chart.js " +
	"map-camera.js map-gestures.js map-lights.js map-labels.js map-card.js map-find.js map-save.js map.js"

type mapView struct {
	// Films and Recall are of the paper's map, like map/films.js: released templates and scripts take them so.
	Atlas, Films, Groups mapPart
	FirstYear, LastYear  int
	AtlasRecall, Recall  string // empty on a map so small that it says nothing
	ByProfile, OnMap     int
	Leaning              int
	Canon, Yes, Maybe    string // each answer in words; empty if no film has it
}

// Jobs writes the page.
func Jobs(k *page.Kit) []page.Job { return page.One(k, address.Map, write) }

func write(k *page.Kit, w *page.Writer) error {
	view := mapView{ByProfile: layout.ByProfile, OnMap: layout.OnMap, Leaning: mapLeaning}
	parts := []func(*page.Kit, *page.Writer, *mapView) error{mapOfGroups, mapOfAtlas, mapOfPaper}
	if err := parallel.Try(len(parts), func(i int) error { return parts[i](k, w, &view) }); err != nil {
		return err
	}
	stamp := func(answer score.Answer) string {
		if len(k.Answering(answer)) == 0 {
			return ""
		}
		return k.Stamp(answer)
	}
	view.Canon, view.Yes, view.Maybe = stamp(score.Canon), stamp(score.Yes), stamp(score.Maybe)
	view.FirstYear, view.LastYear = k.YearSpan(slices.Concat(k.Members, k.Answering(score.Canon, score.Yes, score.Maybe)))
	return w.Page(page.Head{
		Title:       "The map",
		Description: "A map of " + view.Atlas.Description + " by their style of " + k.Words.One + ", on which those that are alike lie close together.",
		Assets:      assets,
	}, view)
}

func recallOf(m *citymap.Map) string {
	if len(m.Markers) <= 2*layout.OnMap {
		return ""
	}
	return phrase.Percent(m.Recall)
}

func mapOfAtlas(k *page.Kit, w *page.Writer, view *mapView) error {
	m := k.FilmMap()
	drawn := filmData(k, m)
	view.Atlas, view.AtlasRecall = newPart(k, m, drawn, "#", "film", k.FilmLink), recallOf(m)
	leadToStyles(k, &view.Atlas)
	return w.Data("map/atlas.js", drawn)
}

func mapOfPaper(k *page.Kit, w *page.Writer, view *mapView) error {
	m := citymap.Paper(k.Atlas, k.Cache)
	drawn := paperData(k, m)
	view.Films, view.Recall = newPart(k, m, drawn, "#view=paper&", "film", k.FilmLink), recallOf(m)
	view.Films.Description = phrase.Count(len(m.Markers), "core and "+k.Words.Like+" film")
	return w.Data("map/films.js", drawn)
}

func mapOfGroups(k *page.Kit, w *page.Writer, view *mapView) error {
	m := citymap.Groups(k.Atlas, k.Cache)
	drawn := groupData(k, m)
	view.Groups = newPart(k, m, drawn, "#view=groups&", "group", k.GroupLink)
	view.Groups.Description = phrase.Count(len(m.Markers), "tag group")
	return w.Data("map/groups.js", drawn)
}
