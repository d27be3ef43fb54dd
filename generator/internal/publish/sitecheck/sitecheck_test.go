package sitecheck

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
)

type tree map[string]string

// soundSite has each kind of link, and no problem.
var soundSite = tree{
	"index.html": `<link rel="canonical" href="https://noir.example/atlas/">
		<meta content="https://noir.example/atlas/index.html" property="og:url">
		<meta property="og:image" content="https://images.example/card.png">
		<link rel=stylesheet href="assets/site.css?v=1"><h2 id="café">Noir
		<a href="films/a%20b.html#verdict"></a><a href="films/a b.html#old"></a><a href="films/a%20b.html#sort=year"></a>
		<a href="#caf%C3%A9"></a><a href="#"></a><a href="#top"></a><a href="?q=a/b:c&amp;x"></a>
		<a href="https://www.imdb.com/"></a><a href="mailto:x@noir.example"></a>
		<img srcset="data:image/png;base64,AA 1x, assets/blinds.svg 2x"><svg><use href="assets/blinds.svg#slat"/></svg>
		<!-- <a href="gone.html"> --><script>'<a href="gone.html">'</script>`,
	"films/a b.html":    `<p id=verdict><a name=old href="../index.html#café">M`,
	"assets/blinds.svg": "<svg/>",
	"assets/site.css": `a { background: url( "blinds.svg" ), url(data:image/png;base64,AA); fill: url(#lamp) }
		/* url(gone.png) */ b { content: "url(gone.png)"; mask: url("data:image/svg+xml,<g fill='url(x)'/>") }`,
	"404.html": `<base href="https://noir.example/atlas/"><a href="films/a%20b.html"></a><a href="/atlas/"></a>
		<a href="https://noir.example/other/"></a><a href="mailto:x@noir.example">Lost?</a>`,
	"robots.txt":    "User-agent: *\r\nSitemap: https://noir.example/atlas/sitemap.xml\r\n",
	"sitemap.xml":   sitemapIndex("https://noir.example/atlas/sitemap-1.xml"),
	"sitemap-1.xml": sitemap("https://noir.example/atlas/", "https://noir.example/atlas/films/a%20b.html"),
	".git/x.html":   `<a href="gone.html">`,
}

const urlset = `<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">`

func sitemapIndex(url string) string {
	return `<sitemapindex xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"><sitemap><loc>` + url + "</loc></sitemap></sitemapindex>"
}

func sitemap(urls ...string) string {
	return urlset + "\n<url><loc>" + strings.Join(urls, "</loc></url>\n<url><loc>") + "</loc></url>\n</urlset>"
}

