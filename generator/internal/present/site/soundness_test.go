package site_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"path"
	"slices"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv/realdata"
)

func TestSampleIsSound(t *testing.T) {
	sitetest.Sample().CheckLinks(t)
	sitetest.Sample().CheckWording(t)
	sitetest.Render(t, sitetest.Sample().Atlas, sitetest.Options{BaseURL: sitetest.BaseURL}).CheckLinks(t)
}

func TestEverySamplePageSaysModelLabelled(t *testing.T) {
	b := sitetest.Sample()
	for _, name := range b.Destinations() {
		b.Open(t, name).WantSaid(".sample", "model-labelled", "noiratlas build --movielens")
	}
	sitetest.Render(t, sitetest.Tiny(), sitetest.Options{}).Open(t, "index.html").WantTexts(".sample")
}

func TestOddBuilds(t *testing.T) {
	redated := func(year int) *atlas.Atlas {
		a := sitetest.MadeUp("Film-Noir", nil)
		for i := range a.Films {
			a.Films[i].Year = year
		}
		return a
	}
	ownTag := func(film int) []string { return []string{fmt.Sprint("own", film/2), fmt.Sprint("pair", film/2)} }
	split := *sitetest.Tiny()
	split.Settings.SplitYear = 1890
	for _, c := range []struct {
		name       string
		atlas      *atlas.Atlas
		file, says string
	}{
		{"no noirish film", sitetest.Must(atlas.Build(atlas.Input{Data: sitetest.MadeUpData("Film-Noir", ownTag)}, sitetest.MadeUpSettings(0.001))), address.List, "the list is empty"},
		{"a genre that begins with a vowel", sitetest.MadeUp("Action", nil), "index.html", "Is it an action film?"},
		{"no years", redated(0), address.EraIndex, "has a year"},
		{"one decade", redated(1947), "eras/1940s.html", "No other decade has any"},
		{"split year outside the data", &split, address.EraIndex, "nothing to compare"},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := sitetest.Render(t, c.atlas, sitetest.Options{})
			b.Open(t, c.file).WantSaid("main", c.says)
			b.CheckWording(t)
			b.CheckLinks(t)
		})
	}
}

// gzippedWeight is what a page costs with its style sheets, scripts and icon.
func gzippedWeight(t *testing.T, b *sitetest.Site, name string) int {
	t.Helper()
	p, files := b.Open(t, name), []string{name}
	for _, href := range append(p.Attributes("link:not([rel=canonical])", "href"), p.Attributes("script", "src")...) {
		files = append(files, path.Join(path.Dir(name), href))
	}
	var packed bytes.Buffer
	for _, file := range files {
		w := gzip.NewWriter(&packed)
		sitetest.Must(w.Write(b.Files[file]))
		if err := w.Close(); err != nil {
			t.Fatal(err)
		}
	}
	return packed.Len()
}

func TestRealData(t *testing.T) {
	data, rules := realdata.MovieLens20M(t)
	a := sitetest.Must(atlas.Build(atlas.Input{Data: data}, atlas.Settings{Rules: rules, MinTags: 5, SplitYear: 1960, Theta: &classify.PaperTheta}))
	sitetest.Render(t, a, sitetest.Options{}).CheckLinks(t)
	b := sitetest.Render(t, a, sitetest.Options{BaseURL: sitetest.BaseURL, List: sitetest.EveryFifth(a)})
	b.CheckLinks(t)

	films := b.Hrefs(address.Top, b.ByRank)
	slices.SortFunc(films, func(x, y string) int { return len(b.Files[y]) - len(b.Files[x]) })
	for _, name := range films[:20] {
		if weight := gzippedWeight(t, b, name); weight >= 40_000 {
			t.Errorf("%s weighs %d bytes gzipped", name, weight)
		}
	}
}
