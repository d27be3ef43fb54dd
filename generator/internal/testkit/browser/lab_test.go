package browser

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/google/go-cmp/cmp"

	"github.com/noiratlas/noiratlas/generator"
)

// openLab returns once both tools have drawn the state.
func openLab(tab *tab, state string) {
	tab.t.Helper()
	tab.open("lab.html" + state)
	tab.waitFor("#lab-sentence:not(:empty)")
}

// labIDs lists the films that are linked below the selector.
func labIDs(tab *tab, selector string) []string {
	tab.t.Helper()
	return eval[[]string](tab, js(`[...document.querySelectorAll(%s)].map((a) => a.href.match(/(tt\d+)\.html$/)[1])`, selector+` a[href^="films/"]`))
}

func labCount(tab *tab) int {
	tab.t.Helper()
	count, err := strconv.Atoi(strings.ReplaceAll(tab.text("#lab-count"), ",", ""))
	if err != nil {
		tab.t.Fatal(err)
	}
	return count
}

// labSurvivesReload waits for the address to hold inHash, and checks that it gives the same view.
func labSurvivesReload(tab *tab, inHash string) {
	tab.t.Helper()
	tab.wait(js("location.hash.includes(%s)", inHash))
	const view = `[document.querySelector("main").innerText, ...[...document.querySelectorAll(".lab-slider input")].map((e) => e.value)]`
	before := eval[[]string](tab, view)
	tab.reload()
	tab.waitFor("#lab-sentence:not(:empty)")
	if diff := cmp.Diff(before, eval[[]string](tab, view)); diff != "" {
		tab.t.Errorf("a reload of %s changed the view (-before +after):\n%s", tab.url(), diff)
	}
}

func labWantText(tab *tab, selector, part string) {
	tab.t.Helper()
	if got := tab.text(selector); !strings.Contains(got, part) {
		tab.t.Errorf("%s reads %q, want %q in it", selector, got, part)
	}
}

func labSample(t *testing.T) string {
	t.Helper()
	return buildSite(t, generator.Config{Theta: "1.2,0.4,0.41,0.42"})
}

func TestLabThresholdsByMouse(t *testing.T) {
	t.Parallel()
	site := labSample(t)
	visit(t, site, func(t *testing.T, tab *tab) {
		openLab(tab, "")
		built := len(readTable(t, site, "data", "noirish.csv"))
		if got := labCount(tab); got != built {
			t.Fatalf("the lab starts with %d films, and the build has %d", got, built)
		}

		x, y := tab.centre("#lab-range-0")
		tab.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMousePressed, x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)),
			chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x-130, y, chromedp.ButtonLeft))
		tab.wait(js(`document.querySelector("#lab-count").textContent < %s`, built))
		tab.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseReleased, x-130, y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
		labWantText(tab, "#lab-change", "0 enter · "+strconv.Itoa(built-labCount(tab))+" leave")

		tab.click("#lab-paper")
		labWantText(tab, "#lab-flag", "--theta 1.26,0.43,0.43,0.43")
		rows := len(labIDs(tab, "#lab-all"))
		tab.click("#lab-all button")
		if more := len(labIDs(tab, "#lab-all")); more <= rows {
			t.Errorf("showing more went from %d rows to %d", rows, more)
		}
		labSurvivesReload(tab, "all=")

		entering := labIDs(tab, "#lab-entering")[0]
		tab.click("#lab-build")
		tab.wait(`location.hash === ""`)
		if got := labCount(tab); got != built {
			t.Errorf("back at the build's thresholds there are %d films, want %d", got, built)
		}
		tab.click("#lab-paper")
		tab.click("#lab-entering a")
		tab.waitForPage("films/" + entering + ".html")
	})
}

func TestLabThresholdsByKeyboard(t *testing.T) {
	t.Parallel()
	visit(t, labSample(t), func(_ *testing.T, tab *tab) {
		openLab(tab, "")
		tab.focus("#lab-paper")
		tab.press(kb.Enter)
		tab.typeText(kb.Tab + "1.3000004" + kb.Tab + kb.ArrowLeft + kb.ArrowLeft + kb.Tab + kb.ArrowUp + kb.Tab + kb.Tab + "0.4412345678" + kb.Tab)
		labWantText(tab, "#lab-flag", "--theta 1.28,0.431,0.441235,0.43")

		tab.typeText(kb.Tab + "-1")
		labWantText(tab, "#lab-limit-notice", "stays at 0.43")
		tab.press(kb.Tab)
		labSurvivesReload(tab, "theta=1.28+0.431+0.441235+0.43")

		// A link within the page keeps the state.
		tab.focus(`[href="#own"]`)
		tab.press(kb.Enter)
		labSurvivesReload(tab, "theta=1.28+")
	})
}

