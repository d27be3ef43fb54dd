package citymap

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/present/layout"
	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
)

func TestACachedPlacementIsUsedOnlyIfItFits(t *testing.T) {
	var vectors []profile.Vector
	for _, f := range themed(40, 2).Films {
		vectors = append(vectors, f.Profile.Vector)
	}
	fresh := place("", "films", vectors, nil, 1)
	for name, c := range map[string]struct {
		change func(*placement)
		used   bool
	}{
		"sound":            {func(p *placement) { slices.Reverse(p.Points) }, true},
		"of other films":   {func(p *placement) { p.Of = digest(vectors[1:], nil, 1) }, false},
		"a point short":    {func(p *placement) { p.Points = p.Points[1:] }, false},
		"a point too many": {func(p *placement) { p.Points = append(p.Points, layout.Point{}) }, false},
		"off the map":      {func(p *placement) { p.Points[0].X = 2 }, false},
		"no share":         {func(p *placement) { p.Recall = -1 }, false},
	} {
		kept, stored := cache.Dir(t.TempDir()), placement{fresh.Of, slices.Clone(fresh.Points), fresh.Recall}
		c.change(&stored)
		data, err := json.Marshal(stored)
		if err != nil {
			t.Fatal(err)
		}
		kept.Entry("films", fresh.Of).Write(data)
		want := fresh
		if c.used {
			want = stored
		}
		if diff := cmp.Diff(want, place(kept, "films", vectors, nil, 1)); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}
