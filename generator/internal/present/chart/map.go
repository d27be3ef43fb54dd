package chart

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/noiratlas/noiratlas/generator/internal/present/citymap"
	"github.com/noiratlas/noiratlas/generator/internal/present/layout"
)

const (
	mapSide        = 1000
	mapMargin      = 40
	mapMostMarkers = 1500
	// The room that a district's name takes, in wide capitals.
	mapLetterWidth, mapLineHeight = 17, 28
)

// A MapPicture is a map as plain SVG, in a square of the given Side.
type MapPicture struct {
	Side, Shown int
	Cut         bool // some markers are left out, and so are the streets
	Streets     string
	Lights      map[string]string // a path for each kind of marker
	Names       []MapName
}

// A MapName is centred on its position.
type MapName struct {
	X, Y int
	Text string
}

// A MapLight is how a marker is drawn. Size runs from 0 to 100.
type MapLight struct {
	Kind    string
	Size    int
	Diamond bool
}

// Map draws the most prominent markers of m, and the names of those districts that find room.
func Map(m *citymap.Map, lights []MapLight) MapPicture {
	picture := MapPicture{Side: mapSide + 2*mapMargin, Shown: min(len(m.Markers), mapMostMarkers), Lights: map[string]string{}}
	var streets strings.Builder
	if picture.Cut = picture.Shown < len(m.Markers); !picture.Cut {
		for _, street := range m.Streets {
			from, to := mapPosition(m.Markers[street[0]].Point), mapPosition(m.Markers[street[1]].Point)
			fmt.Fprintf(&streets, "M%d %dL%d %d", from.X, from.Y, to.X, to.Y)
		}
	}
	picture.Streets = streets.String()

	paths, largest := map[string][]byte{}, min(130/math.Sqrt(float64(picture.Shown)), 9)
	for i, light := range lights[:picture.Shown] {
		at, r := mapPosition(m.Markers[i].Point), 2+int(math.Round(largest*float64(light.Size)/130))
		if light.Diamond {
			paths[light.Kind] = fmt.Appendf(paths[light.Kind], "M%d %dl%[3]d %[3]d-%[3]d %[3]d-%[3]d-%[3]dz", at.X, at.Y-r-2, r+2)
		} else {
			paths[light.Kind] = fmt.Appendf(paths[light.Kind], "M%d %da%[3]d %[3]d 0 1 0 .1 0z", at.X, at.Y-r, r)
		}
	}
	for kind, path := range paths {
		picture.Lights[kind] = string(path)
	}
	picture.Names = mapNames(m.Districts, picture.Side)
	return picture
}

func mapNames(districts []citymap.Region, side int) []MapName {
	var names []MapName
	var taken []image.Rectangle
	for _, district := range districts {
		half := utf8.RuneCountInString(district.Name) * mapLetterWidth / 2
		if 2*half > side {
			continue
		}
		centre := mapPosition(district.Centre)
		x := min(max(centre.X, half), side-half)
		for _, y := range []int{centre.Y, centre.Y - mapLineHeight, centre.Y + mapLineHeight} {
			box := image.Rect(x-half, y-mapLineHeight/2, x+half, y+mapLineHeight/2)
			if !slices.ContainsFunc(taken, box.Overlaps) {
				names, taken = append(names, MapName{x, y, district.Name}), append(taken, box)
				break
			}
		}
	}
	return names
}

func mapPosition(p layout.Point) image.Point {
	return image.Pt(mapMargin+int(math.Round(p.X*mapSide)), mapMargin+int(math.Round(p.Y*mapSide)))
}
