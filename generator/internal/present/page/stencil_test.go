package page_test

import (
	"bytes"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/synthetic"
)

// unusedPartial changes no page, but makes every template be executed in full.
var unusedPartial = sitetest.Folder(map[string]string{"partials/unused.html": `{{define "unused"}}{{end}}`})

func TestStencilsGiveTheTemplatesOwnBytes(t *testing.T) {
	odd := sitetest.MadeUp("Film-Noir", func(film int) []string {
		return []string{[]string{"</script><b x=y>", "it's 1+1 & so", "日本", "../x"}[film%4]}
	})
	notes := sitetest.Folder(map[string]string{"films/tt0000001.md": "A *note*."})
	for name, a := range map[string]*atlas.Atlas{"sample": sitetest.Sample().Atlas, "odd tags": odd} {
		opts := sitetest.Options{BaseURL: "https://example.org/a%20b/", Title: `"Dark" & <Light>`, Content: notes}
		cut := sitetest.Render(t, a, opts)
		opts.Templates = unusedPartial
		for file, want := range sitetest.Render(t, a, opts).Files {
			if !bytes.Equal(cut.Files[file], want) {
				t.Fatalf("%s, %s:\n got %s\nwant %s", name, file, cut.Files[file], want)
			}
		}
	}
}

func TestAUsersTemplateMayLookIntoValues(t *testing.T) {
	for file, text := range map[string]string{
		"film.html":          `{{define "main"}}<h1>{{.Title}}</h1><output>{{if eq .Title "Reel 2"}}{{len .Title}}{{end}}</output>{{end}}`,
		"layout.html":        `<h1>{{.Title}}</h1>{{if eq .Title "Reel 2 (1950) · Noir Atlas"}}<output>6</output>{{end}}`,
		"partials/mine.html": `{{define "fact"}}{{if eq .Text "1950"}}<output>6</output>{{end}}{{end}}`,
	} {
		own := sitetest.Folder(map[string]string{file: text})
		sitetest.Render(t, sitetest.Tiny(), sitetest.Options{Templates: own}).Open(t, "films/tt0000002.html").WantTexts("output", "6")
	}
}

func BenchmarkSite(b *testing.B) {
	settings := atlas.Settings{Rules: vocabulary.Rules{MinUsers: 11, MinFilms: 11}, MinTags: 5, SplitYear: 1960}
	a := sitetest.Must(atlas.Build(atlas.Input{Data: synthetic.Dataset(38_000, 1)}, settings))
	for name, opts := range map[string]sitetest.Options{"stencils": {}, "templates": {Templates: unusedPartial}} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				sitetest.Must(sitetest.TryRender(a, opts))
			}
		})
	}
}
