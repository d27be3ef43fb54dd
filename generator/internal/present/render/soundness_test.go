package render

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/export"
	"github.com/noiratlas/noiratlas/generator/internal/publish/sitecheck"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv/realdata"
)

// checkLinks saves the site with its exports, and has sitecheck read it.
func (b *built) checkLinks(t *testing.T) {
	t.Helper()
	dir := t.TempDir()
	save := func(name string, data []byte) error {
		file := filepath.Join(dir, filepath.FromSlash(name))
		return cmp.Or(os.MkdirAll(filepath.Dir(file), 0o755), os.WriteFile(file, data, 0o644))
	}
	err := export.Write(b.Atlas, save)
	for name, data := range b.files {
		err = cmp.Or(err, save(name, data))
	}
	if err != nil {
		t.Fatal(err)
	}
	report, err := sitecheck.Check(t.Context(), dir)
	if err != nil || len(report.Problems) > 0 || report.Pages != len(b.pages()) {
		t.Errorf("sitecheck read %d of %d pages and found %v, %v", report.Pages, len(b.pages()), ranking.First(report.Problems, 10), err)
	}
}

// slip matches a value that went wrong, and a plural that should not be.
var slip = regexp.MustCompile(`.{0,40}(\bNaN\b|\bInf\b|%!|ZgotmplZ|<no value>|\{\{|[ >]1 (film|tag|group|subgraph|user|noir)s\b|[ >]0s\b|\b[Aa] action).{0,40}`)

func (b *built) checkWording(t *testing.T) {
	t.Helper()
	for _, name := range b.pages() {
		p := b.open(t, name)
		if found := slip.FindString(" " + strings.Join(p.texts("main"), "")); found != "" {
			t.Fatalf("%s says %q", name, found)
		}
		if name != "lab.html" && name != "map.html" && name != "list.html" { // whose scripts fill their lists
			p.wantTexts("main ol:empty, main ul:empty, main tbody:not(:has(tr))")
		}
	}
}

func TestSampleIsSound(t *testing.T) {
	sample().checkLinks(t)
	sample().checkWording(t)
	rendered(t, sample().Atlas, Options{BaseURL: baseURL}).checkLinks(t)
}

func TestOddBuilds(t *testing.T) {
	redated := func(year int) *atlas.Atlas {
		a := madeUp("Film-Noir", nil)
		for i := range a.Films {
			a.Films[i].Year = year
		}
		return a
	}
	ownTag := func(film int) []string { return []string{fmt.Sprint("own", film/2), fmt.Sprint("pair", film/2)} }
	split := *tiny()
	split.Settings.SplitYear = 1890
	for _, c := range []struct {
		name       string
		atlas      *atlas.Atlas
		page, says string
	}{
		{"no noirish film", must(atlas.Build(madeUpData("Film-Noir", ownTag), madeUpSettings(0.001))), "index.html", "0 more found noirish"},
		{"a genre that begins with a vowel", madeUp("Action", nil), "index.html", "Is it an action film?"},
		{"no years", redated(0), eraIndex, "has a year"},
		{"one decade", redated(1947), "eras/1940s.html", "No other decade has any"},
		{"split year outside the data", &split, eraIndex, "nothing to compare"},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := rendered(t, c.atlas, Options{})
			b.open(t, c.page).wantSaid("main", c.says)
			b.checkWording(t)
			b.checkLinks(t)
		})
	}
}

func TestAGroupOfOneTag(t *testing.T) {
	data := madeUpData("Film-Noir", nil)
	data.Films = append(data.Films, dataset.Film{ID: 99_999_999, Title: "Alone"})
	data.Spellings = append(data.Spellings, "hermit crab")
	data.Uses = append(data.Uses, dataset.Use{Film: int32(len(data.Films) - 1), Spelling: int32(len(data.Spellings) - 1)})
	b := rendered(t, must(atlas.Build(data, madeUpSettings(0.45))), Options{})
	b.open(t, "clusters/hermit-crab.html").wantSaid("main", "1 tag on 1 film", "it stands alone")
	b.open(t, "clusters/hermit-crab.html").wantTexts(".subgraph figcaption")
	b.checkWording(t)
}

func TestASubgraphTooLargeToDraw(t *testing.T) {
	// Each film has eleven tags of its own, and their subgraphs are joined into one.
	a := madeUp("Film-Noir", func(film int) (tags []string) {
		for i := range 11 {
			tags = append(tags, fmt.Sprint("own", film*11+i))
		}
		return tags
	})
	for _, other := range a.Subgraphs[1:] {
		whole := &a.Subgraphs[0]
		whole.Tags, whole.Arcs, whole.Groups = slices.Concat(whole.Tags, other.Tags), slices.Concat(whole.Arcs, other.Arcs), slices.Concat(whole.Groups, other.Groups)
	}
	a.Subgraphs = a.Subgraphs[:1]
	for i := range a.Groups {
		a.Groups[i].Subgraph = 0
	}
	b, paths := rendered(t, a, Options{}), newPaths(a)
	for i, g := range a.Groups {
		p := b.open(t, paths.cluster(int32(i)))
		p.wantSaid("main", "too many to draw")
		if words := strings.Fields(strings.Join(p.texts(".aka"), "")); len(words) > 40 {
			t.Errorf("%s has %d words under its heading", p.name, len(words))
		}
		graph := string(b.files[p.attributes("[data-graph]", "data-graph")[0]])
		if drawn := strings.Count(graph, `"category":`); drawn < len(g.Tags) || drawn > largestDrawn {
			t.Errorf("%s draws %d tags for a group of %d", p.name, drawn, len(g.Tags))
		}
	}
}

// gzippedWeight is what a page costs with its style sheets, scripts and icon.
func (b *built) gzippedWeight(t *testing.T, name string) int {
	t.Helper()
	p, files := b.open(t, name), []string{name}
	for _, address := range append(p.attributes("link:not([rel=canonical])", "href"), p.attributes("script", "src")...) {
		files = append(files, path.Join(path.Dir(name), address))
	}
	var packed bytes.Buffer
	for _, file := range files {
		w := gzip.NewWriter(&packed)
		must(w.Write(b.files[file]))
		if err := w.Close(); err != nil {
			t.Fatal(err)
		}
	}
	return packed.Len()
}

func TestRealData(t *testing.T) {
	data, rules := realdata.MovieLens20M(t)
	a := must(atlas.Build(data, atlas.Settings{Rules: rules, MinTags: 5, SplitYear: 1960, Theta: &classify.PaperTheta}))
	rendered(t, a, Options{}).checkLinks(t)
	b := rendered(t, a, Options{BaseURL: baseURL, List: everyFifth(a)})
	b.checkLinks(t)

	films := b.hrefs(top, b.ByScore)
	slices.SortFunc(films, func(x, y string) int { return len(b.files[y]) - len(b.files[x]) })
	for _, name := range films[:20] {
		if weight := b.gzippedWeight(t, name); weight >= 40_000 {
			t.Errorf("%s weighs %d bytes gzipped", name, weight)
		}
	}
}
