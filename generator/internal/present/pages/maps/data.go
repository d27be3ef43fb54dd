package maps

import (
	"math"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/citymap"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// The kinds of marker differ in shape and colour. Released scripts and style sheets know them by these names.
const (
	diamond = "core"  // a film of the canon, or of the paper's core
	disc    = "lit"   // a yes, a noirish film, or a group that leans to the genre
	ring    = "plain" // a maybe, or any other group
)

// A group leans to the genre if it is mapLeaning times as common among the paper's films as among the rest.
const mapLeaning = 2

// A mapData is a map as its scripts read it. assets/map/map.d.ts describes the fields.
type mapData struct {
	Markers   []mapMarker `json:"spots"`
	Streets   [][2]int    `json:"streets,omitempty"`
	Districts []mapRegion `json:"districts,omitempty"`
	Quarters  []mapRegion `json:"quarters,omitempty"`
	Groups    []mapGroup  `json:"groups,omitempty"`
}

type mapMarker struct {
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
	Groups []int32 `json:"groups,omitzero"` // never nil for a film, by which scripts know one
	Fame   *int    `json:"fame,omitempty"`
	Answer string  `json:"answer,omitempty"`
	Scored bool    `json:"scored,omitempty"`
	Why    string  `json:"why,omitempty"`

	Films [][2]string `json:"films,omitempty"`
}

type mapRegion struct {
	Name string  `json:"name"`
	X    float64 `json:"x"`
	Y    float64 `json:"y"`
	Zoom float64 `json:"zoom"`
	Tint int     `json:"tint"`

	Slug      string `json:"slug,omitempty"`
	About     string `json:"about,omitempty"`
	Landmarks []int  `json:"landmarks,omitempty"`
	Scattered bool   `json:"scattered,omitempty"`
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
			out = append(out, mapRegion{
				Name: r.Name, X: round(r.Centre.X), Y: round(r.Centre.Y), Zoom: round(mapZoom(r)),
				Tint: m.Districts[m.Markers[r.Markers[0]].District].Tint, Scattered: r.Scattered,
			})
		}
		return out
	}
	drawn := mapData{Markers: make([]mapMarker, len(m.Markers)), Streets: m.Streets, Districts: regions(m.Districts), Quarters: regions(m.Quarters)}
	for i, marker := range m.Markers {
		drawn.Markers[i] = mapMarker{X: round(marker.X), Y: round(marker.Y), District: marker.District, Quarter: marker.Quarter, Ties: marker.Ties}
	}
	return drawn
}

// cityOfFilms is what both maps of films have.
func cityOfFilms(k *page.Kit, m *citymap.Map) mapData {
	drawn, withTitle, withGroup, mostFame := blankData(m), map[string]int{}, make([]int, len(k.Groups)), 1
	for _, marker := range m.Markers {
		f := &k.Films[marker.Item]
		withTitle[f.Title]++
		mostFame = max(mostFame, f.Fame())
		for _, group := range f.Profile.Index {
			withGroup[group]++
		}
	}
	for i := range m.Markers {
		film, marker := m.Markers[i].Item, &drawn.Markers[i]
		f := &k.Films[film]
		marker.ID, marker.Name, marker.Aliases, marker.Year = f.ID.String(), f.Title, strings.Join(f.OtherTitles, ", "), f.Year
		marker.Facts, marker.Twin = k.Entry(address.Top, film).Details, withTitle[f.Title] > 1
		marker.Answer, marker.Size, marker.Groups = f.Answer.String(), f.WholeScore(), append([]int32{}, f.Profile.Index...)
		marker.Fame = new(page.Width(math.Cbrt(float64(f.Fame())), math.Cbrt(float64(mostFame))))
	}
	for i, g := range k.Groups {
		drawn.Groups = append(drawn.Groups, mapGroup{k.Addresses.GroupSlugs[i], g.Name, strings.Join(k.Labels(int32(i))[1:], ", "), withGroup[i]})
	}
	return drawn
}

func filmData(k *page.Kit, m *citymap.Map) mapData {
	const landmarks = 6
	drawn, markerOf := cityOfFilms(k, m), map[int32]int{}
	for i := range m.Markers {
		f, marker := &k.Films[m.Markers[i].Item], &drawn.Markers[i]
		markerOf[m.Markers[i].Item] = i
		marker.Kind = [...]string{score.Canon: diamond, score.Yes: disc, score.Maybe: ring}[f.Answer]
		marker.Verdict, marker.Why, marker.Scored = k.Stamp(f.Answer), k.Why(f).String(), k.ShowsScore(f)
		if !marker.Scored {
			marker.Glow = evenGlow
		}
	}
	for i, style := range k.Styles() {
		district := &drawn.Districts[i]
		district.Slug, district.About = style.Slug, strings.Join(k.StyleMarks(style), ", ")
		for _, film := range k.StyleSet().Landmarks(k.Atlas, i, landmarks) {
			district.Landmarks = append(district.Landmarks, markerOf[film])
		}
	}
	return drawn
}

// evenGlow is that of a film whose score decides nothing.
const evenGlow = 70

func paperData(k *page.Kit, m *citymap.Map) mapData {
	drawn := cityOfFilms(k, m)
	for i := range m.Markers {
		f, marker := &k.Films[m.Markers[i].Item], &drawn.Markers[i]
		marker.Kind, marker.Glow = disc, evenGlow
		marker.Verdict, marker.Why = "The paper: "+strings.ToLower(k.Verdict(f)), k.Sentence(f).String()
		if f.Status == classify.Core {
			marker.Kind = diamond
		}
		if !f.Accepted() {
			marker.Why += " The atlas, on all the evidence, says: " + strings.ToLower(k.Stamp(f.Answer)) + "."
		}
	}
	return drawn
}

func groupData(k *page.Kit, m *citymap.Map) mapData {
	const (
		shownTags, shownFilms = 10, 4
		brightest             = 4 * mapLeaning
	)
	bestFilms := make([][][2]string, len(k.Groups))
	for _, film := range k.Accepted {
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
	for i := range m.Markers {
		group, marker := m.Markers[i].Item, &drawn.Markers[i]
		g, others := &k.Groups[group], k.Labels(group)[1:]
		marker.ID, marker.Name, marker.Aliases = k.Addresses.GroupSlugs[group], g.Name, strings.Join(others, ", ")
		marker.Facts, marker.Films = phrase.Count(len(g.Films), "film"), bestFilms[group]
		if len(others) > shownTags {
			others = append(slices.Clip(others[:shownTags]), "…")
		}
		marker.Tags = strings.Join(others, ", ")
		marker.Size = page.Width(math.Sqrt(float64(len(g.Films))), math.Sqrt(float64(largest)))

		on, off := k.Shares(g)
		marker.Verdict = "On " + phrase.Percent(on) + " of the paper’s core and " + k.Words.Like + " films, and " + phrase.Percent(off) + " of the others."
		marker.Kind = ring
		if g.Members >= 2 && on >= mapLeaning*off {
			marker.Kind, marker.Glow = disc, page.Width(on, max(brightest*off, on))
		}
	}
	return drawn
}
