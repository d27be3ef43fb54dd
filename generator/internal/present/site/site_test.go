package site_test

import (
	"bytes"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/site"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestAMissingTemplateIsAnErrorBeforeAnyJob(t *testing.T) {
	site.AddKind(t, "absent.html")
	if b, err := sitetest.TryRender(sitetest.Tiny(), sitetest.Options{}); b != nil || err == nil || !strings.Contains(err.Error(), "no template absent.html") {
		t.Errorf("got the error %v", err)
	}
}

func TestAPanicNamesItsJob(t *testing.T) {
	site.AddKind(t, "", page.Job{Path: "faulty.js", Run: func(*page.Writer) error { panic("oops") }})
	if _, err := sitetest.TryRender(sitetest.Tiny(), sitetest.Options{}); err == nil || !strings.HasPrefix(err.Error(), "faulty.js: ") || !strings.Contains(err.Error(), "oops") {
		t.Errorf("got the error %v", err)
	}
}

func TestEachFileCanBeMadeAlone(t *testing.T) {
	a := sitetest.Sample().Atlas
	b := sitetest.Render(t, a, sitetest.Options{
		BaseURL: sitetest.BaseURL, List: sitetest.EveryFifth(a), Content: sitetest.Folder(map[string]string{"essay.md": "# Essay", "a.png": "x"}),
	})
	// Backwards, so that most data is asked for before the page that it goes with.
	for _, name := range slices.Backward(slices.Sorted(maps.Keys(b.Files))) {
		if data, found := b.Opened.File(name); !found || !bytes.Equal(data, b.Files[name]) {
			t.Errorf("%s, made alone, differs or is not found (%v); does its row of the table say where its jobs also write?", name, found)
		}
	}
	if _, found := b.Opened.File("map/nothing.js"); found {
		t.Error("a file that no job writes is found")
	}
}
