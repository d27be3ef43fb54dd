package browser

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/noiratlas/noiratlas/generator"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/release"
)

// The pages and scripts here are the release's, so this test has selectors of its own, which must never change.
func TestReleasedScriptsWorkOnTodaysData(t *testing.T) {
	t.Parallel()
	chromium(t)
	cfg, err := generator.ReadConfig(filepath.Join(release.Unpack(t, "project"), "atlas.toml"))
	if err != nil {
		t.Fatal(err)
	}
	cfg.BaseURL, cfg.ECharts = "", nodeModule(t, "echarts/dist/echarts.min.js")
	if _, err := generator.Build(t.Context(), cfg); err != nil {
		t.Fatal(err)
	}
	tab := fileTab(t, cfg.Out)

	pages := strings.Fields(`index discoveries films/index films/letter-b method about paper evaluation essay 404`)
	byStatus := map[string]string{}
	for _, film := range readTable(t, cfg.Out, "data", "films.csv") {
		byStatus[film["status"]] = "films/" + film["imdb_id"]
	}
	for _, page := range slices.AppendSeq(pages, maps.Values(byStatus)) {
		tab.open(page + ".html")
		tab.waitFor("h1")
	}
	for _, page := range []string{"clusters/heist.html", "eras/index.html", "eras/1940s.html"} {
		tab.open(page)
		tab.centre(".chart")
		tab.waitFor(".chart canvas")
	}
	tab.open("clusters/index.html#q=heist")
	tab.wait(`document.querySelector("#filtered").textContent && document.querySelector("#groups tbody tr[hidden]")`)

	noirish := readTable(t, cfg.Out, "data", "noirish.csv")
	id, title := noirish[0]["imdb_id"], noirish[0]["title"]

	tab.fill(".masthead .search input", title)
	tab.wait(js(`document.querySelector('.search-panel [role="option"]')?.textContent.includes(%s)`, title))
	tab.press(kb.Enter)
	tab.waitForPage("films/" + id)

	const rows = `[...document.querySelectorAll(".list tbody th")].filter((e) => e.checkVisibility())`
	tab.open("list.html#sort=year")
	tab.wait(js(rows+".length === %s", len(noirish)))
	tab.fill(`[name="q"]`, title)
	tab.wait(js(rows+".length < %s && "+rows+".some((e) => e.textContent.includes(%s))", len(noirish), title))

	for state, card := range map[string]string{"film=" + id: title, "view=groups&group=heist": "heist"} {
		tab.open("map.html#" + state)
		tab.waitFor(".map-labels span")
		if got := tab.text(".map-card h2"); got != card {
			t.Errorf("map.html#%s shows the card of %q, want %q", state, got, card)
		}
	}

	tab.open("lab.html#film=" + id)
	tab.wait(js(`document.querySelector("#lab-name").textContent.includes(%s) && document.querySelector("#lab-stamp.lit")`, title))
	tab.wait(js(`document.querySelector("#lab-count").textContent == %s`, len(noirish)))
	tab.click("#lab-paper")
	tab.waitFor(`#lab-entering a, #lab-leaving a`)
}
