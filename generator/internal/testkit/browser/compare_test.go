package browser

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

func openComparison(tab *tab, state string) {
	tab.t.Helper()
	tab.open("compare.html#" + state)
	tab.wait(`!document.querySelector("[aria-busy=true]")`)
}

func TestCompareTwoFilms(t *testing.T) {
	t.Parallel()
	answers := answersByID(t, sampleSite(t))
	visit(t, sampleSite(t), func(t *testing.T, tab *tab) {
		for _, pair := range [][2]string{{idToyStory, idSamourai}, {idLaura, idKilling}, {idBigSleep, "tt0071315"}} {
			openComparison(tab, "a="+pair[0]+"&b="+pair[1])
			way := attributesOf(tab, "data-step")
			if len(way) < 3 || len(way) > 6 || way[0] != pair[0] || way[len(way)-1] != pair[1] || len(slices.Compact(slices.Sorted(slices.Values(way)))) < len(way) {
				t.Fatalf("the chain of %q is %q", pair, way)
			}
			for _, id := range way[1 : len(way)-1] {
				if answers[id] != "canon" && answers[id] != "yes" {
					t.Errorf("the chain leads through %s, whose answer is %s", id, answers[id])
				}
			}
			if reasons := tab.texts("[data-step] .why"); len(reasons) != len(way)-1 || slices.Contains(reasons, "") {
				t.Errorf("the chain %q has the reasons %q", way, reasons)
			}
		}
		wantSaid(tab, "#compare-shared li", "detective")
		wantSaid(tab, "#compare-apart", "28 years", "Only Chinatown", "Howard Hawks")
		for _, word := range tab.texts("#compare-shared li") {
			if slices.Contains(tab.texts("#compare-apart li"), word) {
				t.Errorf("%q is shared, and sets them apart", word)
			}
		}
	})
}

func TestChainIsTheCheapest(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, sampleSite(t))
	openComparison(tab, "")
	const excess = `atlas.openCatalogue().then(({ core }) => Array.from({ length: 10 }, (_, trial) => {
		const films = core.slice(10 * trial, 10 * trial + 10), [a, b, ...pool] = films;
		const step = (x, y) => (3 - x.fame - y.fame) / atlas.likeness.among([y])(x)[0] ** 2;
		const cost = (stops) => [...stops, b].reduce((sum, film, i) => sum + step(stops[i - 1] ?? a, film), 0);
		const least = (stops) => Math.min(stops.length ? cost(stops) : Infinity,
			...(stops.length < 4 ? pool.filter((film) => !stops.includes(film)).map((film) => least([...stops, film])) : []));
		const chain = atlas.chain(a, b, films), best = least([]);
		return best === Infinity ? chain.length : cost(chain) / best - 1;
	}))`
	for trial, over := range eval[[]float64](tab, excess) {
		if over > 1e-5 || over < -1e-5 {
			t.Errorf("trial %d: the chain costs %g more than the cheapest by brute force", trial, over)
		}
	}
}

func TestCompareHelpsToChoose(t *testing.T) {
	t.Parallel()
	visit(t, sampleSite(t), func(t *testing.T, tab *tab) {
		openComparison(tab, "")
		tab.click("#compare-examples a")
		tab.waitFor("[data-step]")

		openComparison(tab, "a="+idLaura+"&b="+idLaura)
		wantSaid(tab, "#compare-message", "same film")
		tab.click("#compare-partners a")
		tab.waitFor("[data-step]")
		if !strings.HasPrefix(tab.url(), "compare.html#a="+idLaura+"&b=tt") {
			t.Errorf("a suggestion leads to %s", tab.url())
		}

		openComparison(tab, "a=<img src=x>&b=tt9999999")
		wantSaid(tab, "#compare-message", "no film with the id “<img src=x>” or “tt9999999”")
		checkInert(tab)
		tab.fill("#compare-a", "zzzzqq")
		tab.wait(`document.querySelector('[data-side="a"] [role=status]').textContent.startsWith("No film matches")`)
		tab.fill("#compare-a", "samourai")
		tab.press(kb.Enter)
		tab.wait(`document.activeElement.id === "compare-b"`)
		tab.typeText("toy story")
		tab.wait(`document.querySelector('[data-side="b"] li a')?.textContent === "Toy Story"`)
		tab.press(kb.ArrowDown)
		tab.press(kb.Enter)
		tab.waitFor("[data-step]")
		if want := "compare.html#a=" + idSamourai + "&b=" + idToyStory; tab.url() != want {
			t.Errorf("choosing leads to %s, want %s", tab.url(), want)
		}
		tab.run("history.back()")
		tab.waitFor("#compare-partners")
	})
}

func TestCompareIsAccessible(t *testing.T) {
	t.Parallel()
	tab := servedTab(t, sampleSite(t))
	for _, width := range []int64{360, 1440} {
		tab.viewport(width, 800)
		openComparison(tab, "")
		tab.fill("#compare-a", "the big")
		tab.waitFor(".compare-side li")
		checkAccessible(tab)
		for _, state := range []string{"a=" + idToyStory, "a=" + idBigSleep + "&b=" + idLaura} {
			openComparison(tab, state)
			checkAccessible(tab)
		}
	}
}

func TestCompareKeepsOddTextInert(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, oddTextSite(t))
	tab.viewport(360, 740)
	openComparison(tab, "")
	checkInert(tab)
	for i, text := range oddTexts {
		openComparison(tab, fmt.Sprintf("a=tt%07d&b=tt%07d", i+1, len(oddTexts)+i+1))
		wantSaid(tab, ".compare-film h2", text)
		checkInert(tab)
	}
}
