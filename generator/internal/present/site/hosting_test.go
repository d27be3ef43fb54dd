package site_test

import (
	"encoding/xml"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/site"
	"github.com/noiratlas/noiratlas/generator/internal/read/echarts"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func readSitemap(t *testing.T, data []byte) (kind string, addresses []string) {
	t.Helper()
	var document struct {
		XMLName  xml.Name
		Pages    []string `xml:"http://www.sitemaps.org/schemas/sitemap/0.9 url>loc"`
		Sitemaps []string `xml:"http://www.sitemaps.org/schemas/sitemap/0.9 sitemap>loc"`
	}
	if err := xml.Unmarshal(data, &document); err != nil {
		t.Fatal(err)
	}
	return document.XMLName.Local, append(document.Pages, document.Sitemaps...)
}

func TestWithABaseURL(t *testing.T) {
	b := sitetest.Render(t, sitetest.Tiny(), sitetest.Options{BaseURL: sitetest.BaseURL})
	var want []string
	for _, name := range b.Destinations() {
		p := b.Open(t, name)
		if name == address.NotFound {
			p.WantAttributes("[rel=canonical]", "href")
			for _, href := range append(p.Attributes("*", "href"), p.Attributes("*", "src")...) {
				if file, _, _ := strings.Cut(href, "#"); file != "" && b.Files[strings.TrimPrefix(file, "/some/repo/")] == nil || b.Files[file] != nil {
					t.Errorf("the 404 page's link to %s does not work at every depth", href)
				}
			}
			continue
		}
		want = append(want, sitetest.BaseURL+name)
		p.WantAttributes("[rel=canonical]", "href", sitetest.BaseURL+name)
		p.WantAttributes(`[property="og:url"]`, "content", sitetest.BaseURL+name)
		p.WantAttributes(`[property="og:title"]`, "content", p.Texts("head title")...)
		p.WantAttributes(`[property="og:description"]`, "content", p.Attributes("[name=description]", "content")...)
	}
	if kind, got := readSitemap(t, b.Files["sitemap.xml"]); kind != "urlset" || !slices.Equal(got, want) {
		t.Errorf("the sitemap is a %s of %d addresses, want the %d pages", kind, len(got), len(want))
	}
	if robots := string(b.Files["robots.txt"]); !strings.Contains(robots, "Sitemap: "+sitetest.BaseURL+"sitemap.xml\n") {
		t.Errorf("robots.txt is %q", robots)
	}
}

func TestWithoutABaseURL(t *testing.T) {
	b := sitetest.Sample()
	b.Open(t, "index.html").WantTexts("[rel=canonical], [property]")
	if b.Files["sitemap.xml"] != nil || b.Files[".nojekyll"] == nil {
		t.Error("want no sitemap, and .nojekyll")
	}
}

func TestSitemapSplitsAtItsLimit(t *testing.T) {
	pages := make([]string, 50_001)
	for i := range pages {
		pages[i] = strconv.Itoa(i) + ".html"
	}
	if files := site.Sitemaps(sitetest.BaseURL, pages[:50_000]); len(files) != 1 {
		t.Fatalf("50,000 pages make %d files", len(files))
	}
	files := site.Sitemaps(sitetest.BaseURL, pages)
	kind, parts := readSitemap(t, files["sitemap.xml"])
	var sizes []int
	for _, part := range parts {
		_, addresses := readSitemap(t, files[strings.TrimPrefix(part, sitetest.BaseURL)])
		sizes = append(sizes, len(addresses))
	}
	if kind != "sitemapindex" || !slices.Equal(sizes, []int{50_000, 1}) {
		t.Errorf("50,001 pages make a %s of the sizes %v", kind, sizes)
	}
}

func TestEChartsComesFromTheCDNOnlyWhenAbsent(t *testing.T) {
	const remote = `script[src^="https:"]`
	library := echarts.Library{URL: "https://example.org/echarts.min.js", Integrity: "sha384-a+b/c="}
	b := sitetest.Render(t, sitetest.Tiny(), sitetest.Options{ECharts: library})
	p := b.Open(t, address.EraIndex)
	p.WantAttributes(remote, "src", library.URL)
	p.WantAttributes(remote+"[crossorigin=anonymous]", "integrity", library.Integrity)
	b.Open(t, "films/tt0000001.html").WantAttributes(remote, "src")

	library.Script = []byte("// ECharts")
	p = sitetest.Render(t, sitetest.Tiny(), sitetest.Options{ECharts: library}).Open(t, address.EraIndex)
	p.WantAttributes(`script[src*="echarts"]`, "src", "../assets/echarts.min.js")
}
