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
	want := []MapName{{52, 540, "heist"}, {52, 506, "paris"}, {52, 574, "bleak"}}
	if diff := cmp.Diff(want, Map(&m, nil).Names); diff != "" {
		t.Error(diff)
	}
}

func TestMapDrawsABoundedNumberOfSpots(t *testing.T) {
	m := citymap.Map{Spots: make([]citymap.Spot, 2*mapMostSpots), Streets: [][2]int{{0, 1}}}
	picture := Map(&m, make([]MapLight, len(m.Spots)))
	if drawn := strings.Count(picture.Lights[""], "M"); drawn != mapMostSpots || !picture.Cut || picture.Streets != "" {
		t.Errorf("drew %d spots and the streets %q, cut: %t", drawn, picture.Streets, picture.Cut)
	}
}
