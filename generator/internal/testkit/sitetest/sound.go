package sitetest

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/publish/sitecheck"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// CheckLinks saves the site, and has sitecheck read it.
func (b *Site) CheckLinks(t *testing.T) {
	t.Helper()
	dir := t.TempDir()
	save := func(name string, data []byte) error {
		file := filepath.Join(dir, filepath.FromSlash(name))
		return cmp.Or(os.MkdirAll(filepath.Dir(file), 0o755), os.WriteFile(file, data, 0o644))
	}
	var err error
	for name, data := range b.Files {
		err = cmp.Or(err, save(name, data))
	}
	if err != nil {
		t.Fatal(err)
	}
	report, err := sitecheck.Check(t.Context(), dir)
	if err != nil || len(report.Problems) > 0 || report.Pages != len(b.Pages()) {
		t.Errorf("sitecheck read %d of %d pages and found %v, %v", report.Pages, len(b.Pages()), ranking.First(report.Problems, 10), err)
	}
}

// slip matches a value that went wrong, and a plural that should not be.
var slip = regexp.MustCompile(`.{0,40}(\bNaN\b|\bInf\b|%!|ZgotmplZ|<no value>|\{\{\s*[a-z.]|[ >]1 (film|tag|group|subgraph|user|noir)s\b|[ >]0s\b|\b[Aa] action).{0,40}`)

// CheckWording looks on every page for slips and for empty lists.
func (b *Site) CheckWording(t *testing.T) {
	t.Helper()
	for _, name := range b.Pages() {
		p := b.Open(t, name)
		if found := slip.FindString(" " + strings.Join(p.Texts("main"), "")); found != "" {
			t.Fatalf("%s says %q", name, found)
		}
		if !slices.Contains([]string{"lab.html", "map.html", "list.html", "mine.html", "compare.html"}, name) { // whose scripts fill their lists
			p.WantTexts("main ol:empty, main ul:empty, main tbody:not(:has(tr))")
		}
	}
}
