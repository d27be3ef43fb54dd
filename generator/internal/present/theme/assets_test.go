package theme_test

import (
	"maps"
	"testing"

	"github.com/noiratlas/noiratlas/assets"
	"github.com/noiratlas/noiratlas/generator/internal/present/overlay"
	"github.com/noiratlas/noiratlas/generator/internal/present/theme"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestBuiltInAssetsHaveDistinctNames(t *testing.T) {
	sources := sitetest.Must(overlay.Folder{FS: assets.FS}.Files())
	if files := sitetest.Must(theme.Assets(overlay.Folder{})); len(files) != len(sources) {
		t.Errorf("%d assets have %d names", len(sources), len(files))
	}
}

func TestAssetsAreOverriddenByNameOrByPath(t *testing.T) {
	for name, c := range map[string]struct{ own, want map[string]string }{
		"by name": {map[string]string{"map.css": "a"}, map[string]string{"map.css": "a"}},
		"by path": {map[string]string{"map/map.css": "a"}, map[string]string{"map.css": "a", "map/map.css": "a"}},
		"in a clone": {
			map[string]string{"assets.go": "", "map/map.d.ts": "", "map/map.css": "a", "map/pin.svg": "b", "base/site.css": "c", "site.css": "d"},
			map[string]string{"map.css": "a", "map/pin.svg": "b", "site.css": "d"},
		},
	} {
		got := map[string]string{}
		for published, file := range sitetest.Must(theme.Assets(sitetest.Folder(c.own))) {
			if file.Folder.Name == "mine" {
				got[published] = string(sitetest.Must(file.Read()))
			}
		}
		if !maps.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