// checkWith checks the sound site with some files added or replaced.
func checkWith(t *testing.T, changes tree) Report {
	t.Helper()
	files, fsys := maps.Clone(soundSite), fstest.MapFS{}
	maps.Copy(files, changes)
	for name, content := range files {
		fsys[name] = &fstest.MapFile{Data: []byte(content)}
	}
	report, err := check(t.Context(), fsys)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// wantProblems compares the start of each problem.
func wantProblems(t *testing.T, report Report, want ...string) {
	t.Helper()
	var got []string
	for i, p := range report.Problems {
		got = append(got, p.String())
		if i < len(want) && strings.HasPrefix(got[i], want[i]) {
			got[i] = want[i]
		}
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("problems (-want +got):\n%s", diff)
	}
}

func TestSoundSite(t *testing.T) {
	report := checkWith(t, nil)
	wantProblems(t, report)
	if report.Files != 8 || report.Pages != 3 || report.Links != 28 {
		t.Errorf("got %+v", report)
	}
}

func TestLinks(t *testing.T) {
	for markup, want := range map[string]string{
		`<a href="gone.html">`:                    `"gone.html" is broken: there is no films/gone.html`,
		`<A HREF='gone.html#x=1'>`:                `"gone.html#x=1" is broken: there is no`,
		`<script src="../app.js"></script>`:       `"../app.js" is broken`,
		`<img srcset="a%20b.html, gone.png 2x">`:  `"gone.png" is broken`,
		`<svg><a xlink:href="gone.html"/></svg>`:  `"gone.html" is broken`,
		`<noscript><img src=gone.png></noscript>`: `"gone.png" is broken`,
		`<p style="background:URL(gone.png)">`:    `"gone.png" is broken`,
		`<style>@import "gone.css";</style>`:      `"gone.css" is broken`,
		`<a href="../Index.html">`:                `"../Index.html" is broken where case matters: the file is index.html`,
		`<a href="a%20b.html#Verdict">`:           `"a%20b.html#Verdict" is broken: films/a b.html has no id "Verdict"`,
		`<a href="#verdict">`:                     `"#verdict" is broken: films/x.html has no id`,
		`<a href="100%.html">`:                    `"100%.html" has a %`,
		`<a href="/index.html">`:                  `"/index.html" starts at the root`,
		`<a href="//noir.example/">`:              `"//noir.example/" starts at the root`,
		`<a href="../../site/index.html">`:        `"../../site/index.html" leaves`,
		`<a href="..">`:                           `".." names a folder`,
		`<a href="../index.html/">`:               `"../index.html/" names a folder`,
		`<a href="FILE:///tmp/x">`:                `"FILE:///tmp/x" is a path on one computer`,
		`<base href="/"><a href="x.html">`:        `"x.html" depends on the <base> on line 4`,

		`<link href="https://noir.example/atlas/x.html" rel=canonical>`:        `"https://noir.example/atlas/x.html" is broken: there is no x.html`,
		`<link href="https://noir.example/films/x.html" rel=canonical>`:        `"https://noir.example/films/x.html" is outside the site, which is at https://noir.example/atlas/`,
		`<meta property=og:image content="https://noir.example/atlas/c.png">`:  `"https://noir.example/atlas/c.png" is broken`,
		`<meta name=twitter:image content="https://noir.example/atlas/c.png">`: `"https://noir.example/atlas/c.png" is broken`,
		`<meta property=og:image content="../assets/blinds.svg">`:              `"../assets/blinds.svg" is not a full URL`,
		`<meta property=og:image content="">`:                                  `"" is not a full URL`,
		`<meta http-equiv=Refresh content="0; URL='gone.html'">`:               `"gone.html" is broken`,
	} {
		t.Run(markup, func(t *testing.T) {
			wantProblems(t, checkWith(t, tree{"films/x.html": "<p title='a&#10;\r\nb'>M\n<!--\n-->" + markup}), "films/x.html:4: "+want)
		})
	}
}

func TestBlankPages(t *testing.T) {
	for page, blank := range map[string]bool{
		"": true, "\ufeff \n": true, "<!doctype html><title>M</title><style>p{}</style><body><!-- M --><p>&nbsp;</p><script>m()</script>": true,
		"M": false, "<title>M</title><p>M": false, "<img src=assets/blinds.svg>": false, "<noscript>M</noscript>": false,
		`<meta http-equiv="refresh" content="0; url=index.html">`: false,
	} {
		var want []string
		if blank {
			want = []string{"x.html: the page is blank"}
		}
		wantProblems(t, checkWith(t, tree{"x.html": page}), want...)
	}
}

func TestOtherFiles(t *testing.T) {
	const base = "https://noir.example/atlas/"
	for _, test := range []struct {
		changes tree
		want    []string
	}{
		{tree{"assets/x.css": "a{}\nb{src:url('a.woff2')}\n\n@import url(../b.css);"}, []string{`assets/x.css:2: "a.woff2"`, `assets/x.css:4: "../b.css"`}},
		{tree{"robots.txt": "\nsitemap: " + base + "map.xml"}, []string{"robots.txt:2: "}},
		{tree{"sitemap-1.xml": sitemap(base, base+"films/", "http://noir.example/atlas/")}, []string{
			`sitemap-1.xml:3: "` + base + `films/" is broken: there is no films/index.html`, `sitemap-1.xml:4: "http://noir.example/atlas/" is outside`,
		}},
		{tree{"sitemap-1.xml": urlset + "\n<url>"}, []string{"sitemap-1.xml:2: XML syntax error"}},

		{tree{"404.html": `?<a id=x href="#x"><a href="/atlas/index.html"><a href="` + base + `">`}, nil},
		{tree{"404.html": `?<a href="` + base + `gone.html">`}, []string{`404.html:1: "` + base + `gone.html" is broken`}},
		{tree{"404.html": `?<base href="/atlas/"><a href="gone.html">`}, []string{`404.html:1: "gone.html" is broken`}},
		{tree{"404.html": `?<a href="/index.html">`}, []string{`404.html:1: "/index.html" is outside`}},
		{tree{"404.html": `?<a href="index.html">`}, []string{`404.html:1: "index.html" is relative`}},

		// The base URL, when the home page does not give it.
		{tree{"index.html": "<p id=café>M", "robots.txt": "Sitemap: " + base + "x"}, []string{"robots.txt:1: "}},
		{tree{"index.html": "<p id=café>M", "404.html": "?", "sitemap.xml": sitemap(base+"films/x.html", base+"index.html")}, []string{"sitemap.xml:2: "}},
		{tree{"index.html": "<p id=café>M", "sitemap.xml": "", "404.html": `?<a href="index.html"><a href="/index.html"><a href="x">`}, []string{`404.html:1: "x" is broken`, "sitemap.xml:1: the file has no <urlset>"}},

		{tree{"Films/x": "", "é": "", "e\u0301": ""}, []string{"films: on a disk that ignores case, this is the same name as Films", "é: on a disk"}},
		{tree{"a?.js": "", "b./x": "", "con.html": "M", "conan.html": "M", "d/LPT1": ""}, []string{"a?.js: Windows", "b.: Windows", "con.html: Windows", "d/LPT1: Windows"}},
	} {
		wantProblems(t, checkWith(t, test.changes), test.want...)
	}
}

func TestSitemapProtocol(t *testing.T) {
	const (
		base = "https://noir.example/atlas/"
		loc  = "<loc>" + base + "</loc>"
	)
	entry := func(content string) string { return urlset + "<url>" + content + "</url></urlset>" }
	for content, want := range map[string][]string{
		"\ufeff<?xml version='1.0' encoding='UTF-8'?>\n" + entry(loc+"<lastmod>1946-08-23</lastmod><priority>0.5</priority>"): nil,
		entry(loc + `<i:image xmlns:i="urn:image"><i:loc>x</i:loc></i:image>`):                                                nil,
		`<s:urlset xmlns:s="` + sitemapNamespace + `"><s:url><s:loc>` + base + `</s:loc></s:url></s:urlset>`:                  nil,

		urlset + strings.Repeat(`<url xmlns="">`+loc+"</url>", 2) + "</urlset>": {
			"<url> is outside the namespace " + sitemapNamespace + ", so crawlers pass it over (2 times)", "<loc> is outside",
		},
		"<urlset><url>" + loc + "</url></urlset>":          {"<urlset> is outside", "<url> is outside", "<loc> is outside"},
		entry(`<loc xmlns="urn:other">` + base + "</loc>"): {"<loc> is outside"},
		entry(loc + "<i:image/>"):                          {"<image> does not belong in <url>"},
		"<html/>":                                          {"the root is <html>"},
		urlset + "</urlset>":                               {"<urlset> has no <url>"},
		urlset + "<sitemap/></urlset>":                     {"<sitemap> does not belong in <urlset>", "<urlset> has no <url>"},
		entry(""):                                          {"<url> has no <loc>"},
		entry(loc + loc):                                   {"<url> has more than one <loc>"},
		entry(loc) + entry(loc):                            {"the file has more than one"},
		entry(loc) + "x":                                   {"the file has text"},
		" <?xml version='1.0'?>" + entry(loc):              {"the XML declaration"},
		"<?xml version='1.0' encoding='latin1'?>":          {`xml: opening charset "latin1": a sitemap must be UTF-8`},
		entry(loc + "<lastmod>today</lastmod>"):            {`"today" is no <lastmod>`},
		entry("<loc/>"):                                    {`"" is not a full URL`},
		entry("<loc>/atlas/index.html</loc>"):              {`"/atlas/index.html" is not a full URL`},
		entry("<loc>" + base + "?a&b</loc>"):               {"XML syntax error"},
		entry("<loc>" + base + "films/a b.html</loc>"):     {`"` + base + `films/a b.html" has an unescaped " "`},
		entry("<loc>" + base + "é</loc>"):                  {`"` + base + `é" has an unescaped "é"`},
		entry("<loc>" + base + "100%</loc>"):               {`"` + base + `100%" is not a valid URL`},
		entry("<loc>" + base + "?" + strings.Repeat("x", 2020) + "</loc>"): {"a URL has 2048 characters"},
	} {
		for i := range want {
			want[i] = "map.xml:1: " + want[i]
		}
		wantProblems(t, checkWith(t, tree{"sitemap.xml": sitemapIndex(base + "map.xml"), "map.xml": content}), want...)
	}
	for target, want := range map[string]string{"gone.xml": "is broken", "index.html": "is not a sitemap", "sitemap.xml": "is not a sitemap"} {
		wantProblems(t, checkWith(t, tree{"sitemap.xml": sitemapIndex(base + target)}), `sitemap.xml:1: "`+base+target+`" `+want)
	}
}

func TestSitemapSize(t *testing.T) {
	// The scan stops at the first byte, which spares the test the rest.
	doc := scanSitemap(append([]byte("<<"), make([]byte, maxSitemapSize-1)...))
	wantProblems(t, Report{Problems: doc.problems}, ":1: XML syntax error", ": it has 52428801 bytes")
}

func TestSitemapLimit(t *testing.T) {
	for count, want := range map[int][]string{50_000: nil, 50_001: {"sitemap-1.xml:50002: it has 50001 URLs"}} {
		entries := strings.Repeat("<url><loc>https://noir.example/atlas/</loc></url>\n", count)
		wantProblems(t, checkWith(t, tree{"sitemap-1.xml": urlset + "\n" + entries + "</urlset>"}), want...)
	}
}

func TestSizeLimits(t *testing.T) {
	dir := t.TempDir()
	for i := range 10 {
		path := filepath.Join(dir, fmt.Sprintf("%d.bin", i))
		// Truncating makes a file that takes no room.
		if err := errors.Join(os.WriteFile(path, nil, 0o666), os.Truncate(path, maxFileSize+int64(i/9))); err != nil {
			t.Fatal(err)
		}
	}
	report, err := Check(t.Context(), dir)
	if err != nil {
		t.Fatal(err)
	}
	wantProblems(t, report, "9.bin: it has 100 MB", ".: the site has 1.0 GB", ".: the site has no index.html")
}

func TestSymbolicLinks(t *testing.T) {
	report, err := check(t.Context(), fstest.MapFS{
		homePage:    {Data: []byte(`<a href="home.html">M`)},
		"home.html": {Data: []byte(homePage), Mode: os.ModeSymlink},
		"lost.html": {Data: []byte("gone.html"), Mode: os.ModeSymlink},
	})
	if err != nil {
		t.Fatal(err)
	}
	wantProblems(t, report, "lost.html: this is neither")
}

func TestProblemsAreCappedInOrder(t *testing.T) {
	pages := tree{}
	for i := range maxProblems + 7 {
		pages[fmt.Sprintf("films/%04d.html", i)] = `<a href="gone.html">M`
	}
	report := checkWith(t, pages)
	if len(report.Problems) != maxProblems || report.Omitted != 7 || report.Problems[maxProblems-1].File != "films/0999.html" {
		t.Errorf("got %d problems and %d more", len(report.Problems), report.Omitted)
	}
}

func TestErrors(t *testing.T) {
	dir := t.TempDir()
	if _, err := Check(t.Context(), filepath.Join(dir, "site")); err == nil {
		t.Error("a missing folder passed")
	}
	if err := os.WriteFile(filepath.Join(dir, homePage), nil, 0o666); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Check(ctx, dir); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// BenchmarkCheck reads 40,000 pages of 8 kB with 60 links each.
func BenchmarkCheck(b *testing.B) {
	const pages = 40_000
	var page strings.Builder
	page.WriteString(`<link rel="canonical" href="https://noir.example/films/tt0000000.html"><h1 id="verdict">M</h1>`)
	for i := range 59 {
		fmt.Fprintf(&page, `<li class="film"><a href="tt%07d.html#verdict">The Big Sleep</a> <span class="bar" style="--share:0.4">1946, United States</span></li>`, i*600)
	}
	fsys := fstest.MapFS{homePage: {Data: []byte(`<link rel="canonical" href="https://noir.example/">M`)}}
	content := &fstest.MapFile{Data: []byte(page.String())}
	for i := range pages {
		fsys[fmt.Sprintf("films/tt%07d.html", i)] = content
	}
	dir := b.TempDir()
	if err := os.CopyFS(dir, fsys); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		if report, err := Check(b.Context(), dir); err != nil || len(report.Problems) > 0 {
			b.Fatal(report.Problems, err)
		}
	}
}