func TestLabOwnFilmByMouse(t *testing.T) {
	t.Parallel()
	visit(t, labSample(t), func(t *testing.T, tab *tab) {
		openLab(tab, "")
		for missing := 4; missing > 0; missing-- {
			tab.click("#lab-closer button")
			labWantText(tab, "#lab-sentence", "Add "+strconv.Itoa(missing)+" more.")
		}
		tab.click("#lab-tag")
		tab.typeText("spa")
		tab.click("#lab-option-0")
		labWantText(tab, "#lab-chosen", "Its 5 tags")
		if tests, nearest := tab.texts("#lab-tests li"), labIDs(tab, "#lab-nearest"); len(tests) != 4 || len(nearest) != 3 {
			t.Errorf("five tags give the tests %q and the nearest %q", tests, nearest)
		}
		labSurvivesReload(tab, "+spa")

		tab.click(".lab-chosen button")
		labWantText(tab, "#lab-stamp", "Too few tags")
		tab.click("#lab-clear")
		tab.click("#lab-paper")
		tab.click("#lab-examples a")
		labWantText(tab, "#lab-origin", "as though it had no label. It is a core noir, and does not count as its own neighbour.")
		labWantText(tab, "#lab-limits", "Your thresholds from above apply (1.26, 0.43, 0.43, 0.43). At this build’s, the verdict is")
		tab.click("#lab-reset")
		labWantText(tab, "#lab-limits", "This build’s thresholds apply (1.20, 0.40, 0.41, 0.42)")

		own := tab.texts(".lab-chosen button")
		tab.click(".lab-chosen button")
		labWantText(tab, "#lab-origin", "You have changed its tags.")
		labSurvivesReload(tab, "&tags=")
		tab.click("#lab-restore")
		if got := tab.texts(".lab-chosen button"); !slices.Equal(got, own) {
			t.Errorf("the film's tags came back as %q, want %q", got, own)
		}
		tab.click("#lab-nearest .bars a")
		tab.waitForPage("clusters/")
	})
}

// A save can fall due at any moment between a click on a link and the arrival of its film.
func TestLabKeepsAFilmThatIsOnItsWay(t *testing.T) {
	t.Parallel()
	const follow, save = `document.querySelector("#lab-examples a").click()`, `document.querySelector("#lab-paper").click()`
	for moment, script := range map[string]string{
		"before the page hears of the link": follow + ";" + save,
		"while the film's tags load":        `addEventListener("hashchange", () => ` + save + `, { once: true });` + follow,
	} {
		t.Run(moment, func(t *testing.T) {
			t.Parallel()
			tab := fileTab(t, labSample(t))
			openLab(tab, "")
			film := eval[string](tab, `document.querySelector("#lab-examples a").hash.slice(1)`)
			tab.run(script)
			tab.waitFor("#lab-origin")
			labSurvivesReload(tab, film)
		})
	}
}

func TestLabOwnFilmByKeyboard(t *testing.T) {
	t.Parallel()
	visit(t, labSample(t), func(t *testing.T, tab *tab) {
		tab.open("films/tt0022100.html")
		tab.focus(`[href^="../lab.html#film="]`)
		tab.press(kb.Enter)
		tab.wait(`document.activeElement.id === "own-heading" && Math.abs(document.getElementById("own").getBoundingClientRect().top) < 200`)
		labWantText(tab, "#lab-name", "M 1931")
		own := tab.texts(".lab-chosen button")

		tab.typeText(kb.Tab + kb.Tab + "s" + kb.ArrowDown + kb.ArrowDown + kb.ArrowUp)
		second := tab.text("#lab-option-1 span")
		tab.typeText(kb.Enter + "zzzz")
		labWantText(tab, "#lab-notice", "No tag like that")
		tab.typeText(kb.Escape + kb.Tab + kb.Enter + kb.Enter)
		if got, want := tab.texts(".lab-chosen button"), slices.Concat(own[2:], []string{second}); !slices.Equal(got, want) {
			t.Errorf("the tags are %q, want %q", got, want)
		}
		tab.wait(js(`atlas.readState().get("tags")?.split(" ").length === %s`, len(own)-1))
		labSurvivesReload(tab, "film=tt0022100&tags=")
	})
}

// Such a film is the nearest core film of each of its own three nearest.
func TestLabFailsARatioOfOneAtALimitOfOne(t *testing.T) {
	t.Parallel()
	site, tried := realSite(t), 0
	tab := fileTab(t, site)
	for _, film := range readTable(t, site, "data", "films.csv") {
		if film["status"] == "core" && film["ratio"] == "1.000000" {
			openLab(tab, "#theta=1,0.5,0.5,0.5&film="+film["imdb_id"])
			labWantText(tab, "#lab-tests li", "limit 1.00 fails by 0.000")
			tried++
		}
	}
	if tried == 0 {
		t.Error("no core film has a ratio of 1")
	}
}

func TestLabExplainsBadLinks(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, labSample(t))
	openLab(tab, "#theta=1,0,x&film=tt9999999&tags=heist,nosuchtag,heist&all=-3")
	labWantText(tab, "#lab-limit-notice", "these are the build’s")
	labWantText(tab, "#lab-notice", "no film tt9999999")
	labWantText(tab, "#lab-notice", "no such tag: nosuchtag.")
	labWantText(tab, "#lab-chosen h3", "Its 1 tag")
}

func TestLabFitsAPhone(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, labSample(t))
	tab.viewport(360, 740)
	for _, state := range []string{"", "#theta=1.234567,0.456789,0.456789,0.456789&film=tt0022100"} {
		if openLab(tab, state); tab.scrollsSideways() {
			t.Errorf("lab.html%s scrolls sideways", state)
		}
	}
	tab.scriptsOff()
	if tab.open("lab.html"); tab.scrollsSideways() {
		t.Error("the table scrolls sideways")
	}
}
