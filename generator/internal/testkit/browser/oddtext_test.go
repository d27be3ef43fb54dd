package browser

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator"
)

// oddTexts mean something to HTML, go-echarts, JavaScript, ECharts, a spreadsheet or a disk.
var oddTexts = []string{
	"</script><img src=x onerror=alert(1)>", "__f__", "__proto__", "{b}", "{a|x}", "=1+1", "../x", "con", "日本", strings.Repeat("w", 200),
}

// oddTextSite has each of oddTexts as a title, a country, a director, and the name of a frequent group.
func oddTextSite(t testing.TB) string {
	t.Helper()
	scratchInputs.Lock()
	defer scratchInputs.Unlock()
	tags, facts := [][]string{{"imdb_id", "tag", "title", "year", "genres"}}, [][]string{{"imdb_id", "country", "director"}}
	for n := range 8 * len(oddTexts) {
		i, round := n%len(oddTexts), n/len(oddTexts)
		id, text, genre := fmt.Sprintf("tt%07d", n+1), oddTexts[i], []string{"Film-Noir", "Drama"}[round%2]
		own := []string{text, oddTexts[(i+1+round)%len(oddTexts)]}
		if round < 7 {
			own = append(own, "plain"+strconv.Itoa(i))
		}
		// Each half of the texts leads in one era, so that the charts have them all.
		for _, tag := range own {
			tags = append(tags, []string{id, tag, text, strconv.Itoa(1950 + 20*(2*i/len(oddTexts))), genre})
		}
		facts = append(facts, []string{id, text, text})
	}
	cfg := generator.Config{
		Tags: []string{filepath.Join(scratch, "odd-tags.csv")}, Facts: filepath.Join(scratch, "odd-facts.csv"), Drop: filepath.Join(scratch, "odd-drop.txt"),
		MinUsers: 1, MinFilms: 1, MinTags: 2, Theta: "1000,0.5,0.5,0.5",
	}
	writeRows(t, cfg.Tags[0], tags)
	writeRows(t, cfg.Facts, facts)
	writeRows(t, cfg.Drop, [][]string{{"seen twice"}})
	return buildSite(t, cfg)
}

// checkInert fails if the text became markup, or made the page wider than the screen.
func checkInert(tab *tab) {
	tab.t.Helper()
	if eval[bool](tab, `document.querySelector("img, [onerror]") !== null`) {
		tab.t.Errorf("%s has an element made from text", tab.url())
	}
	if tab.scrollsSideways() {
		tab.t.Errorf("%s scrolls sideways", tab.url())
	}
}

// linkTo is the path of the page that the selector's link with exactly this text leads to.
func linkTo(tab *tab, selector, text string) string {
	tab.t.Helper()
	href := eval[string](tab, js(`[...document.querySelectorAll(%s)].find((a) => a.textContent === %s)?.href ?? ""`, selector, text))
	if href == "" {
		tab.t.Fatalf("%s has no link %q among %q", tab.url(), text, tab.texts(selector))
	}
	return strings.TrimPrefix(href, tab.root)
}

// paintedTexts lists the runs of text that the selector's chart puts on its canvas.
func paintedTexts(tab *tab, selector string) []string {
	tab.t.Helper()
	return eval[[]string](tab, js(`echarts.getInstanceByDom(document.querySelector(%s)).getZr().storage.getDisplayList(true)
		.filter((shape) => shape.type === "tspan").map((shape) => shape.style.text)`, selector))
}

// checkPainted allows a long text to be cut short.
func checkPainted(tab *tab, selector, text string) {
	tab.t.Helper()
	painted := paintedTexts(tab, selector)
	if !slices.ContainsFunc(painted, func(label string) bool { return strings.Contains(label, text[:min(len(text), 9)]) }) {
		tab.t.Errorf("%s: %s paints %q, and not %q", tab.url(), selector, painted, text)
	}
}

func TestOddTextOnPages(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, oddTextSite(t))
	tab.viewport(360, 740)
	for _, path := range []string{"index.html", "discoveries.html", "films/index.html", "clusters/index.html", "eras/index.html", "eras/1970s.html", "paper.html"} {
		tab.open(path)
		tab.run(`for (const details of document.querySelectorAll("details")) details.open = true`)
		checkInert(tab)
	}
	for i, text := range oddTexts {
		tab.open(fmt.Sprintf("films/tt%07d.html", len(oddTexts)+i+1))
		checkInert(tab)
		if got := tab.text("h1"); got != text || !strings.HasPrefix(eval[string](tab, "document.title"), text) {
			t.Errorf("the film %q is headed %q", text, got)
		}
		if tags := tab.texts(".bars.many a"); !strings.Contains(strings.Join(tags, " "), text) {
			t.Errorf("the film tagged %q shows the tags %q", text, tags)
		}
		text, _, _ = strings.Cut(text, "|")                       // which parts one fact from the next
		country := text[strings.LastIndex(text, "/")+1:]          // a slash parts countries too
		if name, inList := strings.CutPrefix(text, "{"); inList { // and brackets hold a list
			text, country = name[:1], name[:1]
		}
		for path, name := range map[string]string{linkTo(tab, `.kicker a[href*="country-"]`, country): country, linkTo(tab, `.kicker a[href*="director-"]`, text): text} {
			tab.open(path)
			checkInert(tab)
			if got := tab.text("h1"); got != name {
				t.Errorf("%s is headed %q, want %q", path, got, name)
			}
			linkTo(tab, ".films a", oddTexts[i])
		}
	}
}

func TestOddTextInGraphs(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, oddTextSite(t))
	tab.open("clusters/index.html")
	pages := make([]string, len(oddTexts))
	for i, text := range oddTexts {
		pages[i] = linkTo(tab, "#groups a", text)
	}
	for page, text := range oddTexts {
		tab.viewport(1280, 800)
		tab.open(pages[page])
		nodes := graphNodes(tab)
		i := slices.IndexFunc(nodes, func(n graphNode) bool { return n.Name == text })
		if i < 0 {
			t.Fatalf("the graph of %q has the tags %v", text, nodes)
		}
		checkPainted(tab, "[data-graph]", text)
		tab.hoverAt(nodes[i].X, nodes[i].Y)
		if got := tab.text(".tooltip b"); got != text {
			t.Errorf("the tooltip of %q is headed %q", text, got)
		}
		checkInert(tab)
		tab.viewport(360, 740)
		tab.wait(`document.querySelector(".chart canvas").clientWidth < 360`)
		checkInert(tab)
	}
}

func TestOddTextInEraCharts(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, oddTextSite(t))
	openKind(tab, pageKind{"eras/index.html", 2})
	for _, kind := range []string{"ranks", "shares"} {
		selector := `[data-chart="` + kind + `"]`
		for _, text := range oddTexts {
			checkPainted(tab, selector, text)
			tab.run(js(`{
				const chart = echarts.getInstanceByDom(document.querySelector(%s));
				const [{ series, yAxis }, text] = [chart.getOption(), %s];
				const line = series.findIndex(({ name }) => name === text);
				chart.dispatchAction({ type: "showTip", seriesIndex: Math.max(line, 0), dataIndex: line < 0 ? yAxis[0].data.indexOf(text) : 0 });
			}`, selector, text))
			tab.wait(js(`document.querySelector(%s)?.textContent === %s`, selector+" .tooltip b", text))
			checkInert(tab)
		}
	}
}
