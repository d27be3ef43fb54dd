package maps

import (
	"math"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/citymap"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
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

// A mapData is a map as its scripts read it. assets/map/map.d.ts describes the fields.
type mapData struct {
	Spots     []marker    `json:"spots"`
	Streets   [][2]int    `json:"streets,omitempty"`
	Districts []mapRegion `json:"districts,omitempty"`
	Quarters  []mapRegion `json:"quarters,omitempty"`
	Groups    []mapGroup  `json:"groups,omitempty"`
}

type marker struct {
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

func blankData(m *citymap.Map) mapData {
	round := func(x float64) float64 { return math.Round(x*1e4) / 1e4 }
	regions := func(level []citymap.Region) (out []mapRegion) {
		for _, r := range level {
			out = append(out, mapRegion{r.Name, round(r.Centre.X), round(r.Centre.Y), round(mapZoom(r)), m.Districts[m.Spots[r.Spots[0]].District].Tint})
		}
		return out
	}
	drawn := mapData{Spots: make([]marker, len(m.Spots)), Streets: m.Streets, Districts: regions(m.Districts), Quarters: regions(m.Quarters)}
	for i, spot := range m.Spots {
		drawn.Spots[i] = marker{X: round(spot.X), Y: round(spot.Y), District: spot.District, Quarter: spot.Quarter, Ties: spot.Ties}
	}
	return drawn
}

func filmData(k *page.Kit, m *citymap.Map) mapData {
	drawn, films := blankData(m), make([]int32, len(m.Spots))
	withTitle := map[string]int{}
	for i, spot := range m.Spots {
		films[i] = spot.Item
		withTitle[k.Films[spot.Item].Title]++
	}
	for i, card := range k.Cards(address.Top, films) {
		f, spot := &k.Films[films[i]], &drawn.Spots[i]
		spot.ID, spot.Name, spot.Aliases, spot.Year = f.ID.String(), f.Title, strings.Join(f.OtherTitles, ", "), f.Year
		spot.Facts, spot.Verdict, spot.Tags = card.Details, card.Mark, card.Why
		spot.Kind, spot.Size, spot.Groups = mapLit, card.Score, f.Profile.Index
		if f.Status == classify.Core {
			spot.Kind = mapCore
		}
		spot.Twin = withTitle[f.Title] > 1
	}
	for i, g := range k.Groups {
		drawn.Groups = append(drawn.Groups, mapGroup{k.Addresses.GroupSlugs[i], g.Name, strings.Join(k.Labels(int32(i))[1:], ", "), g.Members})
	}
	return drawn
}

func groupData(k *page.Kit, m *citymap.Map) mapData {
	const (
		shownTags, shownFilms = 10, 4
		brightest             = 4 * mapLeaning
	)
	bestFilms := make([][][2]string, len(k.Groups))
	for _, film := range k.Ranked(k.Members) {
		f := &k.Films[film]
		for _, group := range f.Profile.Index {
			if len(bestFilms[group]) < shownFilms {
				bestFilms[group] = append(bestFilms[group], [2]string{f.ID.String(), f.Title})
			}
		}
	}
	drawn, largest := blankData(m), 0
	for _, g := range k.Groups {
		largest = max(largest, len(g.Films))
	}
	for i := range m.Spots {
		group, spot := m.Spots[i].Item, &drawn.Spots[i]
		g, others := &k.Groups[group], k.Labels(group)[1:]
		spot.ID, spot.Name, spot.Aliases = k.Addresses.GroupSlugs[group], g.Name, strings.Join(others, ", ")
		spot.Facts, spot.Films = phrase.Count(len(g.Films), "film"), bestFilms[group]
		if len(others) > shownTags {
			others = append(slices.Clip(others[:shownTags]), "…")
		}
		spot.Tags = strings.Join(others, ", ")
		spot.Size = page.Width(math.Sqrt(float64(len(g.Films))), math.Sqrt(float64(largest)))

		on, off := k.Shares(g)
		spot.Verdict = "On " + phrase.Percent(on) + " of the core and " + k.Words.Like + " films, and " + phrase.Percent(off) + " of the others."
		spot.Kind = mapPlain
		if g.Members >= 2 && on >= mapLeaning*off {
			spot.Kind, spot.Glow = mapLit, page.Width(on, max(brightest*off, on))
		}
	}
	return drawn
}
