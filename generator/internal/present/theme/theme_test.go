package theme_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestOverridesGoFileByFile(t *testing.T) {
	plain := sitetest.Render(t, sitetest.Tiny(), sitetest.Options{})
	b := sitetest.Render(t, sitetest.Tiny(), sitetest.Options{
		Templates: sitetest.Folder(map[string]string{"404.html": `{{define "main"}}<h1>No {{words.Many}} here</h1>{{end}}`, "flim.html": "x"}),
		Assets:    sitetest.Folder(map[string]string{"site.css": "body{}", "img/logo.svg": "<svg/>", "site.css~": "x"}),
	})
	var changed []string
	for name, data := range b.Files {
		if !bytes.Equal(data, plain.Files[name]) {
			changed = append(changed, name)
		}
	}
	if slices.Sort(changed); !slices.Equal(changed, []string{"404.html", "assets/img/logo.svg", "assets/site.css"}) {
		t.Errorf("the overrides change %q", changed)
	}
	b.Open(t, "404.html").WantTexts("h1", "No noirs here")
	b.WantWarnings(t, "The nearest name is film.html")

	b = sitetest.Render(t, sitetest.Tiny(), sitetest.Options{Templates: sitetest.Folder(map[string]string{
		"partials/mine.html": `{{define "footer"}}<footer>Mine</footer>{{end}}`,
		"film.html":          `{{define "main"}}<h1>{{.Title}}: {{len .Title}}{{if eq .ID "tt0000001"}}, the first{{end}}</h1>{{end}}`,
	})})
	b.Open(t, "films/tt0000001.html").WantTexts("h1, footer", "Reel 1: 6, the first", "Mine")
	b.Open(t, "films/tt0000010.html").WantTexts("h1", "Reel 10: 7")
}

func TestBrokenTemplatesAreNamed(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"home.html", "{{define \"main\"}}\n{{if}}{{end}}", "home.html:2"},
		{"home.html", "<h1>Hello</h1>", `{{define "main"}}`},
		{"film.html", "{{define \"main\"}}\n{{.Titel}}{{end}}", "film.html:2"},
		{"era.html", `{{define "main"}}{{template "nothing"}}{{end}}`, "nothing"},
		{"partials/mine.html", `{{define "entry"}}{{.Titel}}{{end}}`, "Titel"},
	} {
		_, err := sitetest.TryRender(sitetest.Tiny(), sitetest.Options{Templates: sitetest.Folder(map[string]string{c.name: c.text})})
		if err == nil || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), strings.TrimPrefix(c.name, "partials/")) {
			t.Errorf("%s as %q gives the error %v, want the file and %q", c.name, c.text, err, c.want)
		}
	}
}

func TestBlankPagesAreRefused(t *testing.T) {
	for _, c := range [][2]string{
		{"layout.html", ""}, {"layout.html", " \n"}, {"layout.html", "{{/* later */}}"}, {"layout.html", `{{define "layout"}}{{template "main" .Body}}{{end}}`},
		{"layout.html", "<!doctype html><html><head><title>{{.Title}}</title>{{.Includes}}</head><body><!-- soon --></body></html>"},
		{"layout.html", "<body>{{.Masthead}}{{.Footer}}</body>"},
		{"film.html", `{{define "main"}}{{end}}`}, {"home.html", `{{define "main"}}<div>{{if false}}x{{end}}</div>{{end}}`},
		{"partials/mine.html", `{{define "document"}}<p></p>{{end}}`},
	} {
		_, err := sitetest.TryRender(sitetest.Tiny(), sitetest.Options{Templates: sitetest.Folder(map[string]string{c[0]: c[1]})})
		if err == nil || !strings.Contains(err.Error(), "blank") {
			t.Errorf("%s as %q gives the error %v", c[0], c[1], err)
		}
	}
}
