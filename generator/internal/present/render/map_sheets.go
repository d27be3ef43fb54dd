package render

import (
	"math"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/citymap"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// The kinds of spot, which differ in shape and colour.
const (
	mapCore  = "core"  // a core film
	mapLit   = "lit"   // a noirish film, or a group that leans to the genre
	mapPlain = "plain" // any other group
)

// A group leans to the genre if it is mapLeaning times as common on the map of films as off it.
const mapLeaning = 2

// A mapSheet is a map as its scripts read it. assets/map.d.ts describes the fields.
type mapSheet struct {
	Spots     []mapSpot   `json:"spots"`
	Streets   [][2]int    `json:"streets,omitempty"`
	Districts []mapRegion `json:"districts,omitempty"`
	Quarters  []mapRegion `json:"quarters,omitempty"`
	Groups    []mapGroup  `json:"groups,omitempty"`
}

type mapSpot struct {
	ID       string  `json:"id"`
	Name     string  `json:"name"`
	Twin     bool    `json:"twin,omitempty"`
	X        float64 `json:"x"`
	Y        float64 `json:"y"`
	Kind     string  `json:"kind"`
	Size     int     `json:"size"`
	Glow     int     `json:"glow,omitempty"`
	District int     `json:"district"`
	Quarter  int     `json:"quarter"`
	Ties     []int   `json:"ties,omitempty"`
	Facts    string  `json:"facts"`
	Verdict  string  `json:"verdict"`
	Tags     string  `json:"tags,omitempty"`
	Aliases  string  `json:"aliases,omitempty"`

	Year   int     `json:"year,omitempty"`
	Groups []int32 `json:"groups,omitempty"`

	Films [][2]string `json:"films,omitempty"`
}

type mapRegion struct {
	Name string  `json:"name"`
	X    float64 `json:"x"`
	Y    float64 `json:"y"`
	Zoom float64 `json:"zoom"`
	Tint int     `json:"tint"`
}

type mapGroup struct {
	ID      string `json:"id"`
	Name    string `json:"name"`
	Aliases string `json:"aliases"`
	Films   int    `json:"films"`
}

func mapBlankSheet(m *citymap.Map) mapSheet {
	round := func(x float64) float64 { return math.Round(x*1e4) / 1e4 }
	regions := func(level []citymap.Region) (out []mapRegion) {
		for _, r := range level {
			out = append(out, mapRegion{r.Name, round(r.Centre.X), round(r.Centre.Y), round(mapZoom(r)), m.Districts[m.Spots[r.Spots[0]].District].Tint})
		}
		return out
	}
	sheet := mapSheet{Spots: make([]mapSpot, len(m.Spots)), Streets: m.Streets, Districts: regions(m.Districts), Quarters: regions(m.Quarters)}
	for i, spot := range m.Spots {
		sheet.Spots[i] = mapSpot{X: round(spot.X), Y: round(spot.Y), District: spot.District, Quarter: spot.Quarter, Ties: spot.Ties}
	}
	return sheet
}

func (s *site) mapFilmSheet(m *citymap.Map) mapSheet {
	sheet, films := mapBlankSheet(m), make([]int32, len(m.Spots))
	withTitle := map[string]int{}
	for i, spot := range m.Spots {
		films[i] = spot.Item
		withTitle[s.Films[spot.Item].Title]++
	}
	for i, card := range s.cards(top, films) {
		f, spot := &s.Films[films[i]], &sheet.Spots[i]
		spot.ID, spot.Name, spot.Aliases, spot.Year = f.ID.String(), f.Title, strings.Join(f.OtherTitles, ", "), f.Year
		spot.Facts, spot.Verdict, spot.Tags = card.Details, card.Mark, card.Why
		spot.Kind, spot.Size, spot.Groups = mapLit, card.Score, f.Profile.Index
		if f.Status == classify.Core {
			spot.Kind = mapCore
		}
		spot.Twin = withTitle[f.Title] > 1
	}
	for i, g := range s.Groups {
		sheet.Groups = append(sheet.Groups, mapGroup{s.paths.groups[i], g.Name, strings.Join(s.Labels(int32(i))[1:], ", "), g.Members})
	}
	return sheet
}

func (s *site) mapGroupSheet(m *citymap.Map) mapSheet {
	const (
		shownTags, shownFilms = 10, 4
		brightest             = 4 * mapLeaning
	)
	bestFilms := make([][][2]string, len(s.Groups))
	for _, film := range s.byScore(s.Members) {
		f := &s.Films[film]
		for _, group := range f.Profile.Index {
			if len(bestFilms[group]) < shownFilms {
				bestFilms[group] = append(bestFilms[group], [2]string{f.ID.String(), f.Title})
			}
		}
	}
	sheet, largest := mapBlankSheet(m), 0
	for _, g := range s.Groups {
		largest = max(largest, len(g.Films))
	}
	for i := range m.Spots {
		group, spot := m.Spots[i].Item, &sheet.Spots[i]
		g, others := &s.Groups[group], s.Labels(group)[1:]
		spot.ID, spot.Name, spot.Aliases = s.paths.groups[group], g.Name, strings.Join(others, ", ")
		spot.Facts, spot.Films = phrase.Count(len(g.Films), "film"), bestFilms[group]
		if len(others) > shownTags {
			others = append(slices.Clip(others[:shownTags]), "…")
		}
		spot.Tags = strings.Join(others, ", ")
		spot.Size = width(math.Sqrt(float64(len(g.Films))), math.Sqrt(float64(largest)))

		on, off := s.Shares(g)
		spot.Verdict = "On " + phrase.Percent(on) + " of the core and " + s.Words.Like + " films, and " + phrase.Percent(off) + " of the others."
		spot.Kind = mapPlain
		if g.Members >= 2 && on >= mapLeaning*off {
			spot.Kind, spot.Glow = mapLit, width(on, max(brightest*off, on))
		}
	}
	return sheet
}
