package chart

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/noiratlas/noiratlas/generator/internal/present/citymap"
	"github.com/noiratlas/noiratlas/generator/internal/present/layout"
)

func TestMapNamesGiveWayAndStayInThePicture(t *testing.T) {
	var m citymap.Map
	for _, name := range []string{"heist", "paris", "bleak", "tense", strings.Repeat("long", 20)} {
		m.Districts = append(m.Districts, citymap.Region{Name: name, Centre: layout.Point{X: 0, Y: 0.5}})
	}
	want := []MapName{{42, 540, "heist"}, {42, 512, "paris"}, {42, 568, "bleak"}}
	if diff := cmp.Diff(want, Map(&m, nil).Names); diff != "" {
		t.Error(diff)
	}
}

func TestMapDrawsABoundedNumberOfSpots(t *testing.T) {
	m := citymap.Map{Markers: make([]citymap.Marker, 2*mapMostMarkers), Streets: [][2]int{{0, 1}}}
	picture := Map(&m, make([]MapLight, len(m.Markers)))
	if drawn := strings.Count(picture.Lights[""], "M"); drawn != mapMostMarkers || !picture.Cut || picture.Streets != "" {
		t.Errorf("drew %d markers and the streets %q, cut: %t", drawn, picture.Streets, picture.Cut)
	}
}
