package maps

import (
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/citymap"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// mapLinks is about how many films or groups the gazetteer of one map names.
const mapLinks = 450

// A mapPart is one of the maps as it reads without scripts.
type mapPart struct {
	Description string
	Picture     chart.MapPicture
	Districts   []mapDistrict
}

type mapDistrict struct {
	Name, Href, Count string // Href leads to it on the map
	Page              string // that of its style, if it is one
	Tint              int
	Terms             []page.Link
	Quarters          []mapQuarter
}

// A mapQuarter without a name stands for the rest of its district.
type mapQuarter struct {
	Name  string
	Links []page.Link
	More  page.Link
}

// newPart draws m and lists its regions. Their links to the map start with state.
func newPart(k *page.Kit, m *citymap.Map, drawn mapData, state, noun string, linkTo func(root string, item int32) page.Link) mapPart {
	lights := make([]chart.MapLight, len(drawn.Markers))
	for i, marker := range drawn.Markers {
		lights[i] = chart.MapLight{Kind: marker.Kind, Size: marker.Size, Diamond: marker.Kind == diamond}
		if marker.Fame != nil {
			lights[i].Size = *marker.Fame
		}
	}
	part := mapPart{Description: phrase.Count(len(m.Markers), noun), Picture: chart.Map(m, lights)}
	href := func(r citymap.Region) string {
		return state + "at=" + strings.Join([]string{phrase.Fixed(r.Centre.X, 4), phrase.Fixed(r.Centre.Y, 4), phrase.Fixed(mapZoom(r), 2)}, ",")
	}
	for _, r := range m.Districts {
		district := mapDistrict{Name: r.Name, Href: href(r), Count: phrase.Count(len(r.Markers), noun), Tint: r.Tint}
		for _, term := range ranking.First(r.Terms, 4) {
			district.Terms = append(district.Terms, page.Link{Href: k.Addresses.Group(term.Group), Text: term.Label})
		}
		part.Districts = append(part.Districts, district)
	}

	// What no quarter holds comes first in its district, under no name.
	var listed []citymap.Region
	for _, r := range m.Districts {
		r.Name, r.Markers = "", slices.DeleteFunc(slices.Clone(r.Markers), func(marker int) bool { return m.Markers[marker].Quarter >= 0 })
		if len(r.Markers) > 0 {
			listed = append(listed, r)
		}
	}
	for _, r := range append(listed, m.Quarters...) {
		quarter := mapQuarter{Name: r.Name}
		for _, marker := range ranking.First(r.Markers, max(1, mapLinks*len(r.Markers)/len(m.Markers))) {
			item := m.Markers[marker].Item
			to := linkTo(address.Top, item)
			if drawn.Markers[marker].Twin {
				to.Text = k.Films[item].Name()
			}
			quarter.Links = append(quarter.Links, to)
		}
		if more := len(r.Markers) - len(quarter.Links); more > 0 {
			quarter.More = page.Link{Href: href(r), Text: phrase.Number(more) + " more"}
		}
		district := &part.Districts[m.Markers[r.Markers[0]].District]
		district.Quarters = append(district.Quarters, quarter)
	}
	return part
}

// leadToStyles links the districts of the map of films to their pages.
func leadToStyles(k *page.Kit, part *mapPart) {
	for i := range part.Districts {
		district := &part.Districts[i]
		district.Page, district.Href = address.StyleIndex+"#unstyled", ""
		if i < len(k.Styles()) {
			district.Page, district.Href = k.Styles()[i].Href, "#style="+k.Styles()[i].Slug
			for _, mark := range k.StyleMarks(k.Styles()[i]) {
				district.Terms = append(district.Terms, page.Link{Text: mark})
			}
		}
		for j := range district.Quarters {
			district.Quarters[j].More.Href = district.Page
		}
	}
}

// mapZoom is the magnification at which a region and its outskirts fill the view.
func mapZoom(r citymap.Region) float64 {
	const outskirts = 0.04
	return max(1, 0.9/(r.Span+outskirts))
}
