package browser

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/noiratlas/noiratlas/generator"
)

var ownContent = fstest.MapFS{"essay.md": {Data: []byte("# An essay\n\nWith [a link](method.md).\n\n## A table\n\n| Film | Year |\n|---|---|\n| Laura | 1944 |\n")}}

// fullSite is the sample with every optional kind of page.
func fullSite(t testing.TB) string {
	t.Helper()
	scratchInputs.Lock()
	defer scratchInputs.Unlock()
	list := [][]string{{"imdb_id"}}
	for i, film := range readTable(t, sampleSite(t), "data", "films.csv") {
		if i%5 == 0 {
			list = append(list, []string{film["imdb_id"]})
		}
	}
	cfg := generator.Config{List: filepath.Join(scratch, "full-list.csv"), Content: filepath.Join(scratch, "full-content")}
	writeRows(t, cfg.List, list)
	if err := os.CopyFS(cfg.Content, ownContent); err != nil && !os.IsExist(err) {
		t.Fatal(err)
	}
	return buildSite(t, cfg)
}

// A pageKind is a page that stands for all of its template.
type pageKind struct {
	path   string
	charts int // how many it draws with ECharts
}

// pageKinds has the pages of fullSite, with a film of each status.
func pageKinds(t testing.TB) []pageKind {
	t.Helper()
	kinds := []pageKind{
		{"index.html", 0}, {"discoveries.html", 0}, {"films/index.html", 0}, {"films/letter-b.html", 0},
		{"clusters/index.html", 0}, {splitGroup(t, fullSite(t)), 1}, {"eras/index.html", 2}, {"eras/1940s.html", 2},
		{"method.html", 0}, {"about.html", 0}, {"paper.html", 0}, {"evaluation.html", 0}, {"essay.html", 0}, {"404.html", 0},
		{"list.html", 0}, {"map.html", 0}, {"lab.html", 0}, {"noirs.html", 0}, {"mine.html", 0}, {"compare.html", 0},
		{"styles/index.html", 0}, {firstStyle(t, fullSite(t)), 0},
	}
	seen := map[string]bool{}
	for _, film := range readTable(t, fullSite(t), "data", "films.csv") {
		if !seen[film["status"]] {
			seen[film["status"]] = true
			kinds = append(kinds, pageKind{"films/" + film["imdb_id"] + ".html", 0})
		}
	}
	return kinds
}

func firstStyle(t testing.TB, site string) (path string) {
	t.Helper()
	files, _ := filepath.Glob(filepath.Join(site, "styles", "*.html"))
	for _, file := range files {
		if name := filepath.Base(file); name != "index.html" {
			return "styles/" + name
		}
	}
	t.Fatal("the site has no style")
	return ""
}

// splitGroup is the page of a group from the subgraph that has the most groups.
func splitGroup(t testing.TB, site string) (path string) {
	t.Helper()
	files, _ := filepath.Glob(filepath.Join(site, "clusters", "*.html"))
	most := 0
	for _, file := range files {
		page := "clusters/" + filepath.Base(file)
		if groups := groupsBeside(t, site, page); groups > most {
			most, path = groups, page
		}
	}
	if path == "" {
		t.Fatal("no subgraph has several groups")
	}
	return path
}

// groupsBeside counts the groups in the legend of a group's page.
func groupsBeside(t testing.TB, site, page string) int {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(site, page))
	if err != nil {
		t.Fatal(err)
	}
	_, rest, _ := strings.Cut(string(text), "The groups of this subgraph")
	legend, _, _ := strings.Cut(rest, "</nav>")
	return strings.Count(legend, "<li>")
}

// waitForCharts returns once the page has n charts, each with paint on its canvas.
func waitForCharts(tab *tab, n int) {
	tab.t.Helper()
	tab.wait(js(`[...document.querySelectorAll(".chart[role=img]")].filter((host) => {
		const canvas = host.querySelector("canvas");
		const pixels = canvas && new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer);
		return pixels?.filter(Boolean).length > 500;
	}).length === %s`, n))
}

func openKind(tab *tab, kind pageKind) {
	tab.t.Helper()
	tab.open(kind.path)
	tab.waitFor("main h1")
	if kind.charts > 0 {
		waitForCharts(tab, kind.charts)
	}
	tab.wait(`!document.querySelector("[aria-busy=true]")`)
}

func TestPagesLoadAndFitAPhone(t *testing.T) {
	t.Parallel()
	kinds := pageKinds(t)
	visit(t, fullSite(t), func(t *testing.T, tab *tab) {
		tab.viewport(360, 740)
		for _, kind := range kinds {
			if openKind(tab, kind); tab.scrollsSideways() {
				t.Errorf("%s scrolls sideways", kind.path)
			}
			for _, fault := range tab.takeFaults() {
				t.Errorf("%s: %s", kind.path, fault)
			}
		}
	})
}

