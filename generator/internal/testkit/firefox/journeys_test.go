package firefox

import (
	"archive/zip"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/testkit/letterboxd"
)

// Films of the sample.
const (
	bigSleep  = "tt0038355"
	chinatown = "tt0071315"
)

const shownRows = `[...document.querySelectorAll(".list tbody tr")].filter((row) => row.checkVisibility())`

func TestSearchLeadsToAFilm(t *testing.T) {
	visit(t, func(_ *testing.T, tab *tab) {
		tab.open("index.html")
		tab.typeText("/chinatwon")
		tab.waitForText(`.search-panel [aria-selected="true"]`, "Chinatown")
		tab.typeText(enter)
		tab.waitForPage("films/" + chinatown)
		tab.element("[data-answer]")
	})
}

func TestMap(t *testing.T) {
	visit(t, func(_ *testing.T, tab *tab) {
		tab.open("map.html#film=" + bigSleep)
		tab.waitForText(".map-card h2", "The Big Sleep")
		tab.element(".map-labels span")
		tab.click(".map-find input")
		tab.typeText("chinatown")
		tab.waitForText(`.map-find [role="option"]`, "Chinatown")
		tab.typeText(enter)
		tab.waitForText(".map-card h2", "Chinatown")
	})
}

func TestListsFilter(t *testing.T) {
	visit(t, func(_ *testing.T, tab *tab) {
		for _, page := range []string{"list.html", "noirs.html"} {
			tab.open(page)
			all := tab.wait(shownRows + ".length").Value
			tab.click(`[name="q"]`)
			tab.typeText("chinatown")
			tab.wait(shownRows+`.length < %s && location.hash.includes("q=chinatown")`, all)
			tab.waitForText(".list tbody tr", "Chinatown")
		}
	})
}

func TestLab(t *testing.T) {
	const home = "\ue011"
	visit(t, func(_ *testing.T, tab *tab) {
		tab.open("lab.html#film=" + chinatown)
		tab.waitForText("#lab-name", "Chinatown")
		before := tab.wait(`document.querySelector("#lab-count").textContent`).Value
		tab.click("#lab-range-1")
		tab.typeText(home)
		tab.wait(`+document.querySelector("#lab-count").textContent < %s`, before)
		tab.element("#lab-leaving a")
	})
}

func TestStyles(t *testing.T) {
	visit(t, func(_ *testing.T, tab *tab) {
		tab.open("styles/index.html")
		tab.click(`main a[href$=".html"]:not([href*="/"], [href="index.html"]), main a[href^="../styles/"]`)
		tab.wait(`/styles\/(?!index)[^/]+\.html$/.test(location.pathname) && document.readyState === "complete"`)
		tab.element(`main a[href*="films/tt"]`)
	})
}

func TestChartsAreDrawn(t *testing.T) {
	visit(t, func(_ *testing.T, tab *tab) {
		for _, page := range []string{"eras/index.html", "clusters/heist.html"} {
			tab.open(page)
			tab.wait(`document.querySelector(".chart").scrollIntoView() ?? document.querySelector(".chart canvas, .chart svg")`)
		}
	})
}

func TestCompare(t *testing.T) {
	visit(t, func(_ *testing.T, tab *tab) {
		tab.open("films/" + bigSleep + ".html")
		tab.click(`a[href*="compare.html"]`)
		tab.element("#compare-partners a")
		tab.click("#compare-b")
		tab.typeText("chinatown" + enter)
		tab.element("#compare-shared li")
		tab.wait(`document.querySelectorAll("[data-step]").length > 2 && location.hash === %q`, "#a="+bigSleep+"&b="+chinatown)
	})
}

// From file://, each of these pages has a storage of its own.
func TestYourFilmsReachEveryPage(t *testing.T) {
	visit(t, func(t *testing.T, tab *tab) {
		path := filepath.Join(t.TempDir(), "letterboxd.zip")
		export := letterboxd.Zip(t, zip.Deflate, map[string]string{
			"watched.csv": letterboxd.CSV(nil, []string{"The Big Sleep", "1946"}, []string{"No Such Film", "2001"}),
			"ratings.csv": letterboxd.CSV([]string{"Rating"}, []string{"The Big Sleep", "1946", "5"}),
		})
		for _, c := range []struct{ bytes, message string }{{strings.Replace(export, export[50:60], "0123456789", 1), "damaged"}, {export, "1 row matched nothing"}} {
			if err := os.WriteFile(path, []byte(c.bytes), 0o600); err != nil {
				t.Fatal(err)
			}
			tab.open("mine.html")
			tab.chooseFile("#mine-file", path)
			tab.waitForText("#mine-message", c.message)
		}
		tab.element(`[data-matched="1"]`)
		tab.waitForText("[data-pick]", "The Big Sleep five stars")

		tab.open("films/" + bigSleep + ".html")
		tab.element(`.yours [aria-pressed="true"]`)
		tab.open("films/" + chinatown + ".html")
		tab.click(`.yours [aria-pressed="false"]`)
		tab.element(`.yours [aria-pressed="true"]`)
		tab.click(".yours a")
		tab.element(`[data-matched="2"]`)
		tab.click(`a[href="noirs.html#unseen=1"]`)
		tab.waitForPage("noirs.html")
		tab.wait(shownRows+".length && !"+shownRows+".some((row) => row.innerHTML.includes(%q))", bigSleep)

		tab.open("mine.html")
		tab.click("#mine-forget")
		tab.waitForText("#mine-message", "forgotten")
		tab.open("films/" + bigSleep + ".html")
		tab.wait("atlas.seen.ready.then(() => atlas.seen.ids().size === 0)")
	})
}
