package render

import (
	"encoding/xml"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/read/echarts"
)

const baseURL = "https://example.org/some/repo/"

func readSitemap(t *testing.T, data []byte) (kind string, addresses []string) {
	t.Helper()
	var document struct {
		XMLName  xml.Name
		Pages    []string `xml:"url>loc"`
		Sitemaps []string `xml:"sitemap>loc"`
	}
	if err := xml.Unmarshal(data, &document); err != nil {
		t.Fatal(err)
	}
	return document.XMLName.Local, append(document.Pages, document.Sitemaps...)
}

func TestWithABaseURL(t *testing.T) {
	b := rendered(t, tiny(), Options{BaseURL: baseURL})
	var want []string
	for _, name := range b.pages() {
		p := b.open(t, name)
		if name == notFoundPage {
			p.wantAttributes("[rel=canonical]", "href")
			for _, address := range append(p.attributes("*", "href"), p.attributes("*", "src")...) {
				if file, _, _ := strings.Cut(address, "#"); file != "" && b.files[strings.TrimPrefix(file, "/some/repo/")] == nil || b.files[file] != nil {
					t.Errorf("the 404 page's link to %s does not work at every depth", address)
				}
			}
			continue
		}
		want = append(want, baseURL+name)
		p.wantAttributes("[rel=canonical]", "href", baseURL+name)
		p.wantAttributes(`[property="og:url"]`, "content", baseURL+name)
		p.wantAttributes(`[property="og:title"]`, "content", p.texts("head title")...)
		p.wantAttributes(`[property="og:description"]`, "content", p.attributes("[name=description]", "content")...)
	}
	if kind, got := readSitemap(t, b.files["sitemap.xml"]); kind != "urlset" || !slices.Equal(got, want) {
		t.Errorf("the sitemap is a %s of %d addresses, want the %d pages", kind, len(got), len(want))
	}
	if robots := string(b.files["robots.txt"]); !strings.Contains(robots, "Sitemap: "+baseURL+"sitemap.xml\n") {
		t.Errorf("robots.txt is %q", robots)
	}
}

func TestWithoutABaseURL(t *testing.T) {
	b := sample()
	b.open(t, "index.html").wantTexts("[rel=canonical], [property]")
	if b.files["sitemap.xml"] != nil || b.files[".nojekyll"] == nil {
		t.Error("want no sitemap, and .nojekyll")
	}
}

func TestSitemapSplitsAtItsLimit(t *testing.T) {
	pages := make([]string, 50_001)
	for i := range pages {
		pages[i] = strconv.Itoa(i) + ".html"
	}
	files := map[string][]byte{}
	if err := addSitemaps(files, baseURL, pages[:50_000]); err != nil || len(files) != 1 {
		t.Fatalf("50,000 pages make %d files: %v", len(files), err)
	}
	if err := addSitemaps(files, baseURL, pages); err != nil {
		t.Fatal(err)
	}
	kind, parts := readSitemap(t, files["sitemap.xml"])
	var sizes []int
	for _, part := range parts {
		_, addresses := readSitemap(t, files[strings.TrimPrefix(part, baseURL)])
		sizes = append(sizes, len(addresses))
	}
	if kind != "sitemapindex" || !slices.Equal(sizes, []int{50_000, 1}) {
		t.Errorf("50,001 pages make a %s of the sizes %v", kind, sizes)
	}
}

func TestEChartsComesFromTheCDNOnlyWhenAbsent(t *testing.T) {
	const remote = `script[src^="https:"]`
	library := echarts.Library{URL: "https://example.org/echarts.min.js", Integrity: "sha384-a+b/c="}
	b := rendered(t, tiny(), Options{ECharts: library})
	p := b.open(t, eraIndex)
	p.wantAttributes(remote, "src", library.URL)
	p.wantAttributes(remote+"[crossorigin=anonymous]", "integrity", library.Integrity)
	b.open(t, "films/tt0000001.html").wantAttributes(remote, "src")

	library.Script = []byte("// ECharts")
	p = rendered(t, tiny(), Options{ECharts: library}).open(t, eraIndex)
	p.wantAttributes(`script[src*="echarts"]`, "src", "../assets/echarts.min.js")
}