func TestPagesReadWithoutScripts(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, fullSite(t))
	tab.scriptsOff()
	tab.viewport(360, 740)
	for _, kind := range pageKinds(t) {
		tab.open(kind.path)
		if words := strings.Fields(eval[string](tab, `document.querySelector("main").innerText`)); len(words) < 10 {
			t.Errorf("%s says only %q", kind.path, words)
		}
		if len(tab.texts("main a[href]")) == 0 {
			t.Errorf("%s is a dead end", kind.path)
		}
		if dead := tab.texts("button, input, select, .chart"); len(dead) > 0 {
			t.Errorf("%s shows %d controls or charts that need scripts", kind.path, len(dead))
		}
		if kind.charts > 0 && len(tab.texts("main tbody tr")) == 0 {
			t.Errorf("%s has no table in place of its chart", kind.path)
		}
		if tab.scrollsSideways() {
			t.Errorf("%s scrolls sideways", kind.path)
		}
	}
}

// axeViolations runs the rules that are on by default, which include best practice, and those of WCAG 2.2.
const axeViolations = `axe.run({
	resultTypes: ["violations"],
	rules: Object.fromEntries(axe.getRules(["wcag22aa"]).map((rule) => [rule.ruleId, { enabled: true }])),
}).then(({ violations }) => violations.map(({ id, nodes }) =>
	id + " on " + nodes.length + ", first " + nodes[0].html.slice(0, 160) + ": " + nodes[0].failureSummary))`

// axeContrast runs the only rules whose outcome the theme can change.
const axeContrast = `axe.run({ resultTypes: ["violations"], runOnly: axe.getRules(["cat.color"])
	.filter((rule) => !rule.tags.includes("wcag2aaa")).map((rule) => rule.ruleId) })
	.then(({ violations }) => violations.map(({ id, nodes }) => id + ": " + nodes[0].html.slice(0, 160) + ": " + nodes[0].failureSummary))`

func loadAxe(tab *tab) {
	tab.t.Helper()
	axe, err := os.ReadFile(nodeModule(tab.t, "axe-core/axe.min.js"))
	if err != nil {
		tab.t.Fatal(err)
	}
	tab.run(string(axe))
}

func TestAxeFindsPlantedFaults(t *testing.T) {
	t.Parallel()
	tab := servedTab(t, fullSite(t))
	tab.open("404.html")
	loadAxe(tab)
	tab.run(`document.querySelector("footer").innerHTML = '<p style="color:var(--rule)">Faint words</p><div>' +
		'<button aria-label="x" style="min-height:0;height:8px;width:8px;padding:0"></button>'.repeat(2) + "</div>"`)
	for script, rule := range map[string]string{axeViolations: "target-size", axeContrast: "color-contrast"} {
		if found := strings.Join(eval[[]string](tab, script), "\n"); !strings.Contains(found, rule) {
			t.Errorf("axe misses a fault of %s, and finds %q", rule, found)
		}
	}
}

func TestPagesAreAccessible(t *testing.T) {
	t.Parallel()
	site, kinds := fullSite(t), pageKinds(t)
	for name, width := range map[string]int64{"desktop": 1440, "phone": 360} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			tab := servedTab(t, site) // axe fetches the style sheets, which file:// forbids
			tab.viewport(width, 800)
			for _, kind := range kinds {
				tab.colourScheme("dark")
				openKind(tab, kind)
				loadAxe(tab)
				for _, violation := range eval[[]string](tab, axeViolations) {
					t.Errorf("%s, dark: %s", kind.path, violation)
				}
				tab.colourScheme("light")
				for _, violation := range eval[[]string](tab, axeContrast) {
					t.Errorf("%s, light: %s", kind.path, violation)
				}
			}
		})
	}
}

func TestThemeButton(t *testing.T) {
	t.Parallel()
	const ground = "getComputedStyle(document.body).backgroundColor"
	const picture = `document.querySelector(".chart canvas").toDataURL()`
	visit(t, fullSite(t), func(t *testing.T, tab *tab) {
		tab.colourScheme("dark")
		openKind(tab, pageKind{"eras/index.html", 2})
		dark, darkChart := eval[string](tab, ground), eval[string](tab, picture)
		tab.click("button.theme")
		tab.wait(ground + js(" !== %s", dark))
		tab.wait(picture + js(" !== %s", darkChart))

		tab.open("about.html")
		if label := tab.text("button.theme"); label != "Dark theme" || eval[string](tab, ground) == dark {
			t.Errorf("the next page forgets the light theme; its button says %q", label)
		}
		tab.focus("button.theme")
		tab.press(" ")
		tab.wait(ground + js(" === %s", dark))
	})
}
